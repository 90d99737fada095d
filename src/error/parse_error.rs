//! The error of a parse.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use super::action::ActionError;
use super::facts::{Cause, END, Facts, Found, Remedy};
use super::failed::{Failed, Failure};
use super::position::{Locator, Position};

/// The kinds of [`ParseError`].
///
/// ```
/// use clr1::ErrorKind;
///
/// clr1::grammar! {
///     %max_depth 4;
///     Byte: u8 -> digits:r"[0-9]+" { digits.parse()? } | "(" Byte ")";
/// }
///
/// let kind = |text| parse(text).unwrap_err().kind();
/// assert_eq!(kind("1 2"), ErrorKind::Syntax);
/// assert_eq!(kind("?"), ErrorKind::Lexical);
/// assert_eq!(kind("256"), ErrorKind::Action);
/// assert_eq!(kind("(((((1)))))"), ErrorKind::TooDeep);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token, or the end of the input, cannot come where it does.
    Syntax,
    /// Some text is no token, or the user's lexer gave an error.
    Lexical,
    /// An action returned an error.
    Action,
    /// The input nests deeper than `%max_depth` allows.
    TooDeep,
    /// Under `%lookahead`, the input can be read in two ways, and no `%prefer` chooses one.
    Ambiguous,
    /// Under `%lookahead`, one decision has reached its limit of steps.
    Undecided,
    /// The text is too long for a lossless tree: it has 4 GiB or more.
    TooLong,
}

/// Why a parse failed, and where.
///
/// It borrows nothing from the input, so `?` turns it into a `Box<dyn Error>`. It displays as
/// `line 2, column 7: expected "," or "]", found integer "12"`.
///
/// `E` is the grammar's `%error` type, and `L` the error of the user's lexer.
///
/// ```
/// clr1::grammar! {
///     %token Int = r"[0-9]+" as "integer";
///     List -> "[" Int ** "," "]";
/// }
///
/// let error = parse("[10,\n 11 12]").unwrap_err();
/// assert_eq!(error.span(), 9..11);
/// assert_eq!((error.line(), error.column()), (Some(2), Some(5)));
/// assert_eq!(error.expected(), [r#"",""#, r#""]""#]);
/// assert_eq!(error.found(), Some("integer"));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = ActionError, L = Infallible>(Box<Parts<E, L>>);

#[derive(Clone, PartialEq, Eq)]
struct Parts<E, L> {
    facts: Facts,
    cause: Cause<E, L>,
}

impl<E, L> ParseError<E, L> {
    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        match self.cause() {
            Cause::Found(
                Found::End | Found::Token { .. } | Found::Unknown(None) | Found::OnNewLine(_),
            ) => ErrorKind::Syntax,
            Cause::Found(_) | Cause::Lexer(_) => ErrorKind::Lexical,
            Cause::Action(_) | Cause::EarlierAction => ErrorKind::Action,
            Cause::TooDeep(_) => ErrorKind::TooDeep,
            Cause::TooLong => ErrorKind::TooLong,
            Cause::Ambiguous => ErrorKind::Ambiguous,
            Cause::Undecided(_) => ErrorKind::Undecided,
        }
    }

    /// The byte range of the token at fault, or of the alternative whose action failed. For a
    /// lexer that gives no spans it counts tokens.
    pub fn span(&self) -> Range<usize> {
        self.facts().span.clone()
    }

    /// The line on which the span starts, from 1. For a user's lexer see [`locate`](Self::locate).
    pub fn line(&self) -> Option<usize> {
        self.facts().position.map(|position| position.line)
    }

    /// The column at which the span starts, in characters from 1.
    pub fn column(&self) -> Option<usize> {
        self.facts().position.map(|position| position.column)
    }

    /// The names of exactly the tokens that could have come here, in the grammar's order. A literal
    /// is in quotes, and the end is `end of input`. Empty unless a token was at fault.
    pub fn expected(&self) -> &[&'static str] {
        &self.facts().expected
    }

    /// The name of the token that came instead, as in [`expected`](Self::expected). `None` if it
    /// was no token of the grammar, or no token was at fault.
    pub fn found(&self) -> Option<&'static str> {
        match self.cause() {
            Cause::Found(Found::End) => Some(END),
            Cause::Found(Found::Token { name, .. }) => Some(name),
            _ => None,
        }
    }

    /// Whether the input ended early: after its last token, or inside one.
    pub fn is_incomplete(&self) -> bool {
        matches!(self.cause(), Cause::Found(Found::End | Found::Unfinished(_)))
    }

    /// The names of the tokens that recovery put in, in place of [`removed`](Self::removed) or else
    /// before the span.
    pub fn inserted(&self) -> &[&'static str] {
        &self.facts().remedy.inserted
    }

    /// The tokens that recovery passed over, from this error's on.
    pub fn removed(&self) -> Option<Range<usize>> {
        self.facts().remedy.removed.clone()
    }

    /// The error that an action returned.
    pub fn action_error(&self) -> Option<&E> {
        if let Cause::Action(error) = self.cause() { Some(error) } else { None }
    }

    /// The error that an action returned, or else this one again.
    ///
    /// # Errors
    /// If it has another cause.
    pub fn into_action_error(self) -> Result<E, Self> {
        match *self.0 {
            Parts { cause: Cause::Action(error), .. } => Ok(error),
            other => Err(ParseError(Box::new(other))),
        }
    }

    /// The error that the user's lexer gave.
    pub fn lexer_error(&self) -> Option<&L> {
        if let Cause::Lexer(error) = self.cause() { Some(error) } else { None }
    }

    /// Works out the line and column from the text that the user's lexer read. Without spans from
    /// the lexer, it does nothing.
    #[must_use]
    pub fn locate(mut self, source: &str) -> Self {
        if !self.facts().counts_tokens {
            self.set_position(Locator::default().find(source.as_bytes(), self.span().start));
        }
        self
    }
}

