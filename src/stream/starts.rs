//! The lines of symbols whose pieces are gone, for the error of an action that runs later.

use alloc::vec::Vec;

use crate::engine::language::Mark;
use crate::error::{Locator, Position};

/// Where the symbols on the stack start, by rising offset.
#[derive(Default)]
pub(super) struct Starts(Vec<(usize, Position)>);

impl Starts {
    /// Follows the stack, which has these `marks` after the piece that begins at `locator`.
    pub(super) fn update(&mut self, marks: &[Mark], mut locator: Locator, piece: &str) {
        let offset = locator.offset();
        let new = marks.iter().rev().take_while(|mark| mark.start >= offset).count();
        let (old, new) = marks.split_at(marks.len() - new);
        let last_old = old.last().map(|mark| mark.start);
        self.0.truncate(self.0.partition_point(|&(start, _)| Some(start) <= last_old));
        for mark in new {
            let passed = locator.offset() - offset;
            if let Some(bytes) = piece.as_bytes().get(passed..mark.start - offset) {
                self.0.push((mark.start, locator.pass(bytes)));
            }
        }
    }

    pub(super) fn find(&self, offset: usize) -> Option<Position> {
        let index = self.0.binary_search_by_key(&offset, |&(start, _)| start).ok()?;
        Some(self.0[index].1)
    }
}
