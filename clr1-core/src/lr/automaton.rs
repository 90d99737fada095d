//! What every construction gives: states over cores, their successors and their lookaheads.
//!
//! A canonical automaton can have millions of states, so all that they hold lies in a few flat
//! arrays. Their successors are kept in one of two ways. Either each state has a row of `targets`
//! to itself, or the transitions of each core are *grouped*, and states share the row of a group.

use std::sync::Arc;

use super::cores::Cores;
use super::item_set::{Core, CoreId};
use super::precedence::Shift;
use crate::containers::bits;
use crate::grammar::{Grammar, Nonterminal, Production, SetId, SetPool, Terminal};

index_type! {
    /// A state before precedence has dropped any.
    pub(super) RawState
}

#[derive(Clone, Copy, Debug)]
pub(super) struct StateRecord {
    pub(super) core: CoreId,
    /// Where its successors start: in `group_rows` if transitions are grouped, else in `targets`.
    pub(super) successors: u32,
    /// Where its sets start in `lookaheads`: those of the reductions, then those of the kernel.
    pub(super) lookaheads: u32,
}

/// Which of its core's groups a transition is in, and where in that group's row its target is.
#[derive(Clone, Copy, Debug)]
pub(super) struct GroupPosition {
    pub(super) group: u32,
    pub(super) offset: u32,
}

/// States in breadth-first order, before precedence.
#[derive(Debug)]
pub(super) struct Automaton {
    pub(super) cores: Arc<Cores>,
    pub(super) pool: SetPool,
    pub(super) records: Vec<StateRecord>,
    pub(super) targets: Vec<RawState>,
    /// For each core and transition. Empty when transitions are not grouped.
    pub(super) group_positions: Vec<Vec<GroupPosition>>,
    /// For each state and group: where its row starts in `targets`.
    pub(super) group_rows: Vec<u32>,
    pub(super) lookaheads: Vec<SetId>,
    /// LR(0) and SLR items have none.
    has_item_lookaheads: bool,
}

impl Automaton {
    pub(super) fn empty(cores: &Arc<Cores>) -> Self {
        Automaton {
            cores: Arc::clone(cores),
            pool: cores.pool.clone(),
            records: Vec::new(),
            targets: Vec::new(),
            group_positions: Vec::new(),
            group_rows: Vec::new(),
            lookaheads: Vec::new(),
            has_item_lookaheads: true,
        }
    }

    /// Adds a state with a row of its own, and no lookaheads yet.
    pub(super) fn push(&mut self, core: CoreId, targets: impl IntoIterator<Item = RawState>) {
        let successors = self.targets.len() as u32;
        self.records.push(StateRecord { core, successors, lookaheads: 0 });
        self.targets.extend(targets);
    }

    /// Adds one state for each core, with the core's number.
    pub(super) fn copy_cores(&mut self) {
        let cores = Arc::clone(&self.cores);
        for (index, core) in cores.list.iter().enumerate() {
            let targets = core.transitions.iter().map(|transition| RawState(transition.target.0));
            self.push(CoreId::new(index), targets);
        }
    }

    /// Gives each reduction a lookahead that depends on its left side alone.
    pub(super) fn reduce_on(
        &mut self,
        grammar: &Grammar,
        terminals: impl Fn(Nonterminal) -> Vec<Terminal>,
    ) {
        let sets: Vec<SetId> = grammar.rules().map(|rule| self.pool.of(terminals(rule))).collect();
        self.has_item_lookaheads = false;
        for record in &mut self.records {
            record.lookaheads = self.lookaheads.len() as u32;
            for reduction in &self.cores.list[record.core].reductions {
                self.lookaheads.push(sets[grammar.alternative(reduction.production).rule]);
            }
        }
    }

    pub(super) fn state_count(&self) -> usize {
        self.records.len()
    }

    pub(super) fn states(&self) -> impl Iterator<Item = RawState> + use<> {
        RawState::range(self.state_count())
    }

    #[inline(always)]
    pub(super) fn core_id(&self, state: RawState) -> CoreId {
        self.records[state].core
    }

    #[inline(always)]
    pub(super) fn core(&self, state: RawState) -> &Core {
        &self.cores.list[self.records[state].core]
    }

    /// The target of the core's transition with this index.
    #[inline(always)]
    pub(super) fn target(&self, state: RawState, transition: usize) -> RawState {
        let record = self.records[state];
        let targets = self.targets.as_slice();
        if self.group_positions.is_empty() {
            return targets[record.successors as usize + transition];
        }
        let position = self.group_positions[record.core].as_slice()[transition];
        let row = self.group_rows.as_slice()[(record.successors + position.group) as usize];
        targets[(row + position.offset) as usize]
    }

    /// One set for each of the core's reductions.
    pub(super) fn reduction_lookaheads(&self, state: RawState) -> &[SetId] {
        let start = self.records[state].lookaheads as usize;
        &self.lookaheads[start..start + self.core(state).reductions.len()]
    }

    /// One set for each of the core's kernel items, if items have lookaheads.
    pub(super) fn kernel_lookaheads(&self, state: RawState) -> Option<&[SetId]> {
        if !self.has_item_lookaheads {
            return None;
        }
        let core = self.core(state);
        let start = self.records[state].lookaheads as usize + core.reductions.len();
        Some(&self.lookaheads[start..start + core.kernel.len()])
    }

    /// The productions that go on with a terminal in a state, before precedence.
    pub(super) fn shifting(&self, state: RawState, terminal: Terminal) -> Vec<Production> {
        let core = self.core(state);
        let Some(transition) = core.transition_on(terminal.into()) else { return Vec::new() };
        let kernel = &self.cores.list[core.transitions[transition].target].kernel;
        kernel.iter().map(|&item| self.cores.items.facts[item].item.production).collect()
    }

    /// What they say of it. Accepting counts as a plain shift.
    pub(super) fn shift(&self, grammar: &Grammar, state: RawState, terminal: Terminal) -> Shift {
        if !self.pool.contains(self.core(state).shifts, terminal) {
            return Shift::Absent;
        }
        let mut shift = Shift::Plain;
        if grammar.reads_on() {
            for production in self.shifting(state, terminal) {
                shift = shift.max(Shift::of(grammar, production, terminal));
            }
        }
        shift
    }

    /// The terminals on which the state has more than one action.
    pub(super) fn contested(&self, state: RawState) -> Vec<Terminal> {
        let mut seen = self.pool.get(self.core(state).shifts).to_vec();
        let mut contested = vec![0; seen.len()];
        for &set in self.reduction_lookaheads(state) {
            for (index, word) in self.pool.get(set).iter().enumerate() {
                contested[index] |= seen[index] & word;
                seen[index] |= word;
            }
        }
        bits::members(&contested).into_iter().map(Terminal).collect()
    }
}
