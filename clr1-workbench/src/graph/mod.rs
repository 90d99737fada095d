//! The GOTO graph, or the part of it around one state.
//!
//! `content` chooses what to show. `dot` writes that for Graphviz, and `svg` lays it out and has
//! `canvas` draw it.

mod canvas;
mod content;
mod dot;
mod svg;

pub(crate) use self::content::Graph;
pub(crate) use self::svg::MAX_DRAWN;
