//! Applies precedence to every contested cell of an automaton.

use super::automaton::{Automaton, RawState};
use super::precedence::{Outcome, resolve};
use crate::containers::interner::Interner;
use crate::grammar::{Grammar, Production, SetId, Symbol, Terminal};

index_type! {
    /// A distinct contested cell: a terminal, and the actions that compete for it.
    CellId
}

index_type! {
    /// A distinct list of contested cells.
    ListId
}

impl ListId {
    const EMPTY: ListId = ListId(0);
}

/// The contested cells of all states. Canonical states repeat them, so they are shared.
#[derive(Debug)]
pub(super) struct Resolution {
    /// For each distinct cell.
    outcomes: Vec<Outcome>,
    /// Each in terminal order.
    lists: Vec<Vec<(Terminal, CellId)>>,
    /// For each state.
    list_of: Vec<ListId>,
}

impl Resolution {
    pub(super) fn new(automaton: &Automaton, grammar: &Grammar) -> Self {
        let mut resolution =
            Resolution { outcomes: Vec::new(), lists: vec![Vec::new()], list_of: Vec::new() };
        let mut known_lists = Interner::default();
        let mut known_cells = Interner::default();
        let mut key = Vec::new();
        for state in automaton.states() {
            let core = automaton.core(state);
            let competitors = core.reductions.len() + usize::from(core.shifts != SetId::EMPTY);
            if competitors < 2 {
                resolution.list_of.push(ListId::EMPTY);
                continue;
            }
            key.clear();
            key.push(automaton.core_id(state).0);
            key.extend(automaton.reduction_lookaheads(state).iter().map(|set| set.0));
            let (number, is_new) = known_lists.intern(&key);
            // The empty list comes before those that are interned.
            resolution.list_of.push(ListId(number + 1));
            if is_new {
                resolution.add_list(automaton, grammar, state, &mut known_cells);
            }
        }
        resolution
    }

    /// Adds the list of a state's contested cells, and settles those that are not known yet.
    fn add_list(
        &mut self,
        automaton: &Automaton,
        grammar: &Grammar,
        state: RawState,
        known_cells: &mut Interner,
    ) {
        let mut list = Vec::new();
        let mut key = Vec::new();
        for terminal in automaton.contested(state) {
            let shift = automaton.shift(grammar, state, terminal);
            let reductions = reductions_on(automaton, state, terminal);
            key.clear();
            key.extend([terminal.0, shift as u32]);
            key.extend(reductions.iter().map(|production| production.0));
            let (cell, is_new) = known_cells.intern(&key);
            if is_new {
                self.outcomes.push(resolve(grammar, terminal, shift, &reductions));
            }
            list.push((terminal, CellId(cell)));
        }
        self.lists.push(list);
    }

    /// The contested cells of a state, in terminal order.
    pub(super) fn cells(&self, state: RawState) -> impl Iterator<Item = (Terminal, &Outcome)> {
        let list = &self.lists[self.list_of[state]];
        list.iter().map(|&(terminal, cell)| (terminal, &self.outcomes[cell]))
    }

    /// The contested cells of these states, each distinct one once.
    pub(super) fn distinct_cells(&self, states: &[RawState]) -> Vec<(Terminal, &Outcome)> {
        let mut terminals = vec![None; self.outcomes.len()];
        for &state in states {
            for &(terminal, cell) in &self.lists[self.list_of[state]] {
                terminals[cell] = Some(terminal);
            }
        }
        let mut cells = Vec::new();
        for (terminal, outcome) in terminals.into_iter().zip(&self.outcomes) {
            if let Some(terminal) = terminal {
                cells.push((terminal, outcome));
            }
        }
        cells
    }

    /// What is left of a cell, if it was contested.
    pub(super) fn cell(&self, state: RawState, terminal: Terminal) -> Option<&Outcome> {
        let list = &self.lists[self.list_of[state]];
        let index = list.binary_search_by_key(&terminal, |&(terminal, _)| terminal).ok()?;
        let (_, cell) = list[index];
        Some(&self.outcomes[cell])
    }

    /// Whether precedence has removed the transition.
    pub(super) fn blocks(&self, state: RawState, symbol: Symbol) -> bool {
        let Symbol::Terminal(terminal) = symbol else { return false };
        // Most states have no contested cell, and this is asked of every transition.
        if self.list_of[state].0 == ListId::EMPTY.0 {
            return false;
        }
        self.cell(state, terminal).is_some_and(|outcome| !outcome.shift)
    }

    /// Whether levels or marks decided any cell.
    pub(super) fn decided_anything(&self) -> bool {
        self.outcomes.iter().any(|outcome| !outcome.reasons.is_empty())
    }

    /// Which states the entry points still reach.
    pub(super) fn reachable(&self, automaton: &Automaton, entry_count: usize) -> Vec<bool> {
        if !self.decided_anything() {
            return vec![true; automaton.state_count()];
        }
        let mut reached = vec![false; automaton.state_count()];
        reached[..entry_count].fill(true);
        let mut pending: Vec<RawState> = RawState::range(entry_count).collect();
        while let Some(state) = pending.pop() {
            for (index, transition) in automaton.core(state).transitions.iter().enumerate() {
                let target = automaton.target(state, index);
                if !reached[target] && !self.blocks(state, transition.symbol) {
                    reached[target] = true;
                    pending.push(target);
                }
            }
        }
        reached
    }
}

/// The productions that a state reduces by on a terminal, before precedence.
fn reductions_on(automaton: &Automaton, state: RawState, terminal: Terminal) -> Vec<Production> {
    let lookaheads = automaton.reduction_lookaheads(state);
    let mut productions = Vec::new();
    for (reduction, &set) in automaton.core(state).reductions.iter().zip(lookaheads) {
        if automaton.pool.contains(set, terminal) {
            productions.push(reduction.production);
        }
    }
    productions
}
