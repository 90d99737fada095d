//! Reads pieces of input on the states alone. It answers completion, and goes ahead of a stream, so
//! that no action runs for a piece that is then refused.

use alloc::vec::Vec;

use crate::engine::language::Language;
use crate::engine::stack::{Stack, TooDeep};
use crate::engine::stepper::{self, States};
use crate::engine::table::{Column, State};
use crate::error::{Locator, ParseError};
use crate::scan::item::{IntoToken, Item};
use crate::scan::language::Classify;

pub(crate) struct Recognizer<L> {
    pub(super) language: L,
    pub(super) stack: Stack,
    /// How many states have stayed as they were before the latest piece.
    untouched: usize,
    /// After all text that was taken.
    pub(super) locator: Locator,
    /// Where the last of the user's tokens ended.
    pub(super) end: usize,
    /// Whether `end` counts tokens.
    pub(super) counts_tokens: bool,
}

impl<L: Language> Recognizer<L> {
    pub(crate) fn new(language: L, entry_point: usize, max_depth: usize) -> Self {
        Recognizer {
            language,
            stack: Stack::new(language.table().state(entry_point), max_depth),
            untouched: 0,
            locator: Locator::default(),
            end: 0,
            counts_tokens: false,
        }
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        self.stack.expected(self.language)
    }

    pub(super) fn is_complete(&mut self) -> bool {
        self.accepts(self.language.table().end())
    }

    #[inline(always)]
    pub(super) fn accepts(&mut self, terminal: Column) -> bool {
        self.stack.accepts(&self.language.table(), terminal)
    }

    /// Says that a piece begins.
    #[inline(always)]
    pub(super) fn begin(&mut self) {
        self.untouched = self.stack.depth();
    }

    /// Undoes a refused piece. `stream` is the stack that has not seen it.
    pub(super) fn go_back_to(&mut self, stream: &Stack) {
        self.stack.go_back_to(stream, self.untouched);
    }

    /// Takes a token that the stack accepts, in the very steps that the stream will take.
    #[inline(always)]
    pub(super) fn feed(&mut self, terminal: Column) -> Result<(), TooDeep> {
        let table = self.language.table();
        stepper::feed(&table, self, terminal)?;
        stepper::reduce_forced(&table, &self.language.details(), self)
    }

    /// Gives the token back if it is taken.
    #[inline]
    pub(crate) fn read_token<K, E, I: IntoToken<K>>(
        &mut self,
        token: I,
    ) -> Result<Item<K, I::Error>, ParseError<E, I::Error>>
    where
        L: Classify<K>,
    {
        self.begin();
        let mut item = Item::new(self.language, token, self.end);
        let mut error = if !self.accepts(item.lexeme.terminal) {
            item.refuse(self.language).expecting(self.expected())
        } else if let Err(TooDeep) = self.feed(item.lexeme.terminal) {
            ParseError::too_deep(self.stack.limit, item.lexeme.span())
        } else {
            self.end = item.lexeme.end;
            self.counts_tokens = !I::HAS_SPAN;
            return Ok(item);
        };
        error.set_counts_tokens(!I::HAS_SPAN);
        Err(error)
    }
}

impl<L> States for Recognizer<L> {
    type Halt = TooDeep;

    #[inline(always)]
    fn top(&self) -> State {
        self.stack.top
    }

    #[inline(always)]
    fn set_top(&mut self, state: State) {
        self.stack.top = state;
    }

    #[inline(always)]
    fn push(&mut self) -> Result<(), TooDeep> {
        self.stack.push(None)
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) -> State {
        let exposed = self.stack.pop(count);
        self.untouched = self.untouched.min(self.stack.depth());
        exposed
    }
}

/// Gives an error its line, if it lies in the piece that starts at `start`. Earlier ones are gone.
pub(super) fn locate_in_piece<E>(error: &mut ParseError<E>, mut start: Locator, piece: &[u8]) {
    if let Some(within) = error.span().start.checked_sub(start.offset()) {
        error.set_position(start.pass(&piece[..within]));
    }
}
