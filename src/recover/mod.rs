//! Parses on after errors. `recovery` tries error productions, then repair, then panic mode.
//!
//! Each is planned on the states alone and only then carried out, so no action runs twice.

mod blocks;
mod budget;
mod edit;
mod foresight;
mod input;
mod ranking;
pub(crate) mod recovered;
pub(crate) mod recovery;
mod repair;
mod resume;
mod trial;
