//! What packing is told besides the table.

use crate::grammar::{Production, Terminal};

/// Which optimisations to apply. None of them changes what a parser accepts or builds.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Shift and reduce in one step where the state between can do nothing else.
    pub fuse: bool,
    /// Skip unit productions that only pass a value on.
    pub skip_units: bool,
    /// Keep a small table whole.
    pub dense: bool,
    /// Decide a fork by one look at the next token, where that is sure to be enough.
    pub hints: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Tuning { fuse: true, skip_units: true, dense: true, hints: true }
    }
}

/// What packing needs to know of values.
pub trait Values {
    /// Whether shifting the terminal pushes a value.
    fn has_value(&self, terminal: Terminal) -> bool;
    /// Whether the production is a single nonterminal whose value it leaves where it is.
    fn passes_on(&self, production: Production) -> bool;
}
