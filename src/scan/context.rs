//! What the scanner remembers of the text before a cursor.
//!
//! It is a few numbers, so recovery can keep one for each place that it may go back to. What they
//! stand for lies in the scanner's store, where nothing that a cursor still names is changed.

use super::levels::LevelId;
use super::states::StateId;

/// How far a line has come, under `%indentation`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    /// It has a token, so its end is a token too.
    Open,
    /// Its margin is yet to be measured.
    Start,
    /// Its margin is dealt with, and it has no token yet.
    Aligned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context {
    /// The terminal that the parser took last. At first it is the column of invalid input.
    pub(super) previous: u32,
    pub(super) line: Line,
    /// Whether a line has ended since the last token with text, in what has been skipped already.
    pub(super) has_line_end: bool,
    /// How many brackets of `%indentation` are open.
    pub(super) brackets: u32,
    /// The innermost open block.
    pub(super) level: LevelId,
    /// The block that the line belongs to. If it is not `level`, blocks are yet to be ended.
    pub(super) target: LevelId,
    /// The value of the `%state`s.
    pub(super) state: StateId,
}

impl Context {
    /// That of the start of the input, where `invalid` stands for the token before.
    #[inline(always)]
    pub(super) const fn start(invalid: u32) -> Context {
        Context {
            previous: invalid,
            line: Line::Start,
            has_line_end: false,
            brackets: 0,
            level: LevelId::ROOT,
            target: LevelId::ROOT,
            state: StateId::FIRST,
        }
    }
}
