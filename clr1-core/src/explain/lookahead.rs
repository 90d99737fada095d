//! Follows both actions of a conflict on every continuation, to see when only one survives.

use super::branches::{Branch, Parser, Stack, branches};
use crate::grammar::{Grammar, Terminal};
use crate::lr::{Action, State, Table};

const MAX_TOKENS: usize = 6;
const MAX_STEPS: usize = 100_000;

/// Some tokens that a parser might take after either action.
struct Continuation {
    last: Terminal,
    /// For each action, all stacks that those tokens can lead to.
    stacks: [Vec<Stack>; 2],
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
    let mut search = Search { parser: Parser { grammar, table }, steps: MAX_STEPS };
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
    parser: Parser<'a>,
    /// Those that are left.
    steps: usize,
}

impl Search<'_> {
    /// The continuations of one more token that both actions still allow. `None` if one of `shared`
    /// is a whole input already, or the steps run out.
    fn lengthen(&mut self, shared: &[Continuation]) -> Option<Vec<Continuation>> {
        let mut longer = Vec::new();
        for Continuation { last, stacks } in shared {
            if *last == self.parser.grammar.end() {
                return None;
            }
            for next in self.parser.grammar.terminals() {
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

    fn take(&mut self, pending: Vec<Branch>, terminal: Terminal) -> Option<Vec<Stack>> {
        self.parser.take(pending, terminal, &mut self.steps)
    }
}
