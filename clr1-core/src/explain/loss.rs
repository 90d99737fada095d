//! Searches for a sentence that one parser accepts and another refuses.
//!
//! It starts from cells in which the other may lack an entry. Each such entry is taken after the
//! shortest input that gets there, and the input is then finished as quickly as can be. If the
//! other parser accepts that too, it tries each token more before it finishes, and so on.
//!
//! Finding none proves nothing.

use std::collections::{HashMap, HashSet, VecDeque};

use super::branches::{Branch, Parser, Stack, branches};
use super::paths::ShortestPaths;
use crate::grammar::{Symbol, Terminal};
use crate::lr::{Action, State};

const MAX_STEPS: usize = 20_000;
/// A longer sentence would explain nothing.
const MAX_TOKENS: usize = 40;

/// An entry of a cell.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The row.
    pub state: State,
    /// The column.
    pub terminal: Terminal,
    /// The entry.
    pub action: Action,
}

/// The start of a sentence, with a stack that it leads to.
struct Prefix {
    tokens: Vec<Terminal>,
    stack: Stack,
}

/// The entries are those of `own`. The other's grammar numbers the tokens of its rules alike.
pub(super) fn lost_sentence(
    own: Parser,
    paths: &ShortestPaths,
    entries: &[Entry],
    other: Parser,
) -> Option<Vec<Terminal>> {
    let mut steps = MAX_STEPS;
    let mut queue = VecDeque::new();
    for &Entry { state, terminal, action } in entries {
        let path = paths.path_to(state);
        let Some(before) = text(own, &path.symbols) else { continue };
        let branch = Branch { stack: path.states, action: Some(action) };
        let Some(stacks) = own.take(vec![branch], terminal, &mut steps) else { break };
        let tokens = [&before[..], &[terminal]].concat();
        queue.extend(stacks.into_iter().map(|stack| Prefix { tokens: tokens.clone(), stack }));
        if steps < MAX_STEPS * 3 / 4 {
            break;
        }
    }

    let end = own.grammar.end();
    let mut seen = HashSet::new();
    let mut checked = 0;
    let mut shortest: Option<Vec<Terminal>> = None;
    loop {
        // All that are known are checked before any is made longer.
        while let Some(Prefix { tokens, stack }) = queue.get(checked) {
            checked += 1;
            let Some(rest) = completion(own, stack, &mut steps) else { continue };
            let mut sentence = [&tokens[..], &rest].concat();
            sentence.pop_if(|last| *last == end);
            if !sentence.contains(&end)
                && shortest.as_ref().is_none_or(|known| sentence.len() < known.len())
                && seen.insert(sentence.clone())
                && other.accepts(stack[0], &sentence, &mut steps) == Some(false)
                && own.accepts(stack[0], &sentence, &mut steps) == Some(true)
            {
                shortest = Some(sentence);
            }
            if steps == 0 {
                return shortest;
            }
        }
        if shortest.is_some() {
            return shortest;
        }
        let Prefix { tokens, stack } = queue.pop_front()?;
        checked -= 1;
        for next in own.grammar.terminals().filter(|&next| next != end && !tokens.contains(&end)) {
            let stacks = own.take(branches(std::slice::from_ref(&stack)), next, &mut steps)?;
            let tokens = [&tokens[..], &[next]].concat();
            queue.extend(stacks.into_iter().map(|stack| Prefix { tokens: tokens.clone(), stack }));
        }
    }
}

fn text(parser: Parser, symbols: &[Symbol]) -> Option<Vec<Terminal>> {
    parser.table.usefulness().shortest().text(parser.grammar, symbols, MAX_TOKENS)
}

/// The fewest tokens that finish a stack, to judge by its items alone.
fn completion(parser: Parser, stack: &[State], steps: &mut usize) -> Option<Vec<Terminal>> {
    let Parser { grammar, table } = parser;
    let mut best: Option<Vec<Terminal>> = None;
    // A top state on so many states of the stack, with the tokens that have led to it.
    let mut pending = VecDeque::from([(stack.len() - 1, *stack.last()?, Vec::new())]);
    let mut lengths = HashMap::new();
    while let Some((depth, top, tokens)) = pending.pop_front() {
        for item in table.kernel(top) {
            *steps = steps.saturating_sub(1);
            let alternative = grammar.alternative(item.production);
            let Some(rest) = text(parser, &alternative.symbols[item.dot..]) else { continue };
            let longer = [&tokens[..], &rest].concat();
            if longer.len() >= best.as_ref().map_or(MAX_TOKENS, Vec::len) {
                continue;
            }
            if grammar.is_start(item.production) {
                best = Some(longer);
                continue;
            }
            let origin = depth - item.dot;
            let Some(next) = table.goto(stack[origin], alternative.rule) else { continue };
            let known = lengths.entry((origin, next)).or_insert(usize::MAX);
            if longer.len() < *known {
                *known = longer.len();
                pending.push_back((origin + 1, next, longer));
            }
        }
    }
    best
}

/// The entries that `exact` has and `merged` lacks after the same input, nearest first. Both are
/// tables of one grammar.
pub fn lost_entries(exact: Parser, merged: Parser) -> Vec<Entry> {
    let starts = State::range(exact.grammar.starts().len());
    let mut queue: VecDeque<_> = starts.map(|start| (start, start)).collect();
    // A merged table has one state for each core, so each exact state meets just one.
    let mut is_seen = vec![false; exact.table.state_count()];
    let mut entries = Vec::new();
    while let Some((state, other)) = queue.pop_front() {
        // A merged state only lacks an entry where it has had to choose.
        for (terminal, _) in merged.table.contested_cells(other) {
            let kept = merged.table.cell(other, terminal);
            for action in exact.table.cell(state, terminal) {
                let is_alike = |own: &Action| {
                    *own == action || matches!((own, action), (Action::Shift(_), Action::Shift(_)))
                };
                if !kept.iter().any(is_alike) {
                    entries.push(Entry { state, terminal, action });
                }
            }
        }
        for (symbol, next) in exact.table.successors(state) {
            if !is_seen[next]
                && let Some(other) = merged.table.successor(other, symbol)
            {
                is_seen[next] = true;
                queue.push_back((next, other));
            }
        }
    }
    entries
}
