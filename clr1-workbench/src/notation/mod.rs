//! The notations besides the grammar language. Each is read into the same syntax tree.

pub mod ebnf;
mod messages;
mod signs;
mod terminals;
pub mod terms;
pub mod textbook;
pub mod yacc;
