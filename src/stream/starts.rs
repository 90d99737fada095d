//! The lines of symbols whose pieces are gone, for the error of an action that runs later.

use alloc::vec::Vec;

use crate::engine::reduction::Mark;
use crate::error::{Locator, Position};

struct Start {
    offset: usize,
    position: Position,
}

/// Where the symbols on the stack start, by rising offset.
#[derive(Default)]
pub(super) struct Starts(Vec<Start>);

impl Starts {
    /// Follows the stack, which has these `marks` after the piece that begins at `locator`.
    pub(super) fn update(&mut self, marks: &[Mark], mut locator: Locator, piece: &[u8]) {
        let piece_start = locator.offset();
        let new_count = marks.iter().rev().take_while(|mark| mark.start >= piece_start).count();
        let (old, new) = marks.split_at(marks.len() - new_count);
        let still_there = match old.last() {
            Some(last) => self.0.partition_point(|start| start.offset <= last.start),
            None => 0,
        };
        self.0.truncate(still_there);
        for mark in new {
            // A symbol without text has no start yet, and so lies outside the piece.
            let between = locator.offset() - piece_start..mark.start - piece_start;
            if let Some(bytes) = piece.get(between) {
                self.0.push(Start { offset: mark.start, position: locator.pass(bytes) });
            }
        }
    }

    pub(super) fn find(&self, offset: usize) -> Option<Position> {
        let index = self.0.binary_search_by_key(&offset, |start| start.offset).ok()?;
        Some(self.0[index].position)
    }
}
