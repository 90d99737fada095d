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
mod containers;
#[cfg(feature = "classroom")]
pub mod classroom;
#[doc(hidden)]
pub mod explain;
mod grammar;
mod lr;
#[doc(hidden)]
pub mod pack;

use containers::bits;
pub use containers::bits::TerminalSet;
pub use containers::index::{Nonterminal, Production, State, Terminal};
#[doc(hidden)]
pub use containers::{graph, interner, sorting};
#[doc(hidden)]
pub use grammar::Shortest;
pub use grammar::{
    Alternative, Associativity, Definition, Grammar, Precedence, Sets, Symbol, Token, Usefulness,
};
#[doc(hidden)]
pub use lr::precedence::Reason;
pub use lr::table::{Action, Conflict, StateItem, Table};
pub use lr::{Algorithm, Item, TooLarge};
