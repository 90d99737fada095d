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
//! starts with a tutorial, and the page of [`grammar!`] describes the grammar language.
//!
//! | Feature | |
//! |---|---|
//! | `macros` (default) | `grammar!`. Users of `clr1-build` can turn it off. |
//! | `miette` | [`ParseError`] implements `miette::Diagnostic`. |

#![no_std]

extern crate alloc;

mod boxed;
mod engine;
mod error;
mod format;
mod hints;
mod macros;
#[cfg(any(doc, doctest))]
pub mod manual;
mod parser;
mod recover;
mod scan;
mod stream;
mod tables;
mod words;
#[cfg(feature = "__workbench")]
#[doc(hidden)]
pub mod workbench;

pub use boxed::Boxed;
pub use error::{ActionError, ErrorKind, ParseError};
pub use parser::{Parser, TokenParser};
pub use recover::Recovered;
pub use scan::IntoToken;
pub use stream::{CopyingStream, Stream, TokenStream};
pub use tables::{Action, ActionTable, GotoTable};

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use clr1_macros::generate as __generate;

/// What generated code of format 1 calls. It is not for people.
///
/// Generated parsers get checked in, so nothing here may change its meaning or its signature, and
/// no struct may gain a field. A new format gets a new module beside this one.
#[doc(hidden)]
pub mod __v1 {
    pub use alloc::vec::Vec;

    pub use crate::boxed::{Pending, Tree};
    pub use crate::engine::details::Details;
    pub use crate::engine::language::{Actions, Classify, Failed, Language, Reduction, Scan};
    pub use crate::engine::table::{Column, Machine, Production, Shape};
    pub use crate::engine::values::{append, discard, list, pop, push};
    pub use crate::hints::impossible;
    pub use crate::parser::Entry;
    pub use crate::scan::runs::{below, equal, run, spaces, within};
    pub use crate::scan::{Keywords, Lexeme, Scanner};
    pub use crate::tables::{Textbook, action_table, goto_table};
    pub use crate::words::{Halves, Words};
    pub use crate::{
        ActionError, ActionTable, Boxed, GotoTable, IntoToken, ParseError, Parser, TokenParser,
    };
}

/// What generated code of format 2 calls: all of format 1, under the same rules, and more.
#[doc(hidden)]
pub mod __v2 {
    pub use crate::__v1::*;
    pub use crate::format::v2::{
        InnerSource, Lend, Lender, NoSource, OwnSource, Parameter, Probe, Source, alias, never,
        span,
    };
    pub use crate::{
        __action as action, __attempt as attempt, __bundle as bundle, __classify as classify,
        __generated as generated, __touch as touch,
    };
}
