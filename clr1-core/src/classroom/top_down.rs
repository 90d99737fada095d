//! The table-driven LL(1) parser, with panic-mode recovery.

use std::collections::BTreeSet;

use super::Predictions;
use crate::{Grammar, Nonterminal, Production, Symbol, Terminal};

/// A step of a [`TopDown`] parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Replace the nonterminal on top by the production's right side.
    Predict(Production),
    /// The terminal on top is the next token: take both.
    Match,
    /// The input is a sentence.
    Accept,
    /// After an error: pass over the next token.
    Skip,
    /// After an error: give up the symbol on top.
    Pop,
}

/// A predictive parse from the first entry point. The table must have no conflicts, or the parse
/// may never end.
#[derive(Clone, Debug)]
pub struct TopDown<'a> {
    grammar: &'a Grammar,
    table: &'a Predictions,
    stack: Vec<Symbol>,
    /// Expanded since the last token was taken. What they start with could have come, too.
    passed: Vec<Nonterminal>,
}

impl<'a> TopDown<'a> {
    /// Starts with the entry point over the end marker. The table must be the grammar's.
    pub fn new(grammar: &'a Grammar, table: &'a Predictions) -> Self {
        let stack = vec![grammar.end().into(), grammar.starts()[0].into()];
        TopDown { grammar, table, stack, passed: Vec::new() }
    }

    /// The stack, from the bottom.
    pub fn stack(&self) -> &[Symbol] {
        &self.stack
    }

    /// Makes one move, and gives it. `None` is an error, which changes nothing.
    pub fn step(&mut self, next: Terminal) -> Option<Move> {
        match self.stack[..] {
            [_] => (next == self.grammar.end()).then_some(Move::Accept),
            [.., Symbol::Nonterminal(rule)] => {
                let production = *self.table.cell(rule, next).first()?;
                self.stack.pop();
                self.stack.extend(self.grammar.alternative(production).symbols.iter().rev());
                self.passed.push(rule);
                Some(Move::Predict(production))
            }
            _ => {
                self.stack.pop_if(|top| *top == next.into())?;
                self.passed.clear();
                Some(Move::Match)
            }
        }
    }

    /// Makes one move of panic mode, after an error. `next` is `None` for input that is no token.
    ///
    /// A terminal on top is given up. A nonterminal is, if the token is in its FOLLOW set or is the
    /// end, unless nothing would be left for the rest of the input. Else the token is skipped.
    pub fn recover(&mut self, next: Option<Terminal>) -> Move {
        let gives_up = next.is_some_and(|next| match self.stack[..] {
            [_] => false,
            _ if next == self.grammar.end() => true,
            [_, _, .., Symbol::Nonterminal(rule)] => self.table.sets().follow(rule).contains(next),
            _ => matches!(self.stack.last(), Some(Symbol::Terminal(_))),
        });
        self.passed.clear();
        if gives_up {
            self.stack.pop();
        }
        if gives_up { Move::Pop } else { Move::Skip }
    }

    /// The tokens that can follow those taken so far.
    pub fn expected(&self) -> BTreeSet<Terminal> {
        let sets = self.table.sets();
        let solid = self.stack.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
        let symbols =
            self.stack[solid..].iter().copied().chain(self.passed.iter().map(|&rule| rule.into()));
        symbols.flat_map(|symbol| sets.first_of(&[symbol]).iter()).collect()
    }
}
