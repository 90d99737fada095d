//! The packed parse table.

use crate::words::{Halves, Words};

/// A column of the table: a terminal, or after those a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(pub usize);

impl Column {
    #[inline(always)]
    pub(crate) const fn new(number: u32) -> Self {
        Column(number as usize)
    }
}

/// A state, in the form that finds its row quickest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Handle(usize);

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u32);

/// What a reduction does to the state stack.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub(crate) length: u32,
    pub(crate) rule: Column,
}

impl Shape {
    /// A production with `length` symbols, whose left side has the column `rule`.
    #[inline(always)]
    pub const fn new(length: u32, rule: u32) -> Self {
        Shape { length, rule: Column::new(rule) }
    }
}

/// A cell of ACTION: three flags, and above them a handle or a production.
///
/// | Flags | Meaning |
/// |---|---|
/// | none | error |
/// | value | accept |
/// | shift | shift and go to the handle |
/// | reduce | reduce by the production |
/// | shift, reduce | shift, then reduce by the production: the state between could do nothing else |
///
/// With a shift, the value flag says that the token is kept for an action.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Entry(u32);

impl Entry {
    const SHIFT: u32 = 1;
    const REDUCE: u32 = 2;
    const VALUE: u32 = 4;

    /// Shifts a token with a value, and reduces.
    #[inline(always)]
    pub(crate) fn leaf(production: Production) -> Self {
        Entry(production.0 << 3 | Self::SHIFT | Self::REDUCE | Self::VALUE)
    }

    #[inline(always)]
    pub(crate) fn shifts(self) -> bool {
        self.0 & Self::SHIFT != 0
    }

    /// Whether it is a shift and no more, which is the most common entry.
    #[inline(always)]
    pub(crate) fn only_shifts(self) -> bool {
        self.0 & (Self::REDUCE | Self::VALUE) == 0
    }

    #[inline(always)]
    pub(crate) fn reduces(self) -> bool {
        self.0 & Self::REDUCE != 0
    }

    #[inline(always)]
    pub(crate) fn keeps_token(self) -> bool {
        self.0 & Self::VALUE != 0
    }

    #[inline(always)]
    pub(crate) fn accepts(self) -> bool {
        self.0 == Self::VALUE
    }

    #[inline(always)]
    pub(crate) fn target(self) -> Handle {
        Handle(self.0 as usize >> 3)
    }

    #[inline(always)]
    pub(crate) fn production(self) -> Production {
        Production(self.0 >> 3)
    }
}

/// ACTION and GOTO, as the engine reads them.
///
/// The columns are the terminals, the last of which is the end marker; then one for input that is
/// no token; then the nonterminals. The rows are the textbook's states, then states added to skip
/// unit productions. A cell of ACTION is an `Entry`, and one of GOTO is a handle.
///
/// A small table is *dense*: `cells` holds whole rows, and a handle is where its row starts.
///
/// A large one is *displaced*. A handle is a row's number, and `rows` has three words for it: where
/// its actions start in `cells`, where its gotos start, and its usual reduction. Rows lie in each
/// other's gaps, so `checks` holds the column that each cell belongs to. Where a row has no cell,
/// the engine takes the usual reduction; a bad token is then found before it is shifted.
#[derive(Clone, Copy, Debug)]
pub struct Machine {
    /// The length of a dense row, or 0 if the table is displaced.
    pub width: u32,
    /// The number of columns before the nonterminals.
    pub terminals: u32,
    /// Whether a state only reduces on tokens that will then be shifted.
    pub exact: bool,
    /// The cells.
    pub cells: Words,
    /// Each displaced cell's column.
    pub checks: Halves,
    /// Three words for each displaced row.
    pub rows: Words,
    /// For each production, its length and the column of its left side.
    pub shapes: Words,
}

impl Machine {
    #[inline(always)]
    pub(crate) fn is_dense(&self) -> bool {
        self.width != 0
    }

    #[inline(always)]
    pub(crate) fn end(&self) -> Column {
        Column::new(self.terminals - 2)
    }

    #[inline(always)]
    pub(crate) fn invalid(&self) -> Column {
        Column::new(self.terminals - 1)
    }

    #[inline(always)]
    pub(crate) fn handle(&self, row: usize) -> Handle {
        Handle(row * self.width.max(1) as usize)
    }

    pub(crate) fn row(&self, state: Handle) -> usize {
        state.0 / self.width.max(1) as usize
    }

    pub(crate) fn row_count(&self) -> usize {
        if self.is_dense() { self.cells.len() / self.width as usize } else { self.rows.len() / 3 }
    }

    /// Where the cell would be in `cells`.
    #[inline(always)]
    pub(crate) fn place(&self, state: Handle, column: Column, is_goto: bool) -> usize {
        let base = if self.is_dense() {
            state.0
        } else {
            self.rows.get(state.0 * 3 + usize::from(is_goto)) as usize
        };
        base + column.0
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: Handle, terminal: Column) -> Entry {
        let place = self.place(state, terminal, false);
        let cell = self.cells.get(place);
        if self.is_dense() {
            return Entry(cell);
        }
        let usual = self.rows.get(state.0 * 3 + 2);
        // This keeps the test a branch. The processor then goes on by a guess, and does not wait
        // for a check that is seldom in its nearest cache.
        if Column::new(self.checks.get(place)) == terminal {
            core::hint::black_box(());
            return Entry(cell);
        }
        Entry(usual)
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: Handle, rule: Column) -> Handle {
        Handle(self.cells.get(self.place(state, rule, true)) as usize)
    }

    /// A production's shape.
    #[inline(always)]
    pub fn shape(&self, production: Production) -> Shape {
        let index = production.0 as usize * 2;
        Shape::new(self.shapes.get(index), self.shapes.get(index + 1))
    }
}
