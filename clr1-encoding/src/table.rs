//! ACTION and GOTO, which lie in one array, `cells`. A cell of ACTION is an [`Entry`], and one of
//! GOTO is a state.
//!
//! The rows are the textbook's states, then the states that were added to skip unit productions.
//! [`Columns`] numbers the columns, and [`Layout`] says where a row lies.
//!
//! Two more arrays undo the tuning, for those who want the table as a textbook prints it.
//! `targets` has, beside each cell, the row that it leads to when nothing is fused or skipped, or
//! [`NO_TARGET`]. [`is_default_lookahead`] explains `lookaheads`.

use alloc::vec::Vec;

use crate::entry::Entry;
use crate::words::Words;

/// In `checks`: the cell belongs to no row.
pub const NO_COLUMN: u16 = u16::MAX;

/// Terminals and nonterminals together may be this many, since `checks` holds half words.
pub const MAX_SYMBOLS: usize = NO_COLUMN as usize - 1;

/// In `targets`: the cell leads nowhere. Nothing leads to row 0, which is a start state.
pub const NO_TARGET: u32 = 0;

/// The order of the columns: the terminals, the last of which is the end marker; then one column
/// for input that is no token; then the nonterminals.
#[derive(Clone, Copy, Debug)]
pub struct Columns {
    /// The number of columns before the nonterminals. Generated code calls it `terminals`.
    pub actions: u32,
}

impl Columns {
    /// For a grammar with this many terminals, the end marker included.
    #[inline(always)]
    pub const fn new(terminal_count: u32) -> Columns {
        Columns { actions: terminal_count + 1 }
    }

    /// The column of the end marker.
    #[inline(always)]
    pub const fn end(self) -> u32 {
        self.actions - 2
    }

    /// The column of input that is no token. No row has a cell there.
    #[inline(always)]
    pub const fn invalid(self) -> u32 {
        self.actions - 1
    }

    /// The column of a nonterminal. That of a terminal is its own number.
    #[inline(always)]
    pub const fn nonterminal(self, number: u32) -> u32 {
        self.actions + number
    }
}

/// Where the rows lie in `cells`. A state is kept in the form that finds its row quickest.
///
/// A small table is *dense*: `cells` holds whole rows, and a state is where its row starts.
///
/// A large one is *displaced*: rows lie in each other's gaps. A state is its row's number, and
/// `rows` has a [`DisplacedRow`] for it. Beside each cell, `checks` holds the column that it
/// belongs to, or [`NO_COLUMN`]. No two different rows start at one place, so that tells its row.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The length of a dense row, or 0 if the table is displaced.
    pub width: u32,
}

impl Layout {
    /// The layout of a large table.
    pub const DISPLACED: Layout = Layout { width: 0 };

    /// The layout of a small table, which has this many columns in all.
    #[inline(always)]
    pub const fn dense(width: u32) -> Layout {
        Layout { width }
    }

    /// Whether `cells` holds whole rows.
    #[inline(always)]
    pub const fn is_dense(self) -> bool {
        self.width != 0
    }

    /// The state that has this row.
    #[inline(always)]
    pub const fn state(self, row: u32) -> u32 {
        if self.width == 0 { row } else { row * self.width }
    }

    /// The row of a state.
    #[inline(always)]
    pub const fn row(self, state: usize) -> usize {
        if self.width == 0 { state } else { state / self.width as usize }
    }

    /// The number of rows in a table with these arrays.
    #[inline]
    pub fn row_count(self, cells: Words, rows: Words) -> usize {
        if self.is_dense() { self.row(cells.len()) } else { rows.len() / DisplacedRow::WORDS }
    }
}

/// What `rows` holds for each row of a displaced table. The engine needs one field at a time, so
/// each has a reader of its own.
#[derive(Clone, Copy, Debug)]
pub struct DisplacedRow {
    /// Where its column 0 would be in `cells`, for ACTION. Any terminal's column is within bounds.
    pub actions: u32,
    /// The same for GOTO.
    pub gotos: u32,
    /// What to do where the row has no cell: its default reduction, or [`Entry::ERROR`]. A bad
    /// token may so cause reductions, but it is never shifted.
    pub default: Entry,
}

impl DisplacedRow {
    /// The words for each row.
    pub const WORDS: usize = 3;

    /// The words in `rows`.
    #[inline(always)]
    pub const fn encode(self) -> [u32; Self::WORDS] {
        [self.actions, self.gotos, self.default.encode()]
    }

    /// Reads `actions`.
    #[inline(always)]
    pub fn read_actions(rows: Words, row: usize) -> usize {
        rows.get(row * Self::WORDS) as usize
    }

    /// Reads `gotos`.
    #[inline(always)]
    pub fn read_gotos(rows: Words, row: usize) -> usize {
        rows.get(row * Self::WORDS + 1) as usize
    }

    /// Reads `default`.
    #[inline(always)]
    pub fn read_default(rows: Words, row: usize) -> Entry {
        Entry::decode(rows.get(row * Self::WORDS + 2))
    }
}

/// Whether the textbook has a displaced row's default reduction in the terminal's column.
///
/// `lookaheads` starts with one word for each of the textbook's rows: the place, in the same array,
/// of a set of terminals. A set has terminal `t` in bit `t % 32` of its word `t / 32`. A row
/// without a default reduction has no set.
#[inline]
pub fn is_default_lookahead(lookaheads: Words, row: usize, terminal: usize) -> bool {
    let set = lookaheads.get(row) as usize;
    lookaheads.get(set + terminal / 32) & (1 << (terminal % 32)) != 0
}

/// Writes the array that [`is_default_lookahead`] reads.
#[derive(Clone, Debug)]
pub struct DefaultLookaheads(Vec<u32>);

impl DefaultLookaheads {
    /// For a table with this many of the textbook's rows.
    pub fn new(row_count: usize) -> Self {
        DefaultLookaheads(alloc::vec![0; row_count])
    }

    /// Adds a set of terminals, and gives its place. Rows may share it.
    pub fn add_set(&mut self, set: &[u32]) -> u32 {
        let place = self.0.len() as u32;
        self.0.extend_from_slice(set);
        place
    }

    /// Gives a row the set at this place.
    #[inline(always)]
    pub fn assign(&mut self, row: usize, place: u32) {
        self.0[row] = place;
    }

    /// The words in `lookaheads`.
    pub fn encode(self) -> Vec<u32> {
        self.0
    }
}

/// What a reduction does to the stack of states. `shapes` has one for each production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The number of symbols on the right side.
    pub length: u32,
    /// The column of the left side.
    pub rule: u32,
}

impl Shape {
    /// The words for each production.
    pub const WORDS: usize = 2;

    /// The words in `shapes`.
    #[inline(always)]
    pub const fn encode(self) -> [u32; Self::WORDS] {
        [self.length, self.rule]
    }

    /// Reads a production's shape.
    #[inline(always)]
    pub fn read(shapes: Words, production: u32) -> Shape {
        let place = production as usize * Self::WORDS;
        Shape { length: shapes.get(place), rule: shapes.get(place + 1) }
    }
}
