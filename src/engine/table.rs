//! The packed parse table. `clr1_encoding::table` explains its arrays.

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::{Choice, Fork};
use clr1_encoding::forms::Pairs;
use clr1_encoding::table::{self as encoding, Columns, DisplacedRow, Layout};
use clr1_encoding::words::{Halves, Words};

/// A column of the table: a terminal, or after those a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(pub(crate) usize);

impl Column {
    const ON_NEW_LINE: usize = 1 << 16;

    #[inline(always)]
    pub(crate) const fn new(number: u32) -> Self {
        Column(number as usize)
    }

    /// The terminal as it is after a line end, where a `~` refuses it. Only the stepper and the
    /// oracle know such a column, and only in a table that has a `~`.
    #[inline(always)]
    pub(crate) fn on_new_line(self) -> Self {
        Column(self.0 | Self::ON_NEW_LINE)
    }

    /// The plain terminal, and whether it is on a new line.
    #[inline(always)]
    pub(crate) fn split(self) -> (Self, bool) {
        (Column(self.0 & !Self::ON_NEW_LINE), self.0 & Self::ON_NEW_LINE != 0)
    }
}

/// A state, in the form that finds its row quickest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(usize);

impl State {
    /// Where an entry leads that shifts and is not fused.
    #[inline(always)]
    pub(crate) fn after_shift(entry: Entry) -> State {
        State(entry.state())
    }
}

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub(crate) u32);

impl Production {
    /// That of an entry that reduces.
    #[inline(always)]
    pub(crate) fn of(entry: Entry) -> Production {
        Production(entry.production())
    }
}

/// What a reduction does to the stack of states.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The number of symbols on the right side.
    pub(crate) length: u32,
    /// The left side.
    pub(crate) rule: Column,
}

/// ACTION and GOTO. In a generated parser every field is a constant, which the optimiser folds
/// into the fast loop. So the loop hands other functions a copy, and never its own table's address.
#[derive(Clone, Copy, Debug)]
pub struct Table {
    pub(crate) layout: Layout,
    pub(crate) columns: Columns,
    /// Whether a state only reduces on tokens that will then be shifted.
    pub(crate) is_exact: bool,
    pub(crate) cells: Words,
    pub(crate) checks: Halves,
    pub(crate) rows: Words,
    pub(crate) shapes: Words,
    pub(crate) same_line: Words,
    pub(crate) forks: Words,
    pub(crate) ranks: Words,
}

impl Table {
    /// The column of the end marker.
    #[inline(always)]
    pub(crate) fn end(&self) -> Column {
        Column::new(self.columns.end())
    }

    /// The column of input that is no token.
    #[inline(always)]
    pub(crate) fn invalid(&self) -> Column {
        Column::new(self.columns.invalid())
    }

    /// The terminals before the end marker.
    #[inline]
    pub(crate) fn terminals(&self) -> impl Iterator<Item = Column> + use<> {
        (0..self.columns.end()).map(Column::new)
    }

    #[inline]
    pub(crate) fn productions(&self) -> impl Iterator<Item = Production> + use<> {
        (0..(self.shapes.len() / encoding::Shape::WORDS) as u32).map(Production)
    }

    /// The state that has this row. An entry point's number is the row of its start state.
    #[inline(always)]
    pub(crate) fn state(&self, row: usize) -> State {
        State(self.layout.state(row as u32) as usize)
    }

    #[inline(always)]
    pub(crate) fn row(&self, state: State) -> usize {
        self.layout.row(state.0)
    }

    #[inline]
    pub(crate) fn row_count(&self) -> usize {
        self.layout.row_count(self.cells, self.rows)
    }

    /// Where in `cells` a cell of ACTION is, if the row has it.
    #[inline(always)]
    pub(crate) fn action_place(&self, state: State, terminal: Column) -> usize {
        if self.layout.is_dense() {
            state.0 + terminal.0
        } else {
            DisplacedRow::read_actions(self.rows, state.0) + terminal.0
        }
    }

