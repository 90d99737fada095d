//! Nullable, FIRST and FOLLOW.
//!
//! Both kinds of set are found in two steps. Each nonterminal first gets the terminals that a
//! production gives it directly, and an edge to each nonterminal whose set it includes. The
//! terminals then flow along those edges.

use super::augmented::Grammar;
use super::shortest::Shortest;
use super::symbols::{Nonterminal, Production, Symbol};
use super::terminal_set::TerminalSet;
use super::usefulness::Usefulness;
use crate::containers::bits;
use crate::containers::graph::Graph;

/// The nullable nonterminals, and the FIRST and FOLLOW sets.
///
/// ```
/// use clr1_core::{Definition, Grammar, Nonterminal, Sets, TerminalSet};
///
/// let rules = [("S", vec!["A", "b"]), ("A", vec!["a"]), ("A", vec![])];
/// let grammar = Grammar::new(Definition::from_names(&rules));
/// let sets = Sets::new(&grammar);
/// let names = |set: TerminalSet| set.iter().map(|each| grammar.name(each)).collect::<Vec<_>>();
///
/// let s = Nonterminal::new(0);
/// let a = Nonterminal::new(1);
/// assert!(sets.is_nullable(a));
/// assert_eq!(names(sets.first(s)), ["b", "a"]);
/// assert_eq!(names(sets.follow(a)), ["b"]);
/// ```
#[derive(Clone, Debug)]
pub struct Sets {
    /// The number of words in a row of `first` or `follow`. Each nonterminal has one row.
    width: usize,
    nullable: Vec<bool>,
    first: Vec<u32>,
    follow: Vec<u32>,
}

impl Sets {
    /// The sets as textbooks compute them, from all productions.
    pub fn new(grammar: &Grammar) -> Self {
        let productions: Vec<_> = grammar.productions().collect();
        Self::from_productions(grammar, &Shortest::new(grammar), &productions)
    }

    /// The sets once useless productions are gone.
    pub(crate) fn of_useful(grammar: &Grammar, usefulness: &Usefulness) -> Self {
        Self::from_productions(grammar, usefulness.shortest(), &usefulness.productions())
    }

    fn from_productions(
        grammar: &Grammar,
        shortest: &Shortest,
        productions: &[Production],
    ) -> Self {
        let count = grammar.nonterminal_count();
        let width = bits::words_for(grammar.terminal_count());
        let mut sets = Sets {
            width,
            nullable: Nonterminal::range(count).map(|rule| shortest.is_nullable(rule)).collect(),
            first: vec![0; count * width],
            follow: vec![0; count * width],
        };
        sets.find_first(grammar, productions);
        sets.find_follow(grammar, productions);
        sets
    }

    fn find_first(&mut self, grammar: &Grammar, productions: &[Production]) {
        let mut edges = Vec::new();
        for &production in productions {
            let alternative = grammar.alternative(production);
            let row = alternative.rule.index() * self.width;
            for &symbol in &alternative.symbols {
                match symbol {
                    Symbol::Terminal(next) => bits::insert(&mut self.first[row..], next.index()),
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
            let mut first_of_rest = vec![0; self.width];
            let mut rest_is_nullable = true;
            for &symbol in alternative.symbols.iter().rev() {
                if let Symbol::Nonterminal(rule) = symbol {
                    bits::unite(&mut self.follow[rule.index() * self.width..], &first_of_rest);
                    if rest_is_nullable {
                        edges.push((rule.0, alternative.rule.0));
                    }
                }
                rest_is_nullable &= self.prepend(symbol, &mut first_of_rest);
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
            (Symbol::Nonterminal(left), Symbol::Nonterminal(right)) => {
                bits::overlap(self.row(&self.first, left), self.row(&self.first, right))
            }
        }
    }

    /// Whether the symbol derives the empty text.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        matches!(symbol.into(), Symbol::Nonterminal(rule) if self.nullable[rule])
    }

    /// Whether the row of symbols derives the empty text.
    pub(crate) fn are_nullable(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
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
