//! The table-driven LL(1) parser, with panic-mode recovery.

use std::collections::BTreeSet;

use super::predictions::Predictions;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};

/// A step of a [`TopDown`] parser.
///
/// ```
/// use clr1_core::classroom::{Move, Predictions, TopDown};
/// use clr1_core::{Definition, Grammar, Production, Terminal};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"])]));
/// let table = Predictions::new(&grammar);
/// let mut parser = TopDown::new(&grammar, &table);
///
/// let a = Terminal::new(0);
/// assert_eq!(parser.step(a), Some(Move::Predict(Production::new(1))));
/// assert_eq!(parser.step(a), Some(Move::Match));
/// assert_eq!(parser.step(grammar.end()), Some(Move::Accept));
/// ```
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
///
/// ```
/// use clr1_core::classroom::{Move, Predictions, TopDown};
/// use clr1_core::{Definition, Grammar, Terminal};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"])]));
/// let table = Predictions::new(&grammar);
/// let mut parser = TopDown::new(&grammar, &table);
///
/// // The input is `b a b`. Its first token is an error, and is skipped.
/// let a = Terminal::new(0);
/// let b = Terminal::new(1);
/// assert_eq!(parser.step(b), None);
/// assert_eq!(parser.expected(), [a].into());
/// assert_eq!(parser.recover(Some(b)), Move::Skip);
/// assert!(matches!(parser.step(a), Some(Move::Predict(_))));
/// ```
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
            [_end] if next == self.grammar.end() => Some(Move::Accept),
            [_end] => None,
            [.., Symbol::Nonterminal(rule)] => {
                let production = *self.table.cell(rule, next).first()?;
                self.stack.pop();
                self.stack.extend(self.grammar.alternative(production).symbols.iter().rev());
                self.passed.push(rule);
                Some(Move::Predict(production))
            }
            [.., top] if top == next.into() => {
                self.stack.pop();
                self.passed.clear();
                Some(Move::Match)
            }
            _ => None,
        }
    }

    /// Makes one move of panic mode, after an error. `next` is `None` for input that is no token.
    ///
    /// A terminal on top is given up. A nonterminal is, if the token is in its FOLLOW set or is the
    /// end, unless nothing would be left for the rest of the input. Else the token is skipped.
    pub fn recover(&mut self, next: Option<Terminal>) -> Move {
        self.passed.clear();
        if next.is_some_and(|next| self.gives_up_top(next)) {
            self.stack.pop();
            Move::Pop
        } else {
            Move::Skip
        }
    }

    fn gives_up_top(&self, next: Terminal) -> bool {
        match self.stack[..] {
            [] | [_] => false,
            _ if next == self.grammar.end() => true,
            [.., Symbol::Terminal(_)] => true,
            [_end, Symbol::Nonterminal(_)] => false,
            [.., Symbol::Nonterminal(rule)] => self.table.sets().follow(rule).contains(next),
        }
    }

    /// The tokens that can follow those taken so far.
    pub fn expected(&self) -> BTreeSet<Terminal> {
        let sets = self.table.sets();
        let mut expected = BTreeSet::new();
        for &rule in &self.passed {
            expected.extend(sets.first(rule).iter());
        }
        for &symbol in self.stack.iter().rev() {
            expected.extend(sets.first_of(&[symbol]).iter());
            if !sets.is_nullable(symbol) {
                break;
            }
        }
        expected
    }
}
