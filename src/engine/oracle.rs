//! Says whether a token can come next, by trying it on the states alone.
//!
//! A row cannot always tell: merged states, default reductions and `%nonassoc` all let the parser
//! reduce on a token that it then refuses.
//!
//! Under right recursion, as in `List -> item List`, one trial can unwind the whole stack, and a
//! trial at each token would be quadratic. So a trial leaves its answer behind once in each
//! *stride* of the stack, and a later one that comes down to the same question stops there. An
//! answer holds for as long as the states under it do, which `note_depth` keeps track of.

use alloc::vec::Vec;

use clr1_encoding::entry::Entry;

use super::lookahead::Ground;
use super::stepper::{self, Fed, States};
use super::table::{Column, State, Table};

/// The levels of the stack in one stride.
const STRIDE: usize = 32;
/// As the lowest depth: every level is as it was.
const NOTHING_POPPED: usize = usize::MAX;

/// A stack to ask about.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    /// The lower part of the real stack.
    pub(super) real: &'a [State],
    /// States on top of those, which only a trial has pushed.
    pub(super) supposed: &'a [State],
    pub(super) top: State,
}

/// Whether `terminal` can come when `top` lies on `depth` of the real states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Question {
    depth: usize,
    top: State,
    terminal: Column,
}

/// The deepest level before some stride that accepts a terminal.
#[derive(Clone, Copy, Debug)]
struct Deepest {
    terminal: Column,
    depth: Option<usize>,
}

/// What is known of one stride.
#[derive(Debug, Default)]
struct Stride {
    answers: Vec<(Question, bool)>,
    deepest: Vec<Deepest>,
}

