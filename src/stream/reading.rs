//! Reads one piece of text into a recognizer, a token at a time.

use super::recognizer::{Recognizer, locate_in_piece};
use crate::engine::source::{Cursor, Lexeme, Scanned, Source};
use crate::engine::stack::TooDeep;
use crate::error::ParseError;
use crate::scan::hunger::Hunger;
use crate::scan::input::Sealed;
use crate::scan::language::{Judge, Scan, State};
use crate::scan::memory::Carry;
use crate::scan::text::{Packed, Part, Text};

/// If it is `CUT`, the piece may end inside a token.
pub(super) struct Reading<'text, L: Scan, const CUT: bool> {
    text: &'text L::Input,
    source: Text<'text, L, CUT>,
    /// After all that has been taken.
    cursor: Cursor<Packed<L>>,
}

impl<'text, L: Scan, const CUT: bool> Reading<'text, L, CUT> {
    /// It must end in `commit` or `abandon`, which give the carry back.
    pub(super) fn new<G>(
        recognizer: &mut Recognizer<L>,
        text: &'text L::Input,
        is_last: bool,
        carry: &mut Carry<State<L>>,
    ) -> Self
    where
        L: Judge<G>,
    {
        recognizer.begin();
        let part = Part { is_first: recognizer.locator.offset() == 0, is_last };
        let mut source = Text::resume(recognizer.language, text, part, carry);
        Reading { text, cursor: source.start(), source }
    }

    /// Takes the next token, and gives it with its place in the piece. `None` at the end.
    #[inline(always)]
    pub(super) fn next<G, E>(
        &mut self,
        recognizer: &mut Recognizer<L>,
        grammar: &G,
    ) -> Result<Option<Lexeme>, ParseError<E>>
    where
        L: Judge<G>,
    {
        let view = self.source.view();
        let accepts = |terminal| recognizer.accepts(terminal);
        let Scanned { token, after } = self.source.next(grammar, view, self.cursor, accepts);
        if token.terminal == recognizer.language.table().end() {
            self.cursor = after;
            return Ok(None);
        }
        let mut error = if !recognizer.accepts(token.terminal) {
            self.source.refuse(self.cursor.offset, token).expecting(recognizer.expected())
        } else if let Err(TooDeep) = recognizer.feed(token.terminal) {
            ParseError::too_deep(recognizer.stack.limit, token.span())
        } else {
            self.cursor = after;
            return Ok(Some(token));
        };
        error.move_by(recognizer.locator.offset());
        locate_in_piece(&mut error, recognizer.locator, self.text.raw());
        Err(error)
    }

    /// Takes all tokens, and shows each to `visit`.
    #[inline(always)]
    pub(super) fn read_all<G, E>(
        &mut self,
        recognizer: &mut Recognizer<L>,
        grammar: &G,
        mut visit: impl FnMut(Lexeme),
    ) -> Result<(), ParseError<E>>
    where
        L: Judge<G>,
    {
        while let Some(token) = self.next(recognizer, grammar)? {
            visit(token);
        }
        Ok(())
    }

    pub(super) fn hunger(&self) -> Option<Hunger> {
        self.source.hunger()
    }

    /// Lets the next piece go on after all that has been taken, and gives that.
    pub(super) fn commit(
        self,
        recognizer: &mut Recognizer<L>,
        carry: &mut Carry<State<L>>,
    ) -> &'text [u8] {
        let taken = &self.text.raw()[..self.cursor.offset];
        recognizer.locator.pass(taken);
        self.source.suspend(Some(self.cursor), carry);
        taken
    }

    /// Lets the next piece come in place of this one.
    pub(super) fn abandon(self, carry: &mut Carry<State<L>>) {
        self.source.suspend(None, carry);
    }
}
