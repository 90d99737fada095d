//! Takes a grammar through its stages: loaded, with a table, with a parser.

mod document;
mod leniency;
mod listener;
mod stages;

pub use self::document::Document;
pub use self::listener::{Listener, Silence};
pub(crate) use self::stages::{Built, Direction};
pub use self::stages::{Reported, Session};
