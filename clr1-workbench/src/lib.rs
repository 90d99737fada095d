//! What can be done with a grammar besides compiling it: other notations, running it, samples,
//! pictures and the report.
//!
//! This crate is internal: its items serve the `clr1` command of the very same version, and may
//! change in any release.

#![allow(missing_docs)]
#![doc(hidden)]

pub mod classroom;
pub mod graph;
pub mod load;
pub mod notation;
pub mod print;
pub mod report;
pub mod run;
pub mod text;
