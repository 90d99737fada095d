//! Arrays of numbers, kept as byte strings: rustc reads one literal far faster than a million.

/// Little-endian `u32`s.
#[derive(Clone, Copy, Debug)]
pub struct Words(&'static [[u8; 4]]);

impl Words {
    /// Reads bytes as words.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Words(bytes.as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }

    #[inline(always)]
    pub(crate) fn len(self) -> usize {
        self.0.len()
    }

    pub(crate) fn iter(self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        self.0.iter().map(|&word| u32::from_le_bytes(word))
    }

    pub(crate) fn slice(self, range: core::ops::Range<usize>) -> Words {
        Words(&self.0[range])
    }

    /// In a sorted array, how many words are at most `value`.
    pub(crate) fn rank(self, value: u32) -> usize {
        self.0.partition_point(|&word| u32::from_le_bytes(word) <= value)
    }
}

/// Little-endian `u16`s.
#[derive(Clone, Copy, Debug)]
pub struct Halves(&'static [[u8; 2]]);

impl Halves {
    /// Reads bytes as half words.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Halves(bytes.as_chunks().0)
    }

    /// One of them.
    #[inline(always)]
    pub fn get(self, index: usize) -> u32 {
        u16::from_le_bytes(self.0[index]).into()
    }

    pub(crate) fn len(self) -> usize {
        self.0.len()
    }
}
