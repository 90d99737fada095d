//! Tokens from the user's lexer, one at a time.

use core::iter::Fuse;

use super::item::{IntoToken, Item};
use super::language::Classify;
use crate::engine::source::{Cursor, END_MARKERS, Lexeme, Scanned, Source};
use crate::engine::table::Column;
use crate::error::ParseError;
use crate::hints::impossible;

/// The error of a lexer `I` that yields the tokens `K`.
pub(super) type LexerError<I, K> = <<I as Iterator>::Item as IntoToken<K>>::Error;

/// Keeps only the latest item, so it cannot be asked for one token twice, nor serve forks.
pub(crate) struct Lexer<L, K, I: Iterator<Item: IntoToken<K>>> {
    pub(super) language: L,
    items: Fuse<I>,
    /// Where the latest item ends.
    pub(super) end: usize,
    end_markers: usize,
    /// That of the latest item. The engine has its lexeme.
    content: Option<Result<K, LexerError<I, K>>>,
}

impl<L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>> Lexer<L, K, I> {
    #[inline(always)]
    pub(crate) fn new(language: L, items: I) -> Self {
        Lexer { language, items: items.fuse(), end: 0, end_markers: 0, content: None }
    }

    #[inline(always)]
    pub(super) fn pull(&mut self) -> Item<K, LexerError<I, K>> {
        let item = match self.items.next() {
            Some(item) => Item::new(self.language, item, self.end),
            None => Item::end(self.language, self.end),
        };
        self.end = item.lexeme.end;
        item
    }

    /// The token at `cursor`, unless it is one end marker too many.
    #[inline(always)]
    pub(super) fn hand_out(&mut self, mut token: Lexeme, cursor: Cursor) -> Scanned {
        let table = self.language.table();
        if token.terminal == table.end() {
            self.end_markers += 1;
            // The cursor counts the end markers too.
            if 2 * self.end_markers > END_MARKERS + cursor.offset {
                token.terminal = table.invalid();
            }
        }
        Scanned { token, after: Cursor::at(cursor.offset + 1) }
    }
}

impl<G, L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>> Source<G> for Lexer<L, K, I> {
    type Token = K;
    type Error = LexerError<I, K>;
    type View = ();
    type Memory = ();

    const FORKS: bool = false;

    fn view(&self) {}

    #[inline(always)]
    fn start(&mut self) -> Cursor {
        Cursor::at(0)
    }

    #[inline(always)]
    fn next(&mut self, _: &G, (): (), cursor: Cursor, _: impl FnMut(Column) -> bool) -> Scanned {
        let Item { lexeme, content } = self.pull();
        self.content = content;
        self.hand_out(lexeme, cursor)
    }

    fn ahead(&mut self, _: &G, _: Cursor, _: &mut dyn FnMut(Column) -> bool) -> Scanned {
        impossible()
    }

    #[inline(always)]
    fn take(&mut self, (): (), _: usize, lexeme: Lexeme) -> K {
        Item { lexeme, content: self.content.take() }.take()
    }

    #[inline(always)]
    fn refuse<E>(&mut self, _: usize, lexeme: Lexeme) -> ParseError<E, Self::Error> {
        let mut item = match self.content.take() {
            Some(content) => Item { lexeme, content: Some(content) },
            None => Item::end(self.language, self.end),
        };
        item.refuse(self.language)
    }

    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>) {
        error.set_counts_tokens(!<I::Item as IntoToken<K>>::HAS_SPAN);
    }
}
