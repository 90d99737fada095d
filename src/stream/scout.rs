//! Reads pieces of input on the states alone. It answers completion, and goes ahead of a stream, so
//! that no action runs for a piece that is then refused.

use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::ParseError;
use crate::engine::language::{Classify, Language, Scan};
use crate::engine::{Driver, Recognizer, Stack, TooDeep};
use crate::error::Locator;
use crate::scan::{Cursor, IntoToken, Lexeme, Source, Text, Unpacked};

pub(crate) struct Scout<L, E> {
    driver: Driver<Recognizer<L, E>, (), E>,
    /// After all text that was taken.
    pub(super) locator: Locator,
    /// Where the last of the user's tokens ended, and whether that counts tokens.
    pub(super) end: usize,
    pub(super) counts_tokens: bool,
}

impl<L: Language, E> Scout<L, E> {
    pub(crate) fn new(language: L, entry: usize, limit: usize) -> Self {
        Scout {
            driver: Driver::new(Recognizer(language, PhantomData), entry, limit),
            locator: Locator::default(),
            end: 0,
            counts_tokens: false,
        }
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        self.driver.expected()
    }

    pub(super) fn is_complete(&mut self) -> bool {
        self.driver.accepts(self.driver.machine().end())
    }

    /// Undoes a refused piece. `stream` is the stack that has not seen it.
    pub(super) fn go_back_to(&mut self, stream: &Stack) {
        self.driver.stack.go_back_to(stream, self.driver.lowest);
    }

    /// Takes a token that the stack accepts.
    fn step<F>(&mut self, token: Lexeme) -> Result<(), ParseError<E, F>> {
        let stepped = self.driver.feed(token, || Some(())).and_then(|_| self.driver.settle());
        let limit = self.driver.stack.limit;
        stepped.map_err(|TooDeep| ParseError::too_deep(limit, token.start..token.end))
    }

    /// Shows each token of the text to `visit`, with its place in the text.
    pub(crate) fn read_text(
        &mut self,
        text: &str,
        mut visit: impl FnMut(Lexeme),
    ) -> Result<(), ParseError<E>>
    where
        L: Scan,
    {
        self.driver.lowest = self.driver.stack.depth;
        let mut source = Text::new(self.driver.semantics.0, text);
        source.is_start = self.locator.offset() == 0;
        let (view, mut cursor) = (source.view(false), Cursor(0));
        let mut error = loop {
            let token = source.next(view, cursor, |terminal| self.driver.accepts(terminal));
            if token.terminal == self.driver.machine().end() {
                self.locator.pass(text.as_bytes());
                return Ok(());
            }
            if !self.driver.accepts(token.terminal) {
                break source.refuse(cursor, token).expecting(self.expected());
            }
            if let Err(error) = self.step(token) {
                break error;
            }
            visit(token);
            cursor = source.after(cursor, token);
        };
        error.move_by(self.locator.offset());
        locate(&mut error, self.locator, text);
        Err(error)
    }

    pub(crate) fn read_token<K, I: IntoToken<K>>(
        &mut self,
        item: I,
    ) -> Result<Unpacked<K, I::Error>, ParseError<E, I::Error>>
    where
        L: Classify<K>,
    {
        self.driver.lowest = self.driver.stack.depth;
        let language = self.driver.semantics.0;
        let mut item = Unpacked::new(language, item, self.end);
        let stepped = if self.driver.accepts(item.lexeme.terminal) {
            self.step(item.lexeme)
        } else {
            Err(item.refuse(language).expecting(self.expected()))
        };
        if let Err(mut error) = stepped {
            error.set_counts_tokens(!I::HAS_SPAN);
            return Err(error);
        }
        (self.end, self.counts_tokens) = (item.lexeme.end, !I::HAS_SPAN);
        Ok(item)
    }
}

/// Gives an error its line, if it lies in the piece that starts at `start`. Earlier ones are gone.
pub(super) fn locate<E, F>(error: &mut ParseError<E, F>, mut start: Locator, piece: &str) {
    if let Some(within) = error.span().start.checked_sub(start.offset()) {
        error.set_position(start.pass(&piece.as_bytes()[..within]));
    }
}
