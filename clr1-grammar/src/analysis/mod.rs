//! Builds a model's scanner and table, and says what is wrong with it.

mod checks;
pub mod conflicts;
mod cycles;
mod expectations;
mod passes;
mod rivalries;
mod structure;
mod table;
mod warnings;

pub use self::passes::{Analysis, analyse};
pub use self::structure::{huge_empty_tree, unproductive_error};
