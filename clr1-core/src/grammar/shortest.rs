//! The shortest text that each nonterminal derives.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::augmented::Grammar;
use super::symbols::{Nonterminal, Production, Symbol, Terminal};

/// The shortest text that each nonterminal derives.
#[derive(Clone, Debug)]
pub struct Shortest {
    /// `None` for a nonterminal that derives no text.
    texts: Vec<Option<Text>>,
}

/// A text, by its length and the production that it starts from. Shorter ones come first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Text {
    length: u64,
    production: Production,
}

impl Shortest {
    /// Knuth's generalisation of Dijkstra's algorithm.
    pub fn new(grammar: &Grammar) -> Self {
        Self::without(grammar, None)
    }

    /// The same among the texts that lack one terminal, such as `error`.
    pub fn without(grammar: &Grammar, banned: Option<Terminal>) -> Self {
        // For each nonterminal, the productions that have it on their right side.
        let mut users = vec![Vec::new(); grammar.nonterminal_count()];
        // For each production, how many of its symbols have no known text yet, and the length of
        // the others. The banned terminal never gets a text.
        let mut unknown = vec![0u32; grammar.production_count()];
        let mut lengths = vec![0u64; grammar.production_count()];
        let mut ready = BinaryHeap::new();
        for production in grammar.productions() {
            for &symbol in &grammar.alternative(production).symbols {
                match symbol {
                    Symbol::Terminal(terminal) if Some(terminal) == banned => {
                        unknown[production] += 1;
                    }
                    Symbol::Terminal(_) => lengths[production] += 1,
                    Symbol::Nonterminal(rule) => {
                        unknown[production] += 1;
                        users[rule].push(production);
                    }
                }
            }
            if unknown[production] == 0 {
                ready.push(Reverse(Text { length: lengths[production], production }));
            }
        }

        let mut texts = vec![None; grammar.nonterminal_count()];
        while let Some(Reverse(text)) = ready.pop() {
            let rule = grammar.alternative(text.production).rule;
            if texts[rule].is_some() {
                continue;
            }
            texts[rule] = Some(text);
            for &user in &users[rule] {
                lengths[user] = lengths[user].saturating_add(text.length);
                unknown[user] -= 1;
                if unknown[user] == 0 {
                    ready.push(Reverse(Text { length: lengths[user], production: user }));
                }
            }
        }
        Shortest { texts }
    }

    /// The number of tokens in the symbol's shortest text, or `None` if it derives no text.
    pub fn length(&self, symbol: impl Into<Symbol>) -> Option<u64> {
        match symbol.into() {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(rule) => self.texts[rule].map(|text| text.length),
        }
    }

    /// The production that the shortest text starts from. Following these always ends.
    pub fn production(&self, rule: Nonterminal) -> Option<Production> {
        self.texts[rule].map(|text| text.production)
    }

    /// Whether the symbol derives the empty text.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        self.length(symbol) == Some(0)
    }

    /// Those of a row of symbols beside which all the others can be empty.
    pub(crate) fn derived_alone<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        let mut non_nullable = (0..symbols.len()).filter(|&at| !self.is_nullable(symbols[at]));
        match (non_nullable.next(), non_nullable.next()) {
            (None, _) => symbols,
            (Some(only), None) => &symbols[only..=only],
            (Some(_), Some(_)) => &[],
        }
    }

    /// The shortest text of a row of symbols, if it has one of at most `limit` tokens.
    pub fn text(
        &self,
        grammar: &Grammar,
        symbols: &[Symbol],
        limit: usize,
    ) -> Option<Vec<Terminal>> {
        let mut text = Vec::new();
        let mut pending: Vec<Symbol> = symbols.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(_) if text.len() == limit => return None,
                Symbol::Terminal(terminal) => text.push(terminal),
                // An empty text may have an exponentially large tree.
                Symbol::Nonterminal(rule) if self.is_nullable(rule) => {}
                Symbol::Nonterminal(rule) => {
                    let production = self.production(rule)?;
                    pending.extend(grammar.alternative(production).symbols.iter().rev());
                }
            }
        }
        Some(text)
    }
}
