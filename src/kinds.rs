//! The kinds of a lossless tree. Generated code implements this, so format 3 fixes it.

use core::fmt::Debug;
use core::hash::Hash;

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
