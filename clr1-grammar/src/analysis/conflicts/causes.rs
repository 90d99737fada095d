//! Groups conflicts by what causes them. Canonical states repeat each one many times.

use std::collections::HashMap;

use clr1_core::explain::Explainer;
use clr1_core::sorting::{sort_by_key, sorted_set};
use clr1_core::{Conflict, Nonterminal, Symbol, Table, Terminal};

use crate::analysis::signature::distinct;
use crate::model::{AlternativeId, Model};

/// The conflicts that have one cause.
pub(super) struct Cause<'a> {
    /// The one that the shortest input gets to.
    pub(super) example: &'a Conflict,
    /// One of each set that differs only in its states.
    pub(super) conflicts: Vec<&'a Conflict>,
    /// Whether operators of one rule lack their precedence.
    pub(super) is_operator: bool,
}

impl Cause<'_> {
    pub(super) fn terminals(&self) -> Vec<Terminal> {
        let all = self.conflicts.iter().map(|conflict| conflict.terminal).collect();
        sorted_set(all, |terminal| terminal.index() as u64)
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Operators(Nonterminal),
    Alternatives { shift: bool, reduced: Vec<AlternativeId> },
}

/// The most basic come first: those that the shortest inputs get to.
pub(super) fn causes<'a>(
    model: &Model,
    table: &Table,
    mut conflicts: Vec<&'a Conflict>,
    explainer: &Explainer,
) -> Vec<Cause<'a>> {
    sort_by_key(&mut conflicts, |conflict| explainer.distance(conflict.state));
    let mut causes = Vec::new();
    let mut numbers = HashMap::new();
    for conflict in distinct(conflicts) {
        let is_operator = is_between_operators(model, table, explainer, conflict);
        let key = if is_operator {
            Key::Operators(model.grammar.alternative(conflict.reductions[0]).rule)
        } else {
            let reduced = conflict.reductions.iter().map(|&own| model.origin(own).alternative);
            Key::Alternatives { shift: conflict.shift, reduced: reduced.collect() }
        };
        let number = *numbers.entry(key).or_insert(causes.len());
        if number == causes.len() {
            causes.push(Cause { example: conflict, conflicts: Vec::new(), is_operator });
        }
        causes[number].conflicts.push(conflict);
    }
    causes
}

/// Whether it is `E -> … E •` against `E -> E • op …`.
fn is_between_operators(
    model: &Model,
    table: &Table,
    explainer: &Explainer,
    conflict: &Conflict,
) -> bool {
    let grammar = &model.grammar;
    let [production] = conflict.reductions[..] else { return false };
    let reduced = grammar.alternative(production);
    let ends_with_itself =
        reduced.symbols.len() > 1 && reduced.symbols.last() == Some(&Symbol::from(reduced.rule));
    let mut kernel = table.kernel(conflict.state);
    ends_with_itself
        && kernel
            .any(|item| item.dot == 1 && grammar.alternative(item.production).rule == reduced.rule)
        && explainer.shifting(conflict.state, conflict.terminal).iter().all(|item| item.dot <= 1)
}
