//! What all parts of a parser are written from.

use clr1_core::pack::{Packed, Tuning, pack};
use clr1_core::{Grammar, Table};
use clr1_encoding::table::Columns;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

use super::types::Types;
use crate::arrays::Layout;

pub(super) struct Context<'a> {
    pub(super) model: &'a Model,
    pub(super) grammar: &'a Grammar,
    pub(super) program: &'a Program,
    pub(super) layout: Layout<'a>,
    pub(super) types: Types<'a>,
    /// Empty in a stub.
    pub(super) packed: Packed,
    /// The grammar has errors. Its items are there so that code which uses them has none.
    pub(super) is_stub: bool,
}

impl<'a> Context<'a> {
    /// Without a table, the parser is a stub.
    pub(super) fn new(
        model: &'a Model,
        program: &'a Program,
        table: Option<&Table>,
        tuning: Tuning,
    ) -> Self {
        let grammar = &model.grammar;
        let layout = Layout::new(model, program);
        let types = Types::new(program, &layout.stacks);
        let packed = match table {
            Some(table) => pack(grammar, table, &layout, tuning),
            None => Packed::default(),
        };
        Context { model, grammar, program, layout, types, packed, is_stub: table.is_none() }
    }

    pub(super) fn columns(&self) -> Columns {
        Columns::new(self.grammar.terminal_count() as u32)
    }

    /// For items that name derived types. This lint sees into any macro.
    pub(super) fn allow_deprecated(&self) -> Option<TokenStream> {
        self.program.has_deprecated.then(|| quote!(#[allow(deprecated)]))
    }
}
