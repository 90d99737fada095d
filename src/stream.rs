//! Push parsers: the caller hands over the input as it comes.

use alloc::string::String;
use alloc::vec::Vec;

use crate::engine::{Copying, Driver, Fed, Live, Semantics, TooDeep};
use crate::error::{Found, Locator};
use crate::input::{Cursor, IntoToken, Lexeme, Source, Text, Unpacked};
use crate::language::{Actions, Classify, Scan};
use crate::{ActionError, ParseError};

/// What all streams share.
pub(crate) struct Pieces<M, K, E> {
    driver: Driver<M, K, E>,
    /// After all text so far.
    locator: Locator,
    /// Where the last of the user's tokens ended, and whether that counts tokens.
    end: usize,
    counts_tokens: bool,
    /// The stack has met its limit in the middle of a step, and cannot go on.
    overflowed: bool,
}

impl<M: Semantics<K, Error = E>, K, E> Pieces<M, K, E> {
    pub(crate) fn new(semantics: M, entry: usize, limit: usize) -> Self {
        Pieces {
            driver: Driver::new(semantics, entry, limit),
            locator: Locator::default(),
            end: 0,
            counts_tokens: false,
            overflowed: false,
        }
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        self.driver.expected()
    }

    fn is_complete(&mut self) -> bool {
        self.driver.accepts(self.driver.machine().end())
    }

    /// Takes a token that the stack accepts.
    fn feed<L>(
        &mut self,
        token: Lexeme,
        value: impl FnOnce() -> Option<K>,
    ) -> Result<Fed, ParseError<E, L>> {
        let fed = if self.overflowed { Err(TooDeep) } else { self.driver.feed(token, value) };
        let fed = fed.and_then(|fed| self.driver.settle().map(|()| fed));
        self.overflowed = fed.is_err();
        if !self.driver.failures.is_empty() {
            return Err(ParseError::action(self.driver.failures.remove(0)));
        }
        fed.map_err(|TooDeep| ParseError::too_deep(self.driver.stack.limit, token.start..token.end))
    }

    fn finish<L>(mut self) -> Result<M, ParseError<E, L>> {
        let (terminal, end) = (self.driver.machine().end(), self.end.max(self.locator.offset()));
        // Rules may hold the end marker, so it can take several to be accepted.
        let mut tries = self.driver.stack.depth + self.driver.machine().row_count();
        let mut error = loop {
            if tries == 0 || !self.is_complete() {
                break ParseError::syntax(Found::End, end..end).expecting(self.expected());
            }
            match self.feed(Lexeme { terminal, start: end, end }, || None) {
                Ok(Fed::Shifted) => tries -= 1,
                Ok(Fed::Accepted) if self.driver.is_whole() => return Ok(self.driver.semantics),
                Ok(Fed::Accepted) => break ParseError::earlier_action(end),
                Err(error) => break error,
            }
        };
        error.set_counts_tokens(self.counts_tokens);
        if self.end == 0 && error.span().start == self.locator.offset() {
            error.set_position(self.locator.pass(&[]));
        }
        Err(error)
    }
}

impl<M: Semantics<K, Error = E, Language: Scan>, K, E> Pieces<M, K, E> {
    pub(crate) fn push<'text>(
        &mut self,
        text: &'text str,
        keep: impl Fn(&'text str) -> K,
    ) -> Result<(), ParseError<E>> {
        let (offset, mut start) = (self.locator.offset(), self.locator);
        self.locator.pass(text.as_bytes());
        let mut source = Text::new(self.driver.semantics.language(), text);
        source.is_start = offset == 0;
        let (view, mut cursor) = (source.view(false), Cursor(0));
        let mut error = loop {
            let token = source.next(view, cursor, |terminal| self.driver.accepts(terminal));
            if token.terminal == self.driver.machine().end() {
                return Ok(());
            }
            if !self.driver.accepts(token.terminal) {
                let mut error = source.refuse(cursor, token).expecting(self.expected());
                error.move_by(offset);
                break error;
            }
            let placed = Lexeme { start: offset + token.start, end: offset + token.end, ..token };
            if let Err(error) = self.feed(placed, || Some(keep(source.take(view, cursor, token)))) {
                break error;
            }
            cursor = source.after(cursor, token);
        };
        // Earlier pieces are gone, so a place in one has no line.
        if let Some(within) = error.span().start.checked_sub(offset) {
            error.set_position(start.pass(&text.as_bytes()[..within]));
        }
        Err(error)
    }
}

