//! Limits on the size of an automaton.

use std::fmt;

const MAX_STATES: usize = 1 << 28;
const ENTRIES_PER_STATE: usize = 100;
const MIN_ENTRIES: usize = 1_000_000;
const MAX_ENTRIES: usize = 1_000_000_000;
/// An entry of a core takes ten times the memory of one of a state.
const MAX_CORE_ENTRIES: usize = MAX_ENTRIES / 10;

/// A construction passed its budget.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Table, TooLarge};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b", "c"])]));
/// let error = Table::new(&grammar, Algorithm::Canonical, 3).unwrap_err();
///
/// assert_eq!(error, TooLarge::States(3));
/// assert_eq!(error.to_string(), "more than 3 states");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TooLarge {
    /// It needs more than this many states.
    States(usize),
    /// Its states hold more than this many items and transitions.
    Entries(usize),
}

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::States(limit) => write!(formatter, "more than {limit} states"),
            Self::Entries(limit) => write!(formatter, "more than {limit} items and transitions"),
        }
    }
}

impl std::error::Error for TooLarge {}

/// Few states can still be huge, so the limit on states also sets one on what they hold.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget {
    states: usize,
    entries: usize,
}

impl Budget {
    pub(super) fn new(states: usize) -> Self {
        let entries = states.saturating_mul(ENTRIES_PER_STATE).clamp(MIN_ENTRIES, MAX_ENTRIES);
        Budget { states: states.min(MAX_STATES), entries }
    }

    /// The budget for entries that are as costly as those of cores.
    pub(super) fn for_cores(self) -> Self {
        Budget { entries: self.entries.min(MAX_CORE_ENTRIES), ..self }
    }

    pub(super) fn check(self, states: usize, entries: usize) -> Result<(), TooLarge> {
        if states > self.states {
            Err(TooLarge::States(self.states))
        } else if entries > self.entries {
            Err(TooLarge::Entries(self.entries))
        } else {
            Ok(())
        }
    }
}
