//! ACTION and GOTO as a textbook prints them, read from the arrays that the parser runs on.

use core::marker::PhantomData;

use crate::engine::table::{Column, Machine};
use crate::words::Words;

/// A cell of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// Take the token and go to this state.
    Shift(usize),
    /// Reduce by this production. Productions count from 1, in written order.
    Reduce(usize),
    /// The input is a sentence.
    Accept,
    /// The token cannot come here.
    Error,
}

/// The engine's arrays, and what it takes to undo their tuning.
#[derive(Clone, Copy, Debug)]
pub struct Textbook {
    /// The arrays that the parser runs on.
    pub machine: Machine,
    /// The number of states, without the added ones.
    pub states: u32,
    /// Beside each cell, the state that it leads to when nothing is fused or skipped.
    pub targets: Words,
    /// For each displaced state, the place in this array of a bit set: the terminals on which the
    /// usual reduction is right.
    pub lookaheads: Words,
}

impl Textbook {
    /// The cell's place, if the row has one for this column.
    fn place(&self, state: usize, column: Column, is_goto: bool) -> Option<usize> {
        let machine = &self.machine;
        let place = machine.place(machine.handle(state), column, is_goto);
        (machine.is_dense()
            || place < machine.checks.len() && Column::new(machine.checks.get(place)) == column)
            .then_some(place)
    }
}

/// The type of a parser's `tables::ACTION`. `T` is its `tables::Terminal`.
#[derive(Debug)]
pub struct ActionTable<T>(&'static Textbook, PhantomData<fn(T)>);

impl<T: Into<usize>> ActionTable<T> {
    /// The number of states.
    pub fn states(&self) -> usize {
        self.0.states as usize
    }

    /// What the parser does in `state` when `terminal` is next. Past the last state it is
    /// [`Action::Error`].
    pub fn get(&self, state: usize, terminal: T) -> Action {
        if state >= self.states() {
            return Action::Error;
        }
        let (table, terminal) = (self.0, terminal.into());
        let column = Column(terminal);
        let entry = table.machine.action(table.machine.handle(state), column);
        let is_usual = || {
            table.lookaheads.get(table.lookaheads.get(state) as usize + terminal / 32)
                >> (terminal % 32)
                & 1
                != 0
        };
        match table.place(state, column, false) {
            Some(place) if entry.shifts() => Action::Shift(table.targets.get(place) as usize),
            Some(_) if entry.accepts() => Action::Accept,
            place if entry.reduces() && (place.is_some() || is_usual()) => {
                Action::Reduce(entry.production().0 as usize)
            }
            _ => Action::Error,
        }
    }
}

/// The type of a parser's `tables::GOTO`. `N` is its `tables::Nonterminal`.
#[derive(Debug)]
pub struct GotoTable<N>(&'static Textbook, PhantomData<fn(N)>);

impl<N: Into<usize>> GotoTable<N> {
    /// The number of states.
    pub fn states(&self) -> usize {
        self.0.states as usize
    }

    /// The state that follows `state` once `nonterminal` is complete, if it can come there.
    pub fn get(&self, state: usize, nonterminal: N) -> Option<usize> {
        if state >= self.states() {
            return None;
        }
        let place = self.0.place(
            state,
            Column(self.0.machine.terminals as usize + nonterminal.into()),
            true,
        )?;
        // Nothing leads to state 0, so 0 can stand for an empty cell.
        Some(self.0.targets.get(place) as usize).filter(|&target| target != 0)
    }
}

/// Makes `tables::ACTION`.
pub const fn action_table<T>(textbook: &'static Textbook) -> ActionTable<T> {
    ActionTable(textbook, PhantomData)
}

/// Makes `tables::GOTO`.
pub const fn goto_table<N>(textbook: &'static Textbook) -> GotoTable<N> {
    GotoTable(textbook, PhantomData)
}
