//! The notations besides the grammar language.

mod draft;
pub mod ebnf;
pub mod textbook;
pub mod yacc;
