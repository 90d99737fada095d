//! The engine's sources of tokens: the grammar's own scanner, or the user's lexer.
//!
//! A scanner has two tiers. The *shortcut* is generated code for the common cases, made of `runs`
//! and `keywords`. It hands anything rare to the full scanner. Each layer calls the one below it:
//!
//! | Module | Its job |
//! |---|---|
//! | `text`, `mending` | Are the engine's source, and keep its cursor in step with recovery. |
//! | `lines`, `implied` | Add the tokens without text, of `%indentation` and `%implied`. |
//! | `situation` | Runs the shortcut, and answers its questions. |
//! | `choice`, `guards` | Are the full scanner, which chooses among the matches at one place. |
//! | `walk` | Finds the longest match of one start state. |
//! | `scanner` | Has the automaton. |
//!
//! What they remember from token to token is in `context` and `memory`, and `steps` changes it.

pub(crate) mod buffered;
mod choice;
pub(crate) mod context;
mod dead_ends;
pub(crate) mod function;
mod guards;
pub(crate) mod hunger;
mod implied;
pub(crate) mod input;
pub(crate) mod item;
pub(crate) mod keywords;
pub(crate) mod language;
mod levels;
pub(crate) mod lexer;
mod lines;
pub(crate) mod memory;
mod mending;
pub(crate) mod outlook;
pub(crate) mod runs;
pub(crate) mod scanner;
mod sightings;
pub(crate) mod situation;
mod skips;
mod states;
mod steps;
pub(crate) mod text;
mod walk;
