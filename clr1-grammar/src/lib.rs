//! The meaning of a clr1 grammar, and what is wrong with it.
//!
//! `check` is the whole pipeline: a `Source` is read into a syntax tree, that is lowered to a
//! model and a program, and the model is analysed. Nothing here knows who called it, or what Rust a
//! grammar becomes.
//!
//! This crate is internal: its items serve the other clr1 crates of the very same version, and may
//! change in any release.

#![allow(missing_docs)]
#![doc(hidden)]

pub mod analysis;
mod check;
pub mod diagnostic;
pub mod edit;
#[cfg(feature = "files")]
pub mod files;
mod load;
mod lower;
pub mod model;
pub mod notation;
mod options;
pub mod outline;
pub mod place;
pub mod program;
mod read;
pub mod rust;
pub mod scanner;
mod source;
pub mod spelling;
pub mod syntax;

pub use self::check::{Checked, check};
pub use self::load::{Loaded, load};
pub use self::lower::{Lowered, lower};
pub use self::options::Options;
pub use self::source::{MacroInput, Source};
