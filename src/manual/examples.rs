//! # Examples
//!
//! These are the programs that the manual refers to. The crate's folder `examples` has them, and
//! more. In a checkout, `cargo run --example query` runs the first.
//!
//! ## Query
//!
//! ```rust
#![doc = include_str!("../../examples/query.rs")]
//! ```
//!
//! ## Interpolation
//!
//! ```rust
#![doc = include_str!("../../examples/interpolation.rs")]
//! ```
//!
//! ## Indentation
//!
//! ```rust
#![doc = include_str!("../../examples/indentation.rs")]
//! ```
//!
//! ## Lua
//!
//! This is a parser for all of Lua 5.4. The grammar is in `grammar.rs`:
//!
//! ```rust
#![doc = include_str!("../../examples/lua/grammar.rs")]
//! ```
//!
//! It builds the tree of `tree.rs`, whose nodes are kept in an arena:
//!
//! ```rust
#![doc = include_str!("../../examples/lua/tree.rs")]
//! ```
//!
//! Its tokens and actions call the functions of `lexical.rs`:
//!
//! ```rust
#![doc = include_str!("../../examples/lua/lexical.rs")]
//! ```
