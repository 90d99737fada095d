//! Two grammars, one by each way in, in a strict crate without `std` that renames its dependency.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, unused, rust_2018_idioms)]

/// By the macro.
pub mod pairs {
    renamed::grammar! { S -> C C; C -> c C | d; }
}

/// By build.rs.
pub mod sum {
    renamed::include_parser!("sum");
}
