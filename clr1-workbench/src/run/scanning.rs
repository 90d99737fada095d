//! How the workbench scans a grammar's inputs.

use std::collections::HashSet;

use clr1_grammar::model::Model;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, TokenRule};
use clr1_grammar::spelling::unquoted;

pub struct Scanning {
    pub(crate) lexicon: Lexicon,
    pub(crate) scanner: Scanner,
    /// Whether the grammar needs the user's Rust to scan, so that inputs are token names.
    pub(crate) takes_names: bool,
}

impl Scanning {
    /// `own` is the scanner of the model's lexicon. `None` if the names are too many to scan.
    pub fn new(model: &Model, own: Option<Scanner>) -> Option<Self> {
        if let Some(lexicon) = &model.lexicon
            && let Some(scanner) = own
            && !lexicon.has_functions()
        {
            return Some(Scanning { lexicon: lexicon.clone(), scanner, takes_names: false });
        }
        let lexicon = lexicon_of_names(model);
        let scanner = Scanner::new(&lexicon, &mut Vec::new())?;
        Some(Scanning { lexicon, scanner, takes_names: true })
    }
}

/// Each terminal is spelled as its name. A literal may also be written without its quotes, unless
/// that is another's name.
fn lexicon_of_names(model: &Model) -> Lexicon {
    let mut lexicon = Lexicon { skips_white_space: true, ..Lexicon::default() };
    let mut taken = HashSet::new();
    for is_bare in [false, true] {
        for (terminal, origin) in model.grammar.terminals().zip(&model.terminals) {
            let name = model.grammar.name(terminal);
            let text = if is_bare { unquoted(name) } else { name };
            if Some(terminal) == model.error || text.trim().is_empty() || !taken.insert(text) {
                continue;
            }
            let matcher = Matcher::Literal(text.to_owned());
            lexicon.rules.push(TokenRule::new(
                name.to_owned(),
                matcher,
                Some(terminal),
                origin.place,
            ));
        }
    }
    lexicon
}
