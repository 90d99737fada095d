//! The forward walk: builds the states again, and merges those that no annotation tells apart.

use std::collections::VecDeque;
use std::sync::Arc;

use super::annotations::{Annotation, annotate};
use super::verdict::Merging;
use crate::grammar::{Grammar, SetId, SetPool};
use crate::lr::automaton::{Automaton, RawState};
use crate::lr::budget::{Budget, TooLarge};
use crate::lr::cores::Cores;
use crate::lr::item_set::{Core, CoreId, Transition};
use crate::lr::lalr;

index_type! {
    /// The number of an [`Isocore`].
    IsocoreId
}

/// One of the states that a core is split into.
struct Isocore {
    core: CoreId,
    /// For each kernel item, those of its lookaheads that some annotation asks about.
    lookaheads: Vec<SetId>,
    /// For each transition. It is empty until the isocore first leaves the queue.
    successors: Vec<IsocoreId>,
    is_queued: bool,
}

pub(in crate::lr) fn build(
    automaton: &mut Automaton,
    grammar: &Grammar,
    merging: Merging,
    budget: Budget,
) -> Result<(), TooLarge> {
    lalr::build(automaton, grammar);
    let annotations = annotate(automaton, grammar, merging, budget)?;
    if annotations.iter().all(Vec::is_empty) {
        return Ok(());
    }
    let cores = Arc::clone(&automaton.cores);
    let splitter = Splitter::new(grammar, &cores, merging, annotations, &mut automaton.pool);
    let isocores = splitter.split(budget.for_cores())?;
    if isocores.len() > cores.list.len() {
        replace_states(automaton, &isocores, grammar.starts().len());
        lalr::find_lookaheads(automaton, grammar);
    }
    Ok(())
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    cores: &'a Cores,
    merging: Merging,
    pool: &'a mut SetPool,
    /// For each core.
    annotations: Vec<Vec<Annotation>>,
    /// For each core, what [`lookahead_filters`] gives.
    filters: Vec<Vec<SetId>>,
    isocores: Vec<Isocore>,
    by_core: Vec<Vec<IsocoreId>>,
    /// The isocores whose lookaheads have not been passed on to their successors.
    queue: VecDeque<IsocoreId>,
    steps: usize,
}

impl<'a> Splitter<'a> {
    fn new(
        grammar: &'a Grammar,
        cores: &'a Cores,
        merging: Merging,
        annotations: Vec<Vec<Annotation>>,
        pool: &'a mut SetPool,
    ) -> Self {
        let mut filters = Vec::new();
        for (core, annotations) in cores.list.iter().zip(&annotations) {
            filters.push(lookahead_filters(core, annotations, pool));
        }
        Splitter {
            grammar,
            cores,
            merging,
            pool,
            annotations,
            filters,
            isocores: Vec::new(),
            by_core: vec![Vec::new(); cores.list.len()],
            queue: VecDeque::new(),
            steps: 0,
        }
    }

    /// All isocores. Those of the entry points are first, and some may no longer be reached.
    fn split(mut self, budget: Budget) -> Result<Vec<Isocore>, TooLarge> {
        let end = self.pool.of([self.grammar.end()]);
        for entry in CoreId::range(self.grammar.starts().len()) {
            self.merge_or_add(entry, vec![end], None);
        }
        while let Some(id) = self.queue.pop_front() {
            self.isocores[id].is_queued = false;
            self.find_successors(id);
            budget.check(self.isocores.len(), self.steps)?;
        }
        Ok(self.isocores)
    }

    fn find_successors(&mut self, id: IsocoreId) {
        let isocore = &self.isocores[id];
        let core = &self.cores.list[isocore.core];
        let kernel = isocore.lookaheads.clone();
        let previous = isocore.successors.clone();
        let mut successors = Vec::with_capacity(core.transitions.len());
        for (index, transition) in core.transitions.iter().enumerate() {
            let target = transition.target;
            if self.annotations[target].is_empty()
                && let Some(&only) = self.by_core[target].first()
            {
                successors.push(only);
                continue;
            }
            let lookaheads = self.lookaheads_after(core, &kernel, transition);
            successors.push(self.merge_or_add(target, lookaheads, previous.get(index).copied()));
        }
        self.steps += successors.len();
        self.isocores[id].successors = successors;
    }

    /// The lookaheads that a transition gives the kernel of its target, as far as they matter.
    fn lookaheads_after(
        &mut self,
        core: &Core,
        kernel: &[SetId],
        transition: &Transition,
    ) -> Vec<SetId> {
        let sources = core.sources(transition);
        let mut lookaheads = vec![SetId::EMPTY; sources.len()];
        for (item, &filter) in self.filters[transition.target].iter().enumerate() {
            let unfiltered = core.formulas[sources[item]].evaluate(kernel, self.pool);
            lookaheads[item] = self.pool.intersection(unfiltered, filter);
        }
        lookaheads
    }

