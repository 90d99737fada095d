//! Top-down parsing, as a course teaches it.

pub(crate) mod descent;
pub(crate) mod predictive;
