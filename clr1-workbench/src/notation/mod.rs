//! The notations besides the grammar language.

#[path = "yacc/draft.rs"]
mod draft;
pub mod ebnf;
pub mod textbook;
pub mod yacc;
