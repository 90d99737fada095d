//! IELR(1), after Denny and Malloy: LALR's states, split where a merge would change a winner.
//!
//! Unlike the paper, this reads lookahead dependencies from the cores' formulas, and checks each
//! merge for its result instead of assuming that equal winners stay equal.

use std::collections::VecDeque;
use std::sync::Arc;

use super::annotations::{Annotation, Condition, annotate};
use crate::Grammar;
use crate::bits::{SetId, SetPool};
use crate::lr::automaton::{Automaton, Node};
use crate::lr::cores::CoreId;
use crate::lr::{Budget, TooLarge, lalr};

/// Which states may merge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Merging {
    /// Those whose cells have the same winners, as in Bison.
    ByWinner,
    /// Of those, only such as have their conflicts in the same cells.
    ByConflict,
}

index_type! {
    /// One of the states that a core is split into.
    Isocore
}

struct Split {
    core: CoreId,
    /// For each kernel item, the lookaheads that some annotation asks about.
    lookaheads: Vec<SetId>,
    successors: Vec<Isocore>,
    queued: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    merging: Merging,
    annotations: Vec<Vec<Annotation>>,
    pool: &'a mut SetPool,
    splits: Vec<Split>,
    by_core: Vec<Vec<Isocore>>,
    queue: VecDeque<Isocore>,
    work: usize,
}

pub(crate) fn build(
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
    let masks: Vec<Vec<SetId>> = (annotations.iter().zip(&cores.list))
        .map(|(annotations, core)| masks(annotations, core.kernel.len(), &mut automaton.pool))
        .collect();
    let end = automaton.pool.of([grammar.end()]);
    let mut splitter = Splitter {
        grammar,
        merging,
        annotations,
        pool: &mut automaton.pool,
        splits: Vec::new(),
        by_core: vec![Vec::new(); cores.list.len()],
        queue: VecDeque::new(),
        work: 0,
    };
    for entry in CoreId::range(grammar.starts().len()) {
        splitter.place(entry, vec![end], None);
    }
    while let Some(state) = splitter.queue.pop_front() {
        let split = &mut splitter.splits[state];
        split.queued = false;
        let (core, own, before) =
            (&cores.list[split.core], split.lookaheads.clone(), split.successors.clone());
        let mut successors = Vec::with_capacity(core.transitions.len());
        for (index, transition) in core.transitions.iter().enumerate() {
            let masks = &masks[transition.target];
            if let ([], Some(&only)) =
                (masks.as_slice(), splitter.by_core[transition.target].first())
            {
                successors.push(only);
                continue;
            }
            let mut lookaheads = vec![SetId::EMPTY; core.sources(transition).len()];
            for ((&source, &mask), lookahead) in
                core.sources(transition).iter().zip(masks).zip(&mut lookaheads)
            {
                let full = core.formulas[source].evaluate(&own, splitter.pool);
                *lookahead = splitter.pool.intersection(full, mask);
            }
            successors.push(splitter.place(
                transition.target,
                lookaheads,
                before.get(index).copied(),
            ));
        }
        splitter.work += successors.len();
        splitter.splits[state].successors = successors;
        budget.for_cores().check(splitter.splits.len(), splitter.work)?;
    }
    let splits = splitter.splits;
    if splits.len() > cores.list.len() {
        renumber(automaton, &splits, grammar.starts().len());
        lalr::find_lookaheads(automaton, grammar);
    }
    Ok(())
}

/// For each kernel item, the terminals that annotations ask about. Empty if there are none.
fn masks(annotations: &[Annotation], kernel_size: usize, pool: &mut SetPool) -> Vec<SetId> {
    let mut asked = vec![Vec::new(); if annotations.is_empty() { 0 } else { kernel_size }];
    for annotation in annotations {
        for (_, condition) in &annotation.reductions {
            if let Condition::Through(items) = condition {
                items.iter().for_each(|&item| asked[item as usize].push(annotation.terminal));
            }
        }
    }
    asked.into_iter().map(|terminals| pool.of(terminals)).collect()
}

impl Splitter<'_> {
    /// Merges the lookaheads into a state of the core, `preferred` if it fits, or makes a new one.
    fn place(
        &mut self,
        core: CoreId,
        lookaheads: Vec<SetId>,
        preferred: Option<Isocore>,
    ) -> Isocore {
        let mut compared = 0;
        let found = preferred.iter().chain(&self.by_core[core]).copied().find(|&candidate| {
            compared += 1;
            self.fits(core, &self.splits[candidate].lookaheads, &lookaheads)
        });
        self.work += compared;
        let Some(state) = found else {
            let state = Isocore::new(self.splits.len());
            self.splits.push(Split { core, lookaheads, successors: Vec::new(), queued: true });
            self.by_core[core].push(state);
            self.queue.push_back(state);
            return state;
        };
        let split = &mut self.splits[state];
        for (own, new) in split.lookaheads.iter_mut().zip(lookaheads) {
            let union = self.pool.union(*own, new);
            if std::mem::replace(own, union) != union && !std::mem::replace(&mut split.queued, true)
            {
                self.queue.push_back(state);
            }
        }
        state
    }

    fn fits(&self, core: CoreId, left: &[SetId], right: &[SetId]) -> bool {
        left == right
            || self.annotations[core].iter().all(|annotation| {
                let holds = |side: &[SetId], items: &[u32]| {
                    items.iter().any(|&item| self.pool.contains(side[item as usize], annotation.terminal))
                };
                let differs = |(_, condition): &(_, Condition)| {
                    matches!(condition, Condition::Through(items) if holds(left, items) != holds(right, items))
                };
                if !annotation.reductions.iter().any(differs) {
                    return true;
                }
                let verdict = |sides: &[&[SetId]]| {
                    annotation.verdict(self.grammar, |items| sides.iter().any(|side| holds(side, items)))
                };
                // A state in which the cell is empty loses nothing: its error is only found later.
                let (Some(first), Some(second), Some(merged)) = (verdict(&[left]), verdict(&[right]), verdict(&[left, right])) else {
                    return true;
                };
                first.agrees(second, self.merging)
                    && first.winner == merged.winner
                    && merged.conflict == (first.conflict || second.conflict)
            })
    }
}

/// Replaces the automaton's states by the splits that are still reached, breadth first.
fn renumber(automaton: &mut Automaton, splits: &[Split], entries: usize) {
    automaton.nodes.clear();
    automaton.targets.clear();
    let mut order: Vec<Isocore> = Isocore::range(entries).collect();
    let mut numbers: Vec<Option<Node>> = Node::range(entries).map(Some).collect();
    numbers.resize(splits.len(), None);
    while let Some(&state) = order.get(automaton.count()) {
        let split = &splits[state.index()];
        let targets = split.successors.iter().map(|&successor| {
            *numbers[successor].get_or_insert_with(|| {
                order.push(successor);
                Node::new(order.len() - 1)
            })
        });
        automaton.push(split.core, targets);
    }
}
