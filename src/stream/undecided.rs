//! The tokens that a stream has taken since it came to a fork, until that is decided.
//!
//! A stream cannot read ahead, nor read a piece again. So its readings take each token as it comes,
//! and note it in their traces. Once they agree, those say which tokens the stack is to take.

use alloc::vec::Vec;

use crate::engine::lookahead::TokenId;
use crate::engine::lookahead::readings::{Checkpoint, Readings};
use crate::engine::table::Column;

pub(super) struct Undecided<M> {
    pub(super) readings: Readings<M>,
    /// The terminal of each token, from that of the fork on. It is empty while there is no fork.
    pub(super) terminals: Vec<Column>,
    /// The fork's token.
    pub(super) first: TokenId,
    /// Whether all readings have seen the same tokens.
    pub(super) is_linear: bool,
}

impl<M> Undecided<M> {
    pub(super) fn new() -> Self {
        let readings = Readings::default();
        Undecided { readings, terminals: Vec::new(), first: TokenId::default(), is_linear: true }
    }

    pub(super) fn is_open(&self) -> bool {
        !self.terminals.is_empty()
    }
}

/// What it takes to undo a piece that began while a fork was open.
pub(super) struct Saved<M> {
    checkpoint: Checkpoint<M>,
    token_count: usize,
    is_linear: bool,
    /// That decision, once it has been made and another has taken its place.
    pub(super) closed: Option<Undecided<M>>,
}

impl<M: Copy + Ord> Saved<M> {
    pub(super) fn new(undecided: &Undecided<M>) -> Self {
        Saved {
            checkpoint: undecided.readings.checkpoint(),
            token_count: undecided.terminals.len(),
            is_linear: undecided.is_linear,
            closed: None,
        }
    }

    pub(super) fn restore(&mut self, undecided: &mut Undecided<M>) {
        if let Some(closed) = self.closed.take() {
            *undecided = closed;
        }
        undecided.readings.restore(&self.checkpoint);
        undecided.terminals.truncate(self.token_count);
        undecided.is_linear = self.is_linear;
    }
}
