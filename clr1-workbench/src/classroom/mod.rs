//! Top-down parsing, as a course teaches it.

pub mod descent;
pub mod predictive;
