//! The ways to write a grammar out.

pub mod clr1;
pub mod convert;
mod names;
pub mod rewritten;
