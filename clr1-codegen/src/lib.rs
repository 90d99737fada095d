//! Writes the Rust of a clr1 parser, from a checked grammar.
//!
//! This crate is internal: its items serve the other clr1 crates of the very same version, and may
//! change in any release.

#![allow(missing_docs)]

#[doc(hidden)]
pub mod arrays;
mod emit;
mod expansion;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod file;

use clr1_core::pack::Tuning;

#[doc(hidden)]
pub use self::expansion::expand;

/// Which optimisations the parser gets. Tests turn them off, to compare.
#[doc(hidden)]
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
