//! Builds a model's scanner and table, and says what is wrong with it.

include!("passes.rs");
