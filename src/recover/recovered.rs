//! The result of a parse that goes on after errors.

use alloc::vec::Vec;
use core::convert::Infallible;

use crate::error::{ActionError, ParseError};

/// What `recover` gives.
///
/// `T` is the result, `E` is the grammar's `%error` type, and `L` the error of the user's lexer.
///
/// ```
/// clr1::grammar! {
///     %token Int = r"[0-9]+" as "integer";
///     Sum: u32 -> n:Int { n.parse()? } | "(" all:Sum ** "," ")" { all.iter().sum() };
/// }
///
/// let clr1::Recovered { value, errors, .. } = parser().recover("(1, 2 3)");
/// assert_eq!(value, Some(6));
/// assert_eq!(errors.len(), 1);
/// assert_eq!(errors[0].message().to_string(), r#"missing "," before integer "3""#);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = ActionError, L = Infallible> {
    /// The value, if one could be had. It is made of real tokens only.
    pub value: Option<T>,
    /// All errors, in the order of their places.
    pub errors: Vec<ParseError<E, L>>,
}
