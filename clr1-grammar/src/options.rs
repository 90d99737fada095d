//! What a host can ask of the pipeline.

use clr1_core::Algorithm;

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
