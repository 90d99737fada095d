//! Small containers that are quick to compile, and quick to run unoptimised.

#[macro_use]
pub(crate) mod index;
pub(crate) mod bits;
pub mod graph;
pub mod interner;
pub mod sorting;
