//! Lets miette draw a [`ParseError`].

use alloc::boxed::Box;
use alloc::string::ToString;
use core::fmt::{Debug, Display};

use miette::{Diagnostic, LabeledSpan};

use super::facts::{Cause, Found};
use super::parse_error::{ErrorKind, ParseError};

impl<E: Debug + Display + 'static, L: Debug + 'static> Diagnostic for ParseError<E, L> {
    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        if self.facts().counts_tokens {
            return None;
        }
        // miette draws nothing for an empty span at the very end, so that gets the last character.
        let span = self.span();
        let last_visible = match self.facts().position {
            Some(position) => position.last_visible_start..position.last_visible_end,
            None => span.start.saturating_sub(1)..span.start,
        };
        // The message itself stands above the excerpt.
        let (text, span) = match self.cause() {
            Cause::Found(Found::End) if !last_visible.is_empty() => {
                ("the input ends after this", last_visible)
            }
            Cause::Found(Found::End) => ("the input ends here", span),
            _ if span.is_empty() && !last_visible.is_empty() => ("after this", last_visible),
            _ if self.kind() == ErrorKind::Syntax => ("this cannot come here", span),
            _ => ("here", span),
        };
        let label = LabeledSpan::new_primary_with_span(Some(text.to_string()), span);
        Some(Box::new(core::iter::once(label)))
    }
}
