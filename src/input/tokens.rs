//! Tokens from the user's lexer.

use alloc::collections::VecDeque;
use core::convert::Infallible;
use core::ops::Range;

use super::{Cursor, END_MARKERS, Lexeme, Source};
use crate::ParseError;
use crate::error::Found;
use crate::hints::impossible;
use crate::language::Classify;
use crate::machine::Column;

/// What a lexer may yield for a grammar with `%extern K`.
///
/// | Item | Spans |
/// |---|---|
/// | `K`, `Result<K, L>` | count tokens |
/// | `(K, Range<usize>)`, `(Result<K, L>, Range<usize>)`, as from logos's `spanned()` | as given |
/// | `(usize, K, usize)`, `Result<(usize, K, usize), L>` | as given; an error lies at the end of the token before it |
///
/// An `L` comes back through [`ParseError::lexer_error`].
pub trait IntoToken<K>: sealed::Sealed<K> {
    /// The lexer's error.
    type Error;

    #[doc(hidden)]
    const HAS_SPAN: bool;

    #[doc(hidden)]
    fn into_token(self) -> (Result<K, Self::Error>, Option<Range<usize>>);
}

mod sealed {
    pub trait Sealed<K> {}
}

macro_rules! into_token {
    ($(<$($error:ident)?> $item:ty => $error_type:ty, $has_span:literal, |$name:pat_param| $parts:expr;)*) => {$(
        impl<K, $($error)?> sealed::Sealed<K> for $item {}

        impl<K, $($error)?> IntoToken<K> for $item {
            type Error = $error_type;
            const HAS_SPAN: bool = $has_span;

            #[inline(always)]
            fn into_token(self) -> (Result<K, Self::Error>, Option<Range<usize>>) {
                let $name = self;
                $parts
            }
        }
    )*};
}

into_token! {
    <> K => Infallible, false, |token| (Ok(token), None);
    <L> Result<K, L> => L, false, |token| (token, None);
    <> (K, Range<usize>) => Infallible, true, |(token, span)| (Ok(token), Some(span));
    <L> (Result<K, L>, Range<usize>) => L, true, |(token, span)| (token, Some(span));
    <> (usize, K, usize) => Infallible, true, |(start, token, end)| (Ok(token), Some(start..end));
    <L> Result<(usize, K, usize), L> => L, true, |item| match item {
        Ok((start, token, end)) => (Ok(token), Some(start..end)),
        Err(error) => (Err(error), None),
    };
}

/// A lexer's item. The content is gone once it is taken, and the end has none.
pub(crate) struct Unpacked<K, F> {
    pub(crate) lexeme: Lexeme,
    pub(crate) content: Option<Result<K, F>>,
}

impl<K, F> Unpacked<K, F> {
    /// `end` is where the item before it ended.
    #[inline(always)]
    pub(crate) fn new<L: Classify<K>, I: IntoToken<K, Error = F>>(
        language: L,
        item: I,
        end: usize,
    ) -> Self {
        let (content, span) = item.into_token();
        let span = span.unwrap_or(end..end + usize::from(!I::HAS_SPAN));
        let terminal = match &content {
            Ok(token) => language.classify(token),
            Err(_) => language.machine().invalid(),
        };
        Unpacked {
            lexeme: Lexeme { terminal, start: span.start, end: span.end },
            content: Some(content),
        }
    }

    pub(crate) fn end(language: impl Classify<K>, end: usize) -> Self {
        Unpacked {
            lexeme: Lexeme { terminal: language.machine().end(), start: end, end },
            content: None,
        }
    }

    #[cold]
    pub(crate) fn refuse<E>(&mut self, language: impl Classify<K>) -> ParseError<E, F> {
        let Lexeme { terminal, start, end } = self.lexeme;
        if let Some(Err(error)) = self.content.take_if(|content| content.is_err()) {
            return ParseError::lexer(error, start..end);
        }
        let found = match language.names().get(terminal.0) {
            _ if terminal == language.machine().end() => Found::End,
            Some(name) => Found::Token { name, text: None },
            None => Found::Unknown(None),
        };
        ParseError::syntax(found, start..end)
    }
}

