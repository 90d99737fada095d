//! Why a command could not do its work.

use std::io;

use clr1_workbench::session::Reported;

#[derive(Debug)]
pub enum Failure {
    /// The grammar or the input is at fault, and the diagnostics say how.
    Reported,
    /// Wrong usage, or a file that cannot be read.
    Usage(String),
    Output(io::Error),
}

impl From<Reported> for Failure {
    fn from(_: Reported) -> Self {
        Failure::Reported
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}
