//! For each state, a way to it by an input with the fewest tokens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::{Grammar, Symbol};
use crate::lr::{State, Table};

const UNREACHED: u64 = u64::MAX;
/// A shortest text can be exponentially long, so distances stop growing here.
const MAX_DISTANCE: u64 = UNREACHED - 1;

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
