//! Tells keywords from names once a name has been scanned, by a hash of its first eight bytes.

use super::runs::{TOPS, within, word_at};
use crate::words::Words;

/// A hash table with linear probing, at most half full.
///
/// A slot is five words: the first eight bytes, with zeros after a shorter text; the length, or 0
/// if the slot is free; the terminal; and where the bytes after the eighth start in `tails`.
#[derive(Clone, Copy, Debug)]
pub struct Keywords {
    /// The slots. A probe never runs past the last.
    pub slots: Words,
    /// The rest of the long keywords.
    pub tails: &'static [u8],
    /// The hash is the first eight bytes plus the length, times this.
    pub multiplier: u64,
    /// The hash is shifted right by this.
    pub shift: u32,
    /// Whether the keywords are in lower case and match in any.
    pub ignore_case: bool,
}

impl Keywords {
    /// The terminal of the keyword at `start..end`, which is not empty, or else `name`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, name: u32) -> u32 {
        let length = end - start;
        let mut word = match word_at(bytes, start) {
            Some(word) => word & (u64::MAX >> ((64 - 8 * length.min(8)) % 64)),
            None => bytes[start..end].iter().rev().fold(0, |word, &byte| word << 8 | byte as u64),
        };
        if self.ignore_case {
            word |= (within(word, b'A', b'Z') & !word & TOPS) >> 2;
        }
        let mut slot = (word.wrapping_add(length as u64).wrapping_mul(self.multiplier)
            >> self.shift) as usize
            * 5;
        loop {
            let entry = self.slots.slice(slot..slot + 5);
            let own_length = entry.get(2) as usize;
            if own_length == 0 {
                return name;
            }
            if (entry.get(0) as u64 | (entry.get(1) as u64) << 32) == word
                && own_length == length
                && (length <= 8 || self.has_tail(entry.get(4) as usize, &bytes[start + 8..end]))
            {
                return entry.get(3);
            }
            slot += 5;
        }
    }

    fn has_tail(&self, place: usize, tail: &[u8]) -> bool {
        let own = &self.tails[place..][..tail.len()];
        if self.ignore_case { own.eq_ignore_ascii_case(tail) } else { own == tail }
    }
}