/// Goes on with a trial that has come to a fork. Its arguments are as in `Subject`.
pub(super) type BeyondFork = fn(Ground<'_>, &[State], State, Column) -> bool;

#[derive(Debug, Default)]
pub(super) struct Oracle {
    /// Only a parser that has forks has this, so others leave its code out.
    beyond_fork: Option<BeyondFork>,
    /// The least depth since the last trial. What is known of deeper stacks is out of date.
    lowest: usize,
    strides: Vec<Stride>,
    /// The questions that the trial under way will answer too.
    asked: Vec<Question>,
    /// The states that it has pushed.
    pushed: Vec<State>,
}

impl Oracle {
    #[inline]
    pub(super) fn new(beyond_fork: Option<BeyondFork>) -> Self {
        Oracle { beyond_fork, ..Oracle::default() }
    }

    /// Says that the real stack has been popped to `depth`.
    #[inline(always)]
    pub(super) fn note_depth(&mut self, depth: usize) {
        self.lowest = self.lowest.min(depth);
    }

    /// Inlined, so that a parser with an exact table leaves trials out. Guard: `bench/run size`.
    #[inline(always)]
    pub(super) fn accepts(&mut self, table: &Table, stack: Subject<'_>, terminal: Column) -> bool {
        match table.quick_answer(stack.top, terminal) {
            Some(answer) => answer,
            None => self.try_token(*table, stack, terminal),
        }
    }

    /// The most symbols that can stay on the stack if the terminal is to come next.
    pub(super) fn deepest_accepting(
        &mut self,
        table: &Table,
        real: &[State],
        top: State,
        terminal: Column,
    ) -> Option<usize> {
        self.forget();
        let mut depth = real.len();
        let answer = loop {
            let top = real.get(depth).copied().unwrap_or(top);
            if self.accepts(table, Subject { real: &real[..depth], supposed: &[], top }, terminal) {
                break Some(depth);
            }
            if depth == 0 {
                break None;
            }
            if let Some(known) = self.known_deepest(depth, terminal) {
                break known.depth;
            }
            depth -= 1;
        };
        for stride in depth / STRIDE + 1..=real.len() / STRIDE {
            self.stride(stride).deepest.push(Deepest { terminal, depth: answer });
        }
        answer
    }

    fn known_deepest(&self, depth: usize, terminal: Column) -> Option<Deepest> {
        if !depth.is_multiple_of(STRIDE) {
            return None;
        }
        let known = &self.strides.get(depth / STRIDE)?.deepest;
        known.iter().copied().find(|deepest| deepest.terminal == terminal)
    }

    fn known_answer(&self, question: Question) -> Option<bool> {
        let known = &self.strides.get(question.depth / STRIDE)?.answers;
        let (_, answer) = known.iter().find(|(asked, _)| *asked == question)?;
        Some(*answer)
    }

    fn stride(&mut self, number: usize) -> &mut Stride {
        while self.strides.len() <= number {
            self.strides.push(Stride::default());
        }
        &mut self.strides[number]
    }

    /// Drops what it knows of the levels that have changed.
    fn forget(&mut self) {
        self.strides.truncate(self.lowest / STRIDE);
        self.lowest = NOTHING_POPPED;
    }

    fn try_token(&mut self, table: Table, stack: Subject<'_>, terminal: Column) -> bool {
        self.forget();
        self.pushed.clear();
        self.pushed.extend_from_slice(stack.supposed);
        let mut trial = Trial {
            oracle: self,
            table: &table,
            real: stack.real,
            top: stack.top,
            terminal,
            supposed: stack.supposed.len(),
            stride: stack.real.len() / STRIDE,
        };
        let answer = match stepper::feed(&table, &mut trial, terminal) {
            Ok(Fed::Undecided) => {
                let Trial { oracle, real, top, .. } = trial;
                let ground = Ground { table: &table, real };
                let pushed = &oracle.pushed;
                oracle.beyond_fork.is_some_and(|accepts| accepts(ground, pushed, top, terminal))
            }
            Ok(fed) => fed != Fed::Refused,
            Err(Answer(answer)) => answer,
        };
        while let Some(question) = self.asked.pop() {
            self.stride(question.depth / STRIDE).answers.push((question, answer));
        }
        answer
    }
}

/// The stack of one trial: what is left of the real states, then the oracle's `pushed`, then `top`.
struct Trial<'a> {
    oracle: &'a mut Oracle,
    table: &'a Table,
    real: &'a [State],
    top: State,
    terminal: Column,
    /// How many states were in `pushed` at the start.
    supposed: usize,
    /// The lowest stride that it has been in.
    stride: usize,
}

/// Whether the token can come, as soon as that is clear.
struct Answer(bool);

impl States for Trial<'_> {
    type Halt = Answer;

    fn top(&self) -> State {
        self.top
    }

    fn set_top(&mut self, state: State) {
        self.top = state;
    }

    fn push(&mut self) -> Result<(), Answer> {
        if self.oracle.pushed.len() > self.supposed + self.table.row_count() {
            // Some state has come twice with no input between, so it would never end.
            return Err(Answer(false));
        }
        self.oracle.pushed.push(self.top);
        Ok(())
    }

    fn pop(&mut self, count: usize) -> State {
        let pushed = &mut self.oracle.pushed;
        let own = count.min(pushed.len());
        pushed.truncate(pushed.len() - own);
        self.real = &self.real[..self.real.len() - (count - own)];
        match pushed.last() {
            Some(&state) => state,
            None => self.real[self.real.len() - 1],
        }
    }

    fn before_lookup(&mut self) -> Result<(), Answer> {
        let depth = self.real.len();
        if depth / STRIDE == self.stride {
            return Ok(());
        }
        debug_assert!(self.oracle.pushed.is_empty(), "a question is about real states alone");
        self.stride = depth / STRIDE;
        let question = Question { depth, top: self.top, terminal: self.terminal };
        if let Some(answer) = self.oracle.known_answer(question) {
            return Err(Answer(answer));
        }
        self.oracle.asked.push(question);
        Ok(())
    }

    fn push_token(&mut self, _: Entry) -> Result<(), Answer> {
        Err(Answer(true))
    }
}
