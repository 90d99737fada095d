//! What generated code calls.

pub(crate) mod v2;
