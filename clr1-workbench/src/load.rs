//! Loads a grammar in any notation.

use std::path::Path;
use std::rc::Rc;

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::files::{self, Decoded, Files, Text};
use clr1_grammar::model::Model;
use clr1_grammar::notation::Notation;
use clr1_grammar::place::{File, FileId};
use clr1_grammar::{Loaded, Options, syntax};

use crate::notation::{ebnf, textbook, yacc};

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
    if loaded.model.notation == Notation::Ebnf { ebnf::top_down_model(loaded) } else { None }
}

/// A file and those that come of it, with what is wrong with them so far.
pub struct Document {
    pub files: Files,
    pub diagnostics: Vec<Diagnostic>,
}

impl Document {
    pub fn new(name: &str, decoded: &Decoded) -> Self {
        let diagnostics = Vec::from_iter(decoded.error(FileId::FIRST));
        Document { files: Files::only(name, &decoded.text), diagnostics }
    }

    pub fn name(&self) -> &str {
        self.files.name(FileId::FIRST)
    }

    pub fn text(&self) -> &str {
        self.files.get(FileId::FIRST).text
    }

    pub fn load(&mut self, reading: Reading, options: &Options) -> Option<Loaded> {
        let file = self.files.get(FileId::FIRST);
        if self.diagnostics.is_empty() {
            return reading.load(file, options, &mut self.diagnostics);
        }
        // Old yacc files have other code pages in their comments, which do no harm there.
        if reading.notation != Notation::Yacc {
            return None;
        }
        let mut diagnostics = Vec::new();
        let loaded = reading.load(file, options, &mut diagnostics)?;
        if is_garbled(&loaded.model) {
            return None;
        }
        self.diagnostics = diagnostics;
        Some(loaded)
    }
}

/// Whether a token's name has a character that could not be decoded.
fn is_garbled(model: &Model) -> bool {
    let names = model.grammar.terminals().map(|terminal| model.grammar.name(terminal));
    names.chain(model.display_names()).any(|name| name.contains(char::REPLACEMENT_CHARACTER))
}
