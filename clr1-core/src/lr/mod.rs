//! LR automata and their tables.
//!
//! A table is made in three steps:
//!
//! 1. `cores` builds the LR(0) collection, with each lookahead as a formula.
//! 2. `construct` makes an `automaton` over those cores, by `canonical`, `lalr` or `ielr`.
//! 3. `resolution` settles each contested cell by `precedence`, and `table` leaves out the states
//!    that no input reaches after that.
//!
//! A conflict that marks leave to lookahead is a *fork*. `forks` says how its entries rank.

mod action;
mod algorithm;
mod automaton;
mod budget;
mod canonical;
mod construct;
mod cores;
mod forks;
mod ielr;
mod item_set;
mod items;
mod lalr;
mod precedence;
mod resolution;
mod stepper;
mod table;

pub use action::{Action, Conflict, State};
pub use algorithm::Algorithm;
pub use budget::TooLarge;
pub use items::{Item, StateItem};
pub use precedence::Reason;
pub(crate) use precedence::Winner;
pub use stepper::Stepper;
pub use table::Table;
