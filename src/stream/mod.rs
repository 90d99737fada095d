//! Push parsers: the caller hands over the input as it comes.

mod pieces;
mod recognizer;
mod starts;
mod streams;

pub(crate) use pieces::Pieces;
pub(crate) use recognizer::Recognizer;
pub use streams::{CopyingStream, Stream, TokenStream};
