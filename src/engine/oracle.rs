//! Says whether a token can come next, by trying it on the states alone.
//!
//! A row cannot always tell: merged states, usual reductions and `%nonassoc` all let the parser
//! reduce on a token that it then refuses.

use alloc::vec::Vec;

use crate::engine::table::{Column, Handle, Machine};

/// A trial leaves its answer behind once in this many levels of the stack.
const STRIDE: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Question {
    depth: usize,
    top: Handle,
    terminal: Column,
}

/// Under right recursion one trial can unwind the whole stack. Remembered answers keep a run of
/// such trials linear.
#[derive(Debug, Default)]
pub(crate) struct Oracle {
    /// The least depth since the last trial. Answers about deeper stacks are out of date.
    pub(crate) lowest: usize,
    answers: Vec<Vec<(Question, bool)>>,
    /// For each stride: terminals, each with the deepest level before that stride which accepts it.
    deepest: Vec<Vec<(Column, Option<usize>)>>,
    asked: Vec<Question>,
    /// States that the trial has pushed.
    pushed: Vec<Handle>,
}

impl Oracle {
    #[inline(always)]
    pub(crate) fn accepts(
        &mut self,
        machine: &Machine,
        below: &[Handle],
        top: Handle,
        terminal: Column,
    ) -> bool {
        self.accepts_above(machine, below, &[], top, terminal)
    }

    /// The same, for a stack that has the states `between` on `below`, and under `top`.
    #[inline(always)]
    pub(crate) fn accepts_above(
        &mut self,
        machine: &Machine,
        below: &[Handle],
        between: &[Handle],
        top: Handle,
        terminal: Column,
    ) -> bool {
        let entry = machine.action(top, terminal);
        if entry.shifts() || !entry.reduces() {
            return entry.shifts() || entry.accepts();
        }
        machine.exact || self.try_reductions(machine, below, between, top, terminal)
    }

    /// The most symbols that can stay on the stack if the terminal is to come next.
    pub(crate) fn deepest_accepting(
        &mut self,
        machine: &Machine,
        below: &[Handle],
        top: Handle,
        terminal: Column,
    ) -> Option<usize> {
        self.forget();
        let mut depth = below.len();
        let answer = loop {
            let state = below.get(depth).copied().unwrap_or(top);
            if self.accepts(machine, &below[..depth], state, terminal) {
                break Some(depth);
            }
            if depth == 0 {
                break None;
            }
            if depth.is_multiple_of(STRIDE)
                && let Some(known) = self.deepest.get(depth / STRIDE)
                && let Some(&(_, answer)) = known.iter().find(|(asked, _)| *asked == terminal)
            {
                break answer;
            }
            depth -= 1;
        };
        let (first, last) = (depth / STRIDE + 1, below.len() / STRIDE);
        self.deepest.resize_with(self.deepest.len().max(last + 1), Vec::new);
        for stride in first..=last {
            self.deepest[stride].push((terminal, answer));
        }
        answer
    }

    /// Drops what it knows of the levels that have changed.
    fn forget(&mut self) {
        self.answers.truncate(self.lowest / STRIDE);
        self.deepest.truncate(self.lowest / STRIDE);
        self.lowest = usize::MAX;
    }

    fn try_reductions(
        &mut self,
        machine: &Machine,
        below: &[Handle],
        between: &[Handle],
        mut top: Handle,
        terminal: Column,
    ) -> bool {
        self.forget();
        self.pushed.clear();
        self.pushed.extend_from_slice(between);
        let mut depth = below.len();
        let answer = loop {
            let entry = machine.action(top, terminal);
            if entry.shifts() || !entry.reduces() {
                break entry.shifts() || entry.accepts();
            }
            let (shape, stride) = (machine.shape(entry.production()), depth / STRIDE);
            if let Some(popped) = (shape.length as usize).checked_sub(1) {
                let own = popped.min(self.pushed.len());
                self.pushed.truncate(self.pushed.len() - own);
                depth -= popped - own;
            } else if self.pushed.len() > between.len() + machine.row_count() {
                // Some state has come twice with no input between, so it would never end.
                break false;
            } else {
                self.pushed.push(top);
            }
            top = machine
                .goto(self.pushed.last().copied().unwrap_or_else(|| below[depth - 1]), shape.rule);
            if depth / STRIDE < stride {
                let question = Question { depth, top, terminal };
                let known = self
                    .answers
                    .get(depth / STRIDE)
                    .and_then(|known| known.iter().find(|(asked, _)| *asked == question));
                match known {
                    Some(&(_, answer)) => break answer,
                    None => self.asked.push(question),
                }
            }
        };
        while let Some(question) = self.asked.pop() {
            while self.answers.len() <= question.depth / STRIDE {
                self.answers.push(Vec::new());
            }
            self.answers[question.depth / STRIDE].push((question, answer));
        }
        answer
    }
}
