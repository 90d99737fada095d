//! The margins of lines, and the blocks that they open.
//!
//! Each open block is a *level*: its margin, and the level around it. Equal levels are shared and
//! never changed, so one number stands for a whole stack of blocks.

use alloc::vec::Vec;

use super::runs::spaces;

/// A tab goes on to the next multiple of this.
const TAB: u32 = 8;
/// A level is looked for among this many of the latest in the same block. Texts have few margins,
/// and an equal level that is missed costs only its memory.
const SEARCHED: usize = 16;
/// A stream keeps this many levels that are no longer open before it tidies up.
const SPARE_LEVELS: usize = 1024;

/// The blanks at the start of a line, counted in two ways. Two margins only compare if both ways
/// agree, since otherwise the answer would depend on the width of a tab. This is CPython's rule.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Margin {
    columns: u32,
    characters: u32,
}

impl Margin {
    pub(super) const NONE: Margin = Margin { columns: 0, characters: 0 };

    /// Adds the blanks from `start` on, and gives the place after them.
    #[inline(always)]
    pub(super) fn extend(&mut self, bytes: &[u8], start: usize) -> usize {
        let at = spaces(bytes, start);
        let count = u32::try_from(at - start).unwrap_or(u32::MAX);
        self.columns = self.columns.saturating_add(count);
        self.characters = self.characters.saturating_add(count);
        if bytes.get(at).is_some_and(|&byte| byte <= b' ' && byte != b'\n') {
            let end;
            (*self, end) = self.extend_slowly(bytes, at);
            return end;
        }
        at
    }

    #[inline(never)]
    fn extend_slowly(mut self, bytes: &[u8], mut at: usize) -> (Margin, usize) {
        loop {
            let Margin { columns, characters } = self;
            let characters = characters.saturating_add(1);
            self = match bytes.get(at) {
                Some(b' ') => Margin { columns: columns.saturating_add(1), characters },
                Some(b'\t') => {
                    Margin { columns: (columns / TAB + 1).saturating_mul(TAB), characters }
                }
                // A form feed starts the line anew.
                Some(b'\x0c') => Margin::NONE,
                _ => return (self, at),
            };
            at += 1;
        }
    }

    pub(super) fn is_deeper_than(self, other: Margin) -> bool {
        self.columns > other.columns
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LevelId(u32);

impl LevelId {
    /// That of lines without a margin.
    pub(super) const ROOT: LevelId = LevelId(0);
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub(super) margin: Margin,
    pub(super) outer: LevelId,
    /// Whether recovery has kept its start from the parser, which must then not see its end.
    pub(super) is_hidden: bool,
    /// The levels in one other are a list. The root is in no list, and so ends each.
    first_inner: LevelId,
    next: LevelId,
}

impl Level {
    const ROOT: Level = Level {
        margin: Margin::NONE,
        outer: LevelId::ROOT,
        is_hidden: false,
        first_inner: LevelId::ROOT,
        next: LevelId::ROOT,
    };
}

/// Where a line belongs.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fit {
    /// In a new block.
    Deeper,
    /// In this open one.
    Level(LevelId),
    /// In none. This one is nearest.
    Between(LevelId),
    /// In none, because of its tabs.
    Ambiguous(LevelId),
}

/// It is empty for as long as there is only the root.
#[derive(Debug, Default)]
pub(super) struct Levels {
    levels: Vec<Level>,
    /// How many were left when it was last tidied up.
    kept: usize,
}

impl Levels {
    #[inline(always)]
    pub(super) fn get(&self, id: LevelId) -> Level {
        *self.levels.get(id.0 as usize).unwrap_or(&Level::ROOT)
    }

    /// Of a line with this margin, while the blocks up to `innermost` are open.
    #[inline]
    pub(super) fn fit(&self, innermost: LevelId, margin: Margin) -> Fit {
        let mut id = innermost;
        let mut inner = None;
        while self.get(id).margin.is_deeper_than(margin) {
            inner = Some(id);
            id = self.get(id).outer;
        }
        let own = self.get(id).margin;
        match inner {
            _ if own == margin => Fit::Level(id),
            _ if own.columns == margin.columns => Fit::Ambiguous(id),
            None if margin.characters > own.characters => Fit::Deeper,
            None => Fit::Ambiguous(id),
            Some(inner) => {
                let short_by = self.get(inner).margin.columns - margin.columns;
                Fit::Between(if short_by < margin.columns - own.columns { inner } else { id })
            }
        }
    }

    /// How many blocks lie inside `outer`, up to `inner`.
    pub(super) fn distance(&self, mut inner: LevelId, outer: LevelId) -> usize {
        let mut count = 0;
        while inner != outer {
            inner = self.get(inner).outer;
            count += 1;
        }
        count
    }

    /// The level of a block in `outer`.
    #[inline]
    pub(super) fn open(&mut self, outer: LevelId, margin: Margin, is_hidden: bool) -> LevelId {
        let first = self.get(outer).first_inner;
        let mut id = first;
        for _ in 0..SEARCHED {
            if id == LevelId::ROOT {
                break;
            }
            let level = self.get(id);
            if level.margin == margin && level.is_hidden == is_hidden {
                return id;
            }
            id = level.next;
        }
        if self.levels.is_empty() {
            self.levels.push(Level::ROOT);
        }
        let id = LevelId(self.levels.len() as u32);
        self.levels.push(Level {
            margin,
            outer,
            is_hidden,
            first_inner: LevelId::ROOT,
            next: first,
        });
        self.levels[outer.0 as usize].first_inner = id;
        id
    }

    /// Once there are many, drops all but the open levels. Gives the innermost its new number.
    pub(super) fn tidy(&mut self, innermost: LevelId) -> LevelId {
        if self.levels.len() < 2 * self.kept + SPARE_LEVELS {
            return innermost;
        }
        let mut open = Vec::new();
        let mut id = innermost;
        while id != LevelId::ROOT {
            open.push(self.get(id));
            id = self.get(id).outer;
        }
        *self = Levels { levels: Vec::new(), kept: open.len() };
        open.iter().rev().fold(id, |outer, level| self.open(outer, level.margin, level.is_hidden))
    }
}
