//! Gives every name its meaning, and numbers the terminals in order of first use.

include!("table.rs");
