//! Reads the grammar language, from Rust tokens.
//!
//! It reads one statement at a time, and goes on after errors.

mod cursor;
mod declarations;
mod embedded;
mod external;
mod reader;
mod rules;
mod scanner;
mod statements;
mod terms;
mod tokens;

pub(crate) use self::statements::read;
pub(crate) use self::tokens::flatten;
