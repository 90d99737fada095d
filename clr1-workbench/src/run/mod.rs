//! Runs a grammar on an input, with no Rust compiler.

pub mod interpreter;
pub mod reader;
pub mod sampler;
pub mod scanning;
pub mod trace;
pub mod tree;
