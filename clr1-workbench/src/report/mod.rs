//! One HTML page on a grammar.

mod data;
mod diagrams;
mod html;

pub use self::html::{MAX_STATES, Report};
