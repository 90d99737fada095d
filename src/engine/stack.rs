//! The real stack of states.

use alloc::vec::Vec;

use super::language::{Language, expected_names};
use super::lookahead::{self, Ground};
use super::oracle::{BeyondFork, Oracle, Subject};
use super::reduction::Mark;
use super::table::{Column, State, Table};

/// The stack first grows to this many states.
const FIRST_SIZE: usize = 32;

/// The limits of every parse.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// The most symbols on the stack.
    pub(crate) depth: usize,
    /// The most steps of the decision at one fork.
    pub(crate) lookahead_steps: usize,
}

impl Bounds {
    pub(crate) const DEFAULT_LOOKAHEAD_STEPS: usize = 5_000_000;
}

/// The stack would pass its limit.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TooDeep;

/// The states. Popping only lowers `depth`, so what was popped can be had again.
#[derive(Debug)]
pub(crate) struct Stack {
    /// The first `depth` are the states under `top`.
    pub(super) states: Vec<State>,
    /// As long as `states` if spans are tracked, else empty.
    pub(super) marks: Vec<Mark>,
    /// The number of symbols.
    pub(super) depth: usize,
    pub(crate) top: State,
    /// Where the last token that was shifted ends.
    pub(crate) end: usize,
    /// The most symbols that there may be.
    pub(crate) limit: usize,
    pub(super) oracle: Oracle,
}

impl Stack {
    /// With the start state of an entry point.
    #[inline]
    pub(crate) fn new<L: Language>(language: L, entry_point: usize, limit: usize) -> Self {
        let beyond_fork: Option<BeyondFork> =
            if L::FORKS { Some(lookahead::accepts) } else { None };
        Stack::with_top(language.table().state(entry_point), limit, Oracle::new(beyond_fork))
    }

    #[inline]
    fn with_top(top: State, limit: usize, oracle: Oracle) -> Self {
        Stack { states: Vec::new(), marks: Vec::new(), depth: 0, top, end: 0, limit, oracle }
    }

    /// The number of symbols.
    #[inline(always)]
    pub(crate) fn depth(&self) -> usize {
        self.depth
    }

    /// The state that is on top when only `depth` symbols are left.
    #[inline(always)]
    pub(crate) fn state_at(&self, depth: usize) -> State {
        if depth == self.depth { self.top } else { self.states[depth] }
    }

    /// What readings stand on that start from this stack.
    #[inline]
    pub(crate) fn ground<'a>(&'a self, table: &'a Table) -> Ground<'a> {
        Ground { table, real: &self.states[..self.depth] }
    }

    /// One for each symbol if spans are tracked, else none.
    #[inline]
    pub(crate) fn marks(&self) -> &[Mark] {
        self.marks.get(..self.depth).unwrap_or_default()
    }

    /// Begins a symbol in the top state. It has a mark if spans are tracked.
    #[inline(always)]
    pub(crate) fn push(&mut self, mark: Option<Mark>) -> Result<(), TooDeep> {
        self.store(self.depth, self.top, mark)?;
        self.depth += 1;
        Ok(())
    }

    /// Removes `count` of the states under `top`, and gives the one that is then under it.
    #[inline(always)]
    pub(crate) fn pop(&mut self, count: usize) -> State {
        self.depth -= count;
        self.oracle.note_depth(self.depth);
        self.states[self.depth - 1]
    }

    /// Gives up the symbol on top, as if it had never come.
    pub(super) fn retract(&mut self) {
        self.depth -= 1;
        self.oracle.note_depth(self.depth);
        self.top = self.states[self.depth];
        if let Some(mark) = self.marks.get(self.depth) {
            self.end = mark.previous_end;
        }
    }

    /// Says that the symbol at `position` begins in `state`.
    #[inline(always)]
    pub(super) fn store(
        &mut self,
        position: usize,
        state: State,
        mark: Option<Mark>,
    ) -> Result<(), TooDeep> {
        match self.states.get_mut(position) {
            Some(slot) => *slot = state,
            None => self.grow(state, mark.is_some())?,
        }
        if let Some(mark) = mark {
            self.marks[position] = mark;
        }
        Ok(())
    }

