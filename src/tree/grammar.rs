//! What a lossless tree needs of a grammar. Generated code fills it in, so format 3 fixes it.

use clr1_encoding::words::Words;

use crate::engine::journal::SkipKinds;
use crate::engine::language::Language;
use crate::engine::table::Production;
use crate::kinds::Kinds;

/// The arrays that `clr1_encoding::outlines` explains.
#[derive(Clone, Copy, Debug)]
pub struct Outlines {
    /// For each production, and once more, where its outline starts in `strokes`.
    pub starts: Words,
    /// The outlines.
    pub strokes: Words,
    /// The kind of each terminal.
    pub terminals: Words,
    /// The kind of each entry point.
    pub roots: Words,
    /// The kinds of the named skips.
    pub skips: SkipKinds,
    /// The kind of errors.
    pub error: u16,
    /// The first kind that is a rule.
    pub first_rule: u16,
}

impl Outlines {
    /// The strokes of a production.
    #[inline(always)]
    pub(super) fn of(&self, production: Production) -> Words {
        let index = production.0 as usize;
        self.strokes.slice(self.starts.get(index) as usize..self.starts.get(index + 1) as usize)
    }
}

/// The `%param`s that the `with` functions of a grammar read, and through them all else.
pub trait Outlined {
    /// Its kinds.
    type Kind: Kinds;
    /// It has a table that skips no unit production.
    type Language: Language;
    /// It has the scanner, or tells the user's tokens apart.
    type Tokens: Language;

    /// The table.
    fn language(&self) -> Self::Language;
    /// The scanner.
    fn tokens(&self) -> Self::Tokens;
    /// The outlines.
    fn outlines(&self) -> &'static Outlines;
}
