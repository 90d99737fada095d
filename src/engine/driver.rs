//! Single steps, for when tokens are pushed, invented or thrown away.

use alloc::vec::Vec;

use super::{Semantics, Stack, Stop, TooDeep, run};
use crate::ParseError;
use crate::engine::details::Shelf;
use crate::engine::language::{FUSED, Failed, Language, Mark, Reduction, UNFUSED};
use crate::engine::table::{Column, Machine, Production, Shape};
use crate::scan::{Cursor, Lexeme, Source};

/// What came of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fed {
    Shifted,
    Accepted,
}

/// A parse under way.
pub(crate) struct Driver<M, K, E> {
    pub(crate) semantics: M,
    pub(crate) stack: Stack,
    pub(super) tokens: Vec<K>,
    /// The symbols, by position, that should have a value and have none: invented tokens, and what
    /// could not be built because of one or because its action failed.
    pub(super) holes: Vec<usize>,
    /// Errors of actions, for the caller to collect.
    pub(crate) failures: Vec<Failed<E>>,
    /// The least depth that a single step has left, since the caller last set it.
    pub(crate) lowest: usize,
}

impl<M: Semantics<K, Error = E>, K, E> Driver<M, K, E> {
    pub(crate) fn new(semantics: M, entry: usize, limit: usize) -> Self {
        let stack = Stack::new(semantics.language().machine().handle(entry), limit);
        Driver {
            semantics,
            stack,
            tokens: Vec::new(),
            holes: Vec::new(),
            failures: Vec::new(),
            lowest: 0,
        }
    }

