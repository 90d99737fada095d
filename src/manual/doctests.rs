//! Makes doctests of the manual's Rust examples.
//!
//! Each page stands alone here, so that a failure names its line in the page. The tutorial and the
//! page on build.rs are absent: their examples are the files of a crate, which the command's tests
//! build.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/conflicts.md")]
struct Conflicts;

#[doc = include_str!("../../docs/errors.md")]
struct Errors;

#[doc = include_str!("../../docs/grammar.md")]
struct Grammar;

#[doc = include_str!("../../docs/limits.md")]
struct Limits;

#[doc = include_str!("../../docs/tokens.md")]
struct Tokens;

#[doc = include_str!("../../docs/trees.md")]
struct Trees;
