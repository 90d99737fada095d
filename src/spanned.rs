//! A value with its place in the input.

use core::cmp::Ordering;
use core::fmt;
use core::ops::{Deref, DerefMut, Range};

use crate::boxed::{Pending, Tree};

/// A value and its span. It derefs to the value.
///
/// A field of a derived type is one if its rule or token has `#[spanned]`, or if the grammar has
/// `%spanned`. Comparisons take in the span, so compare `value` to leave it out.
///
/// ```
/// clr1::grammar! {
///     #[spanned]
///     %token Name = r"[a-z]+";
///     Pair -> key:Name "=" value:Name;
/// }
///
/// let pair = parse("size = large").unwrap();
/// assert_eq!(pair.key, clr1::Spanned { value: "size", span: 0..4 });
/// assert_eq!(pair.value.to_uppercase(), "LARGE");
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Spanned<T> {
    /// The value.
    pub value: T,
    /// Its bytes in the input.
    pub span: Range<usize>,
}

impl<T> Spanned<T> {
    /// Another value with the same span. Call it as `Spanned::map(spanned, change)`: a method would
    /// hide the value's own `map`.
    #[inline]
    pub fn map<U>(spanned: Self, change: impl FnOnce(T) -> U) -> Spanned<U> {
        Spanned { value: change(spanned.value), span: spanned.span }
    }

    fn sort_key(&self) -> (&T, usize, usize) {
        (&self.value, self.span.start, self.span.end)
    }
}

impl<T> Deref for Spanned<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Spanned<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}

impl<T: fmt::Display> fmt::Display for Spanned<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(formatter)
    }
}

impl<T: PartialOrd> PartialOrd for Spanned<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.sort_key().partial_cmp(&other.sort_key())
    }
}

impl<T: Ord> Ord for Spanned<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.sort_key().cmp(&other.sort_key())
    }
}

impl<T: Tree> Tree for Spanned<T> {
    fn detach<'a>(&mut self, pending: &mut Pending<'a>)
    where
        Self: 'a,
    {
        self.value.detach(pending);
    }
}
