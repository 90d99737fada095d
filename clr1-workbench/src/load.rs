//! Loads a grammar in any notation.

use std::path::Path;
use std::rc::Rc;

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::files::{self, Text};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_grammar::{Loaded, Options, syntax};

use crate::notation::{ebnf, textbook, top_down, yacc};

/// How to read a file.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub notation: Notation,
    /// In textbook notation and EBNF, whether each character is a symbol.
    pub compact: bool,
}

/// The notation that a file's extension stands for.
pub fn notation_of(name: &str) -> Notation {
    let extension = Path::new(name).extension().unwrap_or_default();
    match extension.to_string_lossy().to_lowercase().as_str() {
        "clr1" => Notation::Clr1,
        "y" | "yy" | "ypp" | "y++" | "yxx" | "yacc" => Notation::Yacc,
        "ebnf" => Notation::Ebnf,
        _ => Notation::Textbook,
    }
}

impl Reading {
    fn read(self, file: File, diagnostics: &mut Vec<Diagnostic>) -> Option<syntax::Grammar> {
        match self.notation {
            Notation::Clr1 => files::read(file, diagnostics),
            Notation::Yacc => yacc::read(file, diagnostics),
            Notation::Textbook => textbook::read(file, self.compact, diagnostics),
            Notation::Ebnf => ebnf::read(file, self.compact, diagnostics),
        }
    }

    /// The grammar in the file, before any analysis.
    pub fn load(
        self,
        file: File,
        options: &Options,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Loaded> {
        let source = Text::new(file, move |file, diagnostics| self.read(file, diagnostics));
        let loaded = clr1_grammar::load(Rc::new(source), options, diagnostics);
        debug_assert!(loaded.is_some() || has_errors(diagnostics));
        loaded
    }
}

/// The productions that a top-down parser needs, if they are not those of the grammar's model.
pub fn top_down_model(loaded: &Loaded) -> Option<Model> {
    if loaded.model.notation.has_neutral_repetitions() {
        top_down::top_down_model(loaded)
    } else {
        None
    }
}
