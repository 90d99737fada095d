//! Takes input that is cut anywhere, and holds back what more of it could change.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use super::texts::{Taken, Texts};
use crate::engine::semantics::Semantics;
use crate::error::{Found, ParseError, excerpt_of_bytes};
use crate::scan::hunger::Hunger;
use crate::scan::input::{Input, Remainder};
use crate::scan::language::{Judge, Scan};

/// After a long token, the buffer keeps room for only this many bytes.
const KEPT_ROOM: usize = 1 << 16;

pub(crate) struct Held<M: Semantics<Language: Scan>> {
    pub(super) texts: Texts<M>,
    /// From the start of the first token that is not certain yet.
    bytes: Vec<u8>,
    /// How many of them are whole characters.
    whole: usize,
    /// What the scanner waits for after those.
    hunger: Option<Hunger>,
}

impl<M, L, I: Input + ?Sized> Held<M>
where
    M: Semantics<Language = L, Token = I::Owned>,
    L: Judge<M::Grammar, Input = I>,
{
    pub(crate) fn new(texts: Texts<M>) -> Self {
        Held { texts, bytes: Vec::new(), whole: 0, hunger: None }
    }

    pub(super) fn feed(&mut self, piece: &[u8]) -> Result<(), ParseError<M::Error>> {
        self.bytes.extend_from_slice(piece);
        let (new, remainder) = I::decode(&self.bytes[self.whole..]);
        self.whole += new.raw().len();
        let language = self.texts.pieces.recognizer.language();
        self.hunger = self.hunger.and_then(|hunger| hunger.after(language, new.raw()));
        if self.hunger.is_none() {
            self.take::<true>()?;
        }
        match remainder {
            Remainder::Invalid(length) => Err(self.refuse_bytes(length)),
            Remainder::Unfinished => Ok(()),
        }
    }

    /// Ends the token that is held.
    pub(super) fn flush(&mut self) -> Result<(), ParseError<M::Error>> {
        match self.bytes.len() - self.whole {
            _ if self.bytes.is_empty() => Ok(()),
            0 => self.take::<false>(),
            stray => Err(self.refuse_bytes(stray)),
        }
    }

    pub(super) fn is_complete(&mut self) -> bool {
        self.whole == self.bytes.len() && self.texts.is_complete(I::decode(&self.bytes).0)
    }

    pub(super) fn finish(mut self) -> Result<M, ParseError<M::Error>> {
        if self.whole < self.bytes.len() {
            return Err(self.refuse_bytes(self.bytes.len() - self.whole));
        }
        self.texts.finish(I::decode(&self.bytes).0, ToOwned::to_owned)
    }

    fn take<const CUT: bool>(&mut self) -> Result<(), ParseError<M::Error>> {
        let (text, _) = I::decode(&self.bytes[..self.whole]);
        let Taken { actions, tokens, length, hunger } =
            self.texts.take::<CUT>(text, false, ToOwned::to_owned);
        // After a failed action a refused token stays held, and is the next call's error.
        if actions.is_ok() && tokens.is_err() {
            self.drop_all();
            return tokens;
        }
        self.bytes.drain(..length);
        self.bytes.shrink_to(KEPT_ROOM.max(2 * self.bytes.len()));
        self.whole -= length;
        self.hunger = hunger;
        actions
    }

    /// The error for this many bytes after the whole characters.
    fn refuse_bytes(&mut self, length: usize) -> ParseError<M::Error> {
        let mut locator = self.texts.pieces.recognizer.locator;
        let position = locator.pass(&self.bytes[..self.whole]);
        let stray = excerpt_of_bytes(&self.bytes[self.whole..][..length]);
        let found = Found::Refused(alloc::format!("the bytes {stray} are not UTF-8"));
        let mut error = ParseError::syntax(found, locator.offset()..locator.offset() + length);
        error.set_position(position);
        self.drop_all();
        error
    }

    fn drop_all(&mut self) {
        self.bytes = Vec::new();
        self.whole = 0;
        self.hunger = None;
    }
}
