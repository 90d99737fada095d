//! What generated code calls and implements. It is not for people.
//!
//! Generated parsers get checked in, so nothing that a format exports may change its meaning or its
//! signature, and no struct with public fields may gain one. The engine's own structs and traits
//! are private and free to change: `adapters` fills in whatever an old format does not say.
//!
//! A trait may gain a constant with a default, for what no earlier parser could have.
//!
//! A new format gets a new module, which exports all that the one before does, since
//! `include_parser!` hands it to code of any format. If it needs new traits, `adapters` implements
//! those for all that have the old ones, and the engine's for all that have the new ones.

mod adapters;
#[doc(hidden)]
pub mod v1;
#[doc(hidden)]
pub mod v2;
#[doc(hidden)]
pub mod v3;
