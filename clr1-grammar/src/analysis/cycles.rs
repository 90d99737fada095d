//! Says whether a parser could go round a cycle of its grammar.
//!
//! In `list -> ε | list item; item -> ε | x`, `list` derives itself. But where the shift wins each
//! conflict, the empty `item` is never reduced after a `list`, and the parser always ends.
//!
//! Endless reductions leave some state alone at the bottom. So this starts from each state with one
//! symbol on it, and follows all reductions that the table makes, on any token: a packed table may
//! reduce on a token that the plain one refuses.

use std::collections::HashSet;

use clr1_core::sorting::sorted_set;
use clr1_core::{Action, Grammar, Production, State, Stepper, Symbol, Table};

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::model::Model;

/// A search that pushes more empty rules than this, or finds more stacks, is taken to be endless.
const MAX_HEIGHT: usize = 64;
const MAX_STACKS: usize = 10_000;

/// A cycle does no harm if its conflicts are settled so that the parser never goes round it. Where
/// precedence does that, its error is dropped. Where yacc's own choices do, it becomes a warning.
pub(super) fn excuse(model: &Model, table: &Table, faults: &mut Vec<Diagnostic>) {
    let is_cycle = |fault: &Diagnostic| fault.code == Code::Cycle;
    let follows_yacc = model.notation.follows_yacc();
    let is_settled = follows_yacc || model.has_precedence() && table.conflicts().is_empty();
    if !is_settled || !faults.iter().any(is_cycle) || may_go_round(&model.grammar, table) {
        return;
    }
    if !follows_yacc {
        faults.retain(|fault| !is_cycle(fault));
        return;
    }
    for fault in faults.iter_mut().filter(|fault| is_cycle(fault)) {
        fault.severity = Severity::Warning;
        fault.notes.push("with yacc's choices, the parser never goes round it".to_owned());
    }
}

fn may_go_round(grammar: &Grammar, table: &Table) -> bool {
    let search = Search {
        stepper: Stepper::new(grammar, table),
        reductions: table.states().map(|state| reductions(grammar, table, state)).collect(),
    };
    table.states().any(|bottom| {
        table.successors(bottom).any(|(symbol, top)| {
            matches!(symbol, Symbol::Nonterminal(_)) && search.comes_back(&[bottom, top])
        })
    })
}

/// Those that the state makes on some token.
fn reductions(grammar: &Grammar, table: &Table, state: State) -> Vec<Production> {
    let mut productions = Vec::new();
    for terminal in grammar.terminals() {
        for action in table.entries_in_use(state, terminal) {
            if let Action::Reduce(production) = action {
                productions.push(production);
            }
        }
    }
    sorted_set(productions, |production| production.index() as u64)
}

struct Search<'a> {
    stepper: Stepper<'a>,
    /// Those of each state.
    reductions: Vec<Vec<Production>>,
}

impl Search<'_> {
    fn comes_back(&self, start: &[State]) -> bool {
        let mut pending = vec![start.to_vec()];
        let mut seen = HashSet::new();
        while let Some(stack) = pending.pop() {
            for &production in &self.reductions[stack[stack.len() - 1]] {
                let mut next = stack.clone();
                if self.stepper.apply(&mut next, Action::Reduce(production)).is_none() {
                    continue;
                }
                if next == start || next.len() > MAX_HEIGHT || seen.len() > MAX_STACKS {
                    return true;
                }
                if seen.insert(next.clone()) {
                    pending.push(next);
                }
            }
        }
        false
    }
}
