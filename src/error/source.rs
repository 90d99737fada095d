//! The chain of causes behind an error.

use alloc::boxed::Box;
use core::any::Any;
use core::error::Error;
use core::fmt::{Debug, Display};

use super::action::ActionError;
use super::facts::Cause;
use super::failed::{ErrorSource, FindSource};
use super::parse_error::ParseError;

fn of_known_type(error: &dyn Any) -> ErrorSource<'_> {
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
    fn source(&self) -> ErrorSource<'_> {
        match (self.cause(), self.facts().source) {
            (Cause::Action(error), Some(FindSource(find))) => find(error),
            (Cause::Action(error), None) => of_known_type(error),
            (Cause::Lexer(error), _) => of_known_type(error),
            _ => None,
        }
    }
}
