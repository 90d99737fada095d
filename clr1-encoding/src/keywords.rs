//! The hash table that tells keywords from names. It has linear probing, and does not wrap around:
//! the last of its `slots` is free, which ends every probe.
//!
//! A keyword is split into its *head*, which fits a machine word, and its *tail*, which most lack.
//! The tails lie one after another in `tails`. If case is ignored, both are in lower case.

use crate::words::Words;

/// The most bytes in a head.
pub const HEAD_BYTES: usize = 8;

/// The text's head as a little-endian number, with zeros after a shorter text.
#[inline(always)]
pub fn head(text: &[u8]) -> u64 {
    let bytes = &text[..text.len().min(HEAD_BYTES)];
    bytes.iter().rev().fold(0, |head, &byte| head << 8 | u64::from(byte))
}

/// The text after its head.
#[inline(always)]
pub fn tail(text: &[u8]) -> &[u8] {
    &text[text.len().min(HEAD_BYTES)..]
}

/// A multiplicative hash. The generator tries several multipliers, and keeps the best.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// An odd number.
    pub multiplier: u64,
    /// How many low bits of the product are dropped.
    pub shift: u32,
}

impl Hash {
    /// A hash with values below `size`, which is a power of two.
    #[inline]
    pub const fn new(multiplier: u64, size: usize) -> Hash {
        Hash { multiplier, shift: u64::BITS - size.trailing_zeros() }
    }

    /// The first slot to try for a text with this head and length.
    #[inline(always)]
    pub const fn first_slot(self, head: u64, length: usize) -> usize {
        (head.wrapping_add(length as u64).wrapping_mul(self.multiplier) >> self.shift) as usize
    }
}

/// A slot. All words of a free one are 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    /// The keyword's [`head`].
    pub head: u64,
    /// Its length in bytes, with the tail.
    pub length: u32,
    /// Its terminal.
    pub terminal: u32,
    /// Where its [`tail`] starts in `tails`.
    pub tail_start: u32,
}

impl Slot {
    /// The words for each slot.
    pub const WORDS: usize = 5;

    /// A slot that holds no keyword.
    pub const FREE: Slot = Slot { head: 0, length: 0, terminal: 0, tail_start: 0 };

    /// The words in `slots`.
    #[inline(always)]
    pub const fn encode(self) -> [u32; Self::WORDS] {
        [self.head as u32, (self.head >> 32) as u32, self.length, self.terminal, self.tail_start]
    }

    /// Reads the slot that has this number.
    #[inline(always)]
    pub fn read(slots: Words, number: usize) -> Slot {
        let place = number * Self::WORDS;
        let words = slots.slice(place..place + Self::WORDS);
        Slot {
            head: u64::from(words.get(0)) | u64::from(words.get(1)) << 32,
            length: words.get(2),
            terminal: words.get(3),
            tail_start: words.get(4),
        }
    }

    /// Whether it holds no keyword.
    #[inline(always)]
    pub const fn is_free(self) -> bool {
        self.length == 0
    }
}
