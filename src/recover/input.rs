//! The input, as a plan reads it.

use crate::engine::source::{Cursor, Lookahead, Scanned};
use crate::engine::table::Column;

/// A source together with the parameters that its functions read.
pub(super) struct Input<'a, G, S> {
    pub(super) grammar: &'a G,
    pub(super) source: &'a mut S,
}

impl<G, S: Lookahead<G>> Input<'_, G, S> {
    pub(super) fn peek(
        &mut self,
        cursor: Cursor<S::Memory>,
        accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<S::Memory> {
        self.source.peek(self.grammar, cursor, accepts)
    }
}
