//! A canonical LR(1) parser generator. A grammar goes in; static ACTION and GOTO arrays and a typed
//! parser come out, at compile time.
//!
//! ```
//! clr1::grammar! {
//!     %token Int = r"[0-9]+" as "integer";
//!     %left "+" "-";
//!     %left "*";
//!
//!     pub Sum: i64
//!         -> a:Sum "+" b:Sum { a + b }
//!          | a:Sum "-" b:Sum { a - b }
//!          | a:Sum "*" b:Sum { a * b }
//!          | "(" Sum ")"
//!          | n:Int { n.parse()? };
//! }
//!
//! assert_eq!(parse("2 * (3 + 4)"), Ok(14));
//! assert_eq!(
//!     parse("2 * * 3").unwrap_err().to_string(),
//!     r#"line 1, column 5: expected "(" or integer, found "*""#
//! );
//! ```
//!
//! This crate is what generated parsers run on. It is `no_std` and needs `alloc`. The [`manual`]
//! starts with a tutorial, and goes on to [the grammar language](manual::grammar).
//!
//! | Feature | |
//! |---|---|
//! | `macros` (default) | `grammar!`. Users of `clr1-build` can turn it off. |
//! | `miette` | [`ParseError`] implements `miette::Diagnostic`. |
//! | `rowan` | A [`Tree`] converts to a `rowan::GreenNode`. |
//! | `serde` | [`Spanned`] and [`Boxed`] implement serde's traits. |

#![no_std]

extern crate alloc;

pub mod bounds;
mod boxed;
mod engine;
mod error;
mod format;
mod hints;
mod kinds;
mod macros;
#[cfg(any(doc, doctest))]
pub mod manual;
mod parser;
mod recover;
mod scan;
mod spanned;
mod stream;
mod tables;
mod tree;
#[cfg(feature = "__workbench")]
#[doc(hidden)]
pub mod workbench;

pub use boxed::Boxed;
#[cfg(feature = "macros")]
#[doc(hidden)]
pub use clr1_macros::generate as __generate;
pub use error::{ActionError, ErrorKind, ParseError};
#[doc(hidden)]
pub use format::{v1 as __v1, v2 as __v2, v3 as __v3};
pub use parser::{Parser, TokenParser};
pub use recover::recovered::Recovered;
#[cfg(feature = "rowan")]
pub use rowan;
pub use scan::function::{Candidate, Verdict};
pub use scan::item::IntoToken;
pub use spanned::Spanned;
pub use stream::{CopyingStream, Stream, TokenStream};
pub use tables::{Action, ActionTable, GotoTable};
#[cfg(feature = "rowan")]
pub use tree::RowanLanguage;
pub use tree::{Node, Tree, TreeParser, WalkEvent};
