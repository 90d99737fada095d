//! What a scanner knows besides its automaton, from format 3 on.
//!
//! | Array | Holds |
//! |---|---|
//! | `traits` | the [`Traits`] of each column before the nonterminals |
//! | `after` | [`Pairs`] of a terminal that has `after`, and one that it may follow |
//! | `verbatim` | the terminals of `%verbatim` |
//! | `look_aheads` | a [`LookAhead`] for each rank of a match, or nothing if no pattern has one |
//! | `look_ahead_rows` | their automaton, as rows that accept a [`Sighting`] |
//! | `same_line` | [`Pairs`] of a row of the table, and a terminal that a `~` keeps on its line |

use alloc::vec::Vec;

use crate::words::Words;

/// What is special about a terminal. As the token before another, the column of invalid input
/// stands for the start of the input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Traits(u16);

impl Traits {
    /// It is `%contextual` or `%verbatim`.
    pub const CONTEXTUAL: Traits = Traits(1);
    /// It has `after`.
    pub const HAS_AFTER: Traits = Traits(1 << 1);
    /// Some `after` names it.
    pub const IN_AFTER: Traits = Traits(1 << 2);
    /// It opens brackets of `%indentation`.
    pub const OPENER: Traits = Traits(1 << 3);
    /// It closes them.
    pub const CLOSER: Traits = Traits(1 << 4);
    /// It is the end, or the `before` of `%implied` names it.
    pub const IMPLIES: Traits = Traits(1 << 5);
    /// In some state the implied token can follow it.
    pub const BEFORE_IMPLIED: Traits = Traits(1 << 6);
    /// In some state a `%verbatim` token can follow it.
    pub const BEFORE_VERBATIM: Traits = Traits(1 << 7);
    /// In some state a `~` keeps it on its line.
    pub const SAME_LINE: Traits = Traits(1 << 8);

    /// Adds a trait.
    #[inline(always)]
    pub const fn add(&mut self, other: Traits) {
        self.0 |= other.0;
    }

    /// Whether it has a trait.
    #[inline(always)]
    pub const fn has(self, other: Traits) -> bool {
        self.0 & other.0 != 0
    }

    /// The half word in the array.
    #[inline(always)]
    pub const fn encode(self) -> u16 {
        self.0
    }

    /// Reads a half word of the array.
    #[inline(always)]
    pub const fn decode(half: u32) -> Traits {
        Traits(half as u16)
    }
}

/// A set of pairs, in order, with two words for each.
#[derive(Clone, Copy, Debug)]
pub struct Pairs;

impl Pairs {
    /// The array of pairs that are in order.
    pub fn encode(pairs: &[[u32; 2]]) -> Vec<u32> {
        debug_assert!(pairs.is_sorted());
        pairs.as_flattened().to_vec()
    }

    /// Whether the array has this pair.
    pub fn contain(pairs: Words, pair: [u32; 2]) -> bool {
        let mut rest = 0..pairs.len() / 2;
        while !rest.is_empty() {
            let middle = rest.start.midpoint(rest.end);
            let found = [pairs.get(2 * middle), pairs.get(2 * middle + 1)];
            if found == pair {
                return true;
            }
            rest = if found < pair { middle + 1..rest.end } else { rest.start..middle };
        }
        false
    }
}

/// What must, or must not, follow a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LookAhead {
    /// Its start in `look_ahead_rows`.
    pub start: u32,
    /// Whether it must not follow.
    pub is_negated: bool,
}

impl LookAhead {
    const NONE: u32 = 0;
    const FOLLOWED: u32 = 1;
    const NOT_FOLLOWED: u32 = 2;

    /// The words for one rank.
    pub const fn encode(look_ahead: Option<LookAhead>) -> [u32; 2] {
        match look_ahead {
            None => [Self::NONE, 0],
            Some(LookAhead { start, is_negated: false }) => [Self::FOLLOWED, start],
            Some(LookAhead { start, is_negated: true }) => [Self::NOT_FOLLOWED, start],
        }
    }

    /// That of the match with this rank.
    #[inline(always)]
    pub fn read(look_aheads: Words, rank: u32) -> Option<LookAhead> {
        let place = 2 * rank as usize;
        if look_aheads.is_empty() || look_aheads.get(place) == Self::NONE {
            return None;
        }
        let is_negated = look_aheads.get(place) == Self::NOT_FOLLOWED;
        Some(LookAhead { start: look_aheads.get(place + 1), is_negated })
    }
}

/// What a state of the look-aheads says of the text that has led to it.
#[derive(Clone, Copy, Debug)]
pub struct Sighting;

impl Sighting {
    /// More text may yet match.
    pub const NOT_YET: u32 = 0;
    /// The look-ahead's pattern has matched.
    pub const FOUND: u32 = 1;
    /// It has matched if the input ends here.
    pub const FOUND_AT_END: u32 = 2;
}
