//! What a lossless tree needs of a grammar. Generated code fills it in, so format 3 fixes it.

use core::fmt::Debug;
use core::hash::Hash;

use clr1_encoding::words::Words;

use crate::engine::journal::SkipKinds;
use crate::engine::language::Language;
use crate::engine::table::Production;

/// The enum `syntax::Kind` of a grammar with `%tree`. `clr1_encoding::outlines` gives the order of
/// the numbers.
pub trait Kinds: Copy + Ord + Hash + Debug + 'static {
    /// The enum `syntax::Field`.
    type Field: Copy + Eq + Debug;

    /// The kind with this number.
    fn from_number(number: u16) -> Self;
    /// Its number.
    fn number(self) -> u16;
    /// Its name in the grammar.
    fn kind_name(self) -> &'static str;
    /// The field with this number.
    fn field(number: usize) -> Self::Field;
    /// A field's name in the grammar.
    fn field_name(field: Self::Field) -> &'static str;
}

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
