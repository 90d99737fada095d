//! How a contested cell ends up, and when two such ends count as the same.

use crate::grammar::Production;
use crate::lr::precedence::{Outcome, Winner};

/// Which states may merge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lr) enum Merging {
    /// Those whose cells have the same winners, as in Bison.
    ByWinner,
    /// Of those, only such as have their conflicts in the same cells.
    ByConflict,
}

/// How a cell ends up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    winner: Winner,
    /// In a fork its reductions, and else none.
    fork: Vec<Production>,
    pub(super) is_conflict: bool,
}

impl Verdict {
    /// `None` for a cell that never had an entry.
    pub(super) fn of(outcome: Outcome) -> Option<Verdict> {
        let winner = outcome.winner()?;
        let is_conflict = outcome.is_conflict();
        let fork = if outcome.is_fork { outcome.reductions } else { Vec::new() };
        Some(Verdict { winner, fork, is_conflict })
    }

    pub(super) fn agrees(&self, other: &Verdict, merging: Merging) -> bool {
        match merging {
            Merging::ByWinner => self.winner == other.winner && self.fork == other.fork,
            Merging::ByConflict => self == other,
        }
    }
}
