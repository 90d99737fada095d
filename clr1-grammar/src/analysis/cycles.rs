//! Says whether a parser could go round a cycle of its grammar.
//!
//! In `list -> ε | list item; item -> ε | x`, `list` derives itself. But where the shift wins each
//! conflict, the empty `item` is never reduced after a `list`, and the parser always comes to an end.
//!
//! Endless reductions leave some state alone at the bottom. So this starts from each state with one
//! symbol on it, and follows all reductions that the table makes, on any token: a packed table may
//! reduce on a token that the plain one refuses.

use std::collections::HashSet;

use clr1_core::sorting::sorted_set;
use clr1_core::{Action, Grammar, Production, State, Symbol, Table};

/// A search that pushes more empty rules than this, or finds more stacks, is taken to be endless.
const MAX_HEIGHT: usize = 64;
const MAX_STACKS: usize = 10_000;

pub(super) fn may_go_round(grammar: &Grammar, table: &Table) -> bool {
    let reductions: Vec<_> =
        table.states().map(|state| reductions(grammar, table, state)).collect();
    table.states().any(|bottom| {
        let mut gotos =
            table.successors(bottom).filter(|(symbol, _)| matches!(symbol, Symbol::Nonterminal(_)));
        gotos.any(|(_, top)| comes_back(grammar, table, &reductions, &[bottom, top]))
    })
}

fn reductions(grammar: &Grammar, table: &Table, state: State) -> Vec<Production> {
    let chosen =
        grammar.terminals().filter_map(|terminal| match table.action(state, terminal)? {
            Action::Reduce(production) => Some(production),
            _ => None,
        });
    sorted_set(chosen.collect(), |production| production.index() as u64)
}

fn comes_back(
    grammar: &Grammar,
    table: &Table,
    reductions: &[Vec<Production>],
    start: &[State],
) -> bool {
    let (mut pending, mut seen) = (vec![start.to_vec()], HashSet::new());
    while let Some(stack) = pending.pop() {
        for &production in &reductions[stack[stack.len() - 1].index()] {
            let alternative = grammar.alternative(production);
            let mut next = stack[..stack.len().saturating_sub(alternative.symbols.len())].to_vec();
            let Some(top) = next.last().and_then(|&exposed| table.goto(exposed, alternative.rule))
            else {
                continue;
            };
            next.push(top);
            if next == start || next.len() > MAX_HEIGHT || seen.len() > MAX_STACKS {
                return true;
            }
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    false
}
