//! The ways to write a grammar out.

pub mod convert;
pub mod rewritten;
