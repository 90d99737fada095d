//! Follows both actions of a conflict on every continuation, to see when only one survives.

use super::Explainer;
use crate::{Action, State, Terminal};

const MOST_TOKENS: usize = 6;
const STEPS: usize = 100_000;

type Stacks = Vec<Vec<State>>;

/// The least number of tokens, the conflict's own included, that no two parses share.
pub(super) fn needed(
    explainer: &Explainer,
    path: &[State],
    actions: [Action; 2],
    terminal: Terminal,
) -> Option<usize> {
    let mut steps = 0;
    let mut start =
        |action| take(explainer, vec![(path.to_vec(), Some(action))], terminal, &mut steps);
    let mut shared = vec![(terminal, [start(actions[0])?, start(actions[1])?])];
    for tokens in 1..=MOST_TOKENS {
        shared.retain(|(_, sides)| sides.iter().all(|stacks| !stacks.is_empty()));
        if shared.is_empty() {
            return (tokens > 1).then_some(tokens);
        }
        let mut longer = Vec::new();
        for (last, sides) in shared {
            (last != explainer.grammar.end()).then_some(())?;
            for next in explainer.grammar.terminals() {
                let mut follow = |stacks: &Stacks| {
                    take(
                        explainer,
                        stacks.iter().map(|stack| (stack.clone(), None)).collect(),
                        next,
                        &mut steps,
                    )
                };
                let first = follow(&sides[0])?;
                if !first.is_empty() {
                    longer.push((next, [first, follow(&sides[1])?]));
                }
            }
        }
        shared = longer;
    }
    None
}

/// All stacks after the terminal, taking every entry of every cell. `None` if the steps run out.
fn take(
    explainer: &Explainer,
    mut pending: Vec<(Vec<State>, Option<Action>)>,
    terminal: Terminal,
    steps: &mut usize,
) -> Option<Stacks> {
    let mut shifted = Vec::new();
    while let Some((mut stack, action)) = pending.pop() {
        *steps += 1 + stack.len() / 16;
        (*steps < STEPS).then_some(())?;
        match action {
            None => pending.extend(
                explainer
                    .table
                    .cell(stack[stack.len() - 1], terminal)
                    .into_iter()
                    .map(|action| (stack.clone(), Some(action))),
            ),
            Some(Action::Accept) => shifted.push(stack),
            Some(Action::Shift(next)) => shifted.push([stack, vec![next]].concat()),
            Some(Action::Reduce(production)) => {
                let alternative = explainer.grammar.alternative(production);
                stack.truncate(stack.len() - alternative.symbols.len());
                stack.push(explainer.table.goto(stack[stack.len() - 1], alternative.rule)?);
                pending.push((stack, None));
            }
        }
    }
    Some(shifted)
}
