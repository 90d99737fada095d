//! Follows both actions of a conflict on every continuation, to see when only one survives.

use crate::grammar::{Grammar, Terminal};
use crate::lr::{Action, State, Stepper, Table};

const MAX_TOKENS: usize = 6;
const MAX_STEPS: usize = 100_000;
/// Copying this many states of a stack counts as one step.
const STATES_PER_STEP: usize = 16;

type Stack = Vec<State>;

/// Some tokens that a parser might take after either action.
struct Continuation {
    last: Terminal,
    /// For each action, all stacks that those tokens can lead to.
    stacks: [Vec<Stack>; 2],
}

/// A stack, and what to do with it. Without an action, each entry of its cell is tried.
struct Branch {
    stack: Stack,
    action: Option<Action>,
}

/// The least number of tokens, the conflict's own included, that no two parses share. `None` if no
/// few tokens are enough, or the steps run out.
pub(super) fn needed(
    grammar: &Grammar,
    table: &Table,
    path: &[State],
    actions: [Action; 2],
    terminal: Terminal,
) -> Option<usize> {
    let mut search = Search { grammar, table, steps: 0 };
    let branch = |action| vec![Branch { stack: path.to_vec(), action: Some(action) }];
    let first = search.take(branch(actions[0]), terminal)?;
    let second = search.take(branch(actions[1]), terminal)?;
    if first.is_empty() || second.is_empty() {
        // The table has an action that cannot take even the conflict's token. More would not help.
        return None;
    }
    let mut shared = vec![Continuation { last: terminal, stacks: [first, second] }];
    for tokens in 2..=MAX_TOKENS {
        shared = search.lengthen(&shared)?;
        if shared.is_empty() {
            return Some(tokens);
        }
    }
    None
}

struct Search<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    steps: usize,
}

impl Search<'_> {
    /// The continuations of one more token that both actions still allow. `None` if one of `shared`
    /// is a whole input already, or the steps run out.
    fn lengthen(&mut self, shared: &[Continuation]) -> Option<Vec<Continuation>> {
        let mut longer = Vec::new();
        for Continuation { last, stacks } in shared {
            if *last == self.grammar.end() {
                return None;
            }
            for next in self.grammar.terminals() {
                let first = self.take(branches(&stacks[0]), next)?;
                if first.is_empty() {
                    continue;
                }
                let second = self.take(branches(&stacks[1]), next)?;
                if !second.is_empty() {
                    longer.push(Continuation { last: next, stacks: [first, second] });
                }
            }
        }
        Some(longer)
    }

    /// All stacks after the terminal, by every entry of every cell. `None` if the steps run out.
    fn take(&mut self, mut pending: Vec<Branch>, terminal: Terminal) -> Option<Vec<Stack>> {
        let stepper = Stepper::new(self.grammar, self.table);
        let mut taken = Vec::new();
        while let Some(Branch { mut stack, action }) = pending.pop() {
            self.steps += 1 + stack.len() / STATES_PER_STEP;
            if self.steps >= MAX_STEPS {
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
                Action::Reduce(_) => pending.push(Branch { stack, action: None }),
                Action::Shift(_) | Action::Accept => taken.push(stack),
            }
        }
        Some(taken)
    }
}

fn branches(stacks: &[Stack]) -> Vec<Branch> {
    stacks.iter().map(|stack| Branch { stack: stack.clone(), action: None }).collect()
}
