//! The meaning of a clr1 grammar, and what is wrong with it.
//!
//! This crate is internal: its items serve `clr1-macros`, `clr1-build` and `clr1-cli` of the very
//! same version, and may change in any release.

#![allow(missing_docs)]

#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod lower;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod program;
#[doc(hidden)]
pub mod read;
#[doc(hidden)]
#[path = "rust/tokens.rs"]
pub mod rust;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod spelling;
#[doc(hidden)]
#[path = "syntax/terms.rs"]
pub mod syntax;

use clr1_core::Algorithm;
use proc_macro2::TokenStream;

use self::analysis::Analysis;
use self::diagnostic::Diagnostic;
use self::model::Model;
use self::program::Program;

#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Options {
    pub max_states: usize,
    /// In place of the grammar's own.
    pub algorithm: Option<Algorithm>,
    /// Report every conflict, not only the first few.
    pub all_conflicts: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { max_states: 100_000, algorithm: None, all_conflicts: false }
    }
}

/// A grammar, as far as it could be understood.
#[doc(hidden)]
#[derive(Debug)]
pub struct Checked {
    pub model: Model,
    pub program: Program,
    pub analysis: Analysis,
}

/// The pipeline up to the table. `emit` then packs it and writes the Rust.
///
/// Each pass adds all that it finds to `diagnostics`, and leaves out what would only follow from
/// an earlier error. The result is `None` if there is no rule to start from.
#[doc(hidden)]
pub fn check(
    tokens: TokenStream,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Checked> {
    // Nesting is now bounded, so later passes may recurse.
    let syntax = read::read(tokens, diagnostics);
    // Every name has a meaning, every production is a plain row of symbols, every value has a type.
    let lower::Lowered { mut model, program, is_whole } = lower::lower(&syntax, diagnostics)?;
    model.algorithm = options.algorithm.unwrap_or(model.algorithm);
    // Without errors there is now a table with no conflict, and a scanner unless `%extern` replaces it.
    let analysis = analysis::analyse(&model, is_whole, options, diagnostics);
    Some(Checked { model, program, analysis })
}
