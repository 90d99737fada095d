//! Changes to a grammar's text. A fix is a list of them.

use std::ops::Range;

use clr1_core::sorting::sort_by_key;

use crate::place::{File, Place};

/// Where an edit's text goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Before,
    Instead,
    After,
}

impl Anchor {
    /// What an edit replaces, if its place has these bytes or tokens.
    pub(crate) fn replaced(self, Range { start, end }: Range<usize>) -> Range<usize> {
        match self {
            Anchor::Before => start..start,
            Anchor::Instead => start..end,
            Anchor::After => end..end,
        }
    }
}

/// Its place starts and ends with whole tokens outside all brackets, so that it can also be made
/// where there are only tokens.
#[derive(Clone, Debug)]
pub struct Edit {
    pub anchor: Anchor,
    pub place: Place,
    pub text: String,
}

impl Edit {
    pub fn new(anchor: Anchor, place: Place, text: impl Into<String>) -> Self {
        Edit { anchor, place, text: text.into() }
    }

    /// The bytes of its file that it replaces.
    pub fn range(&self) -> Range<usize> {
        self.anchor.replaced(self.place.bytes())
    }
}

/// The file's text after those of the edits that are for it. They must not overlap.
pub fn apply(file: File, edits: &[Edit]) -> String {
    let mut own: Vec<_> = edits.iter().filter(|edit| edit.place.file() == file.id).collect();
    sort_by_key(&mut own, |edit| edit.range().start as u64);
    let mut text = String::new();
    let mut copied = 0;
    for edit in own {
        let replaced = edit.range();
        text += &file.text[copied..replaced.start];
        text += &edit.text;
        copied = replaced.end;
    }
    text + &file.text[copied..]
}
