//! Textbook notation: one rule a line, with symbols apart by white space.

mod habits;
mod lines;
mod words;

pub(super) use self::habits::warn_of_compact_words;
pub use self::lines::read;
pub(crate) use self::words::reads_as;
