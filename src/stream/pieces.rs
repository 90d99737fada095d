//! What all streams share: a recognizer that goes ahead, and a driver that runs the actions.

use super::recognizer::{Recognizer, locate_in_piece};
use super::starts::Starts;
use super::waiting::Waiting;
use crate::engine::driver::{Content, Driver};
use crate::engine::language::Language;
use crate::engine::semantics::Semantics;
use crate::engine::source::{Cursor, Lexeme};
use crate::engine::stack::{Bounds, TooDeep};
use crate::engine::stepper::Fed;
use crate::error::{Found, Locator, ParseError};
use crate::scan::item::IntoToken;
use crate::scan::language::Classify;

/// Between pieces, the recognizer and the driver have the same states. `C` is a cursor's memory.
pub(crate) struct Pieces<M: Semantics, C = ()> {
    pub(super) recognizer: Recognizer<M::Language, C>,
    pub(super) driver: Driver<M>,
    waiting: Waiting<M::Token>,
    starts: Starts,
    has_empty_tokens: bool,
}

impl<M: Semantics, C: Copy + Ord> Pieces<M, C> {
    /// For an input that may have tokens without text, if it `has_empty_tokens`.
    pub(crate) fn new(
        semantics: M,
        entry_point: usize,
        bounds: Bounds,
        has_empty_tokens: bool,
    ) -> Self {
        Pieces {
            recognizer: Recognizer::new(semantics.language(), entry_point, bounds),
            driver: Driver::new(semantics, entry_point, bounds.depth),
            waiting: Waiting::new(),
            starts: Starts::default(),
            has_empty_tokens,
        }
    }

    /// Hands on a token that the recognizer has taken. Where the table has forks, it only waits
    /// for `catch_up`.
    #[inline(always)]
    pub(super) fn hand_on<F>(
        &mut self,
        token: Lexeme,
        content: impl FnOnce() -> Content<M::Token>,
    ) -> Result<(), ParseError<M::Error, F>> {
        if self.recognizer.forks().is_none() {
            return feed(&mut self.driver, token, self.has_empty_tokens, content).1;
        }
        let has_value = self.driver.language().details().has_value(token.terminal);
        self.waiting.add(token, if has_value { content() } else { Content::Missing });
        Ok(())
    }

    /// Lets the driver take what has become certain. It gives what came of the last such token, and
    /// the first error.
    #[inline(always)]
    pub(super) fn catch_up<F>(&mut self) -> (Fed, Result<(), ParseError<M::Error, F>>) {
        let mut outcome = (Fed::Shifted, Ok(()));
        let Some((forks, _)) = self.recognizer.forks() else { return outcome };
        self.driver.plan.0.extend(forks.script.choices.drain(..));
        self.waiting.follow(&mut forks.script);
        while outcome.0 != Fed::Undecided
            && let Some((token, content)) = self.waiting.front()
        {
            let content = || content.take().unwrap_or(Content::Missing);
            let (fed, result) = feed(&mut self.driver, *token, self.has_empty_tokens, content);
            outcome = (fed, outcome.1.and(result));
            if fed != Fed::Undecided {
                self.waiting.pop();
            }
        }
        outcome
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
        if M::Language::SPANS || M::Language::FORKS {
            let symbols = self.driver.stack.marks().iter().map(|mark| mark.start);
            self.starts.update(symbols.chain(self.waiting.starts()), start, piece);
        }
    }

    /// Any cursor will do, since nothing is scanned after the end.
    pub(super) fn finish(mut self, cursor: Cursor<C>) -> Result<M, ParseError<M::Error>> {
        let Err(mut error) = self.take_end(cursor) else { return Ok(self.driver.semantics) };
        error.set_counts_tokens(self.recognizer.counts_tokens);
        // The user's tokens have no lines.
        if self.recognizer.end == 0 {
            self.locate(&mut error, self.recognizer.locator, &[]);
        }
        Err(error)
    }

    fn take_end(&mut self, cursor: Cursor<C>) -> Result<(), ParseError<M::Error>> {
        let table = self.driver.table();
        let at = self.recognizer.end.max(self.recognizer.locator.offset());
        let end = Lexeme::empty(table.end(), at);
        // Rules may hold the end marker, so it can take several to be accepted.
        for _ in 0..self.driver.stack.depth() + table.row_count() {
            if !self.recognizer.accepts(end.terminal) {
                break;
            }
            if let Err(excess) = self.recognizer.feed(end.terminal, cursor) {
                return Err(self.recognizer.too_much(excess, end.span()));
            }
            let (fed, result) = if self.recognizer.forks().is_some() {
                self.waiting.add(end, Content::Missing);
                self.catch_up()
            } else {
                feed(&mut self.driver, end, false, || Content::Missing)
            };
            result?;
            if fed == Fed::Accepted {
                let is_whole = self.driver.is_whole();
                return if is_whole { Ok(()) } else { Err(ParseError::earlier_action(at)) };
            }
        }
        Err(ParseError::syntax(Found::End, end.span()).expecting(self.recognizer.expected()))
    }

    fn locate(&self, error: &mut ParseError<M::Error>, start: Locator, piece: &[u8]) {
        match self.starts.find(error.span().start) {
            Some(position) => error.set_position(position),
            None => locate_in_piece(error, start, piece),
        }
    }
}

impl<M: Semantics> Pieces<M> {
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
        let handed = self.hand_on(item.lexeme, || Content::Token(item.take()));
        let mut result = handed.and(self.catch_up().1);
        if let Err(error) = &mut result {
            error.set_counts_tokens(self.recognizer.counts_tokens);
        }
        result
    }
}

/// Takes a token that the stack accepts, and runs every action that is then certain. The error is
/// that of the first action that fails, or of a tie.
#[inline(always)]
fn feed<M: Semantics, F>(
    driver: &mut Driver<M>,
    mut token: Lexeme,
    has_empty_tokens: bool,
    content: impl FnOnce() -> Content<M::Token>,
) -> (Fed, Result<(), ParseError<M::Error, F>>) {
    if has_empty_tokens && token.terminal != driver.table().end() {
        token = driver.unplaced_if_empty(token);
    }
    let fed = driver.feed(token, content).and_then(|fed| {
        driver.reduce_forced()?;
        Ok(fed)
    });
    let mut result = Ok(());
    if let Err(TooDeep) = fed {
        result = Err(ParseError::too_deep(driver.stack.limit, token.span()));
    }
    if !driver.failures.is_empty() {
        result = Err(ParseError::action(driver.failures.swap_remove(0)));
        driver.failures.clear();
    }
    if M::Language::FORKS
        && let Some(span) = driver.ties.drain(..).next()
    {
        result = Err(ParseError::ambiguous(span));
    }
    (fed.unwrap_or(Fed::Refused), result)
}
