//! The error type of a grammar without `%error`.

use alloc::boxed::Box;
#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
use alloc::string::ToString;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::error::Error;
use core::fmt;
use core::ops::Deref;

/// Any error that `?` met in an action, or a message such as `Err("too big")?`.
///
/// It derefs to the error, so `downcast_ref` gives the original back. Two are equal when their
/// messages are.
///
/// ```
/// use core::num::ParseIntError;
///
/// clr1::grammar! { Byte: u8 -> digits:r"[0-9]+" { digits.parse()? }; }
///
/// let error: clr1::ActionError = parse("256").unwrap_err().into_action_error().unwrap();
/// assert!(error.downcast_ref::<ParseIntError>().is_some());
/// assert_eq!(error.to_string(), "number too large to fit in target type");
/// ```
#[derive(Clone)]
pub struct ActionError(Shared<dyn Error + Send + Sync>);

impl<T: Into<Box<dyn Error + Send + Sync>>> From<T> for ActionError {
    fn from(error: T) -> Self {
        ActionError(Shared::from(error.into()))
    }
}

impl Deref for ActionError {
    type Target = dyn Error + Send + Sync;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl PartialEq for ActionError {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for ActionError {}

impl fmt::Debug for ActionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, formatter)
    }
}

impl fmt::Display for ActionError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.0, formatter)
    }
}
