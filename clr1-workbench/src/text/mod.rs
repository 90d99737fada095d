//! Words and tables for people, in each format.

pub mod escape;
pub mod grid;
pub mod wording;
