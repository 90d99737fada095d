//! A grammar's arrays, in the form that generated code gives them.
//!
//! The engine wants static data, so whatever is made here is leaked.

use std::marker::PhantomData;

use clr1::__v3::{self as format, Column, Halves, Words};
use clr1::bounds::Input;
use clr1_codegen::arrays::{
    Arrays, DetailArrays, FormArrays, ScannerArrays, ScanningArrays, StartArrays,
};
use clr1_core::pack::Packed;

/// What the engine can be given of some bytes: all of them, or text.
pub(super) trait FromBytes: Input + AsRef<[u8]> {
    /// Text ends before the first byte that is not UTF-8.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl FromBytes for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

impl FromBytes for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

/// What a generated parser has as constants.
pub(super) struct Statics {
    pub(super) textbook: format::Textbook,
    pub(super) forks: format::Forks,
    pub(super) skips: format::SkipKinds,
    same_line: Words,
    details: format::Details,
    scanner: format::Scanner,
    forms: format::Forms,
    names: Vec<&'static str>,
}

impl Statics {
    /// The arrays must have a scanner.
    pub(super) fn new(arrays: &Arrays) -> &'static Self {
        let scanning = arrays.scanning.as_ref().expect("every grammar is run on a scanner");
        Statics::of_parts(
            &arrays.packed,
            &arrays.same_line,
            &arrays.details,
            scanning,
            &arrays.names,
        )
    }

    pub(super) fn of_parts(
        packed: &Packed,
        same_line: &[u32],
        details: &DetailArrays,
        scanning: &ScanningArrays,
        names: &[&str],
    ) -> &'static Self {
        Box::leak(Box::new(Statics {
            textbook: static_table(packed),
            forks: format::Forks { forks: words(&packed.forks), ranks: words(&packed.ranks) },
            skips: format::SkipKinds {
                of_ranks: words(&scanning.skips.of_ranks),
                can_start_blank: scanning.skips.can_start_blank,
            },
            same_line: words(same_line),
            details: static_details(details),
            scanner: static_scanner(&scanning.automaton),
            forms: static_forms(&scanning.forms),
            names: names.iter().map(|&name| &*name.to_owned().leak()).collect(),
        }))
    }

    /// `I` must be what the grammar reads.
    pub(super) fn language<I: ?Sized>(&'static self) -> Language<I> {
        Language(self, PhantomData)
    }
}

/// It has every form that needs no Rust, and the arrays say which are used.
pub(super) struct Language<I: ?Sized>(&'static Statics, PhantomData<fn(&I)>);

impl<I: ?Sized> Clone for Language<I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for Language<I> {}

impl<I: ?Sized> format::LanguageV3 for Language<I> {
    /// The tree takes the text of tokens without a value from their spans.
    const SPANS: bool = true;
    const CONTEXTUAL: bool = true;
    const LEAVES: [Option<(Column, format::Production)>; 2] = [None; 2];
    const FORKS: Option<format::Forks> =
        Some(format::Forks { forks: Words::new(&[]), ranks: Words::new(&[]) });

    fn forks(self) -> Option<format::Forks> {
        Some(self.0.forks)
    }

    fn machine(self) -> &'static format::Machine {
        &self.0.textbook.machine
    }

    fn same_line(self) -> Words {
        self.0.same_line
    }

    fn names(self) -> &'static [&'static str] {
        &self.0.names
    }

    fn details(self) -> &'static format::Details {
        &self.0.details
    }
}

impl<I: Input + ?Sized> format::ScanV3 for Language<I> {
    type Input = I;
    type Memory = format::Stateful<()>;

    const USES: format::Uses =
        format::Uses { previous: true, indentation: true, line_ends: true, ..format::Uses::NONE };
    const OVERSHOOTS: bool = false;

    fn scanner(self) -> &'static format::Scanner {
        &self.0.scanner
    }

    fn forms(self) -> &'static format::Forms {
        &self.0.forms
    }

    fn shortcut(self, _: &[u8], at: usize, _: &mut impl format::Situation) -> format::Lexeme {
        format::Lexeme::undecided(at)
    }
}

/// A grammar with a `with` function is run on the names of its tokens.
impl<G, I: Input + ?Sized> format::Judge<G> for Language<I> {
    fn judge(
        self,
        _: &G,
        _: u32,
        _: format::Candidate<I>,
        _: &mut format::Cow<()>,
    ) -> format::Answer {
        format::impossible()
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
        start: arrays.starts.ordinary,
        start_without_skips: arrays.starts.without_skips,
        start_of_contextual: arrays.starts.guarded_literals,
        contextual_patterns: words(&arrays.starts.guarded_patterns),
    }
}

fn static_forms(arrays: &FormArrays) -> format::Forms {
    format::Forms {
        at_line_start: static_starts(&arrays.at_line_start),
        in_verbatim: static_starts(&arrays.in_verbatim),
        in_verbatim_at_line_start: static_starts(&arrays.in_verbatim_at_line_start),
        look_ahead_rows: words(&arrays.look_ahead_rows),
        look_aheads: words(&arrays.look_aheads),
        traits: halves(&arrays.traits),
        after: words(&arrays.after),
        verbatim: words(&arrays.verbatim),
        layout: arrays.layout,
        implied: arrays.implied,
    }
}

fn static_starts(arrays: &StartArrays) -> format::Starts {
    format::Starts {
        ordinary: arrays.ordinary,
        without_skips: arrays.without_skips,
        guarded_literals: arrays.guarded_literals,
        guarded_patterns: words(&arrays.guarded_patterns),
    }
}

pub(super) fn words(values: &[u32]) -> Words {
    Words::new(Words::encode(values).leak())
}

fn halves(values: &[u16]) -> Halves {
    Halves::new(Halves::encode(values).leak())
}
