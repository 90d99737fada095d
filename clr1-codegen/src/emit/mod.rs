//! Writes the parser as Rust tokens.
//!
//! | Module | Writes |
//! |---|---|
//! | `parser` | the whole, from the parts below |
//! | `functions` | `parse`, `parser` and the types in their signatures |
//! | `derived` | the types of rules that have none of their own |
//! | `actions` | a function for each of the user's actions |
//! | `dispatch`, `reduction` | what each production does to the value stacks |
//! | `tables`, `enums`, `language` | the arrays, their columns, and the engine's way to them |
//! | `scanner`, `shortcut`, `judge` | the scanner, and its calls of `with` functions |
//! | `lexer` | what tells the tokens of `%extern` apart |
//! | `tree` | all that `%tree` adds |
//!
//! They share a `context`, whose `layout` says where values are kept and whose `types` spells
//! types.
//!
//! The code reaches the `clr1` crate as `__clr1`, and the standard library by absolute paths, so
//! the user's own `Result` or `Ok` does no harm. Helpers start with two underscores and sit in an
//! unnamed constant, which sees the items around it even in a function body. Lints pass over all
//! but the user's own code, as `format::v2` in the `clr1` crate explains.

mod actions;
mod context;
mod derived;
mod dispatch;
mod enums;
mod functions;
mod judge;
mod language;
mod lexer;
mod parser;
mod reduction;
mod scanner;
mod shortcut;
mod tables;
mod target;
mod tokens;
mod tree;
mod types;

pub(crate) use self::parser::emit;
pub(crate) use self::target::Target;
