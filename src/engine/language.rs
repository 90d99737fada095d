//! What the engine needs of a grammar. Generated code implements the traits of its format, and
//! `format` adapts those to these.

use alloc::vec::Vec;

use super::details::Details;
use super::reduction::Reduction;
use super::table::{Column, Production, Shape, Table};
use crate::error::{Failed, ParseError};

/// Each leaf adds a copy of the shift to the fast loop.
pub(crate) const LEAF_COUNT: usize = 2;

/// A grammar's static data. In a generated parser it has no size, so all of this is constant.
pub trait Language: Copy {
    /// Whether an action can ask for a span, or fail and so need one.
    const SPANS: bool;
    /// Whether the scanner asks which tokens can come.
    const CONTEXTUAL: bool;
    /// Whether the table may have forks.
    const FORKS: bool;
    /// The tokens for which the fast loop has a shorter path.
    const LEAVES: [Option<Leaf>; LEAF_COUNT];

    fn table(self) -> Table;
    /// Each terminal's name in messages. That of `error` is empty.
    fn names(self) -> &'static [&'static str];
    /// What only recovery and streams need. A program that uses neither leaves it out.
    fn details(self) -> Details;
}

/// Those of a language's `names` whose terminals can come.
#[inline(always)]
pub(crate) fn expected_names(
    names: &'static [&'static str],
    mut accepts: impl FnMut(Column) -> bool,
) -> Vec<&'static str> {
    let mut expected = Vec::new();
    for (number, name) in names.iter().enumerate() {
        if !name.is_empty() && accepts(Column(number)) {
            expected.push(*name);
        }
    }
    expected
}

/// A token with a value that is mostly reduced as soon as it is shifted, as in `Value -> Number`.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    pub(crate) terminal: Column,
    pub(crate) production: Production,
}

/// The ways in which a caller of `Actions::reduce` can have come to reduce. Each call then needs
/// only the arms of the productions that the table reduces by in that way.
///
/// These are numbers because a constant parameter cannot be an enum. Format 1 fixes their values.
pub mod ways {
    /// On a lookahead.
    pub const UNFUSED: u8 = 1;
    /// Together with the shift of the production's last token.
    pub const FUSED: u8 = 2;
    /// In either way.
    pub const ANY: u8 = 3;
}

/// A grammar's parameters, and through them its actions. `K` is a token and `E` an action's error.
pub trait Actions<K, E> {
    type Language: Language;
    /// One stack for each type of value.
    type Values: Default;

    fn language(&self) -> Self::Language;

    /// Pops the production's values and pushes its own. If it fails, it leaves no value, unless
    /// the failure says so. `WAYS` is one of `ways`.
    fn reduce<const WAYS: u8>(
        &mut self,
        values: &mut Self::Values,
        production: Production,
        reduction: Reduction<'_, K>,
    ) -> Result<Shape, Failed<E>>;

    /// Drops the value that has `above` others over it on one stack.
    fn discard(values: &mut Self::Values, stack: u32, above: usize);

    /// Pushes the value of an `error` token.
    fn push_error(values: &mut Self::Values, error: ParseError);

    /// Says that of the symbols from position `first` on, recovery keeps only those at `kept`, and
    /// moves them down to `first`.
    fn keep_only(_values: &mut Self::Values, _first: usize, _kept: &[usize]) {}
}

/// Actions whose values are the same for any lifetime of the text, and so do not borrow from it.
pub trait OwningActions<E, I: ?Sized + 'static>:
    for<'any> Actions<&'any I, E, Values = Self::OwnedValues, Language = Self::OwnLanguage>
{
    type OwnedValues: Default;
    type OwnLanguage: Language;
}

impl<G, V: Default, L: Language, E, I: ?Sized + 'static> OwningActions<E, I> for G
where
    G: for<'any> Actions<&'any I, E, Values = V, Language = L>,
{
    type OwnedValues = V;
    type OwnLanguage = L;
}
