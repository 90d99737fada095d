//! Productions with a dot in them.

use crate::grammar::{Grammar, Production, SetId, SetPool, Sets, Symbol, TerminalSet};

/// A production, and how much of it has been seen.
///
/// ```
/// use clr1_core::{Definition, Grammar, Item, Production};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"])]));
///
/// // S -> a • b
/// let item = Item { production: Production::new(1), dot: 1 };
/// assert_eq!(item.next(&grammar).map(|symbol| grammar.name(symbol)), Some("b"));
/// assert_eq!(Item { dot: 2, ..item }.next(&grammar), None);
/// ```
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

    /// The symbol before the dot.
    pub(crate) fn previous(self, grammar: &Grammar) -> Option<Symbol> {
        grammar.alternative(self.production).symbols[..self.dot].last().copied()
    }

    /// The symbols that follow the one after the dot. The item must not be complete.
    pub(crate) fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.alternative(self.production).symbols[self.dot + 1..]
    }
}

/// An item of a state.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Item, Production, State, Table};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"])]));
/// let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
///
/// // The kernel is S' -> • S, and closure adds S -> • a.
/// let added = &table.items(State::new(0))[1];
/// assert_eq!(added.item, Item { production: Production::new(1), dot: 0 });
/// assert!(!added.in_kernel);
/// assert!(added.lookaheads.as_ref().is_some_and(|set| set.contains(grammar.end())));
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateItem {
    /// The production and the dot.
    pub item: Item,
    /// Whether it was there before closure.
    pub in_kernel: bool,
    /// Its lookaheads. LR(0) and SLR items have none.
    pub lookaheads: Option<TerminalSet>,
}

index_type! {
    /// An item. Moving the dot on adds one.
    pub(super) ItemId
}

/// What closure needs to know of an item.
#[derive(Clone, Copy, Debug)]
pub(super) struct ItemFacts {
    pub(super) item: Item,
    pub(super) next: Option<Symbol>,
    /// FIRST of what follows `next`, if `next` is a nonterminal.
    pub(super) first_of_rest: SetId,
    /// Whether what follows `next` can be empty.
    pub(super) rest_is_nullable: bool,
}

/// All items of a grammar.
#[derive(Debug)]
pub(super) struct Items {
    pub(super) facts: Vec<ItemFacts>,
    /// Each production's item with the dot at the start.
    pub(super) initial: Vec<ItemId>,
}

impl Items {
    pub(super) fn new(grammar: &Grammar, sets: &Sets, pool: &mut SetPool) -> Self {
        let mut items = Items { facts: Vec::new(), initial: Vec::new() };
        for production in grammar.productions() {
            let symbols = &grammar.alternative(production).symbols;
            let start = items.facts.len();
            items.initial.push(ItemId::new(start));
            // From right to left, so that each item's FIRST set grows from that of the next.
            let mut first = vec![0; pool.width];
            let mut rest_is_nullable = true;
            for dot in (0..=symbols.len()).rev() {
                let item = Item { production, dot };
                let next = symbols.get(dot).copied();
                let first_of_rest = match next {
                    Some(Symbol::Nonterminal(_)) => pool.intern(&first),
                    _ => SetId::EMPTY,
                };
                items.facts.push(ItemFacts { item, next, first_of_rest, rest_is_nullable });
                if let Some(symbol) = next {
                    rest_is_nullable &= sets.prepend(symbol, &mut first);
                }
            }
            items.facts[start..].reverse();
        }
        items
    }
}
