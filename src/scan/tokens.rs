//! Tokens from the user's lexer.

use alloc::collections::VecDeque;
use core::convert::Infallible;
use core::ops::Range;

use super::{Cursor, END_MARKERS, Lexeme, Source};
use crate::ParseError;
use crate::engine::language::Classify;
use crate::engine::table::Column;
use crate::error::Found;
use crate::hints::impossible;

/// A lexer that gives this many errors without getting further is stuck, and the input ends there.
/// Many lexers repeat their error for ever, since most parsers stop at the first.
const STUCK: usize = 10_000;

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
        let span = span.unwrap_or(end..end.saturating_add(usize::from(!I::HAS_SPAN)));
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
    /// The furthest end of an item in the buffer, now or earlier.
    furthest: usize,
    /// The errors since the lexer last got further.
    idle_errors: usize,
    /// Whether the latest item is an error.
    after_error: bool,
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
            furthest: 0,
            idle_errors: 0,
            after_error: false,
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
            self.fill();
        }
        &mut self.buffer[cursor.0 - self.first.0]
    }

    /// Adds the next item to the buffer. After an error that gets no further it reads on, to see
    /// whether the lexer is stuck. If so, its repeats are dropped.
    fn fill(&mut self) {
        let (length, end) = (self.buffer.len(), self.end);
        let follows_error = self.after_error;
        while self.idle_errors < STUCK {
            let item = self.pull();
            let is_error = matches!(item.content, Some(Err(_)));
            // Where spans count tokens, an error's span says nothing.
            let has_place = <I::Item as IntoToken<K>>::HAS_SPAN || !is_error;
            let gets_further = has_place && item.lexeme.end > self.furthest;
            if gets_further {
                (self.furthest, self.idle_errors) = (item.lexeme.end, 0);
            }
            self.buffer.push_back(item);
            self.after_error = is_error;
            if gets_further || !is_error {
                return;
            }
            self.idle_errors += 1;
        }
        self.buffer.truncate(length + usize::from(!follows_error));
        self.end = self.buffer.get(length).map_or(end, |error| error.lexeme.end);
        self.buffer.push_back(Unpacked::end(self.language, self.end));
    }
}

impl<L: Classify<K>, K, I: Iterator<Item: IntoToken<K>>, const BUFFERED: bool> Source
    for Tokens<L, K, I, BUFFERED>
{
    type Token = K;
    type Error = <I::Item as IntoToken<K>>::Error;
    type View = ();
    /// They are all kept until it has decided, and a lexer may never end.
    const HORIZON: usize = 1_000_000;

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

    fn first_error(&mut self, tokens: Range<Cursor>) -> Option<(Cursor, Lexeme)> {
        (tokens.start.0..tokens.end.0).map(Cursor).find_map(|cursor| {
            let item = self.item(cursor);
            matches!(item.content, Some(Err(_))).then_some((cursor, item.lexeme))
        })
    }

    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>) {
        error.set_counts_tokens(!<I::Item as IntoToken<K>>::HAS_SPAN);
    }
}
