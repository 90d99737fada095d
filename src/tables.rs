//! ACTION and GOTO as a textbook prints them, read from the arrays that the parser runs on.

use alloc::vec::Vec;
use core::marker::PhantomData;

use clr1_encoding::entry::Entry;
use clr1_encoding::table::{NO_TARGET, is_default_lookahead};
use clr1_encoding::words::Words;

use crate::engine::table::{Column, Table};

/// A cell of the ACTION table.
///
/// ```
/// use clr1::Action;
///
/// clr1::grammar! { S -> a; }
///
/// let Action::Shift(next) = tables::ACTION.get(0, tables::Terminal::A) else { panic!() };
/// assert_eq!(tables::ACTION.get(next, tables::Terminal::End), Action::Reduce(1));
/// assert_eq!(tables::ACTION.get(next, tables::Terminal::A), Action::Error);
/// ```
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

/// The engine's table, and what it takes to undo its tuning. `clr1_encoding::table` explains the
/// arrays.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Textbook {
    pub(crate) table: Table,
    /// The number of states, without the added ones.
    pub(crate) states: usize,
    pub(crate) targets: Words,
    pub(crate) lookaheads: Words,
}

impl Textbook {
    /// All entries of a cell. Only a fork has several.
    fn actions(&self, row: usize, terminal: usize) -> impl Iterator<Item = Action> {
        let table = &self.table;
        let column = Column(terminal);
        let state = (row < self.states).then(|| table.state(row));
        let entry = state.map_or(Entry::ERROR, |state| table.action(state, column));
        let own = state.and_then(|state| {
            let place = table.action_place(state, column);
            let is_real = !entry.reduces()
                || self.has_cell(place, column)
                || is_default_lookahead(self.lookaheads, row, terminal);
            untuned(entry, || self.targets.get(place)).filter(|_| is_real)
        });
        let choices = table.fork(entry).into_iter().flat_map(move |fork| {
            (0..fork.count(table.forks)).map(move |number| table.choice(fork, number))
        });
        own.into_iter().chain(choices.filter_map(|own| untuned(own.entry, || own.target)))
    }

    fn goto(&self, row: usize, nonterminal: usize) -> Option<usize> {
        if row >= self.states {
            return None;
        }
        let column = Column::new(self.table.columns.nonterminal(nonterminal as u32));
        let place = self.table.goto_place(self.table.state(row), column);
        if !self.has_cell(place, column) {
            return None;
        }
        match self.targets.get(place) {
            NO_TARGET => None,
            target => Some(target as usize),
        }
    }

    /// Whether the cell at `place` belongs to the row that has this column there.
    fn has_cell(&self, place: usize, column: Column) -> bool {
        let Table { layout, checks, .. } = self.table;
        layout.is_dense() || place < checks.len() && Column::new(checks.get(place)) == column
    }
}

/// What an entry does. `target` gives the word beside it in `targets`.
fn untuned(entry: Entry, target: impl FnOnce() -> u32) -> Option<Action> {
    if entry.shifts() {
        Some(Action::Shift(target() as usize))
    } else if entry.reduces() {
        Some(Action::Reduce(entry.production() as usize))
    } else {
        entry.accepts().then_some(Action::Accept)
    }
}

/// The type of a parser's `tables::ACTION`. `T` is its `tables::Terminal`.
///
/// ```
/// clr1::grammar! { S -> C C; C -> c C | d; }
///
/// assert_eq!(tables::ACTION.states(), 10);
/// assert_eq!(tables::ACTION.get(0, tables::Terminal::C), clr1::Action::Shift(3));
/// assert_eq!(tables::ACTION.get(1, tables::Terminal::End), clr1::Action::Accept);
/// ```
#[derive(Debug)]
pub struct ActionTable<T>(pub(crate) Textbook, pub(crate) PhantomData<fn(T)>);

impl<T: Into<usize>> ActionTable<T> {
    /// The number of states.
    pub fn states(&self) -> usize {
        self.0.states
    }

    /// What the parser does in `state` when `terminal` is next. Past the last state it is
    /// [`Action::Error`]. Where lookahead decides, it is the first of the
    /// [`choices`](Self::choices).
    pub fn get(&self, state: usize, terminal: T) -> Action {
        self.0.actions(state, terminal.into()).next().unwrap_or(Action::Error)
    }

    /// All that the parser may do there: nothing for an error, and several things where lookahead
    /// decides. A shift comes first, and reductions are in the order of their productions.
    ///
    /// ```
    /// use clr1::Action;
    ///
    /// clr1::grammar! { S -> A b c | a b d; A -> a %lookahead; }
    ///
    /// let Action::Shift(after_a) = tables::ACTION.get(0, tables::Terminal::A) else { panic!() };
    /// let choices = tables::ACTION.choices(after_a, tables::Terminal::B);
    /// assert!(matches!(choices[..], [Action::Shift(_), Action::Reduce(3)]));
    /// ```
    pub fn choices(&self, state: usize, terminal: T) -> Vec<Action> {
        self.0.actions(state, terminal.into()).collect()
    }
}

/// The type of a parser's `tables::GOTO`. `N` is its `tables::Nonterminal`.
///
/// ```
/// clr1::grammar! { S -> C C; C -> c C | d; }
///
/// assert_eq!(tables::GOTO.get(0, tables::Nonterminal::C), Some(2));
/// assert_eq!(tables::GOTO.get(2, tables::Nonterminal::S), None);
/// ```
#[derive(Debug)]
pub struct GotoTable<N>(pub(crate) Textbook, pub(crate) PhantomData<fn(N)>);

impl<N: Into<usize>> GotoTable<N> {
    /// The number of states.
    pub fn states(&self) -> usize {
        self.0.states
    }

    /// The state that follows `state` once `nonterminal` is complete, if it can come there.
    pub fn get(&self, state: usize, nonterminal: N) -> Option<usize> {
        self.0.goto(state, nonterminal.into())
    }
}
