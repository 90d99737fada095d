//! One step of a repair.

use crate::engine::details::Details;
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::table::Column;

/// What happens at one place in the input. All but `Keep` count as one edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit<M> {
    Insert(Column),
    Delete(Scanned<M>),
    Replace(Scanned<M>, Column),
    Keep(Scanned<M>),
}

impl<M: Copy> Edit<M> {
    pub(super) fn is_keep(self) -> bool {
        matches!(self, Edit::Keep(_))
    }

    /// Whether it passes a token of the input.
    pub(super) fn passes_token(self) -> bool {
        !matches!(self, Edit::Insert(_))
    }

    /// The place after it, if it is made at `cursor`.
    pub(super) fn after<G>(
        self,
        mut cursor: Cursor<M>,
        source: &mut impl Lookahead<G, Memory = M>,
    ) -> Cursor<M> {
        match self {
            Edit::Keep(next) => return next.after,
            Edit::Delete(next) | Edit::Replace(next, _) => {
                cursor = source.after_deleting(cursor, next)
            }
            Edit::Insert(_) => {}
        }
        match self.invented() {
            Some(terminal) => source.after_inserting(cursor, terminal),
            None => cursor,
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
            Edit::Keep(next) => Some(next.token.terminal),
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
            Edit::Delete(next) => lost(next.token),
            Edit::Replace(next, terminal) => REPLACEMENT + lost(next.token) + invented(terminal),
        }
    }
}
