//! Nullable, FIRST and FOLLOW.

use crate::bits::{self, TerminalSet};
use crate::graph::Graph;
use crate::{Grammar, Nonterminal, Production, Shortest, Symbol, Usefulness};

/// The nullable nonterminals, and the FIRST and FOLLOW sets.
#[derive(Clone, Debug)]
pub struct Sets {
    width: usize,
    nullable: Vec<bool>,
    first: Vec<u32>,
    follow: Vec<u32>,
}

impl Sets {
    /// The sets as textbooks compute them, from all productions.
    pub fn new(grammar: &Grammar) -> Self {
        Self::from_productions(
            grammar,
            &Shortest::new(grammar),
            &grammar.productions().collect::<Vec<_>>(),
        )
    }

    /// The sets once useless productions are gone.
    pub(crate) fn of_useful(grammar: &Grammar, usefulness: &Usefulness) -> Self {
        let useful: Vec<_> =
            grammar.productions().filter(|&production| usefulness.is_useful(production)).collect();
        Self::from_productions(grammar, usefulness.shortest(), &useful)
    }

    fn from_productions(
        grammar: &Grammar,
        shortest: &Shortest,
        productions: &[Production],
    ) -> Self {
        let (count, width) =
            (grammar.nonterminal_count(), bits::words_for(grammar.terminal_count()));
        let nullable = Nonterminal::range(count).map(|rule| shortest.is_nullable(rule)).collect();
        let mut sets =
            Sets { width, nullable, first: vec![0; count * width], follow: vec![0; count * width] };
        sets.find_first(grammar, productions);
        sets.find_follow(grammar, productions);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar, productions: &[Production]) {
        let mut edges = Vec::new();
        for &production in productions {
            let alternative = grammar.alternative(production);
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Terminal(terminal) => {
                        bits::insert(
                            &mut self.first[alternative.rule.index() * self.width..],
                            terminal.index(),
                        );
                    }
                    Symbol::Nonterminal(next) => edges.push((alternative.rule.0, next.0)),
                }
                if !self.is_nullable(symbol) {
                    break;
                }
            }
        }
        Graph::new(self.nullable.len(), &edges).propagate(&mut self.first, self.width);
    }

    fn find_follow(&mut self, grammar: &Grammar, productions: &[Production]) {
        let mut edges = Vec::new();
        for start in grammar.start_productions() {
            let row = grammar.alternative(start).rule.index() * self.width;
            bits::insert(&mut self.follow[row..], grammar.end().index());
        }
        for &production in productions {
            let alternative = grammar.alternative(production);
            let (mut after, mut at_end) = (vec![0; self.width], true);
            for &symbol in alternative.symbols.iter().rev() {
                if let Symbol::Nonterminal(rule) = symbol {
                    bits::unite(&mut self.follow[rule.index() * self.width..], &after);
                    if at_end {
                        edges.push((rule.0, alternative.rule.0));
                    }
                }
                at_end &= self.prepend(symbol, &mut after);
            }
        }
        Graph::new(self.nullable.len(), &edges).propagate(&mut self.follow, self.width);
    }

    /// Turns FIRST of some symbols into FIRST of `symbol` and those. Says if `symbol` is nullable.
    pub(crate) fn prepend(&self, symbol: Symbol, first: &mut [u32]) -> bool {
        let nullable = self.is_nullable(symbol);
        if !nullable {
            first.fill(0);
        }
        match symbol {
            Symbol::Terminal(terminal) => bits::insert(first, terminal.index()),
            Symbol::Nonterminal(rule) => bits::unite(first, self.row(&self.first, rule)),
        }
        nullable
    }

    fn row<'a>(&self, rows: &'a [u32], rule: Nonterminal) -> &'a [u32] {
        &rows[rule.index() * self.width..][..self.width]
    }

    /// Whether texts of the two symbols can start with the same terminal.
    pub(crate) fn overlap(&self, left: Symbol, right: Symbol) -> bool {
        match (left, right) {
            (Symbol::Terminal(_), Symbol::Terminal(_)) => left == right,
            (Symbol::Nonterminal(rule), Symbol::Terminal(terminal))
            | (Symbol::Terminal(terminal), Symbol::Nonterminal(rule)) => {
                bits::contains(self.row(&self.first, rule), terminal.index())
            }
            (Symbol::Nonterminal(left), Symbol::Nonterminal(right)) => self
                .row(&self.first, left)
                .iter()
                .zip(self.row(&self.first, right))
                .any(|(left, right)| left & right != 0),
        }
    }

    /// Whether the symbol derives the empty text.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        matches!(symbol.into(), Symbol::Nonterminal(rule) if self.nullable[rule])
    }

    /// The terminals that a text of the nonterminal can start with.
    pub fn first(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet(self.row(&self.first, rule).to_vec())
    }

    /// The terminals that a text of these symbols can start with.
    pub fn first_of(&self, symbols: &[Symbol]) -> TerminalSet {
        let mut first = vec![0; self.width];
        for &symbol in symbols.iter().rev() {
            self.prepend(symbol, &mut first);
        }
        TerminalSet(first)
    }

    /// The terminals that can come directly after the nonterminal.
    pub fn follow(&self, rule: Nonterminal) -> TerminalSet {
        TerminalSet(self.row(&self.follow, rule).to_vec())
    }
}
