//! One step of a repair.

use crate::engine::details::Details;
use crate::engine::source::Lexeme;
use crate::engine::table::Column;

/// What happens at one place in the input. All but `Keep` count as one edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Insert(Column),
    Delete(Lexeme),
    Replace(Lexeme, Column),
    Keep(Lexeme),
}

impl Edit {
    pub(super) fn is_keep(self) -> bool {
        matches!(self, Edit::Keep(_))
    }

    /// The token of the input that it passes.
    pub(super) fn passed(self) -> Option<Lexeme> {
        match self {
            Edit::Insert(_) => None,
            Edit::Delete(token) | Edit::Replace(token, _) | Edit::Keep(token) => Some(token),
        }
    }

    /// The terminal that it makes up.
    pub(super) fn invented(self) -> Option<Column> {
        match self {
            Edit::Insert(terminal) | Edit::Replace(_, terminal) => Some(terminal),
            Edit::Delete(_) | Edit::Keep(_) => None,
        }
    }

    /// The terminal that the parser takes.
    pub(super) fn fed(self) -> Option<Column> {
        match self {
            Edit::Keep(token) => Some(token.terminal),
            _ => self.invented(),
        }
    }

    /// How much it loses or invents. It ranks repairs with equally many edits.
    pub(super) fn harm(self, details: &Details) -> u32 {
        const LOST_VALUE: u32 = 1;
        const INVENTED_VALUE: u32 = 2;
        /// A replacement both takes something out and puts something in.
        const REPLACEMENT: u32 = 1;

        let lost = |token: Lexeme| if details.has_value(token.terminal) { LOST_VALUE } else { 0 };
        let invented = |terminal| if details.has_value(terminal) { INVENTED_VALUE } else { 0 };
        match self {
            Edit::Keep(_) => 0,
            Edit::Insert(terminal) => invented(terminal),
            Edit::Delete(token) => lost(token),
            Edit::Replace(token, terminal) => REPLACEMENT + lost(token) + invented(terminal),
        }
    }
}
