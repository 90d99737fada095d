//! The engine's sources of tokens: the grammar's own scanner, or the user's lexer.
//!
//! A scanner has two tiers. The *shortcut* is generated code for the common cases, made of `runs`
//! and `keywords`. It hands anything rare to `text`, which runs the full automaton of `scanner`.

pub(crate) mod buffered;
mod dead_ends;
pub(crate) mod item;
pub(crate) mod keywords;
pub(crate) mod language;
pub(crate) mod lexer;
pub(crate) mod runs;
pub(crate) mod scanner;
pub(crate) mod text;
