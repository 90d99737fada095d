//! From the syntax tree to plain productions, and to the program that builds their values.
//!
//! # The idea
//!
//! An LR table wants rows of symbols, and users write parameters, groups, options, lists and
//! inlined rules. Lowering takes those away and keeps two things apart: the `Model` has the plain
//! productions, and the `Program` says how each one rebuilds the value that its author saw.
//!
//! | Pass | Gives |
//! |---|---|
//! | `symbols` | A meaning for each name, and a number for each terminal. |
//! | `expressions` | Each term with its parameters filled in. Equal terms become one expression. |
//! | `types` | A type for each expression. |
//! | `spans` | For each expression, the type of a field that holds it, with its spans. |
//! | `values` | For each alternative its *finish*: an action, a variant, or an item to pass on. |
//! | `derived` | The boxes and lifetimes of the derived types. |
//! | `outlines` | For each alternative, its node and its fields in a lossless tree. |
//! | `expand` | The productions, each with its *build*: a tree of finishes over its symbols. |
//! | `lists` | For the productions of a list, the marks of the alternative around it. |
//!
//! # An example
//!
//! `Call -> Name "(" Arg ** "," ")"` has four items. Its list may be absent, so it gives two
//! productions, and the list gets a rule:
//!
//! ```text
//! Call -> Name "(" ")"                    Call(Name, [])
//! Call -> Name "(" (Arg ++ ",") ")"       Call(Name, list)
//! (Arg ++ ",") -> Arg                     [Arg]
//! (Arg ++ ",") -> (Arg ++ ",") "," Arg    list with Arg added
//! ```
//!
//! Both productions of `Call` have the same finish, which still sees four items. In the first, the
//! third item is built from no symbols at all.
//!
//! # Invariants
//!
//! - Terminals are numbered in order of first use, and rules and productions in written order, with
//!   helpers after them. So a plain grammar gets the numbers that a textbook would give it.
//! - The leaves of a production's build are its symbols, one for one.
//! - Only lists, and groups with too many forms, make the parser decide sooner than it would in the
//!   grammar written out by hand.
//!
//! Lowering goes on after errors, so that a half-typed grammar still gives its types and functions.
//! It does not say whether the productions are useful or free of conflicts: `analysis` does.

mod actions;
mod attributes;
mod derived;
mod entries;
mod expand;
mod expressions;
mod external;
mod functions;
mod lexicon;
pub(crate) mod lists;
mod outlines;
mod passes;
mod signature;
mod spans;
mod symbols;
mod types;
mod values;
mod written_types;

pub(crate) use self::expand::MAX_FORMS;
pub use self::passes::{Lowered, lower};
