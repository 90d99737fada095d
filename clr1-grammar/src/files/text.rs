//! A grammar in a file, as a source.

use super::lex::read;
use crate::check::Checked;
use crate::diagnostic::Diagnostic;
use crate::edit::{self, Edit};
use crate::options::Options;
use crate::place::{File, FileId};
use crate::source::Source;
use crate::syntax;

/// A file's text, with the reader of its notation.
pub struct Text<R> {
    id: FileId,
    text: String,
    reader: R,
}

impl<R: Fn(File, &mut Vec<Diagnostic>) -> Option<syntax::Grammar>> Text<R> {
    pub fn new(file: File, reader: R) -> Self {
        Text { id: file.id, text: file.text.to_owned(), reader }
    }
}

impl<R: Fn(File, &mut Vec<Diagnostic>) -> Option<syntax::Grammar>> Source for Text<R> {
    fn read(&self, edits: &[Edit], diagnostics: &mut Vec<Diagnostic>) -> Option<syntax::Grammar> {
        let text = edit::apply(File { id: self.id, text: &self.text }, edits);
        (self.reader)(File { id: self.id, text: &text }, diagnostics)
    }
}

/// The whole pipeline, for a grammar of one `.clr1` file.
pub fn check(text: &str, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Option<Checked> {
    crate::check::check(Text::new(File::only(text), read), options, diagnostics)
}
