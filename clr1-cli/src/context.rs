//! Where a command's answer and its diagnostics go.

use std::io::{self, Write};

use clr1_workbench::session::{Document, Session};
use clr1_workbench::views::View;

use crate::arguments::Format;
use crate::output::Output;
use crate::terminal::{tell, wants_colour};

pub struct Context {
    pub session: Session,
    pub format: Format,
    pub output: Output,
    /// Whether the text that was parsed has errors.
    pub is_input_faulty: bool,
    /// How many of the diagnostics have been printed.
    printed: usize,
}

impl Context {
    pub fn new(session: Session, format: Format, output: Output) -> Self {
        Context { session, format, output, is_input_faulty: false, printed: 0 }
    }

    pub fn show(&mut self, view: &dyn View) -> io::Result<()> {
        match self.format {
            Format::Json => view.write_json(&self.session.document, &mut self.output),
            format => view.write_text(format.style(), &mut self.output),
        }
    }

    /// Prints those that have not been printed yet, after the output so far.
    pub fn print_diagnostics(&mut self) {
        let Document { files, diagnostics } = &self.session.document;
        drop(self.output.flush());
        for diagnostic in &diagnostics[self.printed..] {
            tell(&(files.render(diagnostic, wants_colour()) + "\n"));
        }
        self.printed = diagnostics.len();
    }

    pub fn has_faults(&self) -> bool {
        self.is_input_faulty || self.session.document.has_errors()
    }
}
