//! What `clr1-workbench` needs beyond a format. It may change in any release.

use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::source::{Cursor, Lexeme, Lookahead, Source};
use crate::engine::table::Column;
use crate::error::ParseError;
use crate::scan::language::Scan;
use crate::scan::text::Text;

/// A token of a text.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// The terminal's number, or `None` for text that is no token.
    pub terminal: Option<usize>,
    lexeme: Lexeme,
}

impl Token {
    /// Its bytes. The end marker has none.
    pub fn span(&self) -> Range<usize> {
        self.lexeme.span()
    }
}

/// The scanner of generated parsers, a token at a time, for a parser that is not the engine.
pub struct Reader<'input, L> {
    language: L,
    text: Text<'input, L>,
    cursor: Cursor,
}

impl<'input, L: Scan> Reader<'input, L> {
    /// Starts at the text's first byte.
    pub fn new(language: L, text: &'input str) -> Self {
        Reader { language, text: Text::new(language, text), cursor: Cursor::START }
    }

    /// The next token. `accepts` says whether the parser could take a terminal here.
    pub fn next(&mut self, mut accepts: impl FnMut(usize) -> bool) -> Token {
        let view = self.text.recovering_view();
        let lexeme = self.text.next(view, self.cursor, |Column(terminal)| accepts(terminal));
        self.cursor = self.text.after(self.cursor, lexeme);
        let is_valid = lexeme.terminal != self.language.table().invalid();
        Token { terminal: is_valid.then_some(lexeme.terminal.0), lexeme }
    }

    /// The error for the latest token, where the terminals `expected` could have come.
    pub fn refuse(&mut self, token: Token, expected: &[usize]) -> ParseError {
        let names = expected.iter().map(|&terminal| self.language.names()[terminal]);
        let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
        let mut error = self.text.refuse(self.cursor, token.lexeme).expecting(names);
        self.text.locate(&mut error);
        error
    }
}
