//! The notations that only the command reads, and the way from them to `.clr1`.

pub mod convert;
mod draft;
pub mod textbook;
pub mod yacc;
