//! IELR's first half: for each core, how its lookaheads can change the winner of some later cell.

use super::split::Merging;
use crate::interner::Interner;
use crate::lr::automaton::{Automaton, Node};
use crate::lr::cores::{CoreId, FormulaId};
use crate::lr::precedence::{Winner, resolve};
use crate::lr::{Budget, TooLarge};
use crate::{Grammar, Production, Terminal};

/// When a reduction takes part in a cell.
#[derive(Clone, Debug)]
pub(super) enum Condition {
    Always,
    /// When one of these kernel items has the cell's terminal as a lookahead.
    Through(Vec<u32>),
}

/// A contested cell, seen from a core on the way to it.
#[derive(Clone, Debug)]
pub(super) struct Annotation {
    pub(super) terminal: Terminal,
    shift: bool,
    pub(super) reductions: Vec<(Production, Condition)>,
}

/// How a cell ends up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Verdict {
    pub(super) winner: Winner,
    pub(super) conflict: bool,
}

impl Verdict {
    pub(super) fn agrees(self, other: Verdict, merging: Merging) -> bool {
        self.winner == other.winner
            && (merging == Merging::ByWinner || self.conflict == other.conflict)
    }
}

impl Annotation {
    /// The cell when `takes_part` picks among the conditional reductions; `None` if it is empty.
    pub(super) fn verdict(
        &self,
        grammar: &Grammar,
        mut takes_part: impl FnMut(&[u32]) -> bool,
    ) -> Option<Verdict> {
        let mut present = Vec::new();
        for (production, condition) in &self.reductions {
            if !matches!(condition, Condition::Through(items) if !takes_part(items)) {
                present.push(*production);
            }
        }
        let outcome = resolve(grammar, self.terminal, self.shift, &present);
        Some(Verdict { winner: outcome.winner()?, conflict: outcome.is_conflict() })
    }

    /// Whether the cell ends the same whatever the lookaheads are. When in doubt it says no.
    fn is_stable(&self, grammar: &Grammar, merging: Merging) -> bool {
        let open = self
            .reductions
            .iter()
            .filter(|(_, condition)| matches!(condition, Condition::Through(_)))
            .count();
        if open == 0 || open > 6 {
            return open == 0;
        }
        let Some(base) = self.verdict(grammar, |_| false) else { return false };
        (1..1u32 << open).all(|mut subset| {
            let verdict = self.verdict(grammar, |_| {
                let chosen = subset & 1 != 0;
                subset >>= 1;
                chosen
            });
            verdict.is_some_and(|verdict| verdict.agrees(base, merging))
        })
    }

    fn key(&self, core: CoreId) -> Vec<u32> {
        let mut key = vec![core.0, self.terminal.0, self.shift.into()];
        for (production, condition) in &self.reductions {
            match condition {
                Condition::Always => key.extend([production.0, 0]),
                Condition::Through(items) => {
                    key.extend([production.0, items.len() as u32]);
                    key.extend(items);
                }
            }
        }
        key
    }
}

/// When one of `formulas` holds `terminal`, in terms of the state's kernel. `None` is never.
fn condition(
    lalr: &Automaton,
    node: Node,
    terminal: Terminal,
    formulas: impl Iterator<Item = FormulaId>,
) -> Option<Condition> {
    let (core, lookaheads) = (lalr.core(node), lalr.kernel_lookaheads(node)?);
    let mut items = Vec::new();
    for formula in formulas.map(|formula| &core.formulas[formula]) {
        if lalr.pool.contains(formula.fixed, terminal) {
            return Some(Condition::Always);
        }
        items.extend(
            formula
                .variables
                .iter()
                .filter(|&&item| lalr.pool.contains(lookaheads[item as usize], terminal)),
        );
    }
    items.sort_unstable();
    items.dedup();
    (!items.is_empty()).then_some(Condition::Through(items))
}

/// Follows each contested cell of the LALR automaton backwards, until it is stable.
pub(super) fn annotate(
    lalr: &Automaton,
    grammar: &Grammar,
    merging: Merging,
    budget: Budget,
) -> Result<Vec<Vec<Annotation>>, TooLarge> {
    let mut predecessors = vec![Vec::new(); lalr.count()];
    let mut pending = Vec::new();
    let mut seen = Interner::default();
    let mut offer = |pending: &mut Vec<_>, node: Node, annotation: Annotation| {
        let open = annotation
            .reductions
            .iter()
            .any(|(_, condition)| matches!(condition, Condition::Through(_)));
        if open
            && seen.intern(&annotation.key(lalr.core_id(node))).1
            && !annotation.is_stable(grammar, merging)
        {
            pending.push((node, annotation));
        }
    };
    for node in Node::range(lalr.count()) {
        let core = lalr.core(node);
        for transition in &core.transitions {
            predecessors[transition.target].push((node, core.sources(transition)));
        }
        for terminal in lalr.contested(node) {
            let reductions = core.reductions.iter().filter_map(|&(production, formula)| {
                Some((production, condition(lalr, node, terminal, [formula].into_iter())?))
            });
            let shift = lalr.pool.contains(core.shifts, terminal);
            offer(
                &mut pending,
                node,
                Annotation { terminal, shift, reductions: reductions.collect() },
            );
        }
    }
    let mut annotations = vec![Vec::new(); lalr.count()];
    let mut work = 0;
    while let Some((node, annotation)) = pending.pop() {
        for &(predecessor, sources) in &predecessors[node] {
            let reductions = annotation.reductions.iter().filter_map(|(production, later)| {
                let earlier = match later {
                    Condition::Always => Condition::Always,
                    Condition::Through(items) => condition(
                        lalr,
                        predecessor,
                        annotation.terminal,
                        items.iter().map(|&item| sources[item as usize]),
                    )?,
                };
                Some((*production, earlier))
            });
            offer(
                &mut pending,
                predecessor,
                Annotation { reductions: reductions.collect(), ..annotation },
            );
        }
        work += predecessors[node].len() * annotation.reductions.len();
        budget.for_cores().check(0, work)?;
        annotations[node].push(annotation);
    }
    Ok(annotations)
}
