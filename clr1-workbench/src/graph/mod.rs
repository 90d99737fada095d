//! The GOTO graph, or the part of it around one state.

mod content;
mod svg;

pub use self::content::{Graph, MAX_DRAWN};
