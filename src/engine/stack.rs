//! The state stack.

use alloc::vec::Vec;

use super::Oracle;
use crate::engine::language::{Language, Mark};
use crate::engine::table::{Column, Handle, Machine};

/// The stack would pass its limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooDeep;

/// The states. Popping only lowers `depth`, so what was popped can be had again.
#[derive(Debug)]
pub(crate) struct Stack {
    /// The first `depth` are the states under `top`.
    pub(crate) states: Vec<Handle>,
    /// As long as `states` if spans are tracked, else empty.
    pub(crate) marks: Vec<Mark>,
    /// The number of symbols.
    pub(crate) depth: usize,
    pub(crate) top: Handle,
    /// Where the last token that was shifted ends.
    pub(crate) end: usize,
    pub(crate) limit: usize,
    pub(crate) oracle: Oracle,
}

impl Stack {
    #[inline]
    pub(crate) fn new(top: Handle, limit: usize) -> Self {
        Stack {
            states: Vec::new(),
            marks: Vec::new(),
            depth: 0,
            top,
            end: 0,
            limit,
            oracle: Oracle::default(),
        }
    }

    /// Saves `state` under a new symbol, which becomes number `depth`.
    #[inline(always)]
    pub(crate) fn save<L: Language>(
        &mut self,
        depth: usize,
        state: Handle,
        mark: Mark,
    ) -> Result<(), TooDeep> {
        match self.states.get_mut(depth) {
            Some(slot) => *slot = state,
            None => self.grow(state, L::SPANS)?,
        }
        if L::SPANS {
            self.marks[depth] = mark;
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self, state: Handle, spans: bool) -> Result<(), TooDeep> {
        if self.states.len() >= self.limit {
            return Err(TooDeep);
        }
        let size = (self.states.len() * 2).max(32).min(self.limit);
        self.states.resize(size, state);
        if spans {
            self.marks.resize(size, Mark::default());
        }
        Ok(())
    }

    /// The state that is on top when only `depth` symbols are left.
    pub(crate) fn state_at(&self, depth: usize) -> Handle {
        if depth == self.depth { self.top } else { self.states[depth] }
    }

    /// Whether `terminal` can come next.
    #[inline(always)]
    pub(crate) fn accepts(&mut self, machine: &Machine, terminal: Column) -> bool {
        self.oracle.accepts(machine, &self.states[..self.depth], self.top, terminal)
    }

    /// The most symbols that can stay if `terminal` is to come next.
    pub(crate) fn deepest_accepting(
        &mut self,
        machine: &Machine,
        terminal: Column,
    ) -> Option<usize> {
        self.oracle.deepest_accepting(machine, &self.states[..self.depth], self.top, terminal)
    }

    /// Takes the states of a stack that this one has been, and that it still shares `shared` with.
    pub(crate) fn go_back_to(&mut self, earlier: &Stack, shared: usize) {
        let changed = shared..earlier.depth;
        self.states[changed.clone()].copy_from_slice(&earlier.states[changed]);
        (self.depth, self.top) = (earlier.depth, earlier.top);
        self.oracle.lowest = self.oracle.lowest.min(shared);
    }

    /// Whether the symbol on top has no text, and so starts where the next token will.
    pub(crate) fn awaits_text(&self) -> bool {
        let top = self.depth.checked_sub(1).and_then(|top| self.marks.get(top));
        top.is_some_and(|mark| mark.start == Mark::NO_TEXT)
    }

    /// Gives their start to all such symbols on top.
    pub(crate) fn place_text(&mut self, start: usize) {
        let marks = self.marks.get_mut(..self.depth).unwrap_or_default().iter_mut().rev();
        marks.take_while(|mark| mark.start == Mark::NO_TEXT).for_each(|mark| mark.start = start);
    }

    /// The names of exactly the tokens that can come next. Inlined, so that a parser with an exact
    /// table leaves the oracle out.
    #[inline(always)]
    pub(crate) fn expected(
        &mut self,
        machine: &Machine,
        names: &'static [&'static str],
    ) -> Vec<&'static str> {
        let mut expected = Vec::new();
        for (column, name) in (0..).map(Column).zip(names) {
            if !name.is_empty() && self.accepts(machine, column) {
                expected.push(*name);
            }
        }
        expected
    }
}
