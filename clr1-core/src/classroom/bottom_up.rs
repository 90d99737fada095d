//! The LR parser of the books.

use crate::{Action, Grammar, State, Symbol, Table, Terminal};

/// A shift-reduce parse from the first entry point. In a conflict it takes yacc's choice.
#[derive(Clone, Debug)]
pub struct BottomUp<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    states: Vec<State>,
    symbols: Vec<Symbol>,
}

impl<'a> BottomUp<'a> {
    /// Starts in state 0. The table must be the grammar's.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        BottomUp { grammar, table, states: vec![State::new(0)], symbols: Vec::new() }
    }

    /// The stack's states, from the bottom.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The symbols between those states.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Carries out one cell of ACTION, and gives it. Only a shift takes `next`. `None` is an error.
    pub fn step(&mut self, next: Terminal) -> Option<Action> {
        let action = self.table.action(self.states[self.symbols.len()], next)?;
        let (symbol, state) = match action {
            Action::Accept => return Some(action),
            Action::Shift(state) => (next.into(), state),
            Action::Reduce(production) => {
                let alternative = self.grammar.alternative(production);
                let depth = self.symbols.len() - alternative.symbols.len();
                self.symbols.truncate(depth);
                self.states.truncate(depth + 1);
                (alternative.rule.into(), self.table.goto(self.states[depth], alternative.rule)?)
            }
        };
        self.symbols.push(symbol);
        self.states.push(state);
        Some(action)
    }
}
