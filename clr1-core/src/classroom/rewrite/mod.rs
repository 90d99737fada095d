//! Rewrites that keep a grammar's language.

mod empty;
mod factor;
mod recursion;
mod rules;
mod units;

use std::fmt;

pub use self::recursion::left_recursive;
use self::rules::Rules;
use crate::{Grammar, Shortest};

/// The symbols and productions that one rewrite may write, those that it drops again included.
const BUDGET: usize = 2_000_000;

/// A rewrite. Each first makes the others that it depends on, and only where it needs them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// Leaves no empty production, but for an entry point that no right side uses.
    Empty,
    /// Leaves no production whose right side is one nonterminal.
    Unit,
    /// Leaves only what is in the tree of some sentence.
    Useless,
    /// Leaves no nonterminal that derives itself alone.
    Cycles,
    /// Leaves no nonterminal that derives itself at the left, directly or not.
    LeftRecursion,
    /// Leaves no two alternatives of a rule that start with the same symbol.
    LeftFactor,
}

/// Why there is no rewritten grammar.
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

impl Rewrite {
    /// A grammar of the same language, on the same terminals.
    ///
    /// Entry points come first, and a new rule follows the one that it is named after. Duplicate
    /// productions, levels, `%shift` and `%reduce` are dropped.
    ///
    /// # Errors
    /// If the language is empty, or the result too large.
    pub fn apply(self, grammar: &Grammar) -> Result<Grammar, RewriteError> {
        let shortest = Shortest::new(grammar);
        if grammar.starts().iter().any(|&start| shortest.length(start).is_none()) {
            return Err(RewriteError::NoSentence);
        }
        let mut rules = Rules::new(grammar);
        match self {
            Rewrite::Empty => empty::remove(&mut rules)?,
            Rewrite::Unit => units::remove(&mut rules, |_, _| true)?,
            Rewrite::Useless => rules.remove_useless(),
            Rewrite::Cycles => units::remove_cycles(&mut rules)?,
            Rewrite::LeftRecursion => recursion::remove(&mut rules)?,
            Rewrite::LeftFactor => factor::factor(&mut rules)?,
        }
        Ok(rules.finish())
    }
}
