//! The LL(1) table.

use std::collections::BTreeMap;

use crate::containers::bits;
use crate::grammar::{Grammar, Nonterminal, Production, Sets, Terminal};

/// The predictive table: which productions to expand a nonterminal by, given the next token.
///
/// ```
/// use clr1_core::classroom::Predictions;
/// use clr1_core::{Definition, Grammar, Production, Terminal};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "S"]), ("S", vec![])]));
/// let table = Predictions::new(&grammar);
///
/// let s = grammar.starts()[0];
/// assert_eq!(table.cell(s, Terminal::new(0)), [Production::new(1)]);
/// assert_eq!(table.cell(s, grammar.end()), [Production::new(2)]);
/// ```
#[derive(Clone, Debug)]
pub struct Predictions {
    sets: Sets,
    cells: BTreeMap<(Nonterminal, Terminal), Vec<Production>>,
}

impl Predictions {
    /// Enters each production under its FIRST set, and under FOLLOW if it can be empty.
    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let mut cells = BTreeMap::<_, Vec<_>>::new();
        for production in grammar.written() {
            let alternative = grammar.alternative(production);
            let mut lookaheads = sets.first_of(&alternative.symbols);
            if sets.are_nullable(&alternative.symbols) {
                bits::unite(&mut lookaheads.0, &sets.follow(alternative.rule).0);
            }
            for terminal in lookaheads.iter() {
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
