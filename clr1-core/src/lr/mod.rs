//! The five constructions. All start from the LR(0) cores and give an [`Automaton`].

mod automaton;
mod canonical;
mod cores;
mod ielr;
mod items;
mod lalr;
pub(crate) mod precedence;
mod resolution;
pub(crate) mod table;

use std::fmt;

pub(crate) use automaton::{Automaton, Node};
pub(crate) use cores::Cores;
pub(crate) use ielr::Merging;
pub use items::Item;

use crate::Grammar;

/// A way to build an LR parser, from weakest to strongest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LR(0): reduce on every token.
    Lr0,
    /// SLR(1): reduce on FOLLOW.
    Slr,
    /// LALR(1): one state for each core, with the lookaheads that can reach it.
    Lalr,
    /// IELR(1): the canonical parser's behaviour in about LALR's size.
    Ielr,
    /// Knuth's canonical LR(1).
    #[default]
    Canonical,
}

impl Algorithm {
    /// All of them, from weakest to strongest.
    pub const ALL: &[Algorithm] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// The word after `%algorithm`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        })
    }
}

/// A construction passed its budget.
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
pub(crate) struct Budget {
    states: usize,
    entries: usize,
}

impl Budget {
    pub(crate) fn new(states: usize) -> Self {
        let entries = states.saturating_mul(100).clamp(1_000_000, 1_000_000_000);
        Budget { states: states.min(1 << 28), entries }
    }

    /// An entry of a core takes ten times the memory of one of a state.
    fn for_cores(self) -> Self {
        Budget { entries: self.entries.min(100_000_000), ..self }
    }

    fn check(self, states: usize, entries: usize) -> Result<(), TooLarge> {
        if states > self.states {
            Err(TooLarge::States(self.states))
        } else if entries > self.entries {
            Err(TooLarge::Entries(self.entries))
        } else {
            Ok(())
        }
    }
}

pub(crate) fn build(
    grammar: &Grammar,
    cores: &std::sync::Arc<Cores>,
    algorithm: Algorithm,
    merging: Merging,
    budget: Budget,
) -> Result<Automaton, TooLarge> {
    let mut automaton = Automaton::empty(cores);
    match algorithm {
        Algorithm::Canonical => canonical::build(&mut automaton, grammar, budget)?,
        Algorithm::Ielr => ielr::build(&mut automaton, grammar, merging, budget)?,
        Algorithm::Lalr => lalr::build(&mut automaton, grammar),
        Algorithm::Slr => {
            automaton.copy_cores();
            automaton.reduce_on(grammar, |rule| cores.sets.follow(rule).iter().collect());
        }
        Algorithm::Lr0 => {
            automaton.copy_cores();
            automaton.reduce_on(grammar, |_| grammar.terminals().collect());
        }
    }
    Ok(automaton)
}
