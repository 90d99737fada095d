//! Grammars through the macro, as users write them.

#![deny(warnings)]
// For the `ε` of an empty alternative.
#![allow(mixed_script_confusables)]

mod basics;
mod bytes;
mod conditions;
mod context;
mod derived;
mod errors;
mod feeding;
mod functions;
mod generated;
mod indentation;
mod lexers;
mod line_ends;
mod lookahead;
mod modes;
#[path = "../optimisations/src/random.rs"]
mod random;
mod ranking;
mod recovery;
mod recovery_limits;
mod repetition;
mod scanner;
mod skips;
mod spanned;
mod spans;
mod streams;
mod trees;
mod visitors;
