//! The notations that only the command reads, and the ways to write a grammar out.

pub mod convert;
mod draft;
pub mod ebnf;
mod habits;
pub mod print;
pub mod textbook;
pub mod yacc;
