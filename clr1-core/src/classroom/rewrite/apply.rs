//! The rewrites by name.

use super::error::RewriteError;
use super::rules::Rules;
use super::{empty, factor, recursion, units};
use crate::grammar::{Grammar, Shortest};

/// A rewrite. Each first makes the others that it depends on, and only where it needs them.
///
/// ```
/// use clr1_core::classroom::Rewrite;
/// use clr1_core::{Definition, Grammar};
///
/// let rules = [("S", vec!["a", "b"]), ("S", vec!["a", "c"])];
/// let factored = Rewrite::LeftFactor.apply(&Grammar::new(Definition::from_names(&rules)))?;
///
/// let expected = [("S", vec!["a", "S'"]), ("S'", vec!["b"]), ("S'", vec!["c"])];
/// assert_eq!(factored.definition(), Definition::from_names(&expected));
/// # Ok::<(), clr1_core::classroom::RewriteError>(())
/// ```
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
