//! A grammar's arrays, in the form that generated code gives them.
//!
//! The engine wants static data, so whatever is made here is leaked.

use clr1::__v2::{self as format, Column, Halves, Words};
use clr1::workbench::Reader;
use clr1_codegen::arrays::{Arrays, DetailArrays, ScannerArrays};
use clr1_core::pack::Packed;
use clr1_encoding::table::Columns;
use clr1_grammar::model::Model;

use super::scanning::Scanning;

/// What a generated parser has as constants.
#[derive(Clone, Copy)]
pub(super) struct Language(&'static Statics);

struct Statics {
    textbook: format::Textbook,
    details: format::Details,
    scanner: format::Scanner,
    names: Vec<&'static str>,
}

impl Language {
    /// The arrays must have a scanner.
    pub(super) fn new(arrays: &Arrays) -> Self {
        let scanner = arrays.scanner.as_ref().expect("every grammar is run on a scanner");
        Language::of_parts(&arrays.packed, &arrays.details, scanner, &arrays.names)
    }

    fn of_parts(
        packed: &Packed,
        details: &DetailArrays,
        scanner: &ScannerArrays,
        names: &[&str],
    ) -> Self {
        Language(Box::leak(Box::new(Statics {
            textbook: static_table(packed),
            details: static_details(details),
            scanner: static_scanner(scanner),
            names: names.iter().map(|&name| &*name.to_owned().leak()).collect(),
        })))
    }

    pub(super) fn textbook(self) -> &'static format::Textbook {
        &self.0.textbook
    }
}

impl format::Language for Language {
    /// The tree takes the text of tokens without a value from their spans.
    const SPANS: bool = true;
    const CONTEXTUAL: bool = true;

    fn machine(self) -> &'static format::Machine {
        &self.0.textbook.machine
    }

    fn names(self) -> &'static [&'static str] {
        &self.0.names
    }

    fn details(self) -> &'static format::Details {
        &self.0.details
    }
}

impl format::Scan for Language {
    fn scanner(self) -> &'static format::Scanner {
        &self.0.scanner
    }
}

/// The scanner of a compiled parser without its table, for the classroom's parsers.
#[derive(Clone, Copy)]
pub struct Lexer(Language);

impl Lexer {
    pub fn new(model: &Model, scanning: &Scanning) -> Self {
        let columns = Columns::new(model.grammar.terminal_count() as u32);
        let no_table = Packed { terminals: columns.actions, ..Packed::default() };
        let scanner = ScannerArrays::new(&scanning.scanner, &scanning.lexicon);
        let names: Vec<&str> = model.display_names().collect();
        Lexer(Language::of_parts(&no_table, &DetailArrays::default(), &scanner, &names))
    }

    pub(super) fn reader(self, text: &str) -> Reader<'_, Language> {
        Reader::new(self.0, text)
    }
}

fn static_table(packed: &Packed) -> format::Textbook {
    format::Textbook {
        machine: format::Machine {
            width: packed.width,
            terminals: packed.terminals,
            exact: packed.exact,
            cells: words(&packed.cells),
            checks: halves(&packed.checks),
            rows: words(&packed.rows),
            shapes: words(&packed.shapes),
        },
        states: packed.states,
        targets: words(&packed.targets),
        lookaheads: words(&packed.lookaheads),
    }
}

fn static_details(arrays: &DetailArrays) -> format::Details {
    format::Details {
        shelves: words(&arrays.storage),
        symbols: words(&arrays.symbols),
        forced: words(&arrays.forced),
        side_starts: words(&arrays.side_starts),
        sides: words(&arrays.sides),
        error: arrays.error.map(Column),
        sync: words(&arrays.sync),
    }
}

fn static_scanner(arrays: &ScannerArrays) -> format::Scanner {
    format::Scanner {
        ascii: halves(&arrays.ascii),
        range_starts: words(&arrays.range_starts),
        range_classes: halves(&arrays.range_classes),
        rows: words(&arrays.rows),
        matches: words(&arrays.matches),
        start: arrays.start,
        start_without_skips: arrays.start_without_skips,
        start_of_contextual: arrays.start_of_contextual,
        contextual_patterns: words(&arrays.contextual_patterns),
    }
}

fn words(values: &[u32]) -> Words {
    Words::new(Words::encode(values).leak())
}

fn halves(values: &[u16]) -> Halves {
    Halves::new(Halves::encode(values).leak())
}
