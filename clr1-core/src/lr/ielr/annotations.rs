//! The backward walk: for each core, how its lookaheads can change the winner of some later cell.
//!
//! It walks the LALR automaton, whose states have the numbers of their cores.

use super::verdict::{Merging, Verdict};
use crate::containers::interner::Interner;
use crate::grammar::{Grammar, Production, Terminal};
use crate::lr::automaton::{Automaton, RawState};
use crate::lr::budget::{Budget, TooLarge};
use crate::lr::item_set::FormulaId;
use crate::lr::precedence::{Shift, resolve};

/// Stability is checked on every subset of the potential contributions, if they are this few.
const MAX_POTENTIAL: usize = 6;

/// When a reduction takes part in a cell.
#[derive(Clone, Debug)]
enum Condition {
    Always,
    /// When one of these kernel items has the cell's terminal as a lookahead. They are in order.
    Through(Vec<u32>),
}

/// A reduction that can take part in a cell. It is *potential* if that depends on the lookaheads.
#[derive(Clone, Debug)]
struct Contribution {
    production: Production,
    condition: Condition,
}

/// A contested cell, seen from a core on the way to it.
#[derive(Clone, Debug)]
pub(super) struct Annotation {
    pub(super) terminal: Terminal,
    shift: Shift,
    contributions: Vec<Contribution>,
}

impl Annotation {
    /// For each potential contribution, the kernel items that it comes through.
    pub(super) fn potential(&self) -> impl Iterator<Item = &[u32]> {
        self.contributions.iter().filter_map(|contribution| match &contribution.condition {
            Condition::Always => None,
            Condition::Through(items) => Some(items.as_slice()),
        })
    }

    /// How the cell ends up, or `None` if it is empty. `takes_part` is asked about each potential
    /// contribution in turn.
    pub(super) fn verdict(
        &self,
        grammar: &Grammar,
        takes_part: &mut dyn FnMut(&[u32]) -> bool,
    ) -> Option<Verdict> {
        let mut reductions = Vec::new();
        for contribution in &self.contributions {
            let is_present = match &contribution.condition {
                Condition::Always => true,
                Condition::Through(items) => takes_part(items),
            };
            if is_present {
                reductions.push(contribution.production);
            }
        }
        let outcome = resolve(grammar, self.terminal, self.shift, &reductions);
        Verdict::of(outcome)
    }

    /// The verdict with the potential contributions whose bits are set in `subset`.
    fn verdict_of_subset(&self, grammar: &Grammar, mut subset: u32) -> Option<Verdict> {
        self.verdict(grammar, &mut |_| {
            let is_chosen = subset & 1 != 0;
            subset >>= 1;
            is_chosen
        })
    }

    /// Whether the cell ends the same whatever the lookaheads are. When in doubt it says no.
    fn is_stable(&self, grammar: &Grammar, merging: Merging) -> bool {
        let potential = self.potential().count();
        debug_assert!(potential > 0, "an annotation depends on the lookaheads");
        if potential > MAX_POTENTIAL {
            return false;
        }
        let Some(with_none) = self.verdict_of_subset(grammar, 0) else { return false };
        (1..1 << potential).all(|subset| {
            let verdict = self.verdict_of_subset(grammar, subset);
            verdict.is_some_and(|verdict| verdict.agrees(&with_none, merging))
        })
    }

    /// Words that are equal for equal annotations of one state.
    fn key(&self, state: RawState) -> Vec<u32> {
        let mut key = vec![state.0, self.terminal.0, self.shift as u32];
        for Contribution { production, condition } in &self.contributions {
            match condition {
                Condition::Always => key.extend([production.0, 0]),
                Condition::Through(items) => {
                    debug_assert!(!items.is_empty(), "its key would be that of `Always`");
                    debug_assert!(items.is_sorted_by(|left, right| left < right));
                    key.extend([production.0, items.len() as u32]);
                    key.extend(items);
                }
            }
        }
        key
    }
}

/// A transition, seen from its target.
#[derive(Clone, Copy)]
struct Predecessor<'a> {
    state: RawState,
    /// For each kernel item of the target, its lookahead in terms of `state`.
    sources: &'a [FormulaId],
}