/// How the parser makes an error and fills it in.
impl<E, L> ParseError<E, L> {
    pub(super) fn facts(&self) -> &Facts {
        &self.0.facts
    }

    pub(super) fn cause(&self) -> &Cause<E, L> {
        &self.0.cause
    }

    #[cold]
    fn new(cause: Cause<E, L>, span: Range<usize>) -> Self {
        let facts = Facts {
            span,
            position: None,
            counts_tokens: false,
            expected: Vec::new(),
            remedy: Remedy::default(),
            source: None,
        };
        ParseError(Box::new(Parts { facts, cause }))
    }

    pub(crate) fn syntax(found: Found, span: Range<usize>) -> Self {
        Self::new(Cause::Found(found), span)
    }

    pub(crate) fn lexer(error: L, span: Range<usize>) -> Self {
        Self::new(Cause::Lexer(error), span)
    }

    pub(crate) fn action(failed: Failed<E>) -> Self {
        let Failure { error, span, source, .. } = *failed.0;
        let mut error = Self::new(Cause::Action(error), span);
        error.0.facts.source = source;
        error
    }

    pub(crate) fn earlier_action(at: usize) -> Self {
        Self::new(Cause::EarlierAction, at..at)
    }

    pub(crate) fn too_deep(limit: usize, span: Range<usize>) -> Self {
        Self::new(Cause::TooDeep(limit), span)
    }

    pub(crate) fn too_long() -> Self {
        Self::new(Cause::TooLong, 0..0)
    }

    pub(crate) fn ambiguous(span: Range<usize>) -> Self {
        Self::new(Cause::Ambiguous, span)
    }

    pub(crate) fn undecided(steps: usize, span: Range<usize>) -> Self {
        Self::new(Cause::Undecided(steps), span)
    }

    pub(crate) fn expecting(mut self, expected: Vec<&'static str>) -> Self {
        self.0.facts.expected = expected;
        self
    }

    pub(crate) fn set_position(&mut self, position: Position) {
        self.0.facts.position = Some(position);
    }

    pub(crate) fn set_counts_tokens(&mut self, counts_tokens: bool) {
        self.0.facts.counts_tokens = counts_tokens;
    }

    pub(crate) fn move_by(&mut self, offset: usize) {
        self.0.facts.span = self.span().start + offset..self.span().end + offset;
    }

    pub(crate) fn note_repair(&mut self) {
        self.0.facts.remedy.is_repair = true;
    }

    pub(crate) fn note_inserted(&mut self, name: &'static str) {
        self.0.facts.remedy.inserted.push(name);
    }

    pub(crate) fn note_removed(&mut self, span: Range<usize>, tokens: usize) {
        let remedy = &mut self.0.facts.remedy;
        let start = remedy.removed.as_ref().map_or(span.start, |removed| removed.start);
        remedy.removed = Some(start..span.end);
        remedy.removed_count += tokens;
    }

    /// A copy that holds nothing of the user's, as the value of an `error` token.
    pub(crate) fn plain(&self) -> ParseError {
        let found =
            if let Cause::Found(found) = self.cause() { found.clone() } else { Found::Invalid };
        ParseError(Box::new(Parts { facts: self.facts().clone(), cause: Cause::Found(found) }))
    }
}
