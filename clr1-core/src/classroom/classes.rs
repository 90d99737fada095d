//! Whether a grammar is in an LR class, and if not, why.

use crate::explain::Explainer;
use crate::grammar::{Alternative, Grammar, Symbol, Terminal};
use crate::lr::{Algorithm, Item, Table, TooLarge};

/// A point at which a parser cannot choose.
///
/// ```
/// use clr1_core::classroom::witness;
/// use clr1_core::{Algorithm, Definition, Grammar};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"]), ("S", vec!["a", "b"])]));
/// assert_eq!(witness(&grammar, Algorithm::Slr, 1000)?, None);
///
/// // After `a`, an LR(0) parser could both reduce and shift `b`.
/// let found = witness(&grammar, Algorithm::Lr0, 1000)?.unwrap();
/// assert_eq!(grammar.name(found.prefix[0]), "a");
/// assert_eq!(grammar.name(found.terminal), "b");
/// assert!(!found.is_ambiguous);
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The symbols on the stack.
    pub prefix: Vec<Symbol>,
    /// The next token.
    pub terminal: Terminal,
    /// Two items that call for different actions. The first is complete.
    pub items: [Item; 2],
    /// Whether a sentence with two trees was found there, which rules out every class.
    pub is_ambiguous: bool,
}

/// The conflict after the shortest input, or `None` if the grammar is in the algorithm's class.
///
/// A class is a matter of the productions alone, so levels, `%shift` and `%reduce` do not count.
///
/// # Errors
/// If the table would have more than `max_states` states.
pub fn witness(
    grammar: &Grammar,
    algorithm: Algorithm,
    max_states: usize,
) -> Result<Option<Witness>, TooLarge> {
    let mut definition = grammar.definition();
    for alternative in &mut definition.alternatives {
        *alternative = Alternative::new(alternative.rule, std::mem::take(&mut alternative.symbols));
    }
    let grammar = Grammar::new(definition);
    let table = Table::new(&grammar, algorithm, max_states)?;
    let explainer = Explainer::new(&grammar, &table);
    let conflicts = table.conflicts().iter();
    let Some(nearest) = conflicts.min_by_key(|conflict| explainer.distance(conflict.state)) else {
        return Ok(None);
    };
    let explanation = explainer.explain(nearest);
    Ok(Some(Witness {
        prefix: explanation.prefix,
        terminal: nearest.terminal,
        items: explanation.choices.map(|choice| choice.items[0]),
        is_ambiguous: explanation.ambiguity.is_some(),
    }))
}
