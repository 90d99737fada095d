//! What the sources of tokens need of a grammar.

use super::scanner::Scanner;
use crate::engine::language::Language;
use crate::engine::source::Lexeme;
use crate::engine::table::Column;

/// A language with a scanner of its own.
pub trait Scan: Language {
    /// Whether `shortcut` may read far past the end of a token.
    const OVERSHOOTS: bool;

    /// The scanner that handles every case.
    fn scanner(self) -> Scanner;

    /// The next token from `at` on, in the common cases.
    fn shortcut(self, bytes: &[u8], at: usize) -> Shortcut;

    /// Calls a `with` function, by its number.
    fn extend(self, function: u32, matched: &str, rest: &str) -> Option<usize>;
}

/// What the shortcut makes of the text.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    Token(Lexeme),
    /// The full scanner must go on from here, which is at or before the next token's start.
    Undecided(usize),
}

/// A language that reads the user's tokens.
pub trait Classify<K>: Language {
    /// The token's column, or the one for input that is no token.
    fn classify(self, token: &K) -> Column;
}
