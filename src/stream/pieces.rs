//! What all streams share: a piece is either taken whole, or refused and leaves no trace.

use alloc::vec::Vec;

use super::scout::{Scout, locate};
use crate::ParseError;
use crate::engine::{Driver, Fed, Semantics, TooDeep};
use crate::error::Found;
use crate::input::{IntoToken, Lexeme};
use crate::language::{Classify, Language, Scan};

/// Between pieces, the scout and the driver have the same states.
pub(crate) struct Pieces<M, L, K, E> {
    pub(super) scout: Scout<L, E>,
    driver: Driver<M, K, E>,
}

impl<M: Semantics<K, Error = E, Language = L>, L: Language, K, E> Pieces<M, L, K, E> {
    pub(crate) fn new(semantics: M, entry: usize, limit: usize) -> Self {
        let scout = Scout::new(semantics.language(), entry, limit);
        Pieces { scout, driver: Driver::new(semantics, entry, limit) }
    }

    /// Takes a token that the stack accepts. The error is that of the first action that fails.
    fn feed<F>(
        &mut self,
        token: Lexeme,
        value: impl FnOnce() -> Option<K>,
    ) -> Result<Fed, ParseError<E, F>> {
        let fed = self.driver.feed(token, value);
        let fed = fed.and_then(|fed| self.driver.settle().map(|()| fed));
        if let Some(first) = self.driver.failures.drain(..).next() {
            return Err(ParseError::action(first));
        }
        fed.map_err(|TooDeep| ParseError::too_deep(self.driver.stack.limit, token.start..token.end))
    }

    pub(super) fn push_text<'text>(
        &mut self,
        text: &'text str,
        keep: impl Fn(&'text str) -> K,
    ) -> Result<(), ParseError<E>>
    where
        L: Scan,
    {
        let (start, mut tokens) = (self.scout.locator, Vec::new());
        let read = self.scout.read_text(text, |token| tokens.push(token));
        read.inspect_err(|_| self.scout.go_back_to(&self.driver.stack))?;
        let (offset, mut result) = (start.offset(), Ok(()));
        for token in tokens {
            let placed = Lexeme { start: offset + token.start, end: offset + token.end, ..token };
            let fed = self.feed(placed, || Some(keep(&text[token.start..token.end])));
            result = result.and(fed.map(drop));
        }
        result.map_err(|mut error| {
            locate(&mut error, start, text);
            error
        })
    }

    pub(super) fn push_token<I: IntoToken<K>>(
        &mut self,
        item: I,
    ) -> Result<(), ParseError<E, I::Error>>
    where
        L: Classify<K>,
    {
        let read = self.scout.read_token(item);
        let item = read.inspect_err(|_| self.scout.go_back_to(&self.driver.stack))?;
        self.feed(item.lexeme, || item.content?.ok()).map(drop).map_err(|mut error| {
            error.set_counts_tokens(self.scout.counts_tokens);
            error
        })
    }

    pub(super) fn finish(mut self) -> Result<M, ParseError<E>> {
        let terminal = self.driver.machine().end();
        let end = self.scout.end.max(self.scout.locator.offset());
        // Rules may hold the end marker, so it can take several to be accepted.
        let mut tries = self.driver.stack.depth + self.driver.machine().row_count();
        let mut error = loop {
            if tries == 0 || !self.driver.accepts(terminal) {
                break ParseError::syntax(Found::End, end..end).expecting(self.driver.expected());
            }
            match self.feed(Lexeme { terminal, start: end, end }, || None) {
                Ok(Fed::Shifted) => tries -= 1,
                Ok(Fed::Accepted) if self.driver.is_whole() => return Ok(self.driver.semantics),
                Ok(Fed::Accepted) => break ParseError::earlier_action(end),
                Err(error) => break error,
            }
        };
        error.set_counts_tokens(self.scout.counts_tokens);
        if self.scout.end == 0 {
            locate(&mut error, self.scout.locator, "");
        }
        Err(error)
    }
}
