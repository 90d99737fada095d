//! Where tokens come from: the grammar's own scanner, or the user's lexer.

mod keywords;
pub(crate) mod runs;
mod scanner;
mod text;
mod tokens;

pub use keywords::Keywords;
pub use scanner::Scanner;
pub(crate) use text::Text;
pub use tokens::IntoToken;
pub(crate) use tokens::{Tokens, Unpacked};

use core::ops::Range;

use crate::ParseError;
use crate::engine::table::Column;

/// A token's kind and place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub(crate) terminal: Column,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Lexeme {
    const UNDECIDED: Column = Column(usize::MAX);

    /// A token.
    #[inline(always)]
    pub const fn new(terminal: u32, start: usize, end: usize) -> Self {
        Lexeme { terminal: Column::new(terminal), start, end }
    }

    /// Hands the text from `start` on to the full scanner.
    #[inline(always)]
    pub const fn undecided(start: usize) -> Self {
        Lexeme { terminal: Self::UNDECIDED, start, end: start }
    }
}

/// A place between tokens: a byte offset in text, or the number of a lexer's tokens before it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Cursor(pub(crate) usize);

/// A rule may hold the end marker, and a recursive one could take it forever. It is handed out
/// this many times, and once more for each unit of input.
const END_MARKERS: usize = 1024;

pub(crate) trait Source {
    type Token;
    type Error;
    /// What the fast loop keeps in registers, and so apart from `self`.
    type View: Copy;
    /// The most tokens that recovery passes over at once.
    const HORIZON: usize;

    fn view(&self, survives_errors: bool) -> Self::View;

    /// The token at `cursor`. Those before it won't be asked for again. `accepts` says whether the
    /// parser could take a terminal there.
    fn next(
        &mut self,
        view: Self::View,
        cursor: Cursor,
        accepts: impl FnMut(Column) -> bool,
    ) -> Lexeme;

    /// The same for looking ahead: it forgets nothing.
    fn peek(&mut self, cursor: Cursor, accepts: impl FnMut(Column) -> bool) -> Lexeme;

    fn after(&self, cursor: Cursor, token: Lexeme) -> Cursor;

    /// The value of the token at `cursor`.
    fn take(&mut self, view: Self::View, cursor: Cursor, token: Lexeme) -> Self::Token;

    /// The error for the token at `cursor`, without what was expected.
    fn refuse<E>(&mut self, cursor: Cursor, token: Lexeme) -> ParseError<E, Self::Error>;

    /// Says that what lies between `cursor` and the refused `token` was skipped, whatever a repair
    /// lets the parser take there.
    fn keep_skipped(&mut self, _cursor: Cursor, _token: Lexeme) {}

    /// The first of the lexer's errors among these tokens that nobody has collected.
    fn first_error(&mut self, tokens: Range<Cursor>) -> Option<(Cursor, Lexeme)>;

    /// Says where the error is in terms that suit this input.
    fn locate<E>(&mut self, error: &mut ParseError<E, Self::Error>);
}
