//! The whole pipeline, up to the table.

use std::rc::Rc;

use crate::analysis::{Analysis, analyse};
use crate::diagnostic::Diagnostic;
use crate::load::load;
use crate::model::Model;
use crate::options::Options;
use crate::program::Program;
use crate::source::Source;

/// A grammar, as far as it could be understood.
#[derive(Debug)]
pub struct Checked {
    pub model: Model,
    pub program: Program,
    pub analysis: Analysis,
}

/// Each pass adds all that it finds to `diagnostics`, and leaves out what would only follow from
/// an earlier error. The result is `None` if there is no rule to start from.
///
/// Without errors it has a table with no conflict, and a scanner unless `%extern` replaces that.
pub fn check(
    source: impl Source + 'static,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    let mut loaded = load(Rc::new(source), options, diagnostics)?;
    let analysis = analyse(&mut loaded, options, diagnostics);
    Some(Checked { model: loaded.model, program: loaded.program, analysis })
}
