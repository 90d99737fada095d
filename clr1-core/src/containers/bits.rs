//! Sets of small numbers, as the bits of a row of words.

const WORD_BITS: usize = u32::BITS as usize;

/// How many words hold this many bits.
pub(crate) fn words_for(bits: usize) -> usize {
    bits.div_ceil(WORD_BITS)
}

#[inline(always)]
pub(crate) fn contains(words: &[u32], bit: usize) -> bool {
    (words[bit / WORD_BITS] >> (bit % WORD_BITS)) & 1 != 0
}

#[inline(always)]
pub(crate) fn insert(words: &mut [u32], bit: usize) {
    words[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
}

#[inline(always)]
pub(crate) fn remove(words: &mut [u32], bit: usize) {
    words[bit / WORD_BITS] &= !(1 << (bit % WORD_BITS));
}

/// Adds the members of `from` to `into`, which may be longer.
#[inline(always)]
pub(crate) fn unite(into: &mut [u32], from: &[u32]) {
    let mut index = 0;
    while index < from.len() {
        into[index] |= from[index];
        index += 1;
    }
}

/// The members that two sets of the same width share.
pub(crate) fn intersection(left: &[u32], right: &[u32]) -> Vec<u32> {
    let mut shared = left.to_vec();
    let words = shared.as_mut_slice();
    let mut index = 0;
    while index < words.len() {
        words[index] &= right[index];
        index += 1;
    }
    shared
}

/// Whether two sets of the same width share a member.
pub(crate) fn overlap(left: &[u32], right: &[u32]) -> bool {
    left.iter().zip(right).any(|(left, right)| left & right != 0)
}

pub(crate) fn is_empty(words: &[u32]) -> bool {
    words.iter().all(|&word| word == 0)
}

pub(crate) fn count(words: &[u32]) -> u32 {
    words.iter().map(|word| word.count_ones()).sum()
}

/// The members, in order.
pub(crate) fn members(words: &[u32]) -> Vec<u32> {
    let mut members = Vec::new();
    let mut index = 0;
    while index < words.len() {
        let mut word = words[index];
        while word != 0 {
            members.push(index as u32 * u32::BITS + word.trailing_zeros());
            // Clears the lowest bit that is set.
            word &= word - 1;
        }
        index += 1;
    }
    members
}