impl<M: Semantics<K, Error = E, Language: Classify<K>>, K, E> Pieces<M, K, E> {
    pub(crate) fn push_token<I: IntoToken<K>>(
        &mut self,
        item: I,
    ) -> Result<(), ParseError<E, I::Error>> {
        let language = self.driver.semantics.language();
        let mut item = Unpacked::new(language, item, self.end);
        (self.end, self.counts_tokens) = (item.lexeme.end, !I::HAS_SPAN);
        let result = if self.driver.accepts(item.lexeme.terminal) {
            self.feed(item.lexeme, || item.content?.ok()).map(drop)
        } else {
            Err(item.refuse(language).expecting(self.expected()))
        };
        result.map_err(|mut error| {
            error.set_counts_tokens(self.counts_tokens);
            error
        })
    }
}

macro_rules! questions {
    () => {
        /// Exactly the tokens that may come next, named as by [`ParseError::expected`].
        pub fn expected(&mut self) -> Vec<&'static str> {
            self.pieces.expected()
        }

        /// Whether the input may end here.
        pub fn is_complete(&mut self) -> bool {
            self.pieces.is_complete()
        }
    };
}

/// A parser that takes text piece by piece, from [`Parser::stream`](crate::Parser::stream).
///
/// Each action runs as soon as its alternative is certain, and only the parser's stack is kept, so
/// endless input needs bounded memory. Spans count the bytes of all pieces.
#[must_use]
pub struct Stream<'input, G: Actions<&'input str, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Live<G, G::Values, E>, &'input str, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<'input, G: Actions<&'input str, E, Language: Scan>, T, E> Stream<'input, G, T, E> {
    questions!();

    /// Takes one token or several. A token cannot reach from one piece into the next.
    ///
    /// # Errors
    /// The first one in the piece, whose rest is dropped. A token that is refused leaves the parser
    /// as it was, so another can be pushed in its place.
    pub fn push(&mut self, piece: &'input str) -> Result<(), ParseError<E>> {
        self.pieces.push(piece, |text| text)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        self.pieces.finish().map(|live| (self.finish)(live.values))
    }
}

/// A [`Stream`] that copies what it must keep of each piece, from
/// [`Parser::copying_stream`](crate::Parser::copying_stream).
#[must_use]
pub struct CopyingStream<G: Actions<&'static str, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Copying<G, G::Values, E>, String, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<G, V, T, E, L> CopyingStream<G, T, E>
where
    G: for<'any> Actions<&'any str, E, Values = V, Language = L>,
    L: Scan,
{
    questions!();

    /// As [`Stream::push`].
    ///
    /// # Errors
    /// The first one in the piece.
    pub fn push(&mut self, piece: &str) -> Result<(), ParseError<E>> {
        self.pieces.push(piece, String::from)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        self.pieces.finish().map(|copying| (self.finish)(copying.0.values))
    }
}

/// A [`Stream`] of the user's tokens, from [`TokenParser::stream`](crate::TokenParser::stream).
#[must_use]
pub struct TokenStream<K, G: Actions<K, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Live<G, G::Values, E>, K, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<K, G: Actions<K, E, Language: Classify<K>>, T, E> TokenStream<K, G, T, E> {
    questions!();

    /// Takes one token.
    ///
    /// # Errors
    /// If it cannot come here, which leaves the parser as it was, or if an action fails.
    pub fn push<I: IntoToken<K>>(&mut self, token: I) -> Result<(), ParseError<E, I::Error>> {
        self.pieces.push_token(token)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        self.pieces.finish().map(|live| (self.finish)(live.values))
    }
}
