//! The theory behind clr1: grammars, their sets, LR automata and parse tables.
//!
//! ```
//! use clr1_core::{Action, Algorithm, Definition, Grammar, State, Table, Terminal};
//!
//! let rules = [("S", vec!["C", "C"]), ("C", vec!["c", "C"]), ("C", vec!["d"])];
//! let grammar = Grammar::new(Definition::from_names(&rules));
//! let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
//!
//! assert_eq!(table.state_count(), 10);
//! assert_eq!(table.action(State::new(0), Terminal::new(0)), Some(Action::Shift(State::new(3))));
//! # Ok::<(), clr1_core::TooLarge>(())
//! ```
//!
//! A *rule* is a nonterminal, and a *production* is one of its alternatives. Nothing here reads a
//! file, prints, or depends on a clock or on hash order. The feature `classroom` adds the module of
//! that name.
//!
//! Items that are hidden from these pages serve the other clr1 crates of the same version, and may
//! change in any release.

#[macro_use]
mod index;
mod bits;
#[cfg(feature = "classroom")]
pub mod classroom;
mod construct;
#[doc(hidden)]
pub mod explain;
mod grammar;
#[doc(hidden)]
pub mod graph;
#[doc(hidden)]
pub mod interner;
#[doc(hidden)]
pub mod pack;
mod precedence;
mod resolution;
mod sets;
#[doc(hidden)]
pub mod sorting;
mod table;
mod usefulness;

pub use bits::TerminalSet;
pub use construct::{Algorithm, Item, TooLarge};
pub use grammar::{Alternative, Associativity, Definition, Grammar, Precedence, Symbol, Token};
pub use index::{Nonterminal, Production, State, Terminal};
#[doc(hidden)]
pub use precedence::Reason;
pub use sets::Sets;
pub use table::{Action, Conflict, StateItem, Table};
#[doc(hidden)]
pub use usefulness::Shortest;
pub use usefulness::Usefulness;
