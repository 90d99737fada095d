//! yacc and Bison files, as real projects have them.

mod code;
mod dialects;
mod draft;
mod lexer;
mod names;
mod reader;

pub use self::reader::read;
