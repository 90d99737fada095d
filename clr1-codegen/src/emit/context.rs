//! What all parts of a parser are written from.

use clr1_core::Grammar;
use clr1_core::pack::{Packed, Tuning};
use clr1_encoding::table::Columns;
use clr1_grammar::Checked;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;
use proc_macro2::TokenStream;
use quote::quote;

use super::types::Types;
use crate::arrays::{Arrays, DetailArrays, Layout, ScanningArrays};

pub(super) struct Context<'a> {
    pub(super) model: &'a Model,
    pub(super) grammar: &'a Grammar,
    pub(super) program: &'a Program,
    pub(super) layout: Layout<'a>,
    pub(super) types: Types<'a>,
    /// Empty in a stub.
    pub(super) packed: Packed,
    pub(super) details: DetailArrays,
    pub(super) names: Vec<&'a str>,
    pub(super) same_line: Vec<u32>,
    /// `None` in a stub, and in a parser of the user's tokens.
    pub(super) scanning: Option<ScanningArrays>,
    /// The grammar has errors. Its items are there so that code which uses them has none.
    pub(super) is_stub: bool,
}

impl<'a> Context<'a> {
    /// With errors, or without a table, the parser is a stub.
    pub(super) fn new(checked: &'a Checked, has_errors: bool, tuning: Tuning) -> Self {
        let Checked { model, program, analysis } = checked;
        let grammar = &model.grammar;
        let table = if has_errors { None } else { analysis.table.as_ref() };
        let is_stub = table.is_none();
        let scanner =
            if is_stub { None } else { analysis.scanner.as_ref().zip(model.lexicon.as_ref()) };
        let Arrays { layout, packed, details, names, same_line, scanning } =
            Arrays::new(model, program, table, scanner, tuning);
        let types = Types::new(program, &layout.stacks);
        Context {
            model,
            grammar,
            program,
            layout,
            types,
            packed,
            details,
            names,
            same_line,
            scanning,
            is_stub,
        }
    }

    pub(super) fn columns(&self) -> Columns {
        Columns::new(self.grammar.terminal_count() as u32)
    }

    /// Whether the scanner must tell a token on a new line from one that is not.
    pub(super) fn minds_line_ends(&self) -> bool {
        let lexicon = self.model.lexicon.as_ref();
        !self.same_line.is_empty() || lexicon.is_some_and(|lexicon| lexicon.implied.is_some())
    }

    /// For items that name derived types. This lint sees into any macro.
    pub(super) fn allow_deprecated(&self) -> Option<TokenStream> {
        self.program.has_deprecated.then(|| quote!(#[allow(deprecated)]))
    }
}
