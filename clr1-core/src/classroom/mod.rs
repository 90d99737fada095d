//! The algorithms of a compiler course, step by step and without tuning.
//!
//! ```
//! use clr1_core::classroom::{Predictions, Rewrite};
//! use clr1_core::{Definition, Grammar};
//!
//! let rules = [("E", vec!["E", "+", "n"]), ("E", vec!["n"])];
//! let grammar = Grammar::new(Definition::from_names(&rules));
//! assert_eq!(Predictions::new(&grammar).conflicts().count(), 1);
//!
//! let rewritten = Rewrite::LeftRecursion.apply(&grammar)?;
//! assert_eq!(Predictions::new(&rewritten).conflicts().count(), 0);
//! # Ok::<(), clr1_core::classroom::RewriteError>(())
//! ```

mod bottom_up;
mod classes;
mod derive;
mod predictions;
mod rewrite;
mod top_down;

pub use bottom_up::BottomUp;
pub use classes::{Witness, witness};
pub use derive::{Side, derive};
pub use predictions::Predictions;
pub use rewrite::{Rewrite, RewriteError, left_recursive};
pub use top_down::{Move, TopDown};
