//! Arrays of numbers, kept as byte strings: rustc reads one literal far faster than a million.

use alloc::vec::Vec;
use core::ops::Range;

/// Little-endian `u32`s.
#[derive(Clone, Copy, Debug)]
pub struct Words(&'static [[u8; 4]]);

impl Words {
    /// The bytes from which [`Words::new`] reads these words.
    pub fn encode(words: &[u32]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(words.len() * 4);
        for word in words {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        bytes
    }

    /// Reads bytes as words.
    #[inline]
    pub const fn new(bytes: &'static [u8]) -> Self {
        Words(bytes.as_chunks().0)
    }

    /// One of them.
    #[inline(always)]
    pub fn get(self, index: usize) -> u32 {
        if index >= self.0.len() {
            out_of_bounds();
        }
        u32::from_le_bytes(self.0[index])
    }

    /// How many there are.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// All of them, in order.
    #[inline]
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }

    /// Some of them.
    #[inline(always)]
    pub fn slice(self, range: Range<usize>) -> Words {
        Words(&self.0[range])
    }

    /// In a sorted array, how many words are at most `value`.
    pub fn rank(self, value: u32) -> usize {
        self.0.partition_point(|&word| u32::from_le_bytes(word) <= value)
    }
}

/// Little-endian `u16`s.
#[derive(Clone, Copy, Debug)]
pub struct Halves(&'static [[u8; 2]]);

impl Halves {
    /// The bytes from which [`Halves::new`] reads these half words.
    pub fn encode(halves: &[u16]) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(halves.len() * 2);
        for half in halves {
            bytes.extend_from_slice(&half.to_le_bytes());
        }
        bytes
    }

    /// Reads bytes as half words.
    #[inline]
    pub const fn new(bytes: &'static [u8]) -> Self {
        Halves(bytes.as_chunks().0)
    }

    /// One of them.
    #[inline(always)]
    pub fn get(self, index: usize) -> u32 {
        if index >= self.0.len() {
            out_of_bounds();
        }
        u16::from_le_bytes(self.0[index]).into()
    }

    /// How many there are.
    #[inline(always)]
    pub fn len(self) -> usize {
        self.0.len()
    }

    /// Whether there are none.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }
}

/// Indexing would keep the index and the length at hand for its message, at each step of the
/// engine. Guard: `bench/run race`.
#[cold]
#[inline(never)]
fn out_of_bounds() -> ! {
    panic!("a parser's arrays disagree with each other")
}
