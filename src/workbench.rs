//! What `clr1-workbench` needs beyond a format. It may change in any release.

use alloc::vec::Vec;
use core::ops::Range;

use crate::engine::source::{Cursor, Lexeme, Lookahead, Source};
use crate::engine::table::Column;
use crate::error::ParseError;
use crate::scan::input::Sealed;
use crate::scan::language::Judge;
use crate::scan::text::{Packed, Text};
pub use crate::stream::choices;

/// A token of a text.
#[derive(Clone, Copy, Debug)]
pub struct Token {
    /// The terminal's number, or `None` for text that is no token.
    pub terminal: Option<usize>,
    /// Whether it is the end marker, or one too many of those.
    pub is_end: bool,
    lexeme: Lexeme,
}

impl Token {
    /// Its bytes. The end marker has none, and neither have the tokens of a layout.
    pub fn span(&self) -> Range<usize> {
        self.lexeme.span()
    }
}

/// The scanner of generated parsers, a token at a time, for a parser that is not the engine.
pub struct Reader<'input, L: Judge<()>> {
    language: L,
    text: Text<'input, L>,
    cursor: Cursor<Packed<L>>,
    length: usize,
}

impl<'input, L: Judge<()>> Reader<'input, L> {
    /// Starts at the text's first byte.
    pub fn new(language: L, input: &'input L::Input) -> Self {
        let mut text = Text::new(language, input);
        Reader { language, cursor: text.start(), text, length: input.raw().len() }
    }

    /// The next token. `accepts` says whether the parser could take a terminal here, given whether
    /// a line has ended before it.
    pub fn next(&mut self, mut accepts: impl FnMut(usize, bool) -> bool) -> Token {
        let table = self.language.table();
        let accepts = |column: Column| {
            let (terminal, is_on_new_line) = column.split();
            terminal != table.invalid() && accepts(terminal.0, is_on_new_line)
        };
        let next = self.text.next(&(), self.text.recovering_view(), self.cursor, accepts);
        self.cursor = next.after;
        let lexeme = next.token;
        Token {
            terminal: (lexeme.terminal != table.invalid()).then_some(lexeme.terminal.0),
            is_end: lexeme.terminal >= table.end() && lexeme.start == self.length,
            lexeme,
        }
    }

    /// The error for the latest token, where the terminals `expected` could have come.
    pub fn refuse(&mut self, token: Token, expected: &[usize]) -> ParseError {
        let names = expected.iter().map(|&terminal| self.language.names()[terminal]);
        let names: Vec<_> = names.filter(|name| !name.is_empty()).collect();
        let mut error = self.text.refuse(self.cursor.offset, token.lexeme).expecting(names);
        self.text.locate(&mut error);
        error
    }
}
