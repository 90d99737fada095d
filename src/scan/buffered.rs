//! Tokens from the user's lexer, kept for as long as recovery or lookahead may come back to them.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::item::{IntoToken, Item};
use super::language::Classify;
use super::lexer::{Lexer, LexerError};
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned, Source};
use crate::engine::table::Column;
use crate::error::ParseError;

/// A lexer that gives this many errors without getting further is stuck, and the input ends there.
/// Many lexers repeat their error for ever, since most parsers stop at the first.
const STUCK: usize = 10_000;

pub(crate) struct Buffered<L, K, I: Iterator<Item: IntoToken<K>>> {
    lexer: Lexer<L, K, I>,
    buffer: VecDeque<Item<K, LexerError<I, K>>>,
    /// The offset of the buffer's first item.
    first: usize,
    /// The furthest end of an item in the buffer, now or earlier.
    furthest: usize,
    /// The errors since the lexer last got further.
    idle_errors: usize,
    /// Whether the latest item is an error.
    after_error: bool,
}

impl<L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>> Buffered<L, K, I> {
    pub(crate) fn new(language: L, items: I) -> Self {
        Buffered {
            lexer: Lexer::new(language, items),
            buffer: VecDeque::new(),
            first: 0,
            furthest: 0,
            idle_errors: 0,
            after_error: false,
        }
    }

    #[inline(always)]
    fn item(&mut self, offset: usize) -> &mut Item<K, LexerError<I, K>> {
        while self.first + self.buffer.len() <= offset {
            self.fill();
        }
        &mut self.buffer[offset - self.first]
    }

    /// Adds the next item to the buffer. After an error that gets no further it reads on, to see
    /// whether the lexer is stuck. If so, its repeats are dropped.
    fn fill(&mut self) {
        let old_length = self.buffer.len();
        let old_end = self.lexer.end;
        let follows_error = self.after_error;
        while self.idle_errors < STUCK {
            if self.add_item() {
                return;
            }
            self.idle_errors += 1;
        }
        // The error is kept once.
        self.buffer.truncate(if follows_error { old_length } else { old_length + 1 });
        self.lexer.end = self.buffer.get(old_length).map_or(old_end, |error| error.lexeme.end);
        self.buffer.push_back(Item::end(self.lexer.language, self.lexer.end));
    }

    /// Says whether the item is anything but an error that gets no further.
    fn add_item(&mut self) -> bool {
        let item = self.lexer.pull();
        let is_error = item.is_error();
        // Where spans count tokens, an error's span says nothing.
        let has_place = <I::Item as IntoToken<K>>::HAS_SPAN || !is_error;
        let gets_further = has_place && item.lexeme.end > self.furthest;
        if gets_further {
            self.furthest = item.lexeme.end;
            self.idle_errors = 0;
        }
        self.buffer.push_back(item);
        self.after_error = is_error;
        gets_further || !is_error
    }
}

impl<G, L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>> Source<G> for Buffered<L, K, I> {
    type Token = K;
    type Error = LexerError<I, K>;
    type View = ();
    type Memory = ();

    const FORKS: bool = L::FORKS;

    fn view(&self) {}

    fn start(&mut self) -> Cursor {
        Cursor::at(0)
    }

    #[inline(always)]
    fn next(&mut self, _: &G, (): (), cursor: Cursor, _: impl FnMut(Column) -> bool) -> Scanned {
        while self.first < cursor.offset && self.buffer.pop_front().is_some() {
            self.first += 1;
        }
        let token = self.item(cursor.offset).lexeme;
        self.lexer.hand_out(token, cursor)
    }

    #[inline(always)]
    fn ahead(&mut self, _: &G, cursor: Cursor, _: &mut dyn FnMut(Column) -> bool) -> Scanned {
        Scanned { token: self.item(cursor.offset).lexeme, after: Cursor::at(cursor.offset + 1) }
    }

    #[inline(always)]
    fn take(&mut self, (): (), offset: usize, _: Lexeme) -> K {
        self.item(offset).take()
    }

    fn refuse<E>(&mut self, offset: usize, _: Lexeme) -> ParseError<E, Self::Error> {
        let language = self.lexer.language;
        self.item(offset).refuse(language)
    }

    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>) {
        Source::<G>::locate(&mut self.lexer, error);
    }
}

impl<G, L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>> Lookahead<G> for Buffered<L, K, I> {
    /// They are all kept until it has decided, and a lexer may never end.
    const HORIZON: usize = 1_000_000;

    fn peek(&mut self, grammar: &G, cursor: Cursor, _: impl FnMut(Column) -> bool) -> Scanned {
        self.ahead(grammar, cursor, &mut |_| false)
    }

    fn first_error(&mut self, offsets: Range<usize>) -> Option<(usize, Lexeme)> {
        for offset in offsets {
            let item = self.item(offset);
            if item.is_error() {
                return Some((offset, item.lexeme));
            }
        }
        None
    }
}
