//! For each state, a way to it by an input with the fewest tokens.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use crate::grammar::{Grammar, Production, Symbol, Terminal};
use crate::lr::{State, Table};

const UNREACHED: u64 = u64::MAX;
/// A shortest text can be exponentially long, so distances stop growing here.
const MAX_DISTANCE: u64 = UNREACHED - 1;

/// A search that minds a lookahead gives up after this many transitions.
const MAX_TRANSITIONS: usize = 200_000;

/// A parser's stack.
pub(super) struct Path {
    /// From the state of an entry point on.
    pub(super) states: Vec<State>,
    /// The symbols between those states.
    pub(super) symbols: Vec<Symbol>,
}

#[derive(Debug)]
pub(super) struct ShortestPaths {
    /// For each state, the one before it and the symbol between them.
    parents: Vec<Option<(State, Symbol)>>,
    /// For each state, the number of tokens.
    distances: Vec<u64>,
}

impl ShortestPaths {
    /// Dijkstra's algorithm. A transition is as long as the shortest text of its symbol.
    pub(super) fn new(grammar: &Grammar, table: &Table) -> Self {
        let shortest = table.usefulness().shortest();
        let mut parents = vec![None; table.state_count()];
        let mut distances = vec![UNREACHED; table.state_count()];
        let mut queue = BinaryHeap::new();
        for entry in State::range(grammar.starts().len()) {
            distances[entry] = 0;
            queue.push(Reverse((0u64, entry)));
        }
        while let Some(Reverse((distance, state))) = queue.pop() {
            if distance != distances[state] {
                // A shorter way was found after this one was queued.
                continue;
            }
            for (symbol, next) in table.successors(state) {
                let length = shortest.length(symbol).unwrap_or(0);
                let total = distance.saturating_add(length).min(MAX_DISTANCE);
                if total < distances[next] {
                    distances[next] = total;
                    parents[next] = Some((state, symbol));
                    queue.push(Reverse((total, next)));
                }
            }
        }
        ShortestPaths { parents, distances }
    }

    pub(super) fn distance(&self, state: State) -> u64 {
        self.distances[state]
    }

    pub(super) fn path_to(&self, mut state: State) -> Path {
        let mut states = vec![state];
        let mut symbols = Vec::new();
        while let Some((parent, symbol)) = self.parents[state] {
            states.push(parent);
            symbols.push(symbol);
            state = parent;
        }
        states.reverse();
        symbols.reverse();
        Path { states, symbols }
    }
}

/// A shortest way to a state after which each of some reductions is right on a terminal. Where
/// states are merged, the shortest of all ways need not be one.
pub(super) fn path_with_lookahead(
    grammar: &Grammar,
    table: &Table,
    (goal, terminal): (State, Terminal),
    reductions: &[Production],
) -> Option<Path> {
    /// A state, with those of its kernel items that have the terminal as a lookahead.
    struct Visit {
        state: State,
        kernel: Vec<bool>,
        parent: Option<(usize, Symbol)>,
    }

    let shortest = table.usefulness().shortest();
    let start = |state| Visit { state, kernel: vec![terminal == grammar.end()], parent: None };
    let mut visits: Vec<_> = State::range(grammar.starts().len()).map(start).collect();
    let mut queue: BinaryHeap<_> = (0..visits.len()).map(|index| Reverse((0u64, index))).collect();
    let mut seen = HashSet::new();
    while let Some(Reverse((distance, index))) = queue.pop()
        && visits.len() < MAX_TRANSITIONS
    {
        let (state, kernel) = (visits[index].state, std::mem::take(&mut visits[index].kernel));
        if state == goal
            && reductions.iter().all(|&own| table.carries_to(state, terminal, &kernel, own))
        {
            let parent = |&index: &usize| visits[index].parent.map(|(parent, _)| parent);
            let mut way: Vec<_> =
                std::iter::successors(Some(index), parent).map(|own| &visits[own]).collect();
            way.reverse();
            let symbols = way.iter().filter_map(|visit| visit.parent).map(|(_, symbol)| symbol);
            return Some(Path {
                states: way.iter().map(|visit| visit.state).collect(),
                symbols: symbols.collect(),
            });
        }
        if !seen.insert((state, kernel.clone())) {
            continue;
        }
        for (symbol, next) in table.successors(state) {
            let total = distance.saturating_add(shortest.length(symbol).unwrap_or(0));
            queue.push(Reverse((total, visits.len())));
            let kernel = table.carry(state, terminal, &kernel, symbol);
            visits.push(Visit { state: next, kernel, parent: Some((index, symbol)) });
        }
    }
    None
}

impl Path {
    /// Whether each of some reductions is right on a terminal after it.
    pub(super) fn has_lookahead(
        &self,
        grammar: &Grammar,
        table: &Table,
        terminal: Terminal,
        reductions: &[Production],
    ) -> bool {
        let mut kernel = vec![terminal == grammar.end()];
        for (&state, &symbol) in self.states.iter().zip(&self.symbols) {
            kernel = table.carry(state, terminal, &kernel, symbol);
        }
        let last = self.states[self.symbols.len()];
        reductions.iter().all(|&own| table.carries_to(last, terminal, &kernel, own))
    }
}
