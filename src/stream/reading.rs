//! Reads one piece of text into a recognizer, a token at a time.

use super::forks::Excess;
use super::recognizer::{Recognizer, locate_in_piece};
use crate::engine::lookahead::readings::{Round, Standing};
use crate::engine::source::{Cursor, Lexeme, Scanned, Source};
use crate::engine::table::Column;
use crate::error::ParseError;
use crate::scan::hunger::Hunger;
use crate::scan::input::Sealed;
use crate::scan::language::{Judge, Scan, State};
use crate::scan::memory::{Carry, Opening};
use crate::scan::text::{Packed, Part, Text};

/// If it is `CUT`, the piece may end inside a token.
pub(super) struct Reading<'text, L: Scan, const CUT: bool> {
    text: &'text L::Input,
    source: Text<'text, L, CUT>,
    /// After all that has been taken. While a fork is open, its readings each have their own.
    cursor: Cursor<Packed<L>>,
    /// The readings that have come to the end of the piece.
    parked: Option<Parked<Packed<L>>>,
}

/// Where the next piece is to begin, which is at the first of them.
#[derive(Clone, Copy)]
struct Parked<M> {
    cursor: Cursor<M>,
    closing: Option<Opening>,
    /// Whether they all came there in one round, and so wait for the same thing.
    is_one_round: bool,
}

impl<'text, L: Scan, const CUT: bool> Reading<'text, L, CUT> {
    /// It must end in `commit` or `abandon`, which give the carry back.
    pub(super) fn new<G>(
        recognizer: &mut Recognizer<L, Packed<L>>,
        text: &'text L::Input,
        is_last: bool,
        carry: &mut Carry<State<L>>,
    ) -> Self
    where
        L: Judge<G>,
    {
        recognizer.begin();
        let part = Part { is_first: recognizer.locator.offset() == 0, is_last };
        let mut source = Text::resume(recognizer.language(), text, part, carry);
        if let Some(readings) = recognizer.readings() {
            readings.unpark(text.raw().len());
        }
        Reading { text, cursor: source.start(), source, parked: None }
    }

    /// Takes the next token, and gives it with its place in the piece. `None` at the end.
    #[inline(always)]
    pub(super) fn next<G, E>(
        &mut self,
        recognizer: &mut Recognizer<L, Packed<L>>,
        grammar: &G,
    ) -> Result<Option<Lexeme>, ParseError<E>>
    where
        L: Judge<G>,
    {
        if recognizer.readings().is_some() {
            return self.next_of_readings(recognizer, grammar);
        }
        let view = self.source.view();
        let accepts = |terminal| recognizer.accepts(terminal);
        let Scanned { token, after } = self.source.next(grammar, view, self.cursor, accepts);
        if token.terminal == recognizer.language().table().end() {
            self.cursor = after;
            return Ok(None);
        }
        let asked =
            if L::FORKS { self.source.as_asked(self.cursor, token) } else { token.terminal };
        let error = if !recognizer.accepts(token.terminal) {
            self.source.refuse(self.cursor.offset, token).expecting(recognizer.expected())
        } else if let Err(excess) = recognizer.feed(asked, after) {
            recognizer.too_much(excess, token.span())
        } else {
            self.cursor = after;
            return Ok(Some(token));
        };
        Err(self.place(recognizer, error))
    }

