//! What the user's lexer yields.

use core::convert::Infallible;
use core::ops::Range;

use super::language::Classify;
use crate::engine::source::Lexeme;
use crate::error::{Found, ParseError};
use crate::hints::impossible;

/// What a lexer may yield for a grammar with `%extern K`.
///
/// | Item | Spans |
/// |---|---|
/// | `K`, `Result<K, L>` | count tokens |
/// | `(K, Range<usize>)`, `(Result<K, L>, Range<usize>)`, as from logos's `spanned()` | as given |
/// | `(usize, K, usize)`, `Result<(usize, K, usize), L>` | as given, but see below |
///
/// An `L` comes back through [`ParseError::lexer_error`]. In the last form it has no span of its
/// own, and lies at the end of the token before it.
///
/// ```
/// clr1::grammar! {
///     %extern char { "(" = '(', ")" = ')' }
///     Depth: usize -> { 0 } | "(" inner:Depth ")" { inner + 1 };
/// }
///
/// assert_eq!(parse(['(', ')']), Ok(1));
/// assert_eq!(parse([')']).unwrap_err().span(), 0..1);
/// assert_eq!(parse([(')', 7..9)]).unwrap_err().span(), 7..9);
///
/// let items: [Result<char, &str>; 2] = [Ok('('), Err("a bad byte")];
/// let error = parse(items).unwrap_err();
/// assert_eq!(error.lexer_error(), Some(&"a bad byte"));
/// ```
pub trait IntoToken<K>: sealed::Sealed<K> {
    /// The lexer's error.
    type Error;

    #[doc(hidden)]
    const HAS_SPAN: bool;

    #[doc(hidden)]
    fn into_token(self) -> (Result<K, Self::Error>, Option<Range<usize>>);
}

/// Those forms of [`IntoToken`] that have spans.
#[diagnostic::on_unimplemented(
    message = "a lossless tree needs a lexer that gives spans, and `{Self}` has none",
    note = "let it yield `(token, start..end)` or `(start, token, end)`"
)]
pub trait HasSpan<K>: IntoToken<K> {}

impl<K> HasSpan<K> for (K, Range<usize>) {}
impl<K, L> HasSpan<K> for (Result<K, L>, Range<usize>) {}
impl<K> HasSpan<K> for (usize, K, usize) {}
impl<K, L> HasSpan<K> for Result<(usize, K, usize), L> {}

mod sealed {
    use core::ops::Range;

    pub trait Sealed<K> {}

    impl<K> Sealed<K> for K {}
    impl<K, L> Sealed<K> for Result<K, L> {}
    impl<K> Sealed<K> for (K, Range<usize>) {}
    impl<K, L> Sealed<K> for (Result<K, L>, Range<usize>) {}
    impl<K> Sealed<K> for (usize, K, usize) {}
    impl<K, L> Sealed<K> for Result<(usize, K, usize), L> {}
}

/// A token or an error, and its span if it has one.
type Parts<K, L> = (Result<K, L>, Option<Range<usize>>);

impl<K> IntoToken<K> for K {
    type Error = Infallible;

    // Rustdoc shows this impl on the page of every type, and would link to the hidden items.
    #[doc(hidden)]
    const HAS_SPAN: bool = false;

    #[doc(hidden)]
    #[inline(always)]
    fn into_token(self) -> Parts<K, Infallible> {
        (Ok(self), None)
    }
}

impl<K, L> IntoToken<K> for Result<K, L> {
    type Error = L;
    const HAS_SPAN: bool = false;

    #[inline(always)]
    fn into_token(self) -> Parts<K, L> {
        (self, None)
    }
}

impl<K> IntoToken<K> for (K, Range<usize>) {
    type Error = Infallible;
    const HAS_SPAN: bool = true;

    #[inline(always)]
    fn into_token(self) -> Parts<K, Infallible> {
        let (token, span) = self;
        (Ok(token), Some(span))
    }
}

impl<K, L> IntoToken<K> for (Result<K, L>, Range<usize>) {
    type Error = L;
    const HAS_SPAN: bool = true;

    #[inline(always)]
    fn into_token(self) -> Parts<K, L> {
        let (token, span) = self;
        (token, Some(span))
    }
}

impl<K> IntoToken<K> for (usize, K, usize) {
    type Error = Infallible;
    const HAS_SPAN: bool = true;

    #[inline(always)]
    fn into_token(self) -> Parts<K, Infallible> {
        let (start, token, end) = self;
        (Ok(token), Some(start..end))
    }
}

impl<K, L> IntoToken<K> for Result<(usize, K, usize), L> {
    type Error = L;
    const HAS_SPAN: bool = true;

    #[inline(always)]
    fn into_token(self) -> Parts<K, L> {
        match self {
            Ok((start, token, end)) => (Ok(token), Some(start..end)),
            Err(error) => (Err(error), None),
        }
    }
}

/// A lexer's item, in whichever form it came. `F` is the lexer's error.
pub(crate) struct Item<K, F> {
    pub(crate) lexeme: Lexeme,
    /// It is gone once it is taken, and the end has none.
    pub(super) content: Option<Result<K, F>>,
}

impl<K, F> Item<K, F> {
    /// `previous_end` is where the item before it ended.
    #[inline(always)]
    pub(crate) fn new<L: Classify<K>, I: IntoToken<K, Error = F>>(
        language: L,
        item: I,
        previous_end: usize,
    ) -> Self {
        let (content, span) = item.into_token();
        let span = match span {
            Some(span) => span,
            None if I::HAS_SPAN => previous_end..previous_end,
            None => previous_end..previous_end.saturating_add(1),
        };
        let terminal = match &content {
            Ok(token) => language.classify(token),
            Err(_) => language.table().invalid(),
        };
        let lexeme = Lexeme { terminal, start: span.start, end: span.end };
        Item { lexeme, content: Some(content) }
    }

    /// The end marker.
    pub(super) fn end(language: impl Classify<K>, at: usize) -> Self {
        Item { lexeme: Lexeme::empty(language.table().end(), at), content: None }
    }

    /// Whether it is an error of the lexer that nobody has collected.
    pub(super) fn is_error(&self) -> bool {
        matches!(self.content, Some(Err(_)))
    }

    /// The value of a token that the parser shifts.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> K {
        match self.content.take() {
            Some(Ok(token)) => token,
            _ => impossible(),
        }
    }

    /// The error for this item, without what was expected.
    #[cold]
    pub(crate) fn refuse<E>(&mut self, language: impl Classify<K>) -> ParseError<E, F> {
        if let Some(Err(error)) = self.content.take_if(|content| content.is_err()) {
            return ParseError::lexer(error, self.lexeme.span());
        }
        let terminal = self.lexeme.terminal;
        let found = if terminal == language.table().end() {
            Found::End
        } else if let Some(name) = language.names().get(terminal.0) {
            Found::Token { name, text: None }
        } else {
            Found::Unknown(None)
        };
        ParseError::syntax(found, self.lexeme.span())
    }
}
