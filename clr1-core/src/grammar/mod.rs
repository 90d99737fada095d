//! Context-free grammars, and what follows from their productions alone.

mod augmented;
mod sets;
mod usefulness;

pub use augmented::{Alternative, Associativity, Definition, Grammar, Precedence, Symbol, Token};
pub use sets::Sets;
pub use usefulness::{Shortest, Usefulness};
