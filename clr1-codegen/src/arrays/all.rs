//! All the arrays of one parser.

use clr1_core::Table;
use clr1_core::pack::{Packed, Tuning, pack};
use clr1_encoding::forms::Pairs;
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;
use clr1_grammar::scanner::{Lexicon, Scanner};

use super::details::DetailArrays;
use super::forms::FormArrays;
use super::layout::Layout;
use super::neighbours::Neighbours;
use super::outlines::SkipArrays;
use super::scanner::ScannerArrays;

/// What the engine runs on. Recovery depends on which values are kept and on which productions are
/// skipped, so two parsers of a grammar only make the same repairs if both come from here.
pub struct Arrays<'a> {
    pub layout: Layout<'a>,
    pub packed: Packed,
    pub details: DetailArrays,
    /// Each terminal's name in messages.
    pub names: Vec<&'a str>,
    pub same_line: Vec<u32>,
    pub scanning: Option<ScanningArrays>,
}

/// Those of a parser that has a scanner.
pub struct ScanningArrays {
    pub automaton: ScannerArrays,
    pub forms: FormArrays,
    pub neighbours: Neighbours,
    pub skips: SkipArrays,
}

impl ScanningArrays {
    pub fn new(model: &Model, table: Option<&Table>, scanner: &Scanner, lexicon: &Lexicon) -> Self {
        let neighbours = Neighbours::new(model, lexicon, table);
        let forms = FormArrays::new(scanner, lexicon, &neighbours);
        let automaton = ScannerArrays::new(scanner, lexicon);
        ScanningArrays { automaton, forms, neighbours, skips: SkipArrays::new(scanner, lexicon) }
    }
}

impl<'a> Arrays<'a> {
    /// Without a table, the packed table is empty. A parser of the user's tokens has no scanner.
    pub fn new(
        model: &'a Model,
        program: &'a Program,
        table: Option<&Table>,
        scanner: Option<(&Scanner, &Lexicon)>,
        tuning: Tuning,
    ) -> Self {
        let layout = Layout::new(model, program);
        let packed = match table {
            Some(table) => pack(&model.grammar, table, &layout, tuning),
            None => Packed::default(),
        };
        let details = DetailArrays::new(model, &packed, &layout);
        let names = model.display_names().collect();
        let scanning =
            scanner.map(|(scanner, lexicon)| ScanningArrays::new(model, table, scanner, lexicon));
        let same_line = match (&scanning, table) {
            (Some(scanning), Some(table)) => {
                Pairs::encode(&scanning.neighbours.same_line_rows(&model.grammar, table, &packed))
            }
            _ => Vec::new(),
        };
        Arrays { layout, packed, details, names, same_line, scanning }
    }
}
