//! The chain of causes behind an error.

use alloc::boxed::Box;
use core::any::Any;
use core::error::Error;
use core::fmt::{Debug, Display};

use super::{ActionError, Cause, ParseError};
use crate::format::v2::Source;

/// Gives the cause of a `%error` type. Only generated code knows whether that is an [`Error`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct FindSource(pub(crate) fn(&dyn Any) -> Source<'_>);

/// It follows from the error's type, so it sets no two errors apart.
impl PartialEq for FindSource {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for FindSource {}

fn of_known_type(error: &dyn Any) -> Source<'_> {
    if let Some(error) = error.downcast_ref::<ActionError>() {
        error.source()
    } else if let Some(error) = error.downcast_ref::<Box<dyn Error + Send + Sync>>() {
        error.source()
    } else {
        error.downcast_ref::<Box<dyn Error>>()?.source()
    }
}

impl<E: Debug + Display + 'static, L: Debug + 'static> Error for ParseError<E, L> {
    /// The cause of an action's error. That error itself is the message, so it is not repeated.
    fn source(&self) -> Source<'_> {
        match (self.cause(), self.facts().source) {
            (Cause::Action(error), Some(FindSource(find))) => find(error),
            (Cause::Action(error), None) => of_known_type(error),
            (Cause::Lexer(error), _) => of_known_type(error),
            _ => None,
        }
    }
}