    pub(crate) fn machine(&self) -> &'static Machine {
        self.semantics.language().machine()
    }

    pub(crate) fn accepts(&mut self, terminal: Column) -> bool {
        self.stack.accepts(self.machine(), terminal)
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        self.stack.expected(self.machine(), self.semantics.language().names())
    }

    /// Whether every symbol has its value.
    pub(crate) fn is_whole(&self) -> bool {
        self.holes.is_empty()
    }

    /// Whether the fast loop can take over. It knows nothing of holes or of symbols without text.
    pub(crate) fn can_hurry(&self) -> bool {
        self.is_whole() && !self.stack.awaits_text()
    }

    /// Takes tokens at full speed, for as long as nothing goes wrong.
    /// Gives `None` after an action has failed.
    pub(crate) fn hurry<S: Source<Token = K>>(
        &mut self,
        source: &mut S,
        cursor: &mut Cursor,
    ) -> Option<Stop<E>> {
        match run::<M, S, true>(
            &mut self.semantics,
            &mut self.stack,
            &mut self.tokens,
            source,
            cursor,
        ) {
            Stop::Failed { error, entry, token } => {
                let built = self.note(error);
                let shape = self.machine().shape(entry.production());
                self.replace(shape, token.start, built).err().map(|TooDeep| Stop::TooDeep(token))
            }
            stop => Some(stop),
        }
    }

    /// Takes a token that the stack accepts. Without a value, one that should have it is a hole.
    pub(crate) fn feed(
        &mut self,
        token: Lexeme,
        value: impl FnOnce() -> Option<K>,
    ) -> Result<Fed, TooDeep> {
        self.feed_with(token, |_| value())
    }

    /// Takes the `error` token, which the stack accepts.
    pub(crate) fn feed_error(&mut self, token: Lexeme, error: ParseError) -> Result<Fed, TooDeep> {
        self.feed_with(token, |semantics| {
            semantics.push_error(error);
            None
        })
    }

    fn feed_with(
        &mut self,
        token: Lexeme,
        value: impl FnOnce(&mut M) -> Option<K>,
    ) -> Result<Fed, TooDeep> {
        let machine = self.machine();
        let mut entry = machine.action(self.stack.top, token.terminal);
        while entry.reduces() && !entry.shifts() {
            self.reduce(entry.production(), token.start)?;
            entry = machine.action(self.stack.top, token.terminal);
        }
        if !entry.shifts() {
            return Ok(Fed::Accepted);
        }
        let stack = &mut self.stack;
        if token.start != Mark::NO_TEXT {
            stack.place_text(token.start);
        }
        stack.save::<M::Language>(
            stack.depth,
            stack.top,
            Mark { start: token.start, previous_end: stack.end },
        )?;
        if entry.keeps_token() || Some(token.terminal) == self.semantics.language().details().error
        {
            match value(&mut self.semantics) {
                Some(value) => self.tokens.push(value),
                None if entry.keeps_token() => self.holes.push(stack.depth),
                None => {}
            }
        }
        stack.depth += 1;
        if token.terminal != machine.end() {
            stack.end = token.end;
        }
        if entry.reduces() {
            self.reduce(entry.production(), token.end)?;
        } else {
            stack.top = entry.target();
        }
        Ok(Fed::Shifted)
    }

    /// Makes the reductions that need no lookahead, so that their actions run now.
    pub(crate) fn settle(&mut self) -> Result<(), TooDeep> {
        let forced = self.semantics.language().details().forced;
        loop {
            match forced.get(self.machine().row(self.stack.top)) {
                0 => return Ok(()),
                production => self.reduce(Production(production), Mark::NO_TEXT)?,
            }
        }
    }

    /// Drops symbols and their values until `depth` are left.
    pub(crate) fn unwind(&mut self, depth: usize) {
        let details = self.semantics.language().details();
        while self.stack.depth > depth {
            let symbol = Column::new(details.symbols.get(self.machine().row(self.stack.top)));
            self.stack.depth -= 1;
            self.stack.top = self.stack.states[self.stack.depth];
            if M::Language::SPANS {
                self.stack.end = self.stack.marks[self.stack.depth].previous_end;
            }
            if self.holes.pop_if(|hole| *hole == self.stack.depth).is_none() {
                self.discard(details.shelf(symbol), 0);
            }
        }
        self.stack.oracle.lowest = self.stack.oracle.lowest.min(depth);
    }

    pub(super) fn discard(&mut self, shelf: Shelf, above: usize) {
        match shelf {
            Shelf::Nowhere => {}
            Shelf::Tokens => crate::engine::values::discard(&mut self.tokens, above),
            Shelf::Stack(stack) => self.semantics.discard(stack, above),
        }
    }

    fn reduce(&mut self, production: Production, next_start: usize) -> Result<(), TooDeep> {
        let shape = self.machine().shape(production);
        let first = self.stack.depth - shape.length as usize;
        let built = if self.holes.last().is_some_and(|&hole| hole >= first) {
            self.salvage(production, first, next_start)
        } else {
            self.run_action(production, self.stack.depth, next_start)
        };
        self.replace(shape, next_start, built)
    }

    /// Runs the action of a production that ends at `depth`. Says whether it left a value.
    pub(super) fn run_action(
        &mut self,
        production: Production,
        depth: usize,
        next_start: usize,
    ) -> bool {
        let marks = if M::Language::SPANS { &self.stack.marks[..depth] } else { &[] };
        let next = Mark { start: next_start, previous_end: self.stack.end };
        let result = self.semantics.reduce::<{ FUSED | UNFUSED }>(
            production,
            &mut Reduction { last: None, tokens: &mut self.tokens, marks, next },
        );
        result.map_or_else(|failure| self.note(failure), |_| true)
    }

    /// Keeps a failure for the caller. Says whether the rule has a value all the same.
    fn note(&mut self, failure: Failed<E>) -> bool {
        let leaves_value = failure.0.leaves_value;
        self.failures.push(failure);
        leaves_value
    }

    /// The part of a reduction that concerns states.
    fn replace(&mut self, shape: Shape, next_start: usize, built: bool) -> Result<(), TooDeep> {
        let (language, stack) = (self.semantics.language(), &mut self.stack);
        if shape.length == 0 {
            stack.save::<M::Language>(
                stack.depth,
                stack.top,
                Mark { start: next_start, previous_end: stack.end },
            )?;
        }
        let first = stack.depth - shape.length as usize;
        stack.depth = first + 1;
        stack.oracle.lowest = stack.oracle.lowest.min(stack.depth);
        self.lowest = self.lowest.min(stack.depth);
        stack.top = language.machine().goto(stack.states[first], shape.rule);
        if !built && language.details().shelf(shape.rule) != Shelf::Nowhere {
            self.holes.push(first);
        }
        Ok(())
    }
}