/// The annotations of each core. Each contested cell is followed backwards until it is stable.
pub(super) fn annotate(
    lalr: &Automaton,
    grammar: &Grammar,
    merging: Merging,
    budget: Budget,
) -> Result<Vec<Vec<Annotation>>, TooLarge> {
    let mut walk = Walk { lalr, grammar, merging, seen: Interner::default(), pending: Vec::new() };
    let mut predecessors = vec![Vec::new(); lalr.state_count()];
    for state in lalr.states() {
        let core = lalr.core(state);
        for transition in &core.transitions {
            let sources = core.sources(transition);
            predecessors[transition.target].push(Predecessor { state, sources });
        }
        for terminal in lalr.contested(state) {
            walk.offer(state, walk.annotate_cell(state, terminal));
        }
    }

    let mut annotations = vec![Vec::new(); lalr.state_count()];
    let mut steps = 0;
    while let Some((state, annotation)) = walk.pending.pop() {
        for &predecessor in &predecessors[state] {
            walk.offer(predecessor.state, walk.annotate_predecessor(predecessor, &annotation));
        }
        steps += predecessors[state].len() * annotation.contributions.len();
        budget.for_cores().check(0, steps)?;
        annotations[state].push(annotation);
    }
    Ok(annotations)
}

struct Walk<'a> {
    lalr: &'a Automaton,
    grammar: &'a Grammar,
    merging: Merging,
    /// The keys of the annotations that have been offered.
    seen: Interner,
    /// The annotations that are still to be carried to their state's predecessors.
    pending: Vec<(RawState, Annotation)>,
}

impl Walk<'_> {
    /// Takes up an annotation if it is new, and the state's lookaheads can change its verdict.
    fn offer(&mut self, state: RawState, annotation: Annotation) {
        if annotation.potential().next().is_none() {
            return;
        }
        let (_, is_new) = self.seen.intern(&annotation.key(state));
        if is_new && !annotation.is_stable(self.grammar, self.merging) {
            debug_assert!(annotation.contributions.is_sorted_by_key(|each| each.production));
            self.pending.push((state, annotation));
        }
    }

    /// One of the state's own cells.
    fn annotate_cell(&self, state: RawState, terminal: Terminal) -> Annotation {
        let core = self.lalr.core(state);
        let mut contributions = Vec::new();
        for reduction in &core.reductions {
            if let Some(condition) = self.condition(state, terminal, [reduction.lookahead]) {
                contributions.push(Contribution { production: reduction.production, condition });
            }
        }
        let shift = self.lalr.shift(self.grammar, state, terminal);
        Annotation { terminal, shift, contributions }
    }

    /// The same cell as `later`, seen from one transition further back.
    fn annotate_predecessor(&self, predecessor: Predecessor, later: &Annotation) -> Annotation {
        let mut contributions = Vec::new();
        for contribution in &later.contributions {
            let condition = match &contribution.condition {
                Condition::Always => Some(Condition::Always),
                Condition::Through(items) => {
                    let formulas = items.iter().map(|&item| predecessor.sources[item as usize]);
                    self.condition(predecessor.state, later.terminal, formulas)
                }
            };
            if let Some(condition) = condition {
                contributions.push(Contribution { production: contribution.production, condition });
            }
        }
        Annotation { terminal: later.terminal, shift: later.shift, contributions }
    }

    /// When one of `formulas` holds `terminal`, in terms of the state's kernel. `None` is never.
    fn condition(
        &self,
        state: RawState,
        terminal: Terminal,
        formulas: impl IntoIterator<Item = FormulaId>,
    ) -> Option<Condition> {
        let pool = &self.lalr.pool;
        let core = self.lalr.core(state);
        let lookaheads = self.lalr.kernel_lookaheads(state)?;
        let mut items = Vec::new();
        for formula in formulas {
            let formula = &core.formulas[formula];
            if pool.contains(formula.fixed, terminal) {
                return Some(Condition::Always);
            }
            for &item in &formula.variables {
                // No isocore gives an item a lookahead that it lacks in LALR.
                if pool.contains(lookaheads[item as usize], terminal) {
                    items.push(item);
                }
            }
        }
        if items.is_empty() {
            return None;
        }
        items.sort_unstable();
        items.dedup();
        Some(Condition::Through(items))
    }
}
