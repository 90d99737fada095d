//! What a parser says when it fails.

mod action;
#[cfg(feature = "miette")]
mod diagnostic;
mod message;
mod position;
mod render;
mod source;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

pub use action::ActionError;
pub(crate) use message::excerpt;
pub(crate) use position::{Locator, Position};
pub(crate) use source::FindSource;

use crate::engine::language::{Failed, Failure};

/// The kinds of [`ParseError`].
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
}

/// What stood where something else was expected. Texts are quoted and shortened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    Token {
        name: &'static str,
        text: Option<String>,
    },
    Unknown(Option<String>),
    /// What is left of an error of the user's lexer.
    Invalid,
    Unfinished(String),
    BadLength(String, usize),
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Cause<E, L> {
    Found(Found),
    Lexer(L),
    Action(E),
    /// A stream has no value, because of an action's error that it has already returned.
    EarlierAction,
    TooDeep(usize),
}

/// What recovery did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Remedy {
    inserted: Vec<&'static str>,
    removed: Option<Range<usize>>,
    removed_count: usize,
    /// Whether these edits are a repair, and not just what was skipped to go on.
    is_repair: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Facts {
    span: Range<usize>,
    position: Option<Position>,
    counts_tokens: bool,
    expected: Vec<&'static str>,
    remedy: Remedy,
    source: Option<FindSource>,
}

/// Why a parse failed, and where.
///
/// It borrows nothing from the input, so `?` turns it into a `Box<dyn Error>`. It displays as
/// `line 2, column 7: expected "," or "]", found integer "12"`.
///
/// `E` is the grammar's `%error` type, and `L` the error of the user's lexer.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = ActionError, L = Infallible>(Box<(Facts, Cause<E, L>)>);

impl<E, L> ParseError<E, L> {
    /// What kind of error it is.
    pub fn kind(&self) -> ErrorKind {
        match self.cause() {
            Cause::Found(Found::End | Found::Token { .. } | Found::Unknown(None)) => {
                ErrorKind::Syntax
            }
            Cause::Found(_) | Cause::Lexer(_) => ErrorKind::Lexical,
            Cause::Action(_) | Cause::EarlierAction => ErrorKind::Action,
            Cause::TooDeep(_) => ErrorKind::TooDeep,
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
            Cause::Found(Found::End) => Some(message::END),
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
            (_, Cause::Action(error)) => Ok(error),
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
            self.set_position(Locator::default().find(source, self.span().start));
        }
        self
    }

    fn facts(&self) -> &Facts {
        &self.0.0
    }

    fn cause(&self) -> &Cause<E, L> {
        &self.0.1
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
        ParseError(Box::new((facts, cause)))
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
        error.0.0.source = source;
        error
    }

    pub(crate) fn earlier_action(at: usize) -> Self {
        Self::new(Cause::EarlierAction, at..at)
    }

    pub(crate) fn too_deep(limit: usize, span: Range<usize>) -> Self {
        Self::new(Cause::TooDeep(limit), span)
    }

    pub(crate) fn expecting(mut self, expected: Vec<&'static str>) -> Self {
        self.0.0.expected = expected;
        self
    }

    pub(crate) fn set_position(&mut self, position: Position) {
        self.0.0.position = Some(position);
    }

    pub(crate) fn set_counts_tokens(&mut self, counts_tokens: bool) {
        self.0.0.counts_tokens = counts_tokens;
    }

    pub(crate) fn move_by(&mut self, offset: usize) {
        self.0.0.span = self.span().start + offset..self.span().end + offset;
    }

    pub(crate) fn note_repair(&mut self) {
        self.0.0.remedy.is_repair = true;
    }

    pub(crate) fn note_inserted(&mut self, name: &'static str) {
        self.0.0.remedy.inserted.push(name);
    }

    pub(crate) fn note_removed(&mut self, span: Range<usize>, tokens: usize) {
        let remedy = &mut self.0.0.remedy;
        remedy.removed =
            Some(remedy.removed.as_ref().map_or(span.start, |removed| removed.start)..span.end);
        remedy.removed_count += tokens;
    }

    /// A copy that holds nothing of the user's, as the value of an `error` token.
    pub(crate) fn plain(&self) -> ParseError {
        let found =
            if let Cause::Found(found) = self.cause() { found.clone() } else { Found::Invalid };
        ParseError(Box::new((self.facts().clone(), Cause::Found(found))))
    }
}
