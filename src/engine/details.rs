//! What recovery and streams need to know beyond the table. `clr1_encoding::symbols` explains the
//! arrays.

use clr1_encoding::symbols::{NOT_FORCED, RightSideSymbol, Storage};
use clr1_encoding::words::Words;

use super::table::{Column, Production};

/// The grammar behind a table.
#[derive(Clone, Copy, Debug)]
pub struct Details {
    pub(crate) storage: Words,
    pub(crate) accessing_symbols: Words,
    pub(crate) forced: Words,
    pub(crate) right_side_starts: Words,
    pub(crate) right_sides: Words,
    /// The column of `error`.
    pub(crate) error: Option<Column>,
    /// The columns of `%sync`.
    pub(crate) sync: Words,
}

/// A symbol on the right side of a production.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub(crate) column: Column,
    /// Whether its value could stand in for that of the left side.
    pub(crate) stands_in: bool,
}

impl Details {
    #[inline]
    pub(crate) fn storage(&self, symbol: Column) -> Storage {
        Storage::decode(self.storage.get(symbol.0))
    }

    #[inline]
    pub(crate) fn has_value(&self, symbol: Column) -> bool {
        self.storage(symbol) != Storage::Nowhere
    }

    /// The symbol that leads to a row, which is not that of a start state.
    #[inline]
    pub(crate) fn accessing_symbol(&self, row: usize) -> Column {
        Column::new(self.accessing_symbols.get(row))
    }

    /// The production that a row reduces by whatever comes next.
    #[inline]
    pub(crate) fn forced_reduction(&self, row: usize) -> Option<Production> {
        match self.forced.get(row) {
            NOT_FORCED => None,
            production => Some(Production(production)),
        }
    }

    #[inline]
    pub(crate) fn right_side(
        &self,
        production: Production,
    ) -> impl Iterator<Item = Symbol> + use<> {
        let start = self.right_side_starts.get(production.0 as usize) as usize;
        let end = self.right_side_starts.get(production.0 as usize + 1) as usize;
        self.right_sides.slice(start..end).iter().map(|word| {
            let symbol = RightSideSymbol::decode(word);
            Symbol { column: Column::new(symbol.column), stands_in: symbol.stands_in }
        })
    }

    pub(crate) fn is_sync(&self, terminal: Column) -> bool {
        self.sync.iter().any(|sync| Column::new(sync) == terminal)
    }
}
