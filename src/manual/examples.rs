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
//! ## Template
//!
//! ```rust
#![doc = include_str!("../../examples/template.rs")]
//! ```
//!
//! ## Indentation
//!
//! ```rust
#![doc = include_str!("../../examples/indentation.rs")]
//! ```
//!
//! ## Typedef
//!
//! ```rust
#![doc = include_str!("../../examples/typedef.rs")]
//! ```
//!
//! ## Heredoc
//!
//! ```rust
#![doc = include_str!("../../examples/heredoc.rs")]
//! ```
//!
//! ## Redis
//!
//! ```rust
#![doc = include_str!("../../examples/redis.rs")]
//! ```
//!
//! ## Logos
//!
//! ```rust
#![doc = include_str!("../../examples/logos.rs")]
//! ```
//!
//! ## Linter
//!
//! ```rust
#![doc = include_str!("../../examples/linter.rs")]
//! ```
//!
//! ## Formatter
//!
//! ```rust
#![doc = include_str!("../../examples/formatter.rs")]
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
