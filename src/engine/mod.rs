//! Runs a table. It knows neither how tokens are made nor in which format a parser was generated.
//!
//! The LR step is written twice. `run` is the fast loop, which takes a whole input. `stepper` takes
//! one token, on states alone, for everything else: the `oracle` that keeps errors exact, the
//! `driver` of recovery and streams, and their trials. Where a cell has several entries, either
//! asks `lookahead`, whose graph takes many stacks over a token at once.

pub(crate) mod details;
pub(crate) mod driver;
pub(crate) mod journal;
pub(crate) mod language;
pub(crate) mod lookahead;
mod oracle;
pub(crate) mod reduction;
pub(crate) mod run;
mod salvage;
pub(crate) mod semantics;
pub(crate) mod source;
pub(crate) mod stack;
pub(crate) mod stepper;
pub(crate) mod table;
pub(crate) mod values;
