//! Runs a table. `run` is the fast loop; `Driver` takes single steps for recovery and streams.

pub(crate) mod details;
mod driver;
pub(crate) mod language;
mod oracle;
mod run;
mod salvage;
mod semantics;
mod stack;
pub(crate) mod table;
pub(crate) mod values;

pub(crate) use driver::{Driver, Fed};
pub(crate) use oracle::Oracle;
pub(crate) use run::{Stop, run};
pub(crate) use semantics::{Copying, Live, Recognizer, Semantics};
pub(crate) use stack::{Stack, TooDeep};
