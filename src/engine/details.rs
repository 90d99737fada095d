//! What recovery and streams need to know beyond the table.

use crate::engine::table::{Column, Production};
use crate::words::Words;

/// Where a symbol's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shelf {
    Nowhere,
    Tokens,
    Stack(u32),
}

/// The grammar behind a table.
#[derive(Clone, Copy, Debug)]
pub struct Details {
    /// For each column: 0 if it has no value, 1 for a kept token, else its stack plus 2.
    pub shelves: Words,
    /// For each row: the column of the symbol that leads to it.
    pub symbols: Words,
    /// For each row: the production that it reduces by whatever comes next, or 0.
    pub forced: Words,
    /// For each production, and once more: where its right side starts in `sides`.
    pub side_starts: Words,
    /// Columns. The top bit says that the symbol's value could be that of the left side.
    pub sides: Words,
    /// The column of `error`.
    pub error: Option<Column>,
    /// The columns of `%sync`.
    pub sync: Words,
}

impl Details {
    pub(crate) fn shelf(&self, column: Column) -> Shelf {
        match self.shelves.get(column.0) {
            0 => Shelf::Nowhere,
            1 => Shelf::Tokens,
            stack => Shelf::Stack(stack - 2),
        }
    }

    /// The production's symbols, each with whether it could stand for the left side.
    pub(crate) fn side(
        &self,
        production: Production,
    ) -> impl DoubleEndedIterator<Item = (Column, bool)> + ExactSizeIterator + Clone + use<> {
        let start = |index: u32| self.side_starts.get(index as usize) as usize;
        let words = self.sides.slice(start(production.0)..start(production.0 + 1));
        words.iter().map(|word| (Column::new(word & !(1 << 31)), word >> 31 != 0))
    }
}
