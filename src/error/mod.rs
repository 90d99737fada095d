//! What a parser says when it fails. It knows nothing of the engine.

mod action;
#[cfg(feature = "miette")]
mod diagnostic;
mod facts;
mod failed;
mod message;
mod parse_error;
mod position;
mod render;
mod source;

pub use action::ActionError;
pub(crate) use facts::Found;
pub use failed::{ErrorSource, Failed};
pub(crate) use message::{excerpt, excerpt_of_bytes};
pub use parse_error::{ErrorKind, ParseError};
pub(crate) use position::{BYTE_ORDER_MARK, Locator, Position};
