//! The sentential forms, from the start symbol down to the input.

use std::io::{self, Write};

use clr1_core::Grammar;
use clr1_core::classroom::{Side, derive};

use super::json::Object;
use super::view::View;
use crate::run::{MAX_SYMBOLS, TooLong, Tree};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::names;

pub(super) struct Derivation<'a> {
    forms: Vec<Vec<&'a str>>,
}

impl<'a> Derivation<'a> {
    /// The tree must have no errors in it.
    pub(super) fn new(grammar: &'a Grammar, tree: &Tree, side: Side) -> Result<Self, TooLong> {
        let mut forms = vec![vec![grammar.name(grammar.starts()[0])]];
        let mut size = 0;
        for form in derive(grammar, side, tree.productions(side)) {
            size += form.len() + 1;
            if size > MAX_SYMBOLS {
                return Err(TooLong);
            }
            forms.push(names(grammar, form));
        }
        Ok(Derivation { forms })
    }
}

impl View for Derivation<'_> {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        for (index, form) in self.forms.iter().enumerate() {
            let arrow = if index == 0 { "  " } else { "=>" };
            if form.is_empty() {
                writeln!(out, "{arrow} ε")?;
            } else {
                writeln!(out, "{arrow} {}", escape::terminal(&form.join(" ")))?;
            }
        }
        Ok(())
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.list("derivation", self.forms.iter().map(|form| form.as_slice().into()))
    }
}
