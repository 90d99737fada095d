//! What packing gives.

use crate::grammar::{Production, Symbol};
use crate::lr::State;

/// How the engine comes to reduce by a production.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    /// Whether some cell does so on a lookahead.
    pub unfused: bool,
    /// The number of cells that do so together with a shift.
    pub fused: usize,
}

/// The arrays, which [`clr1_encoding::table`] explains, and some facts about their rows.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Packed {
    /// The length of a dense row, or 0 if the table is displaced.
    pub width: u32,
    /// The number of columns before the nonterminals.
    pub terminals: u32,
    /// Whether a state only reduces on tokens that will then be shifted.
    pub exact: bool,
    /// ACTION and GOTO.
    pub cells: Vec<u32>,
    /// In a displaced table, the column of each cell.
    pub checks: Vec<u16>,
    /// In a displaced table, where each row starts, and its default reduction.
    pub rows: Vec<u32>,
    /// For each production, its length and its left side.
    pub shapes: Vec<u32>,
    /// The cells with several entries, which [`clr1_encoding::forks`] explains.
    pub forks: Vec<u32>,
    /// The rank of each production, if any has one.
    pub ranks: Vec<u32>,
    /// The number of rows that are the textbook's states.
    pub states: u32,
    /// For each cell, the state that it leads to when nothing is fused or skipped.
    pub targets: Vec<u32>,
    /// In a displaced table, the lookaheads of the default reductions.
    pub lookaheads: Vec<u32>,
    /// For each row: the production that it is forced to reduce by, if any.
    pub forced: Vec<Option<Production>>,
    /// One for each production.
    pub uses: Vec<Uses>,
    /// For each row: the symbol that leads to it.
    pub symbols: Vec<Option<Symbol>>,
    /// For each added row: the states that it stands for. Its chains begin in the first.
    pub chains: Vec<Vec<State>>,
}
