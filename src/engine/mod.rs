//! Runs a table. `run` is the fast loop; `Driver` takes single steps for recovery and streams.

mod driver;
mod oracle;
mod run;
mod salvage;
mod semantics;
mod stack;

pub(crate) use driver::{Driver, Fed};
pub(crate) use oracle::Oracle;
pub(crate) use run::{Stop, run};
pub(crate) use semantics::{Copying, Live, Recognizer, Semantics};
pub(crate) use stack::{Stack, TooDeep};
