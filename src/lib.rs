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
//! This crate is what generated parsers run on. It is `no_std` and needs `alloc`. The manual is in
//! the repository's `docs` folder.
//!
//! | Feature | |
//! |---|---|
//! | `macros` (default) | `grammar!`. Users of `clr1-build` can turn it off. |
//! | `miette` | [`ParseError`] implements `miette::Diagnostic`. |

#![no_std]

extern crate alloc;

mod boxed;
mod details;
mod engine;
mod error;
mod hints;
mod input;
mod language;
mod machine;
#[cfg(doctest)]
mod manual;
mod parser;
mod recovery;
mod scaffolding;
mod stream;
mod tables;
mod values;
mod words;

pub use boxed::Boxed;
pub use error::{ActionError, ErrorKind, ParseError};
pub use input::IntoToken;
pub use parser::{Parser, TokenParser};
pub use recovery::Recovered;
pub use stream::{CopyingStream, Stream, TokenStream};
pub use tables::{Action, ActionTable, GotoTable};

/// Generates a parser from a grammar, where the macro stands.
///
/// It defines `parse`, `parser`, a `parse_…` and a `…_parser` for each `pub` rule, the module
/// `tables`, and a type for each rule that has none. Two grammars go in two modules.
///
/// ```
/// clr1::grammar! { S -> C C; C -> c C | d; }
///
/// assert!(matches!(parse("c d d"), Ok(S(C::CC(_), C::D))));
/// assert_eq!(tables::ACTION.get(0, tables::Terminal::C), clr1::Action::Shift(3));
/// assert_eq!(tables::GOTO.get(0, tables::Nonterminal::C), Some(2));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! grammar {
    ($($grammar:tt)*) => {
        $crate::__generate! { $crate; $($grammar)* }
    };
}

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use clr1_macros::generate as __generate;

/// Includes the parser that `clr1-build` made from `src/NAME.clr1`.
///
/// `mod calc { clr1::include_parser!("calc"); }` is for `src/calc.clr1`, and `"sql/query"` for
/// `src/sql/query.clr1`.
#[macro_export]
macro_rules! include_parser {
    ($name:literal) => {
        use $crate::__v2 as __clr1;
        ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/", $name, ".rs"));
    };
}

/// What generated code of format 1 calls. It is not for people.
///
/// Generated parsers get checked in, so nothing here may change its meaning or its signature, and
/// no struct may gain a field. A new format gets a new module beside this one.
#[doc(hidden)]
pub mod __v1 {
    pub use alloc::vec::Vec;

    pub use crate::boxed::{Pending, Tree};
    pub use crate::details::Details;
    pub use crate::hints::impossible;
    pub use crate::input::runs::{below, equal, run, spaces, within};
    pub use crate::input::{Keywords, Lexeme, Scanner};
    pub use crate::language::{Actions, Classify, Failed, Language, Reduction, Scan};
    pub use crate::machine::{Column, Machine, Production, Shape};
    pub use crate::parser::Entry;
    pub use crate::tables::{Textbook, action_table, goto_table};
    pub use crate::values::{append, discard, list, pop, push};
    pub use crate::words::{Halves, Words};
    pub use crate::{
        ActionError, ActionTable, Boxed, GotoTable, IntoToken, ParseError, Parser, TokenParser,
    };
}

/// What generated code of format 2 calls: all of format 1, under the same rules, and more.
#[doc(hidden)]
pub mod __v2 {
    pub use crate::__v1::*;
    pub use crate::scaffolding::{
        InnerSource, Lend, Lender, NoSource, OwnSource, Parameter, Probe, Source, alias, never,
        span,
    };
    pub use crate::{
        __action as action, __attempt as attempt, __bundle as bundle, __classify as classify,
        __generated as generated, __touch as touch,
    };
}
