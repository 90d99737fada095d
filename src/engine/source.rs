//! What the engine needs of its input.

use core::ops::Range;

use super::table::Column;
use crate::error::ParseError;

/// A token's kind and place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub(crate) terminal: Column,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Lexeme {
    /// A token without text.
    #[inline(always)]
    pub(crate) fn empty(terminal: Column, at: usize) -> Self {
        Lexeme { terminal, start: at, end: at }
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }
}

/// A place between tokens: a byte offset in text, or the number of a lexer's tokens before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cursor(pub(crate) usize);

impl Cursor {
    pub(crate) const START: Cursor = Cursor(0);
}

/// A rule may hold the end marker, and a recursive one could take it forever. A source hands it
/// out this many times, and once more for each unit of input.
pub(crate) const END_MARKERS: usize = 1024;

/// Tokens, each of which is read once.
pub(crate) trait Source {
    /// A token's value.
    type Token;
    /// The error of the user's lexer.
    type Error;
    /// What the fast loop keeps in registers, and so apart from `self`. Guard: `bench/run race`.
    type View: Copy;

    fn view(&self) -> Self::View;

    /// The token at `cursor`. Those before it won't be asked for again. `accepts` says whether the
    /// parser could take a terminal there.
    fn next(
        &mut self,
        view: Self::View,
        cursor: Cursor,
        accepts: impl FnMut(Column) -> bool,
    ) -> Lexeme;

    /// The place after the token at `cursor`.
    fn after(&self, cursor: Cursor, token: Lexeme) -> Cursor;

    /// The value of the token at `cursor`.
    fn take(&mut self, view: Self::View, cursor: Cursor, token: Lexeme) -> Self::Token;

    /// The error for the token at `cursor`, without what was expected.
    fn refuse<E>(&mut self, cursor: Cursor, token: Lexeme) -> ParseError<E, Self::Error>;

    /// Says where the error is in terms that suit this input.
    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>);
}

/// Tokens that can be read ahead of the parser, and more than once.
pub(crate) trait Lookahead: Source {
    /// The most tokens that recovery passes over at once.
    const HORIZON: usize;

    /// The view for a parser that goes on after errors.
    fn recovering_view(&self) -> Self::View {
        self.view()
    }

    /// As `next`, but it forgets nothing.
    fn peek(&mut self, cursor: Cursor, accepts: impl FnMut(Column) -> bool) -> Lexeme;

    /// Says that what lies between `cursor` and the refused `token` was skipped, whatever a repair
    /// lets the parser take there.
    fn keep_skipped(&mut self, _cursor: Cursor, _token: Lexeme) {}

    /// The first of the lexer's errors among these tokens that nobody has collected.
    fn first_error(&mut self, _tokens: Range<Cursor>) -> Option<(Cursor, Lexeme)> {
        None
    }
}
