//! Lets miette draw a [`ParseError`].

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::ParseError;

impl<E: Debug + Display + 'static, L: Debug + 'static> Diagnostic for ParseError<E, L> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if self.facts().counts_tokens {
            return None;
        }
        let label =
            LabeledSpan::new_primary_with_span(Some(self.message().to_string()), self.span());
        Some(Box::new(core::iter::once(label)))
    }
}