    /// The same while a fork is open. The token is one that some of its readings have taken.
    fn next_of_readings<G, E>(
        &mut self,
        recognizer: &mut Recognizer<L, Packed<L>>,
        grammar: &G,
    ) -> Result<Option<Lexeme>, ParseError<E>>
    where
        L: Judge<G>,
    {
        let table = recognizer.language().table();
        while let Some((forks, parser)) = recognizer.forks()
            && let Some(readings) = forks.readings()
        {
            let mut scan = |cursor, accepts: &mut dyn FnMut(Column) -> bool| {
                self.source.ahead(grammar, cursor, accepts)
            };
            let Some(Round { cursor, next }) =
                readings.look(parser.stack.ground(&table), &mut scan)
            else {
                break;
            };
            // Without steps, the readings have refused whatever the scanner asked about.
            if next.token.terminal == table.end() && readings.standing() != Standing::OutOfSteps {
                readings.park(next.after);
                self.note_parked(next.after);
                continue;
            }
            let token = Lexeme { terminal: self.source.as_asked(cursor, next.token), ..next.token };
            let taken = forks.take(parser, token, next.after).and_then(|is_taken| {
                // It would be too late to scan for a reading that has come to the end.
                if is_taken && self.parked.is_none() {
                    let first = forks.readings().and_then(|own| own.cursors().min().copied());
                    self.cursor = first.unwrap_or(self.cursor);
                    forks.settle(parser)?;
                }
                Ok::<_, Excess>(is_taken)
            });
            match taken {
                Ok(true) => return Ok(Some(next.token)),
                Ok(false) => {}
                Err(excess) => {
                    let error = recognizer.too_much(excess, token.span());
                    return Err(self.place(recognizer, error));
                }
            }
        }
        let readings = recognizer.readings();
        let refused = readings.filter(|own| own.standing() == Standing::Refused);
        let Some(cursor) = refused.and_then(|own| own.revive()) else {
            self.end_at_parked(recognizer);
            return Ok(None);
        };
        let token = self.source.ahead(grammar, cursor, &mut |own| recognizer.accepts(own)).token;
        let error = self.source.refuse(cursor.offset, token).expecting(recognizer.expected());
        Err(self.place(recognizer, error))
    }

    fn note_parked(&mut self, cursor: Cursor<Packed<L>>) {
        let closing = self.source.closing().and_then(|closing| closing.take());
        let new = Parked { cursor, closing, is_one_round: self.parked.is_none() };
        self.parked = Some(match self.parked {
            Some(old) if old.cursor.offset <= cursor.offset => {
                Parked { is_one_round: false, ..old }
            }
            _ => new,
        });
    }

    fn end_at_parked(&mut self, recognizer: &mut Recognizer<L, Packed<L>>) {
        let Some(parked) = self.parked else { return };
        if CUT && let Some(readings) = recognizer.readings() {
            readings.park_refused(parked.cursor.offset);
        }
        self.cursor = parked.cursor;
        if let Some(closing) = self.source.closing() {
            *closing = parked.closing;
        }
    }

    /// Gives an error in this piece its place in the input.
    fn place<E>(
        &self,
        recognizer: &Recognizer<L, Packed<L>>,
        mut error: ParseError<E>,
    ) -> ParseError<E> {
        error.move_by(recognizer.locator.offset());
        locate_in_piece(&mut error, recognizer.locator, self.text.raw());
        error
    }

    /// Takes all tokens, and shows each to `visit`.
    #[inline(always)]
    pub(super) fn read_all<G, E>(
        &mut self,
        recognizer: &mut Recognizer<L, Packed<L>>,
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

    /// For a piece whose rest is dropped after an error. A reading that is in that rest is out.
    pub(super) fn drop_readings_ahead(&mut self, recognizer: &mut Recognizer<L, Packed<L>>) {
        if let Some(readings) = recognizer.readings()
            && let Some(&mut first) = readings.cursors().min()
        {
            self.cursor = first;
            readings.unpark(first.offset);
        }
    }

    pub(super) fn hunger(&self) -> Option<Hunger> {
        self.source.hunger().filter(|_| self.parked.is_none_or(|parked| parked.is_one_round))
    }

    /// Lets the next piece go on after all that has been taken, and gives that.
    pub(super) fn commit(
        mut self,
        recognizer: &mut Recognizer<L, Packed<L>>,
        carry: &mut Carry<State<L>>,
    ) -> &'text [u8] {
        let taken = &self.text.raw()[..self.cursor.offset];
        recognizer.locator.pass(taken);
        if let Some((forks, _)) = recognizer.forks() {
            let mut cursors = forks.readings().into_iter().flat_map(|readings| readings.cursors());
            self.source.carry_readings(&mut cursors, self.cursor.offset, carry);
        }
        self.source.suspend(Some(self.cursor), carry);
        taken
    }

    /// Lets the next piece come in place of this one.
    pub(super) fn abandon(self, carry: &mut Carry<State<L>>) {
        self.source.suspend(None, carry);
    }
}
