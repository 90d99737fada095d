//! All the arrays of one parser.

use clr1_core::Table;
use clr1_core::pack::{Packed, Tuning, pack};
use clr1_grammar::model::Model;
use clr1_grammar::program::Program;
use clr1_grammar::scanner::{Lexicon, Scanner};

use super::details::DetailArrays;
use super::layout::Layout;
use super::scanner::ScannerArrays;

/// What the engine runs on. Recovery depends on which values are kept and on which productions are
/// skipped, so two parsers of a grammar only make the same repairs if both come from here.
pub struct Arrays<'a> {
    pub layout: Layout<'a>,
    pub packed: Packed,
    pub details: DetailArrays,
    /// Each terminal's name in messages.
    pub names: Vec<&'a str>,
    pub scanner: Option<ScannerArrays>,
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
        let scanner = scanner.map(|(scanner, lexicon)| ScannerArrays::new(scanner, lexicon));
        Arrays { layout, packed, details, names, scanner }
    }
}
