//! Textbook notation: one rule a line, with symbols apart by white space.

include!("lines.rs");