    /// The same for GOTO.
    #[inline(always)]
    pub(crate) fn goto_place(&self, state: State, rule: Column) -> usize {
        if self.layout.is_dense() {
            state.0 + rule.0
        } else {
            DisplacedRow::read_gotos(self.rows, state.0) + rule.0
        }
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, terminal: Column) -> Entry {
        let place = self.action_place(state, terminal);
        let cell = Entry::decode(self.cells.get(place));
        if self.layout.is_dense() {
            return cell;
        }
        let default = DisplacedRow::read_default(self.rows, state.0);
        if Column::new(self.checks.get(place)) == terminal {
            // This keeps the test a branch. The processor then goes on by a guess, and does not
            // wait for a check that is seldom in its nearest cache. Guard: `bench/run postgres`.
            core::hint::black_box(());
            return cell;
        }
        default
    }

    /// Whether the column is that of a terminal on a new line.
    #[inline(always)]
    pub(crate) fn is_on_new_line(&self, terminal: Column) -> bool {
        !self.same_line.is_empty() && terminal.split().1
    }

    /// Whether the terminal is on a new line, and a `~` forbids that in this state.
    #[inline(always)]
    pub(crate) fn forbids_line_end(&self, state: State, terminal: Column) -> bool {
        self.is_on_new_line(terminal)
            && Pairs::contain(self.same_line, [self.row(state) as u32, terminal.split().0.0 as u32])
    }

    /// As `action`, for a terminal that may be on a new line. A fork is given in any case, since a
    /// `~` need not forbid all its choices.
    #[inline(always)]
    pub(crate) fn action_on_any_line(&self, state: State, terminal: Column) -> Entry {
        if !self.is_on_new_line(terminal) {
            return self.action(state, terminal);
        }
        let entry = self.action(state, terminal.split().0);
        let is_forbidden = self.forbids_line_end(state, terminal) && self.fork(entry).is_none();
        if is_forbidden { Entry::ERROR } else { entry }
    }

    /// Whether the terminal can come in a state, if its cell alone says so.
    #[inline(always)]
    pub(crate) fn quick_answer(&self, state: State, terminal: Column) -> Option<bool> {
        let entry = self.action_on_any_line(state, terminal);
        if entry.shifts() || !entry.reduces() && self.fork(entry).is_none() {
            return Some(entry.shifts() || entry.accepts());
        }
        (self.is_exact && !self.is_on_new_line(terminal)).then_some(true)
    }

    #[inline(always)]
    pub(crate) fn has_forks(&self) -> bool {
        !self.forks.is_empty()
    }

    /// The fork that an entry is.
    #[inline(always)]
    pub(crate) fn fork(&self, entry: Entry) -> Option<Fork> {
        if self.has_forks() { entry.fork_place().map(Fork) } else { None }
    }

    #[inline(always)]
    pub(crate) fn choice(&self, fork: Fork, number: u32) -> Choice {
        fork.choice(self.forks, number)
    }

    /// If a cell is a fork, each choice that no `~` forbids: the fork, its number and its entry.
    #[inline]
    pub(crate) fn choices_on_any_line(
        &self,
        state: State,
        terminal: Column,
    ) -> impl Iterator<Item = (Fork, u32, Entry)> {
        let is_forbidden = self.forbids_line_end(state, terminal);
        let fork = self.fork(self.action_on_any_line(state, terminal));
        let count = fork.map_or(0, |fork| fork.count(self.forks));
        (0..count).filter_map(move |number| {
            let entry = self.choice(fork?, number).entry;
            // A `~` only lies on the ways that go on with the state's own items.
            let goes_on = || entry.shifts() || self.shape(Production::of(entry)).length == 0;
            if is_forbidden && goes_on() { None } else { Some((fork?, number, entry)) }
        })
    }

    #[inline(always)]
    pub(crate) fn rank(&self, production: Production) -> u32 {
        if self.ranks.is_empty() { 0 } else { self.ranks.get(production.0 as usize) }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: State, rule: Column) -> State {
        State(self.cells.get(self.goto_place(state, rule)) as usize)
    }

    #[inline(always)]
    pub(crate) fn shape(&self, production: Production) -> Shape {
        let shape = encoding::Shape::read(self.shapes, production.0);
        Shape { length: shape.length, rule: Column::new(shape.rule) }
    }
}
