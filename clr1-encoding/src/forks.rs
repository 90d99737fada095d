//! The cells of ACTION that have several entries, among which the input that follows decides.
//!
//! [`Entry::fork`] names a place in the array `forks`, which holds:
//!
//! | Words | Meaning |
//! |---|---|
//! | 1 | the number of choices |
//! | 1 | the place of its hints in the same array, or 0 |
//! | 3 for each choice | a [`Choice`]: the one that shifts or accepts, then the reductions |
//!
//! *Hints* have a word for each column before the nonterminals. If that token comes after the
//! cell's own, and is sure to leave just one choice, the word is that choice's number from 1. Else
//! it is 0.
//!
//! The array `ranks` is empty, or has a word for each production. Where a rule matches one text by
//! two of its productions, the higher rank wins.

use alloc::vec::Vec;

use crate::entry::Entry;
use crate::words::Words;

const HEADER_WORDS: usize = 2;
const CHOICE_WORDS: usize = 3;
const NO_HINTS: u32 = 0;
const NO_HINT: u32 = 0;

/// One entry of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    /// It is no fork.
    pub entry: Entry,
    /// What [`targets`](crate::table) would have beside it.
    pub target: u32,
    /// Of two choices that both lead to a sentence, the higher one wins.
    pub preference: u32,
}

/// A fork, by its place in `forks`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fork(pub u32);

impl Fork {
    /// The number of its choices.
    #[inline(always)]
    pub fn count(self, forks: Words) -> u32 {
        forks.get(self.0 as usize)
    }

    /// One of them, by its number from 0.
    #[inline(always)]
    pub fn choice(self, forks: Words, number: u32) -> Choice {
        let place = self.0 as usize + HEADER_WORDS + number as usize * CHOICE_WORDS;
        Choice {
            entry: Entry::decode(forks.get(place)),
            target: forks.get(place + 1),
            preference: forks.get(place + 2),
        }
    }

    /// Whether any token is sure to decide it.
    #[inline(always)]
    pub fn has_hints(self, forks: Words) -> bool {
        forks.get(self.0 as usize + 1) != NO_HINTS
    }

    /// Of one that has hints: the choice that this token leaves, by its number from 0.
    #[inline(always)]
    pub fn hint(self, forks: Words, column: usize) -> Option<u32> {
        forks.get(forks.get(self.0 as usize + 1) as usize + column).checked_sub(1)
    }
}

/// Writes the array `forks`. Without a fork it stays empty.
#[derive(Clone, Debug, Default)]
pub struct ForkWriter(Vec<u32>);

impl ForkWriter {
    fn next_place(&mut self) -> u32 {
        if self.0.is_empty() {
            // Nothing may lie at place 0.
            self.0.push(0);
        }
        self.0.len() as u32
    }

    /// Adds a row of hints, and gives its place. Forks may share it.
    pub fn add_hints(&mut self, hints: &[Option<u32>]) -> u32 {
        let place = self.next_place();
        self.0.extend(hints.iter().map(|hint| hint.map_or(NO_HINT, |number| number + 1)));
        place
    }

    /// Adds a fork, with the hints at this place.
    pub fn add(&mut self, choices: &[Choice], hints: Option<u32>) -> Fork {
        let place = self.next_place();
        self.0.extend([choices.len() as u32, hints.unwrap_or(NO_HINTS)]);
        for choice in choices {
            self.0.extend([choice.entry.encode(), choice.target, choice.preference]);
        }
        Fork(place)
    }

    /// The words in `forks`.
    pub fn encode(self) -> Vec<u32> {
        self.0
    }
}
