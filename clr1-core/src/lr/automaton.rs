//! What every construction gives: states over cores, their successors and their lookaheads.

use std::sync::Arc;

use super::cores::{Core, CoreId, Cores};
use crate::bits::{SetId, SetPool};
use crate::{Grammar, Nonterminal, Terminal};

index_type! {
    /// A state before precedence has dropped any.
    pub(crate) Node
}

#[derive(Clone, Copy, Debug)]
pub(super) struct NodeData {
    pub(super) core: CoreId,
    /// Where its successors start: in `links` if transitions are grouped, else in `targets`.
    pub(super) successors: u32,
    /// Where its sets start in `lookaheads`: those of the reductions, then those of the kernel.
    pub(super) lookaheads: u32,
}

/// Where a transition's target is kept, when states share rows of targets.
#[derive(Clone, Copy, Debug)]
pub(super) struct Seat {
    pub(super) group: u32,
    pub(super) offset: u32,
}

/// States in breadth-first order, before precedence.
#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) cores: Arc<Cores>,
    pub(crate) pool: SetPool,
    pub(super) nodes: Vec<NodeData>,
    pub(super) targets: Vec<Node>,
    /// For each core and transition. Empty when transitions are not grouped.
    pub(super) seats: Vec<Vec<Seat>>,
    /// For each state and group: where its row starts in `targets`.
    pub(super) links: Vec<u32>,
    pub(super) lookaheads: Vec<SetId>,
    /// LR(0) and SLR items have none.
    pub(super) has_item_lookaheads: bool,
}

impl Automaton {
    pub(super) fn empty(cores: &Arc<Cores>) -> Self {
        Automaton {
            cores: Arc::clone(cores),
            pool: cores.pool.clone(),
            nodes: Vec::new(),
            targets: Vec::new(),
            seats: Vec::new(),
            links: Vec::new(),
            lookaheads: Vec::new(),
            has_item_lookaheads: true,
        }
    }

    /// Adds a state with a row of its own, and no lookaheads yet.
    pub(super) fn push(&mut self, core: CoreId, targets: impl Iterator<Item = Node>) {
        self.nodes.push(NodeData { core, successors: self.targets.len() as u32, lookaheads: 0 });
        self.targets.extend(targets);
    }

    /// Adds one state for each core.
    pub(super) fn copy_cores(&mut self) {
        let cores = Arc::clone(&self.cores);
        for (index, core) in cores.list.iter().enumerate() {
            self.push(
                CoreId::new(index),
                core.transitions.iter().map(|transition| Node(transition.target.0)),
            );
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
        for node in &mut self.nodes {
            node.lookaheads = self.lookaheads.len() as u32;
            for &(production, _) in &self.cores.list[node.core].reductions {
                self.lookaheads.push(sets[grammar.alternative(production).rule]);
            }
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.nodes.len()
    }

    #[inline(always)]
    pub(crate) fn core_id(&self, node: Node) -> CoreId {
        self.nodes[node].core
    }

    #[inline(always)]
    pub(crate) fn core(&self, node: Node) -> &Core {
        &self.cores.list[self.nodes[node].core]
    }

    /// The target of the core's transition with this index.
    #[inline(always)]
    pub(crate) fn target(&self, node: Node, transition: usize) -> Node {
        let data = self.nodes[node];
        let targets = self.targets.as_slice();
        if self.seats.is_empty() {
            return targets[data.successors as usize + transition];
        }
        let seat = self.seats[data.core].as_slice()[transition];
        targets[(self.links.as_slice()[(data.successors + seat.group) as usize] + seat.offset)
            as usize]
    }

    /// One set for each of the core's reductions.
    pub(crate) fn reduction_lookaheads(&self, node: Node) -> &[SetId] {
        &self.lookaheads[self.nodes[node].lookaheads as usize..][..self.core(node).reductions.len()]
    }

    /// One set for each of the core's kernel items.
    pub(crate) fn kernel_lookaheads(&self, node: Node) -> Option<&[SetId]> {
        let core = self.core(node);
        let start = self.nodes[node].lookaheads as usize + core.reductions.len();
        self.has_item_lookaheads.then(|| &self.lookaheads[start..][..core.kernel.len()])
    }

    /// The terminals on which the state has more than one action.
    pub(crate) fn contested(&self, node: Node) -> Vec<Terminal> {
        let mut seen = self.pool.get(self.core(node).shifts).to_vec();
        let mut contested = vec![0; seen.len()];
        for &set in self.reduction_lookaheads(node) {
            for (index, word) in self.pool.get(set).iter().enumerate() {
                contested[index] |= seen[index] & word;
                seen[index] |= word;
            }
        }
        crate::bits::members(&contested).into_iter().map(Terminal).collect()
    }
}
