//! How the tables of a parser are laid out in arrays. It is internal to clr1: the generator writes
//! the arrays with these types, and the `clr1` crate reads them with the same.
//!
//! | Module | Arrays |
//! |---|---|
//! | [`entry`] | a cell of ACTION |
//! | [`table`] | ACTION and GOTO: their columns and rows, and the shapes of productions |
//! | [`forks`] | the cells that have several entries |
//! | [`symbols`] | where values are kept, and the right sides of productions |
//! | [`scanner`] | the scanner's automaton |
//! | [`forms`] | what the scanner tests besides: look-aheads, and the tokens around a token |
//! | [`keywords`] | the hash table of keywords |
//! | [`outlines`] | the nodes that productions add to a lossless tree |
//! | [`words`] | any array, as a byte string |
//!
//! Generated parsers get checked in, so no code ever changes its meaning, and items are only added.
//!
//! Nearly every function is `#[inline(always)]`. The readers are in the engine's inner loop, and
//! the writers run unoptimised on millions of cells.

#![no_std]

extern crate alloc;

pub mod entry;
pub mod forks;
pub mod forms;
pub mod keywords;
pub mod outlines;
pub mod scanner;
pub mod symbols;
pub mod table;
pub mod words;
