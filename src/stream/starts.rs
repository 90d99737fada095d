//! The lines of symbols whose pieces are gone, for the error of an action that runs later.

use alloc::vec::Vec;

use crate::error::{Locator, Position};

struct Start {
    offset: usize,
    position: Position,
}

#[derive(Default)]
pub(super) struct Starts {
    /// Where the symbols on the stack start, by rising offset.
    known: Vec<Start>,
    /// Room for those of one piece.
    new: Vec<usize>,
}

impl Starts {
    /// Follows the stack, after the piece that begins at `locator`. `starts` are those of its
    /// symbols, and then of the tokens that wait to be taken.
    pub(super) fn update(
        &mut self,
        starts: impl DoubleEndedIterator<Item = usize>,
        mut locator: Locator,
        piece: &[u8],
    ) {
        let piece_start = locator.offset();
        let mut starts = starts.rev().peekable();
        self.new.extend(core::iter::from_fn(|| starts.next_if(|&start| start >= piece_start)));
        let still_there = match starts.next() {
            Some(last) => self.known.partition_point(|start| start.offset <= last),
            None => 0,
        };
        self.known.truncate(still_there);
        while let Some(offset) = self.new.pop() {
            // A symbol without text has no start yet, and so lies outside the piece.
            let between = locator.offset() - piece_start..offset - piece_start;
            if let Some(bytes) = piece.get(between) {
                self.known.push(Start { offset, position: locator.pass(bytes) });
            }
        }
    }

    pub(super) fn find(&self, offset: usize) -> Option<Position> {
        let index = self.known.binary_search_by_key(&offset, |start| start.offset).ok()?;
        Some(self.known[index].position)
    }
}
