//! Productions with a dot in them.

use crate::bits::{SetId, SetPool};
use crate::{Grammar, Production, Sets, Symbol};

/// A production, and how much of it has been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The production.
    pub production: Production,
    /// The number of symbols before the dot.
    pub dot: usize,
}

impl Item {
    /// The symbol after the dot.
    pub fn next(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.alternative(self.production).symbols.get(self.dot).copied()
    }
}

index_type! {
    /// An item. Moving the dot on adds one.
    pub(crate) ItemId
}

/// What closure needs to know of an item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ItemFacts {
    pub(crate) item: Item,
    pub(crate) next: Option<Symbol>,
    /// FIRST of what follows `next`.
    pub(crate) first_after: SetId,
    /// Whether what follows `next` can be empty.
    pub(crate) transparent: bool,
}

/// All items of a grammar.
#[derive(Debug)]
pub(crate) struct Items {
    pub(crate) facts: Vec<ItemFacts>,
    /// Each production's item with the dot at the start.
    pub(crate) initial: Vec<ItemId>,
}

impl Items {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, pool: &mut SetPool) -> Self {
        let mut items = Items { facts: Vec::new(), initial: Vec::new() };
        for production in grammar.productions() {
            let symbols = &grammar.alternative(production).symbols;
            let start = items.facts.len();
            items.initial.push(ItemId::new(start));
            let (mut after, mut transparent) = (vec![0; pool.width], true);
            for dot in (0..=symbols.len()).rev() {
                let next = symbols.get(dot).copied();
                let first_after = match next {
                    Some(Symbol::Nonterminal(_)) => pool.intern(&after),
                    _ => SetId::EMPTY,
                };
                items.facts.push(ItemFacts {
                    item: Item { production, dot },
                    next,
                    first_after,
                    transparent,
                });
                if let Some(symbol) = next {
                    transparent &= sets.prepend(symbol, &mut after);
                }
            }
            items.facts[start..].reverse();
        }
        items
    }
}
