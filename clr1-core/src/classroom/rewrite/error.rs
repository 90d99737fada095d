//! How a rewrite fails.

use std::fmt;

/// Why there is no rewritten grammar.
///
/// ```
/// use clr1_core::classroom::{Rewrite, RewriteError};
/// use clr1_core::{Definition, Grammar};
///
/// let endless = Grammar::new(Definition::from_names(&[("S", vec!["a", "S"])]));
/// assert_eq!(Rewrite::Useless.apply(&endless).unwrap_err(), RewriteError::NoSentence);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RewriteError {
    /// An entry point derives nothing, so it could be left with no production.
    NoSentence,
    /// It would take more than this many symbols.
    TooLarge(usize),
}

impl fmt::Display for RewriteError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSentence => formatter.write_str("the start symbol derives no sentence"),
            Self::TooLarge(limit) => {
                write!(formatter, "the rewrite would take more than {limit} symbols")
            }
        }
    }
}

impl std::error::Error for RewriteError {}
