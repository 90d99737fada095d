//! What generated code of format 2 calls: all of format 1, under the same rules, and what it puts
//! around the user's own code.
//!
//! A `#![forbid]` would refuse an `#[allow]` in generated code. Most lints need none, because rustc
//! and clippy pass over what comes from another crate's macro. The output of `grammar!` does so by
//! nature, and that of a file goes through the macros here. Actions keep their own places, so the
//! user's lints see them.

use core::any::Any;
use core::error::Error;
use core::ops::Deref;

pub use super::v1::*;
pub use crate::engine::language::ways;
pub use crate::error::ErrorSource as Source;
pub use crate::{
    __action as action, __attempt as attempt, __bundle as bundle, __classify as classify,
    __generated as generated, __touch as touch,
};

/// The items as they are, but as the output of a macro of this crate. Tokens that are only passed
/// on would stay the caller's, so they become the body of a new macro.
#[doc(hidden)]
#[macro_export]
macro_rules! __generated {
    ($($items:tt)*) => {
        macro_rules! __clr1_items {
            () => { $($items)* };
        }
        __clr1_items! {}
    };
}

/// A function that is ours, with a body that is the user's.
#[doc(hidden)]
#[macro_export]
macro_rules! __action {
    ($(#[$($attribute:tt)*])* fn $($rest:tt)*) => {
        $(#[$($attribute)*])*
        #[inline]
        fn $($rest)*
    };
}

/// The type of many arguments as one. Clippy would find a tuple that it sees too complex.
#[doc(hidden)]
#[macro_export]
macro_rules! __bundle {
    ($($part:ty),*) => { ($($part,)*) };
}

/// The value of an action that may fail. With the `else`, nothing is unreachable if it always does.
#[doc(hidden)]
#[macro_export]
macro_rules! __attempt {
    ($result:ty, $body:block) => {{
        let __value: $result = if true $body else { $crate::__v2::never() };
        ::core::result::Result::Ok(__value)
    }};
}

/// Uses variables that an action may have no use for.
#[doc(hidden)]
#[macro_export]
macro_rules! __touch {
    ($($variable:ident),*) => {
        $(let _ = &$variable;)*
    };
}

/// The column of a token of `%extern`.
#[doc(hidden)]
#[macro_export]
macro_rules! __classify {
    ($token:ident, $invalid:literal, $($column:literal: ($($pattern:tt)*)),*) => {
        $crate::__v2::Column(match *$token {
            $($($pattern)* => $column,)*
            _ => $invalid,
        })
    };
}

/// Types for the signatures of actions, by names that no lint would have shortened.
pub mod alias {
    macro_rules! aliases {
        ($($name:ident $(<$($parameter:ident),*>)? = $meaning:ty;)*) => {$(
            #[doc = stringify!($name)]
            pub type $name $(<$($parameter),*>)? = $meaning;
        )*};
    }

    aliases! {
        ActionError = crate::ActionError;
        Option<T> = core::option::Option<T>;
        ParseError = crate::ParseError;
        Result<T, E> = core::result::Result<T, E>;
        Span = core::ops::Range<usize>;
        Vec<T> = alloc::vec::Vec<T>;
    }
}

/// Stands for a value where there can be none, without the type `!`.
pub fn never<T>() -> T {
    impossible()
}

/// What `span!` gives.
#[inline(always)]
pub fn span(span: &alias::Span) -> alias::Span {
    span.clone()
}

/// A `%param` whose type is not written as a reference. If it is an alias of a `&mut`, `lend` is
/// the inherent method, and borrows it anew. Otherwise it is that of [`Lend`], and clones it.
#[derive(Debug)]
pub struct Lender<'call, T>(pub &'call mut T);

impl<'call, T: ?Sized> Lender<'call, &mut T> {
    /// The reference, for one call.
    #[inline(always)]
    pub fn lend(self) -> &'call mut T {
        self.0
    }
}

/// See [`Lender`].
pub trait Lend<T> {
    /// A copy of the parameter.
    fn lend(self) -> T
    where
        T: Parameter;
}

impl<T> Lend<T> for Lender<'_, T> {
    #[inline(always)]
    fn lend(self) -> T
    where
        T: Parameter,
    {
        self.0.copy()
    }
}

/// `Clone`, with a message of its own.
#[diagnostic::on_unimplemented(
    message = "a `%param` of the type `{Self}` cannot be cloned for each action",
    label = "this is neither a reference nor `Clone`",
    note = "take a reference: `&{Self}` or `&mut {Self}`"
)]
pub trait Parameter {
    /// A clone.
    fn copy(&self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Parameter for T {
    #[inline(always)]
    fn copy(&self) -> Self {
        self.clone()
    }
}

/// Finds the cause of a `%error` type, which need not be an [`Error`]. In `(&&&probe).source()`,
/// Rust takes the first of the three traits below that the type has.
#[derive(Debug)]
pub struct Probe<'a, E>(Option<&'a E>);

impl<'a, E: 'static> Probe<'a, E> {
    /// For an error of the type `E`.
    pub fn new(error: &'a dyn Any) -> Self {
        Probe(error.downcast_ref())
    }
}

/// For an [`Error`].
pub trait OwnSource<'a> {
    /// Its cause.
    fn source(&self) -> Source<'a>;
}

impl<'a, E: Error> OwnSource<'a> for &&Probe<'a, E> {
    fn source(&self) -> Source<'a> {
        self.0?.source()
    }
}

/// For a pointer to one, as anyhow's error is.
pub trait InnerSource<'a> {
    /// Its cause.
    fn source(&self) -> Source<'a>;
}

impl<'a, E: Deref<Target: Error>> InnerSource<'a> for &Probe<'a, E> {
    fn source(&self) -> Source<'a> {
        self.0?.deref().source()
    }
}

/// For any other type.
pub trait NoSource<'a> {
    /// It has no cause.
    fn source(&self) -> Source<'a> {
        None
    }
}

impl<'a, E> NoSource<'a> for Probe<'a, E> {}
