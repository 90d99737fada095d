//! The scanner of a compiled parser without its table, for the classroom's parsers.

use clr1::ParseError;
use clr1::workbench::{self, Token};
use clr1_codegen::arrays::{DetailArrays, ScanningArrays};
use clr1_core::pack::Packed;
use clr1_core::{State, Table, Terminal};
use clr1_encoding::table::Columns;
use clr1_grammar::model::Model;

use super::language::{FromBytes, Language, Statics};
use super::scanning::Scanning;

pub struct Lexer {
    statics: &'static Statics,
    reads_bytes: bool,
    /// The cells that a `~` forbids after a line end, in order.
    pub(super) same_line: Vec<(State, Terminal)>,
}

impl Lexer {
    /// Without a table it knows no `~`.
    pub fn new(model: &Model, table: Option<&Table>, scanning: &Scanning) -> Self {
        let columns = Columns::new(model.grammar.terminal_count() as u32);
        let no_table = Packed { terminals: columns.actions, ..Packed::default() };
        let arrays = ScanningArrays::new(model, table, &scanning.scanner, &scanning.lexicon);
        let names: Vec<&str> = model.display_names().collect();
        Lexer {
            statics: Statics::of_parts(&no_table, &[], &DetailArrays::default(), &arrays, &names),
            reads_bytes: scanning.lexicon.reads_bytes,
            same_line: arrays.neighbours.same_line,
        }
    }

    pub(super) fn reader<'input>(&self, input: &'input [u8]) -> Reader<'input> {
        if self.reads_bytes {
            Reader::Bytes(workbench::Reader::new(self.statics.language(), input))
        } else {
            Reader::Text(workbench::Reader::new(self.statics.language(), str::from_bytes(input)))
        }
    }
}

/// Its methods are those of [`workbench::Reader`].
pub(super) enum Reader<'input> {
    Text(workbench::Reader<'input, Language<str>>),
    Bytes(workbench::Reader<'input, Language<[u8]>>),
}

impl Reader<'_> {
    pub(super) fn next(&mut self, accepts: &dyn Fn(Terminal, bool) -> bool) -> Token {
        let accepts = |terminal, is_on_new_line| accepts(Terminal::new(terminal), is_on_new_line);
        match self {
            Reader::Text(reader) => reader.next(accepts),
            Reader::Bytes(reader) => reader.next(accepts),
        }
    }

    pub(super) fn refuse(&mut self, token: Token, expected: &[usize]) -> ParseError {
        match self {
            Reader::Text(reader) => reader.refuse(token, expected),
            Reader::Bytes(reader) => reader.refuse(token, expected),
        }
    }
}