    /// Fills the new room with `state`. Only here is the limit tested, so a shift pays nothing for
    /// it. Guard: `bench/run race`.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, state: State, has_marks: bool) -> Result<(), TooDeep> {
        if self.states.len() >= self.limit {
            return Err(TooDeep);
        }
        let size = (self.states.len() * 2).max(FIRST_SIZE).min(self.limit);
        self.states.resize(size, state);
        if has_marks {
            self.marks.resize(size, Mark::default());
        }
        Ok(())
    }

    /// Takes the states of a stack that this one has been, and that it still shares `shared` with.
    pub(crate) fn go_back_to(&mut self, earlier: &Stack, shared: usize) {
        let changed = shared..earlier.depth;
        self.states[changed.clone()].copy_from_slice(&earlier.states[changed]);
        self.depth = earlier.depth;
        self.top = earlier.top;
        self.oracle.note_depth(shared);
    }

    /// A stack with the same states, to go back to.
    pub(crate) fn snapshot(&self) -> Stack {
        let states = self.states[..self.depth].to_vec();
        Stack {
            states,
            depth: self.depth,
            ..Stack::with_top(self.top, self.limit, Oracle::default())
        }
    }

    /// Whether the symbol on top has no text, and so starts where the next token will.
    pub(super) fn awaits_text(&self) -> bool {
        self.marks().last().is_some_and(|mark| mark.start == Mark::NO_TEXT)
    }

    /// Moves the marks of the symbols at `kept` down to `first`, and lets each end where it did, so
    /// that no span takes in the symbols that lay after it.
    pub(super) fn close_gaps(&mut self, first: usize, kept: &[usize]) {
        if kept.is_empty() {
            return;
        }
        let mut previous_end = self.marks[first].previous_end;
        for (to, &from) in (first..).zip(kept) {
            let start = self.marks[from].start;
            let next = self.marks[..self.depth].get(from + 1);
            let end = next.map_or(self.end, |next| next.previous_end);
            self.marks[to] = Mark { start, previous_end };
            previous_end = end;
        }
        self.end = previous_end;
    }

    /// Gives their start to all such symbols on top of the first `depth`.
    #[inline]
    pub(super) fn place_text(&mut self, depth: usize, start: usize) {
        for mark in self.marks[..depth].iter_mut().rev() {
            if mark.start != Mark::NO_TEXT {
                break;
            }
            mark.start = start;
        }
    }

    /// Whether `terminal` can come next.
    #[inline(always)]
    pub(crate) fn accepts(&mut self, table: &Table, terminal: Column) -> bool {
        self.would_accept(table, self.depth, &[], self.top, terminal)
    }

    /// The same for a stack that has `depth` of these states, then `supposed`, then `top`.
    #[inline(always)]
    pub(crate) fn would_accept(
        &mut self,
        table: &Table,
        depth: usize,
        supposed: &[State],
        top: State,
        terminal: Column,
    ) -> bool {
        let subject = Subject { real: &self.states[..depth], supposed, top };
        self.oracle.accepts(table, subject, terminal)
    }

    /// The most symbols, up to `most`, that can stay if `terminal` is to come next.
    pub(crate) fn deepest_accepting(
        &mut self,
        table: &Table,
        most: usize,
        terminal: Column,
    ) -> Option<usize> {
        let top = self.state_at(most);
        self.oracle.deepest_accepting(table, &self.states[..most], top, terminal)
    }

    /// The names of exactly the tokens that can come next.
    #[inline(always)]
    pub(crate) fn expected(&mut self, language: impl Language) -> Vec<&'static str> {
        let table = language.table();
        expected_names(language.names(), |terminal| self.accepts(&table, terminal))
    }
}
