//! A state of the ambiguity search: two derivations, less what they already have in common.

use crate::grammar::{Grammar, Nonterminal, Symbol};
use crate::lr::Item;

/// One of the two derivations.
#[derive(Clone, Copy)]
pub(super) enum Which {
    First,
    Second,
}

impl Which {
    pub(super) const BOTH: [Which; 2] = [Which::First, Which::Second];
}

/// What is not matched yet of one derivation.
#[derive(Clone)]
pub(super) struct Unmatched {
    /// The outermost production. The symbols before its dot are those before the point.
    pub(super) outermost: Item,
    /// The symbols after the point, last first.
    pub(super) after: Vec<Symbol>,
}

impl Unmatched {
    pub(super) fn new(grammar: &Grammar, item: Item) -> Self {
        let symbols = &grammar.alternative(item.production).symbols[item.dot..];
        Unmatched { outermost: item, after: symbols.iter().rev().copied().collect() }
    }

    pub(super) fn root(&self, grammar: &Grammar) -> Nonterminal {
        grammar.alternative(self.outermost.production).rule
    }

    pub(super) fn next(&self) -> Option<Symbol> {
        self.after.last().copied()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.outermost.dot == 0 && self.after.is_empty()
    }
}

#[derive(Clone)]
pub(super) struct Pair {
    pub(super) derivations: [Unmatched; 2],
    /// Whether the conflict's terminal has been passed.
    pub(super) is_past_terminal: bool,
}

impl Pair {
    /// The chosen derivation, then the other.
    pub(super) fn seen_from(&self, which: Which) -> (&Unmatched, &Unmatched) {
        let [first, second] = &self.derivations;
        match which {
            Which::First => (first, second),
            Which::Second => (second, first),
        }
    }

    /// Matches the symbols before the point, as far as both have any. Says whether they are equal.
    pub(super) fn match_before_point(&mut self, grammar: &Grammar) -> bool {
        let [first, second] = &mut self.derivations;
        while first.outermost.dot > 0 && second.outermost.dot > 0 {
            first.outermost.dot -= 1;
            second.outermost.dot -= 1;
            if first.outermost.next(grammar) != second.outermost.next(grammar) {
                return false;
            }
        }
        true
    }

    /// Writes words that are equal for pairs with the same future.
    pub(super) fn write_key(&self, grammar: &Grammar, key: &mut Vec<u32>) {
        key.clear();
        key.push(self.is_past_terminal.into());
        for derivation in &self.derivations {
            let Item { production, dot } = derivation.outermost;
            // Once all before the point is matched, only the production's left side matters.
            let identity = if dot == 0 { derivation.root(grammar).0 } else { production.0 };
            key.extend_from_slice(&[identity, dot as u32, derivation.after.len() as u32]);
            for symbol in &derivation.after {
                key.push(match symbol {
                    Symbol::Terminal(terminal) => terminal.0 * 2,
                    Symbol::Nonterminal(rule) => rule.0 * 2 + 1,
                });
            }
        }
    }
}
