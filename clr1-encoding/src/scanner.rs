//! A deterministic automaton over classes of characters. Classes, not bytes, keep it small: `\w`
//! is one transition and not three hundred states.
//!
//! | Array | Holds |
//! |---|---|
//! | `ascii` | the class of each ASCII character, or under `%bytes` of each byte |
//! | `range_starts` | the first character of each range of the others, in order |
//! | `range_classes` | the class of each of those ranges |
//! | `rows` | a [`Row`] for each state |
//! | `matches` | one unused word, so that no place is [`NO_MATCH`], then each [`Match`] |
//! | `contextual_patterns` | a [`ContextualPattern`] for each that is contextual or has `after` |

use alloc::vec::Vec;

use crate::words::Words;

/// The state from which nothing matches. Its row comes first.
pub const DEAD: u32 = 0;

/// Stands for a place in `matches` where there is none.
pub const NO_MATCH: u32 = 0;

/// A state's row. Its first word is the place in `matches` of what the state accepts, or
/// [`NO_MATCH`]. Then comes the next state for each class. A state is where its row starts.
#[derive(Clone, Copy, Debug)]
pub struct Row;

impl Row {
    /// The state whose row has this number, in an automaton with this many classes.
    #[inline(always)]
    pub const fn state(number: usize, class_count: usize) -> u32 {
        (number * (1 + class_count)) as u32
    }

    /// Adds a row.
    #[inline(always)]
    pub fn write(rows: &mut Vec<u32>, accepted: u32, next_states: impl IntoIterator<Item = u32>) {
        rows.push(accepted);
        rows.extend(next_states);
    }

    /// The place in `matches` of what the state accepts, or [`NO_MATCH`].
    #[inline(always)]
    pub fn read_accepted(rows: Words, state: u32) -> u32 {
        rows.get(state as usize)
    }

    /// The state after a character of this class.
    #[inline(always)]
    pub fn read_next(rows: Words, state: u32, class: usize) -> u32 {
        rows.get(state as usize + 1 + class)
    }
}

/// A token or a skip that a state accepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// `None` for a skip.
    pub terminal: Option<u32>,
    /// Of two matches of one length, the lower rank wins.
    pub rank: u32,
    /// The number of its `with` function.
    pub function: Option<u32>,
    /// The place of the next best match for the same text, or [`NO_MATCH`].
    pub next: u32,
}

impl Match {
    const SKIP: u32 = u32::MAX;

    /// What `matches` holds before any is written.
    pub fn empty_array() -> Vec<u32> {
        alloc::vec![0]
    }

    /// Adds it to `matches`, which starts as [`Match::empty_array`], and gives its place.
    #[inline]
    pub fn write(self, matches: &mut Vec<u32>) -> u32 {
        let place = matches.len() as u32;
        debug_assert_ne!(place, NO_MATCH, "the first word of `matches` is unused");
        let terminal = self.terminal.unwrap_or(Self::SKIP);
        let function = self.function.map_or(0, |function| function + 1);
        matches.extend([terminal, self.rank, function, self.next]);
        place
    }

    /// Reads the match at a place.
    #[inline(always)]
    pub fn read(matches: Words, place: u32) -> Match {
        let words = matches.slice(place as usize..place as usize + 4);
        let terminal = words.get(0);
        Match {
            terminal: if terminal == Self::SKIP { None } else { Some(terminal) },
            rank: words.get(1),
            function: words.get(2).checked_sub(1),
            next: words.get(3),
        }
    }
}

/// A `%contextual` pattern. Each has an automaton of its own, which runs only where the parser can
/// take its terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ContextualPattern {
    /// Its terminal.
    pub terminal: u32,
    /// Its start state.
    pub start: u32,
}

impl ContextualPattern {
    /// The words for each pattern.
    pub const WORDS: usize = 2;

    /// The words in `contextual_patterns`.
    #[inline(always)]
    pub const fn encode(self) -> [u32; Self::WORDS] {
        [self.terminal, self.start]
    }

    /// Reads them all.
    #[inline]
    pub fn read_all(patterns: Words) -> impl Iterator<Item = ContextualPattern> {
        (0..patterns.len() / Self::WORDS).map(move |index| ContextualPattern {
            terminal: patterns.get(index * Self::WORDS),
            start: patterns.get(index * Self::WORDS + 1),
        })
    }
}
