//! How much of the stack recovery may give up, so that it stays in step with the indentation.
//!
//! The scanner will end each block that it has begun. So the start of an open block stays on the
//! stack until its end has been passed over, and a block that has ended is given up whole or not at
//! all.

use crate::engine::details::Details;
use crate::engine::source::Blocks;
use crate::engine::stack::Stack;
use crate::engine::table::{Column, Table};

/// The part of the stack in which a parse can go on.
pub(super) struct Window<'a> {
    pub(super) table: &'a Table,
    pub(super) details: &'a Details,
    /// Without any, that is all of it.
    pub(super) blocks: Option<Blocks>,
    /// The most symbols that can stay.
    pub(super) ceiling: usize,
}

impl Window<'_> {
    /// The symbols above `depth`, from the top down.
    pub(super) fn symbols(&self, stack: &Stack, depth: usize) -> impl Iterator<Item = Column> {
        let states = (depth + 1..=self.ceiling).rev().map(|above| stack.state_at(above));
        states.map(|state| self.details.accessing_symbol(self.table.row(state)))
    }

    /// The most symbols that can stay if `terminal` is to come next.
    pub(super) fn deepest_accepting(&self, stack: &mut Stack, terminal: Column) -> Option<usize> {
        let mut most = self.ceiling;
        loop {
            let depth = stack.deepest_accepting(self.table, most, terminal)?;
            match self.cut_at(stack, depth) {
                Cut::Clean => return Some(depth),
                Cut::InsideEndedBlock => most = depth.checked_sub(1)?,
                Cut::BelowOpenBlock(_) => return None,
            }
        }
    }

    pub(super) fn can_keep_only(&self, stack: &Stack, depth: usize) -> bool {
        matches!(self.cut_at(stack, depth), Cut::Clean)
    }

    pub(super) fn ends_block(&self, terminal: Column) -> bool {
        self.blocks.is_some_and(|blocks| blocks.dedent == terminal)
    }

    /// Says that the end of the innermost open block has been passed over.
    pub(super) fn leave_block(&mut self, stack: &Stack) {
        if let Cut::BelowOpenBlock(depth) = self.cut_at(stack, 0) {
            self.ceiling = depth;
        }
    }

    fn cut_at(&self, stack: &Stack, depth: usize) -> Cut {
        let Some(Blocks { indent, dedent }) = self.blocks else { return Cut::Clean };
        let mut ended = 0;
        for (symbol, under) in self.symbols(stack, depth).zip((depth..self.ceiling).rev()) {
            if symbol == dedent {
                ended += 1;
            } else if symbol == indent && ended == 0 {
                return Cut::BelowOpenBlock(under);
            } else if symbol == indent {
                ended -= 1;
            }
        }
        if ended == 0 { Cut::Clean } else { Cut::InsideEndedBlock }
    }
}

/// What it does to the blocks to keep only so many symbols.
enum Cut {
    Clean,
    InsideEndedBlock,
    /// With the number of symbols under the block's start.
    BelowOpenBlock(usize),
}