    /// Merges the lookaheads into an isocore of the core, `preferred` if it fits, or adds one.
    fn merge_or_add(
        &mut self,
        core: CoreId,
        lookaheads: Vec<SetId>,
        preferred: Option<IsocoreId>,
    ) -> IsocoreId {
        if let Some(id) = self.find_compatible(core, &lookaheads, preferred) {
            self.merge(id, &lookaheads);
            return id;
        }
        debug_assert!(
            self.by_core[core].is_empty() || !self.annotations[core].is_empty(),
            "a core without annotations is never split"
        );
        let id = IsocoreId::new(self.isocores.len());
        self.isocores.push(Isocore { core, lookaheads, successors: Vec::new(), is_queued: true });
        self.by_core[core].push(id);
        self.queue.push_back(id);
        id
    }

    fn find_compatible(
        &mut self,
        core: CoreId,
        lookaheads: &[SetId],
        preferred: Option<IsocoreId>,
    ) -> Option<IsocoreId> {
        for &candidate in preferred.iter().chain(&self.by_core[core]) {
            self.steps += 1;
            let own = &self.isocores[candidate].lookaheads;
            let allows = |annotation| self.allows_merge(annotation, own, lookaheads);
            if own == lookaheads || self.annotations[core].iter().all(allows) {
                return Some(candidate);
            }
        }
        None
    }

    /// Whether the annotation's cell ends alike with either lookaheads, and with both together.
    fn allows_merge(&self, annotation: &Annotation, left: &[SetId], right: &[SetId]) -> bool {
        let brings = |kernel: &[SetId], items: &[u32]| {
            items.iter().any(|&item| self.pool.contains(kernel[item as usize], annotation.terminal))
        };
        if annotation.potential().all(|items| brings(left, items) == brings(right, items)) {
            return true;
        }
        let grammar = self.grammar;
        let of_left = annotation.verdict(grammar, &mut |items| brings(left, items));
        let of_right = annotation.verdict(grammar, &mut |items| brings(right, items));
        let of_both =
            annotation.verdict(grammar, &mut |items| brings(left, items) || brings(right, items));
        // A state in which the cell is empty loses nothing: its error is only found later.
        let (Some(of_left), Some(of_right), Some(of_both)) = (of_left, of_right, of_both) else {
            return true;
        };
        of_left.agrees(&of_right, self.merging)
            && of_both.agrees(&of_left, Merging::ByWinner)
            && of_both.is_conflict == (of_left.is_conflict || of_right.is_conflict)
    }

    /// Adds to an isocore's lookaheads, and queues it if they grow.
    fn merge(&mut self, id: IsocoreId, lookaheads: &[SetId]) {
        let isocore = &mut self.isocores[id];
        debug_assert!(isocore.lookaheads.len() == lookaheads.len());
        let mut has_grown = false;
        for (own, &added) in isocore.lookaheads.iter_mut().zip(lookaheads) {
            let union = self.pool.union(*own, added);
            has_grown |= union != *own;
            *own = union;
        }
        if has_grown && !isocore.is_queued {
            isocore.is_queued = true;
            self.queue.push_back(id);
        }
    }
}

/// For each kernel item, the terminals that annotations ask about. It is empty without annotations.
fn lookahead_filters(core: &Core, annotations: &[Annotation], pool: &mut SetPool) -> Vec<SetId> {
    if annotations.is_empty() {
        return Vec::new();
    }
    let mut asked = vec![Vec::new(); core.kernel.len()];
    for annotation in annotations {
        for &item in annotation.potential().flatten() {
            asked[item as usize].push(annotation.terminal);
        }
    }
    asked.into_iter().map(|terminals| pool.of(terminals)).collect()
}

/// Replaces the automaton's states by the isocores that are still reached, breadth first.
fn replace_states(automaton: &mut Automaton, isocores: &[Isocore], entry_count: usize) {
    let cores = Arc::clone(&automaton.cores);
    automaton.records.clear();
    automaton.targets.clear();
    let mut order: Vec<IsocoreId> = IsocoreId::range(entry_count).collect();
    let mut states: Vec<Option<RawState>> = RawState::range(entry_count).map(Some).collect();
    states.resize(isocores.len(), None);
    while let Some(&id) = order.get(automaton.state_count()) {
        let isocore = &isocores[id.index()];
        let transitions = cores.list[isocore.core].transitions.as_slice();
        debug_assert!(!isocore.is_queued && isocore.successors.len() == transitions.len());
        let mut targets = Vec::with_capacity(transitions.len());
        for &successor in &isocore.successors {
            debug_assert!(isocores[successor.index()].core == transitions[targets.len()].target);
            let target = states[successor].get_or_insert_with(|| {
                order.push(successor);
                RawState::new(order.len() - 1)
            });
            targets.push(*target);
        }
        automaton.push(isocore.core, targets);
    }
}
