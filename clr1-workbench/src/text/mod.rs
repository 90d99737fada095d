//! Words and tables for people, in each format.

pub(crate) mod escape;
pub(crate) mod grid;
pub(crate) mod wording;
