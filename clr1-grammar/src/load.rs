//! The first half of the pipeline: from a source to plain productions.

use std::rc::Rc;

use crate::diagnostic::Diagnostic;
use crate::lower::{Lowered, lower};
use crate::model::Model;
use crate::options::Options;
use crate::program::Program;
use crate::source::Source;
use crate::syntax;

/// A grammar before any analysis.
pub struct Loaded {
    pub source: Rc<dyn Source>,
    pub syntax: syntax::Grammar,
    pub model: Model,
    pub program: Program,
    /// Whether the productions are all that the user meant, so that faults in them are real.
    pub is_whole: bool,
}

/// `None` if there is no rule to start from.
pub fn load(
    source: Rc<dyn Source>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Loaded> {
    let mut syntax = source.read(&[], diagnostics)?;
    // The tree is kept while the table is built.
    syntax.shrink_to_fit();
    let Lowered { mut model, program, is_whole } = lower(&syntax, diagnostics)?;
    model.algorithm = options.algorithm.unwrap_or(model.algorithm);
    Some(Loaded { source, syntax, model, program, is_whole })
}
