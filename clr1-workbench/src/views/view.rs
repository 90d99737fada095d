//! What all views have.

use std::io::{self, Write};

use clr1_grammar::diagnostic::Diagnostic;
use clr1_grammar::files::Files;
use serde_json::{Value, json};

use super::json::Object;
use crate::session::Document;
use crate::text::grid::Style;

/// An answer that can be written for people and as JSON.
pub trait View {
    /// `style` is that of its table, if it has one.
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()>;

    /// Its own keys. They are released, so they stay.
    fn write_fields(&self, object: &mut Object) -> io::Result<()>;

    /// One object on one line, with the document's diagnostics.
    fn write_json(&self, document: &Document, out: &mut dyn Write) -> io::Result<()> {
        let Document { files, diagnostics } = document;
        let mut object = Object::open(out)?;
        self.write_fields(&mut object)?;
        object.list("diagnostics", diagnostics.iter().map(|own| diagnostic_json(files, own)))?;
        object.close()
    }
}

fn diagnostic_json(files: &Files, diagnostic: &Diagnostic) -> Value {
    let (line, column) = files.line_and_column(diagnostic.place);
    json!({
        "severity": if diagnostic.is_error() { "error" } else { "warning" },
        "code": diagnostic.code.name(),
        "message": diagnostic.message,
        "line": line,
        "column": column,
        "rendered": files.render(diagnostic, false),
    })
}

/// Stands for a view that could not be made. Its JSON still has the diagnostics.
pub struct NoAnswer;

impl View for NoAnswer {
    fn write_text(&self, _: Style, _: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    fn write_fields(&self, _: &mut Object) -> io::Result<()> {
        Ok(())
    }
}
