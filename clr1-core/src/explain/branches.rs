//! Runs a table by every entry of every cell, so that a conflict rules nothing out.

use crate::grammar::{Grammar, Terminal};
use crate::lr::{Action, State, Stepper, Table};

/// Copying this many states of a stack counts as one step.
const STATES_PER_STEP: usize = 16;
const MAX_REPEATS: usize = 2;

pub(super) type Stack = Vec<State>;

/// A stack, and what to do with it. Without an action, each entry of its cell is tried.
pub(super) struct Branch {
    pub(super) stack: Stack,
    pub(super) action: Option<Action>,
}

/// A grammar with its table.
#[derive(Clone, Copy, Debug)]
pub struct Parser<'a> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its table.
    pub table: &'a Table,
}

impl Parser<'_> {
    /// All stacks after the terminal. `None` if the steps run out.
    pub(super) fn take(
        self,
        mut pending: Vec<Branch>,
        terminal: Terminal,
        steps: &mut usize,
    ) -> Option<Vec<Stack>> {
        let stepper = Stepper::new(self.grammar, self.table);
        let mut taken = Vec::new();
        let height = pending.iter().map(|branch| branch.stack.len()).max().unwrap_or(0);
        while let Some(Branch { mut stack, action }) = pending.pop() {
            *steps = steps.saturating_sub(1 + stack.len() / STATES_PER_STEP);
            if *steps == 0 {
                return None;
            }
            let Some(action) = action else {
                for action in self.table.cell(*stack.last()?, terminal) {
                    pending.push(Branch { stack: stack.clone(), action: Some(action) });
                }
                continue;
            };
            stepper.apply(&mut stack, action)?;
            match action {
                Action::Reduce(_) if is_endless(&stack[height.min(stack.len())..]) => {}
                Action::Reduce(_) => pending.push(Branch { stack, action: None }),
                Action::Shift(_) | Action::Accept if taken.contains(&stack) => {}
                Action::Shift(_) | Action::Accept => taken.push(stack),
            }
        }
        Some(taken)
    }

    /// Whether the tokens are a sentence of the entry point that starts in this state.
    pub(super) fn accepts(
        self,
        start: State,
        tokens: &[Terminal],
        steps: &mut usize,
    ) -> Option<bool> {
        let mut stacks = vec![vec![start]];
        for &token in tokens.iter().chain([&self.grammar.end()]) {
            stacks = self.take(branches(&stacks), token, steps)?;
        }
        Some(!stacks.is_empty())
    }
}

pub(super) fn branches(stacks: &[Stack]) -> Vec<Branch> {
    stacks.iter().map(|stack| Branch { stack: stack.clone(), action: None }).collect()
}

/// Whether empty rules have pushed a state so often that they may well go on for ever.
fn is_endless(pushed: &[State]) -> bool {
    pushed.iter().filter(|&state| Some(state) == pushed.last()).count() > MAX_REPEATS
}
