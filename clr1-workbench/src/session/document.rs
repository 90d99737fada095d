//! A grammar's text and its diagnostics.

use std::path::Path;

use clr1_grammar::diagnostic::{Diagnostic, has_errors};
use clr1_grammar::files::{Decoded, Files};
use clr1_grammar::model::Model;
use clr1_grammar::place::FileId;
use clr1_grammar::{Loaded, Options};

use crate::load::Reading;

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

    pub(crate) fn name(&self) -> &str {
        self.files.name(FileId::FIRST)
    }

    pub(crate) fn text(&self) -> &str {
        self.files.get(FileId::FIRST).text
    }

    /// The name without its folder.
    pub(crate) fn base_name(&self, file: FileId) -> String {
        let path = Path::new(self.files.name(file));
        path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    /// The only error that it can have so far is that some bytes were no text.
    pub(super) fn load(&mut self, reading: Reading, options: &Options) -> Option<Loaded> {
        let file = self.files.get(FileId::FIRST);
        if !self.has_errors() {
            return reading.load(file, options, &mut self.diagnostics);
        }
        // Old yacc files have other code pages in their comments, which do no harm there.
        if !reading.notation.follows_yacc() {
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
