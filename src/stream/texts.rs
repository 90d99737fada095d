//! Takes pieces of text, and carries the scanner's memory from each to the next.

use alloc::vec::Vec;

use super::completion;
use super::pieces::Pieces;
use super::reading::Reading;
use crate::engine::driver::Content;
use crate::engine::semantics::Semantics;
use crate::engine::source::Lexeme;
use crate::engine::stack::Bounds;
use crate::error::{Locator, ParseError};
use crate::scan::hunger::Hunger;
use crate::scan::input::Sealed;
use crate::scan::language::{Judge, Scan, State};
use crate::scan::memory::{Carry, Memory};
use crate::scan::text::{Packed, first_cursor};

/// The list of a piece's tokens keeps room for this many, so that a short piece allocates nothing
/// and a long one is not paid for ever after.
const KEPT_ROOM: usize = 256;

pub(crate) struct Texts<M: Semantics<Language: Scan>> {
    pub(super) pieces: Pieces<M, Packed<M::Language>>,
    carry: Carry<State<M::Language>>,
    /// The tokens of the latest piece, with their places in it.
    tokens: Vec<Lexeme>,
}

/// What came of a piece that was taken token by token.
pub(super) struct Taken<E> {
    /// The error of the first action that failed.
    pub(super) actions: Result<(), ParseError<E>>,
    /// That of the token at which it stopped.
    pub(super) tokens: Result<(), ParseError<E>>,
    /// How many bytes were taken.
    pub(super) length: usize,
    pub(super) hunger: Option<Hunger>,
}

impl<M: Semantics<Language = L>, L: Judge<M::Grammar>> Texts<M> {
    pub(crate) fn new(semantics: M, entry_point: usize, bounds: Bounds) -> Self {
        let mut pieces = Pieces::new(semantics, entry_point, bounds, L::USES.has_empty_tokens());
        pieces.recognizer.locator = Locator::new(L::Input::IS_BYTES);
        Texts { pieces, carry: Carry::default(), tokens: Vec::new() }
    }

    /// Takes a piece whole or not at all, unless its tokens depend on its own actions. `keep` makes
    /// a token's value of its text.
    pub(super) fn push<'text>(
        &mut self,
        text: &'text L::Input,
        keep: impl Fn(&'text L::Input) -> M::Token,
    ) -> Result<(), ParseError<M::Error>> {
        if L::USES.parameters {
            let Taken { actions, tokens, .. } = self.take::<false>(text, false, keep);
            // A refusal comes first, or the caller would not know that the rest is not taken.
            return tokens.and(actions);
        }
        let Pieces { recognizer, driver, .. } = &mut self.pieces;
        let start = recognizer.locator;
        let mut reading = Reading::<L, false>::new(recognizer, text, false, &mut self.carry);
        self.tokens.clear();
        let grammar = driver.semantics.grammar();
        if let Err(error) = reading.read_all(recognizer, grammar, |token| self.tokens.push(token)) {
            reading.abandon(&mut self.carry);
            self.pieces.go_back();
            return Err(error);
        }
        reading.commit(recognizer, &mut self.carry);

        let mut result = Ok(());
        for &token in &self.tokens {
            result = result.and(drive(&mut self.pieces, text, start, token, &keep));
        }
        result = result.and(self.pieces.catch_up().1);
        self.tokens.clear();
        self.tokens.shrink_to(KEPT_ROOM);
        self.pieces.end_piece(&mut result, start, text.raw());
        result
    }

    /// Takes the tokens of a piece one by one, up to the first that is refused.
    pub(super) fn take<'text, const CUT: bool>(
        &mut self,
        text: &'text L::Input,
        is_last: bool,
        keep: impl Fn(&'text L::Input) -> M::Token,
    ) -> Taken<M::Error> {
        let start = self.pieces.recognizer.locator;
        let mut reading =
            Reading::<L, CUT>::new(&mut self.pieces.recognizer, text, is_last, &mut self.carry);
        let mut actions = Ok(());
        let tokens = loop {
            let Pieces { recognizer, driver, .. } = &mut self.pieces;
            recognizer.begin();
            match reading.next(recognizer, driver.semantics.grammar()) {
                Ok(Some(token)) => {
                    actions = actions.and(drive(&mut self.pieces, text, start, token, &keep));
                    actions = actions.and(self.pieces.catch_up().1);
                }
                Ok(None) => break Ok(()),
                Err(error) => {
                    self.pieces.go_back();
                    reading.drop_readings_ahead(&mut self.pieces.recognizer);
                    break Err(error);
                }
            }
        };
        let hunger = reading.hunger();
        let taken = reading.commit(&mut self.pieces.recognizer, &mut self.carry);
        self.pieces.end_piece(&mut actions, start, taken);
        Taken { actions, tokens, length: taken.len(), hunger }
    }

    pub(super) fn expected(&mut self) -> Vec<&'static str> {
        let Pieces { recognizer, driver, .. } = &mut self.pieces;
        let grammar = driver.semantics.grammar();
        let expected = completion::expected(recognizer, &driver.stack, grammar, &mut self.carry);
        self.pieces.go_back();
        expected
    }

    /// Whether the input may end with this piece.
    pub(super) fn is_complete(&mut self, last: &L::Input) -> bool {
        let Pieces { recognizer, driver, .. } = &mut self.pieces;
        let grammar = driver.semantics.grammar();
        let is_complete = completion::is_complete(recognizer, grammar, last, &mut self.carry);
        self.pieces.go_back();
        is_complete
    }

    /// Ends the input with this piece.
    pub(super) fn finish<'text>(
        mut self,
        last: &'text L::Input,
        keep: impl Fn(&'text L::Input) -> M::Token,
    ) -> Result<M, ParseError<M::Error>> {
        if L::Memory::IS_STATEFUL || !last.raw().is_empty() {
            let Taken { actions, tokens, .. } = self.take::<false>(last, true, keep);
            actions.and(tokens)?;
        }
        let cursor = first_cursor(self.pieces.driver.language());
        self.pieces.finish(cursor)
    }
}

/// Hands the driver a token of the piece that begins at `start`.
#[inline(always)]
fn drive<'text, M: Semantics<Language = L>, L: Judge<M::Grammar>>(
    pieces: &mut Pieces<M, Packed<L>>,
    text: &'text L::Input,
    start: Locator,
    token: Lexeme,
    keep: impl Fn(&'text L::Input) -> M::Token,
) -> Result<(), ParseError<M::Error>> {
    let offset = start.offset();
    let placed = Lexeme { start: offset + token.start, end: offset + token.end, ..token };
    pieces.hand_on(placed, || Content::Token(keep(text.part(token.start, token.end))))
}
