//! How a contested cell ends up, and when two such ends count as the same.

use crate::lr::precedence::Winner;

/// Which states may merge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::lr) enum Merging {
    /// Those whose cells have the same winners, as in Bison.
    ByWinner,
    /// Of those, only such as have their conflicts in the same cells.
    ByConflict,
}

/// How a cell ends up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    pub(super) winner: Winner,
    pub(super) is_conflict: bool,
}

impl Verdict {
    pub(super) fn agrees(self, other: Verdict, merging: Merging) -> bool {
        match merging {
            Merging::ByWinner => self.winner == other.winner,
            Merging::ByConflict => self == other,
        }
    }
}
