//! What all streams share: a piece is either taken whole, or refused and leaves no trace.

use alloc::vec::Vec;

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
use crate::scan::language::{Classify, Scan};

/// The list of a piece's tokens keeps room for this many, so that a short piece allocates nothing
/// and a long one is not paid for ever after.
const KEPT_ROOM: usize = 256;

/// Between pieces, the recognizer and the driver have the same states.
pub(crate) struct Pieces<M: Semantics> {
    pub(super) recognizer: Recognizer<M::Language>,
    driver: Driver<M>,
    starts: Starts,
    /// The tokens of the latest piece, with their places in it.
    tokens: Vec<Lexeme>,
}

impl<M: Semantics> Pieces<M> {
    pub(crate) fn new(semantics: M, entry_point: usize, max_depth: usize) -> Self {
        Pieces {
            recognizer: Recognizer::new(semantics.language(), entry_point, max_depth),
            driver: Driver::new(semantics, entry_point, max_depth),
            starts: Starts::default(),
            tokens: Vec::new(),
        }
    }

    /// `keep` makes a token's value of its text.
    pub(super) fn push_text<'text>(
        &mut self,
        text: &'text str,
        keep: impl Fn(&'text str) -> M::Token,
    ) -> Result<(), ParseError<M::Error>>
    where
        M::Language: Scan,
    {
        let start = self.recognizer.locator;
        self.tokens.clear();
        if let Err(error) = self.recognizer.read_text(text, |token| self.tokens.push(token)) {
            self.recognizer.go_back_to(&self.driver.stack);
            return Err(error);
        }
        let mut result = self.take_tokens(text, start.offset(), keep);
        if let Err(error) = &mut result {
            self.locate(error, start, text);
        }
        if M::Language::SPANS {
            self.starts.update(self.driver.stack.marks(), start, text);
        }
        result
    }

    /// Hands the driver all the tokens of the piece at `offset`, and gives the first error.
    fn take_tokens<'text>(
        &mut self,
        text: &'text str,
        offset: usize,
        keep: impl Fn(&'text str) -> M::Token,
    ) -> Result<(), ParseError<M::Error>> {
        let mut result = Ok(());
        for &token in &self.tokens {
            let placed = Lexeme { start: offset + token.start, end: offset + token.end, ..token };
            let content = || Content::Token(keep(&text[token.span()]));
            if let Err(error) = feed(&mut self.driver, placed, content)
                && result.is_ok()
            {
                result = Err(error);
            }
        }
        self.tokens.clear();
        self.tokens.shrink_to(KEPT_ROOM);
        result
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
                self.recognizer.go_back_to(&self.driver.stack);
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
            self.locate(&mut error, self.recognizer.locator, "");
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

    fn locate(&self, error: &mut ParseError<M::Error>, start: Locator, piece: &str) {
        match self.starts.find(error.span().start) {
            Some(position) => error.set_position(position),
            None => locate_in_piece(error, start, piece),
        }
    }
}

/// Takes a token that the stack accepts, and runs every action that is then certain. The error is
/// that of the first action that fails.
#[inline(always)]
fn feed<M: Semantics, F>(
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
