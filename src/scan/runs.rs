//! Passes over a run of bytes eight at a time. Guards: `bench/run race lua`.
//!
//! A set of bytes is a function from a word to flags: the top bit of each byte says whether that
//! byte is in the set, and the other bits mean nothing.
//!
//! Generated code calls the public functions, so format 1 fixes them.

/// A 1 in each byte. Times a byte, it gives eight copies of that byte.
const ONES: u64 = u64::from_le_bytes([1; 8]);
/// The top bit of each byte.
const TOPS: u64 = ONES * 0x80;

/// Flags the bytes whose low seven bits are in `low..=high`, which are ASCII.
#[inline(always)]
pub fn within(word: u64, low: u8, high: u8) -> u64 {
    // No sum of two seven-bit numbers carries into the next byte, and its top bit compares them.
    let seven = word & !TOPS;
    if low == high {
        return !((seven ^ (ONES * low as u64)) + !TOPS);
    }
    let above = seven + ONES * (0x7f - high as u64);
    if low == 0 { !above } else { (seven + ONES * (0x80 - low as u64)) & !above }
}

/// Flags the ASCII bytes below `bound`. It is cheaper than `within`, but right only up to the first
/// flag, and only once the bytes beyond ASCII are masked or flagged.
#[inline(always)]
pub fn below(word: u64, bound: u8) -> u64 {
    word.wrapping_sub(ONES * bound as u64)
}

/// Flags an ASCII byte, in the manner of `below`.
#[inline(always)]
pub fn equal(word: u64, byte: u8) -> u64 {
    below(word ^ (ONES * byte as u64), 1)
}

/// The first place from `at` on that holds no space, or one within eight bytes of the end.
#[inline(always)]
pub fn spaces(bytes: &[u8], mut at: usize) -> usize {
    while let Some(word) = word_at(bytes, at) {
        let others = word ^ (ONES * b' ' as u64);
        if others != 0 {
            return at + others.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

/// Turns the ASCII capitals among the bytes into small letters.
#[inline(always)]
pub(super) fn to_lower_case(word: u64) -> u64 {
    let capitals = within(word, b'A', b'Z') & !word & TOPS;
    // A flag is 0x80, and the two cases differ by 0x20.
    word | capitals >> 2
}

/// The eight bytes from `at` on, if there are so many.
#[inline(always)]
pub(super) fn word_at(bytes: &[u8], at: usize) -> Option<u64> {
    Some(u64::from_le_bytes(*bytes.get(at..at.wrapping_add(8))?.first_chunk()?))
}

/// The first place from `at` on with a byte that `stops` flags, or the end.
#[inline(always)]
pub fn run(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(word) = word_at(bytes, at) {
        let flags = stops(word) & TOPS;
        if flags != 0 {
            return at + flags.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    while at < bytes.len() && stops(bytes[at] as u64) & 0x80 == 0 {
        at += 1;
    }
    at
}
