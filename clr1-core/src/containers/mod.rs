//! Small containers that are quick to compile, and quick to run unoptimised.
//!
//! Macros and build scripts are compiled without optimisation, where each step of an iterator and
//! each subscript of a `Vec` is a chain of calls. So the hot loops of this crate count with `while`
//! and subscript slices.

#[macro_use]
mod index;
pub(crate) mod bits;
pub mod graph;
pub mod interner;
pub mod sorting;
