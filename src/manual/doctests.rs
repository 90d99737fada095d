//! Makes doctests of the manual's Rust examples.

#[doc = include_str!("../../README.md")]
struct Readme;

#[doc = include_str!("../../docs/errors.md")]
struct Errors;

#[doc = include_str!("../../docs/grammar.md")]
struct Grammar;

#[doc = include_str!("../../docs/limits.md")]
struct Limits;

#[doc = include_str!("../../docs/tokens.md")]
struct Tokens;
