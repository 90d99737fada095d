//! Which optimisations a parser gets.

use clr1_core::pack::Tuning;

/// Users get all optimisations. Tests turn them off, to compare.
#[derive(Clone, Debug)]
pub struct Options {
    pub tuning: Tuning,
    /// Write the scanner's common paths as code.
    pub shortcut: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options { tuning: Tuning::default(), shortcut: true }
    }
}
