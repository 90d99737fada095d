//! Grammars through the macro, as users write them.

#![deny(warnings)]
// For the `ε` of an empty alternative.
#![allow(mixed_script_confusables)]

mod basics;
mod context;
mod derived;
mod errors;
mod generated;
mod lexers;
mod recovery;
mod repetition;
mod scanner;
mod streams;