/// Only if `BUFFERED` can it look ahead, or be asked for one token twice.
pub(crate) struct Tokens<L, K, I: Iterator<Item: IntoToken<K>>, const BUFFERED: bool> {
    language: L,
    lexer: core::iter::Fuse<I>,
    /// Where the latest item ends.
    end: usize,
    end_markers: usize,
    current: Unpacked<K, <I::Item as IntoToken<K>>::Error>,
    buffer: VecDeque<Unpacked<K, <I::Item as IntoToken<K>>::Error>>,
    /// The place of the buffer's first item.
    first: Cursor,
}

impl<L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>, const BUFFERED: bool>
    Tokens<L, K, I, BUFFERED>
{
    #[inline(always)]
    pub(crate) fn new(language: L, lexer: I) -> Self {
        let current = Unpacked::end(language, 0);
        Tokens {
            language,
            lexer: lexer.fuse(),
            end: 0,
            end_markers: 0,
            current,
            buffer: VecDeque::new(),
            first: Cursor(0),
        }
    }

    #[inline(always)]
    fn pull(&mut self) -> Unpacked<K, <I::Item as IntoToken<K>>::Error> {
        let item = match self.lexer.next() {
            Some(item) => Unpacked::new(self.language, item, self.end),
            None => Unpacked::end(self.language, self.end),
        };
        self.end = item.lexeme.end;
        item
    }

    #[inline(always)]
    fn item(&mut self, cursor: Cursor) -> &mut Unpacked<K, <I::Item as IntoToken<K>>::Error> {
        if !BUFFERED {
            return &mut self.current;
        }
        while self.first.0 + self.buffer.len() <= cursor.0 {
            let item = self.pull();
            self.buffer.push_back(item);
        }
        &mut self.buffer[cursor.0 - self.first.0]
    }
}

impl<L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>, const BUFFERED: bool> Source
    for Tokens<L, K, I, BUFFERED>
{
    type Token = K;
    type Error = <I::Item as IntoToken<K>>::Error;
    type View = ();

    fn view(&self, _: bool) {}

    #[inline(always)]
    fn next(&mut self, (): (), cursor: Cursor, _: impl FnMut(Column) -> bool) -> Lexeme {
        if BUFFERED {
            while self.first < cursor && self.buffer.pop_front().is_some() {
                self.first.0 += 1;
            }
        } else {
            self.current = self.pull();
        }
        let machine = self.language.machine();
        let mut token = self.item(cursor).lexeme;
        if token.terminal == machine.end() {
            self.end_markers += 1;
            // The cursor counts the end markers too.
            if 2 * self.end_markers > END_MARKERS + cursor.0 {
                token.terminal = machine.invalid();
            }
        }
        token
    }

    fn peek(&mut self, cursor: Cursor, _: impl FnMut(Column) -> bool) -> Lexeme {
        self.item(cursor).lexeme
    }

    #[inline(always)]
    fn after(&self, cursor: Cursor, _: Lexeme) -> Cursor {
        Cursor(cursor.0 + 1)
    }

    #[inline(always)]
    fn take(&mut self, (): (), cursor: Cursor, _: Lexeme) -> K {
        match self.item(cursor).content.take() {
            Some(Ok(token)) => token,
            _ => impossible(),
        }
    }

    #[inline(always)]
    fn refuse<E>(&mut self, cursor: Cursor, _: Lexeme) -> ParseError<E, Self::Error> {
        let language = self.language;
        self.item(cursor).refuse(language)
    }

    fn has_error(&mut self, cursor: Cursor) -> bool {
        matches!(self.item(cursor).content, Some(Err(_)))
    }

    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>) {
        error.set_counts_tokens(!<I::Item as IntoToken<K>>::HAS_SPAN);
    }
}
