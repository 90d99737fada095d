//! The nodes and leaves of a tree, as one array in preorder.
//!
//! A node's descendants are the records directly after it. No text lies outside the leaves, so each
//! record ends where the next one that is not its descendant starts.

use alloc::borrow::Borrow;
use alloc::vec::Vec;
use core::ops::Range;

use clr1_encoding::outlines::Label;

use crate::scan::input::Input;

/// A record's place in the array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct RecordId(pub(super) u32);

impl RecordId {
    pub(super) const ROOT: RecordId = RecordId(0);

    #[inline]
    pub(super) fn next(self) -> RecordId {
        RecordId(self.0 + 1)
    }

    #[inline]
    pub(super) fn previous(self) -> RecordId {
        RecordId(self.0 - 1)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Record {
    pub(super) start: u32,
    /// The number of its descendants, and one for itself.
    pub(super) size: u32,
    /// How far its parent lies before it.
    pub(super) to_parent: u32,
    pub(super) kind: u16,
    /// Its label, and the bit `MISSING`.
    pub(super) role: u16,
}

impl Record {
    /// No label is this large.
    pub(super) const MISSING: u16 = 1 << 15;

    #[inline]
    pub(super) fn label(self) -> Label {
        Label(self.role & !Record::MISSING)
    }
}

pub(super) struct Records<I: Input + ?Sized> {
    pub(super) all: Vec<Record>,
    pub(super) text: I::Owned,
    /// The kind of errors. Those before it are skips, and those after it tokens and then rules.
    pub(super) error: u16,
    pub(super) first_rule: u16,
}

impl<I: Input + ?Sized> Records<I> {
    #[inline]
    pub(super) fn text(&self) -> &I {
        self.text.borrow()
    }

    #[inline]
    pub(super) fn get(&self, id: RecordId) -> Record {
        self.all[id.0 as usize]
    }

    /// The first record after its descendants, which may be past the array.
    #[inline]
    pub(super) fn after(&self, id: RecordId) -> RecordId {
        RecordId(id.0 + self.get(id).size)
    }

    #[inline]
    pub(super) fn span(&self, id: RecordId) -> Range<usize> {
        let next = self.all.get(self.after(id).0 as usize);
        self.get(id).start as usize..next.map_or(self.text().raw().len(), |own| own.start as usize)
    }
}
