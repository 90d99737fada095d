//! An action's error, on its way out of the engine.

use alloc::boxed::Box;
use core::any::Any;
use core::error::Error;
use core::ops::Range;

/// What `Error::source` gives.
pub type ErrorSource<'a> = Option<&'a (dyn Error + 'static)>;

/// Gives the source of a `%error` type. Only generated code knows whether that is an [`Error`].
#[derive(Clone, Copy, Debug)]
pub(super) struct FindSource(pub(super) fn(&dyn Any) -> ErrorSource<'_>);

/// It follows from the error's type, so it sets no two errors apart.
impl PartialEq for FindSource {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for FindSource {}

/// It is boxed, so that the result of a reduction fits in registers. Guard: `bench/run lua`.
#[derive(Debug)]
pub struct Failed<E>(pub(super) Box<Failure<E>>);

#[derive(Debug)]
pub(super) struct Failure<E> {
    pub(super) error: E,
    /// That of the action's alternative.
    pub(super) span: Range<usize>,
    leaves_value: bool,
    pub(super) source: Option<FindSource>,
}

impl<E> Failed<E> {
    #[cold]
    #[inline(never)]
    pub(crate) fn new(error: E, span: Range<usize>) -> Self {
        Failed(Box::new(Failure { error, span, leaves_value: false, source: None }))
    }

    /// Whether the rule has a value all the same: its list, without the element that failed.
    pub(crate) fn leaves_value(&self) -> bool {
        self.0.leaves_value
    }

    pub(crate) fn set_leaves_value(&mut self) {
        self.0.leaves_value = true;
    }

    pub(crate) fn set_source(&mut self, find: fn(&dyn Any) -> ErrorSource<'_>) {
        self.0.source = Some(FindSource(find));
    }
}
