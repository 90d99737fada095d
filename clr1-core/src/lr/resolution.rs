//! Applies precedence to every contested cell of an automaton.

use crate::interner::Interner;
use crate::lr::precedence::{Outcome, resolve};
use crate::lr::{Automaton, Node};
use crate::{Grammar, Symbol, Terminal};

index_type! {
    /// A distinct way in which a cell was settled.
    OutcomeId
}

/// The contested cells of all states. Canonical states repeat them, so they are shared.
#[derive(Debug)]
pub(crate) struct Resolution {
    outcomes: Vec<Outcome>,
    /// Each in terminal order. The first is empty.
    lists: Vec<Vec<(Terminal, OutcomeId)>>,
    list_of: Vec<u32>,
}

impl Resolution {
    pub(crate) fn new(automaton: &Automaton, grammar: &Grammar) -> Self {
        let mut resolution =
            Resolution { outcomes: Vec::new(), lists: vec![Vec::new()], list_of: Vec::new() };
        let (mut states, mut cells) = (Interner::default(), Interner::default());
        let mut key = Vec::new();
        for node in Node::range(automaton.count()) {
            let core = automaton.core(node);
            if core.reductions.len() + usize::from(core.shifts != crate::bits::SetId::EMPTY) < 2 {
                resolution.list_of.push(0);
                continue;
            }
            let lookaheads = automaton.reduction_lookaheads(node);
            key.clear();
            key.push(automaton.core_id(node).0);
            key.extend(lookaheads.iter().map(|set| set.0));
            let (number, new) = states.intern(&key);
            resolution.list_of.push(number + 1);
            if !new {
                continue;
            }
            let mut list = Vec::new();
            for terminal in automaton.contested(node) {
                let shift = automaton.pool.contains(core.shifts, terminal);
                let reductions: Vec<_> = (core.reductions.iter().zip(lookaheads))
                    .filter(|&(_, &set)| automaton.pool.contains(set, terminal))
                    .map(|(&(production, _), _)| production)
                    .collect();
                key.clear();
                key.extend([terminal.0, shift.into()]);
                key.extend(reductions.iter().map(|production| production.0));
                let (outcome, new) = cells.intern(&key);
                if new {
                    resolution.outcomes.push(resolve(grammar, terminal, shift, &reductions));
                }
                list.push((terminal, OutcomeId(outcome)));
            }
            resolution.lists.push(list);
        }
        resolution
    }

    pub(crate) fn cells(&self, node: Node) -> impl Iterator<Item = (Terminal, &Outcome)> {
        self.lists[self.list_of[node] as usize]
            .iter()
            .map(|&(terminal, outcome)| (terminal, &self.outcomes[outcome]))
    }

    /// The contested cells of these states, each distinct one once.
    pub(crate) fn distinct_cells(&self, nodes: &[Node]) -> Vec<(Terminal, &Outcome)> {
        let mut terminals = vec![None; self.outcomes.len()];
        for &node in nodes {
            for &(terminal, outcome) in &self.lists[self.list_of[node] as usize] {
                terminals[outcome] = Some(terminal);
            }
        }
        terminals
            .into_iter()
            .zip(&self.outcomes)
            .filter_map(|(terminal, outcome)| Some((terminal?, outcome)))
            .collect()
    }

    pub(crate) fn cell(&self, node: Node, terminal: Terminal) -> Option<&Outcome> {
        let list = &self.lists[self.list_of[node] as usize];
        let index = list.binary_search_by_key(&terminal, |&(terminal, _)| terminal).ok()?;
        Some(&self.outcomes[list[index].1])
    }

    /// Whether precedence has removed the transition.
    pub(crate) fn blocks(&self, node: Node, symbol: Symbol) -> bool {
        self.list_of[node] != 0
            && matches!(symbol, Symbol::Terminal(terminal) if self.cell(node, terminal).is_some_and(|outcome| !outcome.shift))
    }

    /// Whether levels or marks decided any cell.
    pub(crate) fn decided_anything(&self) -> bool {
        self.outcomes.iter().any(|outcome| !outcome.reasons.is_empty())
    }

    /// Which states the entry points still reach.
    pub(crate) fn reachable(&self, automaton: &Automaton, entries: usize) -> Vec<bool> {
        if !self.decided_anything() {
            return vec![true; automaton.count()];
        }
        let mut reached = vec![false; automaton.count()];
        reached[..entries].fill(true);
        let mut pending: Vec<Node> = Node::range(entries).collect();
        while let Some(node) = pending.pop() {
            for (index, transition) in automaton.core(node).transitions.iter().enumerate() {
                let target = automaton.target(node, index);
                if !reached[target] && !self.blocks(node, transition.symbol) {
                    reached[target] = true;
                    pending.push(target);
                }
            }
        }
        reached
    }
}
