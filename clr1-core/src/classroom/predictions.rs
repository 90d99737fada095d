//! The LL(1) table.

use std::collections::BTreeMap;

use crate::{Grammar, Nonterminal, Production, Sets, Terminal};

/// The predictive table: which productions to expand a nonterminal by, given the next token.
#[derive(Clone, Debug)]
pub struct Predictions {
    sets: Sets,
    cells: BTreeMap<(Nonterminal, Terminal), Vec<Production>>,
}

impl Predictions {
    /// Enters each production under its FIRST set, and under FOLLOW if it can be empty.
    pub fn new(grammar: &Grammar) -> Self {
        let (sets, mut cells) = (Sets::new(grammar), BTreeMap::<_, Vec<_>>::new());
        for production in grammar.written() {
            let alternative = grammar.alternative(production);
            let first = sets.first_of(&alternative.symbols);
            let is_nullable = alternative.symbols.iter().all(|&symbol| sets.is_nullable(symbol));
            let follow =
                is_nullable.then(|| sets.follow(alternative.rule).iter()).into_iter().flatten();
            for terminal in first.iter().chain(follow.filter(|&terminal| !first.contains(terminal)))
            {
                cells.entry((alternative.rule, terminal)).or_default().push(production);
            }
        }
        Predictions { sets, cells }
    }

    /// The sets that it was made from.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// A cell's productions, in order.
    pub fn cell(&self, rule: Nonterminal, terminal: Terminal) -> &[Production] {
        self.cells.get(&(rule, terminal)).map_or(&[], Vec::as_slice)
    }

    /// The cells of a row that are not empty.
    pub fn row(&self, rule: Nonterminal) -> impl Iterator<Item = (Terminal, &[Production])> {
        let cells = self.cells.range((rule, Terminal(0))..=(rule, Terminal(u32::MAX)));
        cells.map(|(&(_, terminal), productions)| (terminal, &productions[..]))
    }

    /// The cells with several productions. A grammar with none is LL(1).
    pub fn conflicts(&self) -> impl Iterator<Item = (Nonterminal, Terminal)> {
        self.cells.iter().filter(|(_, productions)| productions.len() > 1).map(|(&cell, _)| cell)
    }
}
