//! Splits the characters into classes that no pattern tells apart.
//!
//! The bounds of all sets cut the characters into ranges, and ranges that are in the same sets make
//! one class. With the sets `[a-z]` and `[e]`, there are three: `e`, the other letters, and the
//! rest.
//!
//! Here a *set* is a row of words: the first and the last character of each of its ranges.

use std::ops::Range;

use clr1_core::interner::Interner;

use super::limits::MAX_CLASS_WORK;

/// The first character beyond ASCII.
const FIRST_WIDE: u32 = 0x80;
/// These numbers are no characters.
const SURROGATES: Range<u32> = 0xd800..0xe000;

#[derive(Debug)]
pub struct Classes {
    /// The first character of each range, from 0 on. One range starts where ASCII ends.
    pub starts: Vec<u32>,
    /// Each range's class.
    pub of_range: Vec<u32>,
    pub count: usize,
    /// The classes of each set, in order.
    pub(super) of_set: Vec<Vec<u32>>,
}

/// The first and the last character of each range of a set.
pub(super) fn ranges_of(set: &[u32]) -> &[[u32; 2]] {
    set.as_chunks().0
}

impl Classes {
    /// `None` if that is too much work.
    pub(super) fn new(sets: &Interner) -> Option<Self> {
        let sets: Vec<&[u32]> = (0..sets.count() as u32).map(|set| sets.get(set)).collect();
        let starts = range_starts(&sets);
        let mut classes = Interner::default();
        let mut of_range = Vec::with_capacity(starts.len());
        let mut of_set = vec![Vec::new(); sets.len()];
        for containing in sets_of_ranges(&sets, &starts)? {
            let (class, is_new) = classes.intern(&containing);
            of_range.push(class);
            if is_new {
                for set in containing {
                    of_set[set as usize].push(class);
                }
            }
        }
        Some(Classes { starts, of_range, count: classes.count(), of_set })
    }

    /// The class of a character.
    pub fn of(&self, character: char) -> usize {
        let range = self.starts.partition_point(|&start| start <= character.into()) - 1;
        self.of_range[range] as usize
    }

    /// The class of each character that is one byte: of ASCII, or under `%bytes` of all.
    pub fn of_bytes(&self, reads_bytes: bool) -> impl Iterator<Item = usize> {
        let last = if reads_bytes { u8::MAX } else { FIRST_WIDE as u8 - 1 };
        (0..=last).map(|byte| self.of(byte.into()))
    }

    /// The class of each range of characters beyond ASCII. A class may come more than once.
    pub fn of_wide(&self) -> impl Iterator<Item = usize> {
        // Patterns differ in whether their ranges cover the surrogates, which must not matter.
        (self.first_wide()..self.starts.len())
            .filter(|&range| self.numbers_in(range) != SURROGATES)
            .map(|range| self.of_range[range] as usize)
    }

    /// The index of the first range beyond ASCII.
    pub fn first_wide(&self) -> usize {
        self.starts.partition_point(|&start| start < FIRST_WIDE)
    }

    fn numbers_in(&self, range: usize) -> Range<u32> {
        let end = self.starts.get(range + 1).copied().unwrap_or(u32::from(char::MAX) + 1);
        self.starts[range]..end
    }

    /// Given a target for some classes, the set of characters of each target.
    pub(super) fn sets_by(&self, targets: &[Option<usize>]) -> Vec<(Vec<u32>, usize)> {
        let mut sets: Vec<(Vec<u32>, usize)> = Vec::new();
        for (range, &class) in self.of_range.iter().enumerate() {
            let Some(target) = targets[class as usize] else { continue };
            let Range { start, end } = self.numbers_in(range);
            let first = if SURROGATES.contains(&start) { SURROGATES.end } else { start };
            let last = if SURROGATES.contains(&(end - 1)) { SURROGATES.start - 1 } else { end - 1 };
            if first > last {
                continue;
            }
            match sets.iter_mut().find(|(_, own)| *own == target) {
                Some((set, _)) => set.extend([first, last]),
                None => sets.push((vec![first, last], target)),
            }
        }
        sets
    }

    /// A member of the class: a letter or digit if it has one, else something that prints.
    pub fn example(&self, class: usize) -> Option<char> {
        let mut printable = ('a'..='z').chain('0'..='9').chain(' '..='~');
        if let Some(character) = printable.find(|&character| self.of(character) == class) {
            return Some(character);
        }
        (0..self.starts.len())
            .filter(|&range| self.of_range[range] as usize == class)
            .find_map(|range| char::from_u32(self.starts[range]))
    }
}

/// The characters at which some set starts or stops, in order.
fn range_starts(sets: &[&[u32]]) -> Vec<u32> {
    let mut starts = vec![0, FIRST_WIDE];
    for set in sets {
        for &[first, last] in ranges_of(set) {
            starts.push(first);
            if last < char::MAX as u32 {
                starts.push(last + 1);
            }
        }
    }
    starts.sort_unstable();
    starts.dedup();
    starts
}

/// For each range, the numbers of the sets that contain it. `None` if that is too much work.
fn sets_of_ranges(sets: &[&[u32]], starts: &[u32]) -> Option<Vec<Vec<u32>>> {
    let mut containing = vec![Vec::new(); starts.len()];
    let mut work = 0;
    for (number, set) in (0..).zip(sets) {
        for &[first, last] in ranges_of(set) {
            let mut range = starts.partition_point(|&start| start < first);
            while range < starts.len() && starts[range] <= last {
                containing[range].push(number);
                range += 1;
                work += 1;
            }
        }
        if work > MAX_CLASS_WORK {
            return None;
        }
    }
    Some(containing)
}
