//! Context-free grammars, and what follows from their productions alone.

mod augmented;
mod cycles;
mod definition;
mod marks;
mod precedence;
mod sets;
mod shortest;
mod symbols;
mod terminal_set;
mod usefulness;

pub use augmented::Grammar;
pub use definition::{Alternative, Definition, Token};
pub use marks::{Mark, MarkKind};
pub use precedence::{Associativity, Precedence};
pub use sets::Sets;
pub use shortest::Shortest;
pub use symbols::{Nonterminal, Production, Symbol, Terminal};
pub use terminal_set::TerminalSet;
pub(crate) use terminal_set::{SetId, SetPool};
pub use usefulness::Usefulness;
