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
//! A *rule* is a nonterminal, and a *production* is one of its alternatives.
//!
//! | To | Start at |
//! |---|---|
//! | write down a grammar | [`Definition`], then [`Grammar`] |
//! | find nullable symbols, FIRST and FOLLOW | [`Sets`] |
//! | find useless productions and cycles | [`Usefulness`] |
//! | build an LR parser and see its conflicts | [`Table`] |
//! | build an LL(1) parser, step through a parse or rewrite a grammar | the module `classroom` |
//!
//! Nothing here reads a file, prints, or depends on a clock or on hash order. The feature
//! `classroom` adds the module of that name.
//!
//! Items that are hidden from these pages serve the other clr1 crates of the same version, and may
//! change in any release.

// Each folder imports only from those above it.
#[macro_use]
mod containers;

mod grammar;

mod lr;

#[doc(hidden)]
pub mod explain;
#[doc(hidden)]
pub mod pack;

#[cfg(feature = "classroom")]
pub mod classroom;

#[doc(hidden)]
pub use containers::{graph, interner, sorting};
pub use grammar::{
    Alternative, Associativity, Definition, Grammar, Nonterminal, Precedence, Production, Sets,
    Symbol, Terminal, TerminalSet, Token, Usefulness,
};
#[doc(hidden)]
pub use grammar::{Mark, MarkKind, Shortest};
pub use lr::{Action, Algorithm, Conflict, Item, State, StateItem, Table, TooLarge};
#[doc(hidden)]
pub use lr::{Reason, Stepper};
