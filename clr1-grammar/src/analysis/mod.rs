//! Builds a model's scanner and table, and says what is wrong with it.

mod checks;
pub mod conflicts;
mod cycles;
mod expectations;
mod forks;
mod merging;
mod passes;
mod rivalries;
mod same_line;
mod shared_lists;
mod signature;
mod structure;
mod table;
mod verbatim;
mod warnings;

pub use self::passes::{Analysis, analyse};
pub use self::same_line::same_line_cells;
pub use self::structure::{huge_empty_tree, unproductive_error};
