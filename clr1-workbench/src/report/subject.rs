//! What a report is made from.

use clr1_core::{Grammar, Symbol, Table};
use clr1_grammar::Loaded;
use clr1_grammar::analysis::conflicts;

use crate::run::Scanning;
use crate::session::Document;

pub(crate) const MAX_STATES: usize = 25_000;

pub(crate) struct Report<'a> {
    pub(crate) document: &'a Document,
    pub(crate) loaded: &'a Loaded,
    pub(crate) table: &'a Table,
    pub(crate) scanning: &'a Scanning,
    pub(crate) conflicts: &'a [conflicts::Report],
}

impl Report<'_> {
    pub(super) fn grammar(&self) -> &Grammar {
        &self.loaded.model.grammar
    }

    /// The number by which the scripts know a symbol. Terminals come first, then nonterminals.
    pub(super) fn column(&self, symbol: Symbol) -> u32 {
        let column = match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(rule) => self.grammar().terminal_count() + rule.index(),
        };
        column as u32
    }
}
