//! From the syntax tree to plain productions, and to the program that builds their values.
//!
//! It goes on after errors, so that a half-typed grammar still gives its types and functions.

include!("passes.rs");
