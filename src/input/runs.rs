//! Passes over a run of bytes eight at a time.
//!
//! A set of bytes is a function from a word to flags: the top bit of each byte says whether that
//! byte is in the set, and the other bits mean nothing.

const ONES: u64 = u64::from_le_bytes([1; 8]);
pub(super) const TOPS: u64 = ONES * 0x80;

/// Flags the bytes whose low seven bits are in `low..=high`, which are ASCII.
#[inline(always)]
pub fn within(word: u64, low: u8, high: u8) -> u64 {
    let seven = word & !TOPS;
    if low == high {
        return !((seven ^ (ONES * low as u64)) + !TOPS);
    }
    let above = seven + ONES * (0x7f - high as u64);
    if low == 0 { !above } else { (seven + ONES * (0x80 - low as u64)) & !above }
}

/// The first place from `at` on with a byte that `stops` flags, or the end.
#[inline(always)]
pub fn run(bytes: &[u8], mut at: usize, stops: impl Fn(u64) -> u64) -> usize {
    while let Some(chunk) = bytes.get(at..at.wrapping_add(8)).and_then(|chunk| chunk.first_chunk())
    {
        let flags = stops(u64::from_le_bytes(*chunk)) & TOPS;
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
