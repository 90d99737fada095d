//! Reads pieces of input on the states alone. It answers completion, and goes ahead of a stream, so
//! that no action runs for a piece that is then refused.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use clr1_encoding::forks::Fork;

use super::forks::{Excess, Forks, Stepping};
use crate::engine::language::{Language, expected_names};
use crate::engine::lookahead::plan::Plan;
use crate::engine::lookahead::readings::Readings;
use crate::engine::source::Cursor;
use crate::engine::stack::{Bounds, Stack, TooDeep};
use crate::engine::stepper::{self, Fed, States};
use crate::engine::table::{Column, State, Table};
use crate::error::{Locator, ParseError};
use crate::scan::item::{IntoToken, Item};
use crate::scan::language::Classify;

/// `M` is the memory of the cursors that its tokens come with.
pub(crate) struct Recognizer<L, M = ()> {
    pub(super) parser: Parser<L>,
    /// Only if the table has forks.
    forks: Option<Box<Forks<M>>>,
    /// After all text that was taken.
    pub(super) locator: Locator,
    /// Where the last of the user's tokens ended.
    pub(super) end: usize,
    /// Whether `end` counts tokens.
    pub(super) counts_tokens: bool,
}

/// The states that are certain.
pub(super) struct Parser<L> {
    pub(super) language: L,
    pub(super) stack: Stack,
    /// How many states have stayed as they were before the latest piece.
    untouched: usize,
}

impl<L: Language, M: Copy + Ord> Recognizer<L, M> {
    pub(crate) fn new(language: L, entry_point: usize, bounds: Bounds) -> Self {
        let stack = Stack::new(language, entry_point, bounds.depth);
        let has_forks = L::FORKS && language.table().has_forks();
        Recognizer {
            parser: Parser { language, stack, untouched: 0 },
            forks: has_forks.then(|| Box::new(Forks::new(bounds.lookahead_steps))),
            locator: Locator::default(),
            end: 0,
            counts_tokens: false,
        }
    }

    #[inline(always)]
    pub(super) fn language(&self) -> L {
        self.parser.language
    }

    /// With the stack that they are of.
    #[inline(always)]
    pub(super) fn forks(&mut self) -> Option<(&mut Forks<M>, &mut Parser<L>)> {
        if L::FORKS { Some((self.forks.as_mut()?, &mut self.parser)) } else { None }
    }

    /// Those of the fork that is open.
    #[inline(always)]
    pub(super) fn readings(&mut self) -> Option<&mut Readings<M>> {
        self.forks()?.0.readings()
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        expected_names(self.language().names(), |terminal| self.accepts(terminal))
    }

    pub(super) fn is_complete(&mut self) -> bool {
        self.accepts(self.language().table().end())
    }

    /// Whether any reading does, while a fork is open.
    #[inline(always)]
    pub(super) fn accepts(&mut self, terminal: Column) -> bool {
        let table = self.language().table();
        if let Some((forks, parser)) = self.forks()
            && let Some(readings) = forks.readings()
        {
            return readings.accepts(parser.stack.ground(&table), terminal);
        }
        self.parser.stack.accepts(&table, terminal)
    }

    /// Says that a piece begins.
    #[inline(always)]
    pub(super) fn begin(&mut self) {
        self.parser.untouched = self.parser.stack.depth();
        if let Some((forks, _)) = self.forks() {
            forks.begin_piece();
        }
    }

    /// Undoes a refused piece. `stream` is the stack that has not seen it.
    pub(super) fn go_back_to(&mut self, stream: &Stack) {
        self.parser.stack.go_back_to(stream, self.parser.untouched);
        if let Some((forks, _)) = self.forks() {
            forks.undo_piece();
        }
    }

    /// Takes a token that it accepts, in the very steps that the stream will take.
    #[inline(always)]
    pub(super) fn feed(&mut self, terminal: Column, after: Cursor<M>) -> Result<(), Excess> {
        if let Some((forks, parser)) = self.forks() {
            return forks.feed(parser, terminal, after);
        }
        self.parser.feed(terminal, None)?;
        Ok(())
    }

    /// The error for a token that would pass a limit.
    pub(super) fn too_much<E, F>(
        &mut self,
        excess: Excess,
        span: Range<usize>,
    ) -> ParseError<E, F> {
        match (excess, self.forks()) {
            (Excess::LookaheadSteps, Some((forks, _))) => ParseError::undecided(forks.steps, span),
            _ => ParseError::too_deep(self.parser.stack.limit, span),
        }
    }
}

impl<L: Language> Recognizer<L> {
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
        let mut item = Item::new(self.language(), token, self.end);
        let mut error = if !self.accepts(item.lexeme.terminal) {
            item.refuse(self.language()).expecting(self.expected())
        } else if let Err(excess) = self.feed(item.lexeme.terminal, Cursor::at(0)) {
            self.too_much(excess, item.lexeme.span())
        } else {
            self.end = item.lexeme.end;
            self.counts_tokens = !I::HAS_SPAN;
            return Ok(item);
        };
        error.set_counts_tokens(!I::HAS_SPAN);
        Err(error)
    }
}

impl<L: Language> Parser<L> {
    #[inline(always)]
    fn feed(&mut self, terminal: Column, plan: Option<&mut Plan>) -> Result<Fed, TooDeep> {
        let language = self.language;
        let table = language.table();
        let mut step = Step { parser: self, plan };
        let fed = stepper::feed(&table, &mut step, terminal)?;
        stepper::reduce_forced(&table, &language.details(), &mut step)?;
        Ok(fed)
    }
}

impl<L: Language> Stepping for Parser<L> {
    fn table(&self) -> Table {
        self.language.table()
    }

    fn stack(&self) -> &Stack {
        &self.stack
    }

    fn step(&mut self, terminal: Column, plan: &mut Plan) -> Result<Fed, TooDeep> {
        self.feed(terminal, Some(plan))
    }
}

/// The states, as the stepper sees them.
struct Step<'a, L> {
    parser: &'a mut Parser<L>,
    plan: Option<&'a mut Plan>,
}

impl<L> States for Step<'_, L> {
    type Halt = TooDeep;

    #[inline(always)]
    fn top(&self) -> State {
        self.parser.stack.top
    }

    #[inline(always)]
    fn set_top(&mut self, state: State) {
        self.parser.stack.top = state;
    }

    #[inline(always)]
    fn push(&mut self) -> Result<(), TooDeep> {
        self.parser.stack.push(None)
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) -> State {
        let Parser { stack, untouched, .. } = self.parser;
        let exposed = stack.pop(count);
        *untouched = stack.depth().min(*untouched);
        exposed
    }

    #[inline(always)]
    fn choose(&mut self, fork: Fork) -> Option<u32> {
        self.plan.as_mut()?.take(fork).map(|planned| planned.choice)
    }
}

/// Gives an error its line, if it lies in the piece that starts at `start`. Earlier ones are gone.
pub(super) fn locate_in_piece<E>(error: &mut ParseError<E>, mut start: Locator, piece: &[u8]) {
    let within = error.span().start.checked_sub(start.offset());
    if let Some(before) = within.and_then(|within| piece.get(..within)) {
        error.set_position(start.pass(before));
    }
}
