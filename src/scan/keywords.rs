//! Tells keywords from names once a name has been scanned. That takes one loop and one hash, in
//! place of a branch for each letter. Guard: `bench/run lua`.

use clr1_encoding::keywords::{HEAD_BYTES, Hash, Slot, head, tail};
use clr1_encoding::words::Words;

use super::runs::{to_lower_case, word_at};

/// A hash table. `clr1_encoding::keywords` explains its arrays.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Keywords {
    pub(crate) slots: Words,
    pub(crate) tails: &'static [u8],
    pub(crate) hash: Hash,
    pub(crate) ignore_case: bool,
}

impl Keywords {
    /// The terminal of the keyword at `start..end`, which is not empty, or else `name`.
    #[inline(always)]
    pub(crate) fn find(&self, bytes: &[u8], start: usize, end: usize, name: u32) -> u32 {
        let length = end - start;
        let head = self.head(bytes, start, end);
        let mut number = self.hash.first_slot(head, length);
        loop {
            let slot = Slot::read(self.slots, number);
            if slot.is_free() {
                return name;
            }
            if slot.head == head
                && slot.length as usize == length
                && (length <= HEAD_BYTES || self.has_tail(slot, tail(&bytes[start..end])))
            {
                return slot.terminal;
            }
            number += 1;
        }
    }

    /// The head of `start..end`. Except at the end of the text, that is one load and a mask.
    #[inline(always)]
    fn head(&self, bytes: &[u8], start: usize, end: usize) -> u64 {
        let unused_bits = 8 * (HEAD_BYTES - (end - start).min(HEAD_BYTES));
        let head = match word_at(bytes, start) {
            Some(word) => word & u64::MAX.wrapping_shr(unused_bits as u32),
            None => head(&bytes[start..end]),
        };
        if self.ignore_case { to_lower_case(head) } else { head }
    }

    #[inline(always)]
    fn has_tail(&self, slot: Slot, tail: &[u8]) -> bool {
        let own = &self.tails[slot.tail_start as usize..][..tail.len()];
        if self.ignore_case { own.eq_ignore_ascii_case(tail) } else { own == tail }
    }
}
