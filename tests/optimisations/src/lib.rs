//! Some optimisations exist only in generated code, so the build script writes random parsers.

#![cfg(test)]
#![deny(warnings)]
#![allow(clippy::useless_format, reason = "the action of an empty alternative has the form of all")]

mod forms;
mod parity;
mod random;
mod scanners;
mod tables;
