//! What all streams share: a recognizer that goes ahead, and a driver that runs the actions.

use super::recognizer::{Recognizer, locate_in_piece};
use super::starts::Starts;
use crate::engine::driver::{Content, Driver};
use crate::engine::language::Language;
use crate::engine::semantics::Semantics;
use crate::engine::source::Lexeme;
use crate::engine::stack::TooDeep;
use crate::engine::stepper::Fed;
use crate::error::{Found, Locator, ParseError};
use crate::scan::item::IntoToken;
use crate::scan::language::Classify;

/// Between pieces, the recognizer and the driver have the same states.
pub(crate) struct Pieces<M: Semantics> {
    pub(super) recognizer: Recognizer<M::Language>,
    pub(super) driver: Driver<M>,
    starts: Starts,
}

impl<M: Semantics> Pieces<M> {
    pub(crate) fn new(semantics: M, entry_point: usize, max_depth: usize) -> Self {
        Pieces {
            recognizer: Recognizer::new(semantics.language(), entry_point, max_depth),
            driver: Driver::new(semantics, entry_point, max_depth),
            starts: Starts::default(),
        }
    }

    /// Undoes what the recognizer has taken and the driver has not.
    pub(super) fn go_back(&mut self) {
        self.recognizer.go_back_to(&self.driver.stack);
    }

    /// Ends a piece of text that began at `start`, and gives its first error its line.
    pub(super) fn end_piece(
        &mut self,
        result: &mut Result<(), ParseError<M::Error>>,
        start: Locator,
        piece: &[u8],
    ) {
        if let Err(error) = result
            && error.line().is_none()
        {
            self.locate(error, start, piece);
        }
        if M::Language::SPANS {
            self.starts.update(self.driver.stack.marks(), start, piece);
        }
    }

    pub(super) fn push_token<I: IntoToken<M::Token>>(
        &mut self,
        token: I,
    ) -> Result<(), ParseError<M::Error, I::Error>>
    where
        M::Language: Classify<M::Token>,
    {
        let mut item = match self.recognizer.read_token(token) {
            Ok(item) => item,
            Err(error) => {
                self.go_back();
                return Err(error);
            }
        };
        if let Err(mut error) = feed(&mut self.driver, item.lexeme, || Content::Token(item.take()))
        {
            error.set_counts_tokens(self.recognizer.counts_tokens);
            return Err(error);
        }
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<M, ParseError<M::Error>> {
        let Err(mut error) = self.take_end() else { return Ok(self.driver.semantics) };
        error.set_counts_tokens(self.recognizer.counts_tokens);
        // The user's tokens have no lines.
        if self.recognizer.end == 0 {
            self.locate(&mut error, self.recognizer.locator, &[]);
        }
        Err(error)
    }

    fn take_end(&mut self) -> Result<(), ParseError<M::Error>> {
        let table = self.driver.table();
        let at = self.recognizer.end.max(self.recognizer.locator.offset());
        let end = Lexeme::empty(table.end(), at);
        // Rules may hold the end marker, so it can take several to be accepted.
        for _ in 0..self.driver.stack.depth() + table.row_count() {
            if !self.driver.accepts(end.terminal) {
                break;
            }
            if feed(&mut self.driver, end, || Content::Missing)? == Fed::Accepted {
                let is_whole = self.driver.is_whole();
                return if is_whole { Ok(()) } else { Err(ParseError::earlier_action(at)) };
            }
        }
        Err(ParseError::syntax(Found::End, end.span()).expecting(self.driver.expected()))
    }

    fn locate(&self, error: &mut ParseError<M::Error>, start: Locator, piece: &[u8]) {
        match self.starts.find(error.span().start) {
            Some(position) => error.set_position(position),
            None => locate_in_piece(error, start, piece),
        }
    }
}

/// Takes a token that the stack accepts, and runs every action that is then certain. The error is
/// that of the first action that fails.
#[inline(always)]
pub(super) fn feed<M: Semantics, F>(
    driver: &mut Driver<M>,
    token: Lexeme,
    content: impl FnOnce() -> Content<M::Token>,
) -> Result<Fed, ParseError<M::Error, F>> {
    let fed = driver.feed(token, content).and_then(|fed| {
        driver.reduce_forced()?;
        Ok(fed)
    });
    if !driver.failures.is_empty() {
        let first = driver.failures.swap_remove(0);
        driver.failures.clear();
        return Err(ParseError::action(first));
    }
    fed.map_err(|TooDeep| ParseError::too_deep(driver.stack.limit, token.span()))
}
