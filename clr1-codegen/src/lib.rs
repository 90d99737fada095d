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
mod options;

#[doc(hidden)]
pub use self::expansion::expand;
#[doc(hidden)]
pub use self::options::Options;
