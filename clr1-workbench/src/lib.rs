//! What can be done with a grammar besides compiling it.
//!
//! | Module | Its job |
//! |---|---|
//! | `notation`, `load` | Read a grammar in any notation. |
//! | `session` | Takes it through the stages, and collects its diagnostics. |
//! | `views` | Answer one question each. A host calls these. |
//! | `run` | Parses texts and makes them up, with no Rust compiler. |
//! | `classroom` | Explains LL(1) conflicts, and writes recursive descent. |
//! | `print`, `graph`, `report` | Write a grammar, its graph and its web page. |
//! | `text` | Spells and escapes for each format. |
//!
//! Nothing here knows of arguments, terminals or protocols.
//!
//! This crate is internal: its items serve the `clr1` command of the very same version, and may
//! change in any release.

#![allow(missing_docs)]
#![doc(hidden)]

mod classroom;
mod graph;
pub mod load;
mod notation;
pub mod print;
mod report;
pub mod run;
pub mod session;
mod text;
pub mod views;
