//! What the engine needs of its input.

use core::ops::Range;

use super::journal::Journal;
use super::reduction::Mark;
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

    /// A token that adds nothing to any span. The text before it ends at `previous_end`.
    #[inline(always)]
    pub(crate) fn unplaced(terminal: Column, previous_end: usize) -> Self {
        Lexeme { terminal, start: Mark::NO_TEXT, end: previous_end }
    }

    #[inline(always)]
    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }

    #[inline(always)]
    pub(crate) fn span(self) -> Range<usize> {
        self.start..self.end
    }

    /// The same for a token that may be unplaced.
    pub(crate) fn placed_span(self) -> Range<usize> {
        self.start.min(self.end)..self.end
    }
}

/// A place between tokens. To go back to one is all it takes to read on from there again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cursor<M = ()> {
    /// A byte offset in text, or the number of a lexer's tokens before it.
    pub(crate) offset: usize,
    /// What the source remembers of all that lies before.
    pub(crate) memory: M,
}

impl Cursor {
    #[inline(always)]
    pub(crate) const fn at(offset: usize) -> Cursor {
        Cursor { offset, memory: () }
    }
}

/// A token, and the place after it if the parser takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scanned<M = ()> {
    pub(crate) token: Lexeme,
    pub(crate) after: Cursor<M>,
}

impl<M> Scanned<M> {
    /// In a text, where the skips before the token end. One without text may lie among them.
    #[inline(always)]
    pub(crate) fn gap_end(&self) -> usize {
        if self.token.is_empty() { self.after.offset } else { self.token.start }
    }
}

/// A rule may hold the end marker, and a recursive one could take it forever. A source hands it
/// out this many times, and once more for each unit of input.
pub(crate) const END_MARKERS: usize = 1024;

/// Tokens, each of which is read once, unless the table has forks. `G` holds the grammar's
/// parameters.
pub(crate) trait Source<G> {
    /// A token's value.
    type Token;
    /// The error of the user's lexer.
    type Error;
    /// What the fast loop keeps in registers, and so apart from `self`. Guard: `bench/run race`.
    type View: Copy;
    /// That of its cursors.
    type Memory: Copy + Ord;

    /// Whether it may have tokens without text, besides the end marker. They count for no span.
    const HAS_EMPTY_TOKENS: bool = false;
    /// Whether its tokens depend on what actions do, so that each must run as soon as it can.
    const AWAITS_ACTIONS: bool = false;

    /// Whether the table that it is read for may have forks.
    const FORKS: bool;

    fn view(&self) -> Self::View;

    /// The place before the first token.
    fn start(&mut self) -> Cursor<Self::Memory>;

    /// The token at `cursor`. Those before it won't be asked for again. `accepts` says whether the
    /// parser could take a terminal there.
    fn next(
        &mut self,
        grammar: &G,
        view: Self::View,
        cursor: Cursor<Self::Memory>,
        accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<Self::Memory>;

    /// As `next`, for a reading that goes ahead of the parser. It forgets nothing.
    fn ahead(
        &mut self,
        grammar: &G,
        cursor: Cursor<Self::Memory>,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Scanned<Self::Memory>;

    /// The column by which to ask the table for the token at a cursor. It says if a line has ended.
    #[inline(always)]
    fn as_asked(&self, _: Cursor<Self::Memory>, token: Lexeme) -> Column {
        token.terminal
    }

    /// Adds the named skips from a cursor up to an offset to the journal, unless it has them.
    #[inline(always)]
    fn note_skips(&mut self, _: (&G, &mut Journal), _: Cursor<Self::Memory>, _end: usize) {}

    /// The value of the token whose cursor has this offset.
    fn take(&mut self, view: Self::View, offset: usize, token: Lexeme) -> Self::Token;

    /// The error for that token, without what was expected.
    fn refuse<E>(&mut self, offset: usize, token: Lexeme) -> ParseError<E, Self::Error>;

    /// Says where the error is in terms that suit this input.
    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>);
}

/// The tokens that begin and end a block. Only the input can give them.
#[derive(Clone, Copy)]
pub(crate) struct Blocks {
    pub(crate) indent: Column,
    pub(crate) dedent: Column,
}

/// Tokens that can be read ahead of the parser, and more than once.
///
/// The methods that move a cursor keep its memory in step with a parser that takes other tokens
/// than the input has. A source that remembers nothing needs none of them.
pub(crate) trait Lookahead<G>: Source<G> {
    /// The most tokens that recovery passes over at once.
    const HORIZON: usize;

    /// The view for a parser that goes on after errors.
    fn recovering_view(&self) -> Self::View {
        self.view()
    }

    /// As `next`, but it forgets nothing, and does not trust what came before.
    fn peek(
        &mut self,
        grammar: &G,
        cursor: Cursor<Self::Memory>,
        accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<Self::Memory>;

    /// Says that what lies between `offset` and the refused `token` was skipped, whatever a repair
    /// lets the parser take there.
    fn keep_skipped(&mut self, _offset: usize, _token: Lexeme) {}

    /// The terminal of the token that was just refused, if its only fault is the line that it is
    /// on.
    fn on_wrong_line(&self, _token: Lexeme) -> Option<Column> {
        None
    }

    /// The first of the lexer's errors at these offsets that nobody has collected, with its offset.
    fn first_error(&mut self, _offsets: Range<usize>) -> Option<(usize, Lexeme)> {
        None
    }

    /// Whether a repair can meet tokens without text. It is exact, where `HAS_EMPTY_TOKENS` need
    /// not be.
    fn has_empty_tokens(&self) -> bool {
        false
    }

    /// Whether the token is lines of anything at all, as the text of a string may be. One inserted
    /// quote can make such a token of the whole rest of the input.
    fn swallows_lines(&self, _token: Lexeme) -> bool {
        false
    }

    fn blocks(&self) -> Option<Blocks> {
        None
    }

    /// The place after the token at a cursor, as if that were not there.
    fn after_deleting(
        &mut self,
        _: Cursor<Self::Memory>,
        next: Scanned<Self::Memory>,
    ) -> Cursor<Self::Memory> {
        next.after
    }

    /// The same place, once the parser has taken a terminal that is not there.
    fn after_inserting(&mut self, cursor: Cursor<Self::Memory>, _: Column) -> Cursor<Self::Memory> {
        cursor
    }

    /// The place after the token at a cursor, if that is one of a row which the parser gives up.
    fn after_skipping(
        &mut self,
        _: Cursor<Self::Memory>,
        next: Scanned<Self::Memory>,
    ) -> Cursor<Self::Memory> {
        next.after
    }

    /// The same place for a parser that is lost, and looks for a token to go on with.
    fn while_lost(&mut self, _: &G, cursor: Cursor<Self::Memory>) -> Cursor<Self::Memory> {
        cursor
    }

    /// The place after the token that it goes on with. It was lost at a cursor, and has given up
    /// these symbols.
    fn after_resuming(
        &mut self,
        _: Cursor<Self::Memory>,
        _given_up: impl Iterator<Item = Column>,
        next: Scanned<Self::Memory>,
    ) -> Cursor<Self::Memory> {
        next.after
    }
}
