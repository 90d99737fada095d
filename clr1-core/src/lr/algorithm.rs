//! The ways to build an LR parser.

use std::fmt;

/// A way to build an LR parser, from weakest to strongest.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Table};
///
/// let rules = [("S", vec!["C", "C"]), ("C", vec!["c", "C"]), ("C", vec!["d"])];
/// let grammar = Grammar::new(Definition::from_names(&rules));
///
/// assert_eq!(Table::new(&grammar, Algorithm::Lalr, 1000)?.state_count(), 7);
/// assert_eq!(Table::new(&grammar, Algorithm::Canonical, 1000)?.state_count(), 10);
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// LR(0): reduce on every token.
    Lr0,
    /// SLR(1): reduce on FOLLOW.
    Slr,
    /// LALR(1): one state for each core, with the lookaheads that can reach it.
    Lalr,
    /// IELR(1): the canonical parser's behaviour in about LALR's size.
    Ielr,
    /// Knuth's canonical LR(1).
    #[default]
    Canonical,
}

impl Algorithm {
    /// All of them, from weakest to strongest.
    pub const ALL: &[Algorithm] = &[Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// The word after `%algorithm`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Canonical => "canonical",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Canonical => "canonical LR(1)",
        })
    }
}
