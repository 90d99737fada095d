//! Sets of bytes, and the code that tests for them.

use std::ops::RangeInclusive;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// A run of a set that has more ranges than this, and more gaps, is tested a byte at a time.
const MAX_WORD_RANGES: usize = 5;

/// A set of bytes. Those beyond ASCII are called *wide*. In text, all are in it or none is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Bytes {
    ascii: u128,
    wide: u128,
}

/// Which of the flags on the bytes of a word have to be right.
#[derive(Clone, Copy)]
enum Flags {
    All,
    /// Those up to the first that is set, which allows cheaper tests.
    UpToFirst,
}

impl Bytes {
    pub(super) const EMPTY: Bytes = Bytes { ascii: 0, wide: 0 };
    pub(super) const WIDE: Bytes = Bytes { ascii: 0, wide: u128::MAX };

    pub(super) fn single(byte: u8) -> Bytes {
        let bit = 1 << (byte & 0x7f);
        if byte.is_ascii() { Bytes { ascii: bit, wide: 0 } } else { Bytes { ascii: 0, wide: bit } }
    }

    pub(super) fn union(self, other: Bytes) -> Bytes {
        Bytes { ascii: self.ascii | other.ascii, wide: self.wide | other.wide }
    }

    pub(super) fn without(self, other: Bytes) -> Bytes {
        Bytes { ascii: self.ascii & !other.ascii, wide: self.wide & !other.wide }
    }

    fn complement(self) -> Bytes {
        Bytes { ascii: !self.ascii, wide: !self.wide }
    }

    pub(super) fn has_wide(self) -> bool {
        self.wide != 0
    }

    pub(super) fn contains(self, byte: u8) -> bool {
        let half = if byte.is_ascii() { self.ascii } else { self.wide };
        (half >> (byte & 0x7f)) & 1 != 0
    }

    fn ranges(self) -> Vec<RangeInclusive<u8>> {
        let members: Vec<u8> = (0..=u8::MAX).filter(|&byte| self.contains(byte)).collect();
        let runs = members.chunk_by(|left, right| left + 1 == *right);
        runs.map(|run| run[0]..=run[run.len() - 1]).collect()
    }

    /// The pattern that matches just the members.
    pub(super) fn pattern(self) -> TokenStream {
        let mut patterns = Vec::new();
        for range in self.ranges() {
            let first = Literal::byte_character(*range.start());
            let last = Literal::byte_character(*range.end());
            let is_single = range.start() == range.end();
            patterns.push(if is_single { quote!(#first) } else { quote!(#first..=#last) });
        }
        quote!(#(#patterns)|*)
    }

    /// The statement that moves `at` past a run of members. It tests for them or for the others,
    /// whichever have fewer ranges.
    pub(super) fn pass_run(self) -> TokenStream {
        let others = self.complement();
        let own_ranges = self.ranges().len();
        let other_ranges = others.ranges().len();
        let splits_wide = self.has_wide() && others.has_wide();
        if splits_wide || own_ranges.min(other_ranges) > MAX_WORD_RANGES {
            let pattern = self.pattern();
            quote! {
                while let ::core::option::Option::Some(#pattern) = bytes.get(at) {
                    at += 1;
                }
            }
        } else if own_ranges < other_ranges {
            let members = self.flags(Flags::All);
            quote!(at = __clr1::run(bytes, at, |word| !(#members));)
        } else {
            let stops = others.flags(Flags::UpToFirst);
            quote!(at = __clr1::run(bytes, at, |word| #stops);)
        }
    }

    /// An expression that sets the top bit of each member among the bytes of `word`.
    fn flags(self, needed: Flags) -> TokenStream {
        let mut tests = Vec::new();
        for range in self.without(Bytes::WIDE).ranges() {
            let (low, high) = range.into_inner();
            let first = Literal::byte_character(low);
            let last = Literal::byte_character(high);
            let after = Literal::byte_character(high + 1);
            tests.push(match needed {
                Flags::UpToFirst if low == high => quote!(__clr1::equal(word, #first)),
                Flags::UpToFirst if low == 0 => quote!(__clr1::below(word, #after)),
                _ => quote!(__clr1::within(word, #first, #last)),
            });
        }
        // A wide byte has its top bit set already.
        let ascii = quote!((0 #(| #tests)*));
        if self.has_wide() { quote!(#ascii | word) } else { quote!(#ascii & !word) }
    }
}

/// Adds bytes to the group that has this key, which is new if there is none.
pub(super) fn add_to_group<K: PartialEq>(groups: &mut Vec<(Bytes, K)>, bytes: Bytes, key: K) {
    match groups.iter_mut().find(|(_, own)| *own == key) {
        Some((known, _)) => *known = known.union(bytes),
        None => groups.push((bytes, key)),
    }
}
