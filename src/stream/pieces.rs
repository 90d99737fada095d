//! What all streams share: a piece is either taken whole, or refused and leaves no trace.

use alloc::vec::Vec;

use super::scout::{Scout, locate};
use super::starts::Starts;
use crate::ParseError;
use crate::engine::language::{Classify, Language, Scan};
use crate::engine::{Driver, Fed, Semantics, TooDeep};
use crate::error::{Found, Locator};
use crate::scan::{IntoToken, Lexeme};

/// Between pieces, the scout and the driver have the same states.
pub(crate) struct Pieces<M, L, K, E> {
    pub(super) scout: Scout<L, E>,
    driver: Driver<M, K, E>,
    starts: Starts,
}

impl<M: Semantics<K, Error = E, Language = L>, L: Language, K, E> Pieces<M, L, K, E> {
    pub(crate) fn new(semantics: M, entry: usize, limit: usize) -> Self {
        let scout = Scout::new(semantics.language(), entry, limit);
        Pieces { scout, driver: Driver::new(semantics, entry, limit), starts: Starts::default() }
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
        if let Err(error) = &mut result {
            self.locate(error, start, text);
        }
        if L::SPANS {
            let stack = &self.driver.stack;
            self.starts.update(&stack.marks[..stack.depth], start, text);
        }
        result
    }

    fn locate(&self, error: &mut ParseError<E>, start: Locator, piece: &str) {
        match self.starts.find(error.span().start) {
            Some(position) => error.set_position(position),
            None => locate(error, start, piece),
        }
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
            self.locate(&mut error, self.scout.locator, "");
        }
        Err(error)
    }
}
