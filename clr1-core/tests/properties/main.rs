//! Seeded random grammars, against answers that are worked out in other ways.

#[cfg(feature = "classroom")]
mod classroom;
mod explanations;
mod plain;
mod random;
mod tables;
