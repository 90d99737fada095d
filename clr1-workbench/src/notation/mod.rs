//! The notations besides the grammar language. Each is read into the same syntax tree.

mod counts;
pub mod ebnf;
mod messages;
mod signs;
mod terminals;
pub mod terms;
pub mod textbook;
pub mod top_down;
pub mod yacc;
