//! Groups conflicts by what causes them. Canonical states repeat each one many times.

use std::collections::{HashMap, HashSet};

use clr1_core::explain::Explainer;
use clr1_core::sorting::{sort_by_key, sorted_set};
use clr1_core::{Conflict, Nonterminal, Production, Symbol, Table, Terminal};

use crate::model::{Model, Written};

/// A conflict without its state.
pub(super) type Clash = (Terminal, bool, Vec<Production>);

pub(super) fn clash(conflict: &Conflict) -> Clash {
    (conflict.terminal, conflict.shift, conflict.reductions.clone())
}

pub(super) struct Cause<'a> {
    /// The one that the shortest input gets to.
    pub(super) example: &'a Conflict,
    pub(super) clashes: HashSet<Clash>,
    /// Whether operators of one rule lack their precedence.
    pub(super) is_operator: bool,
}

impl Cause<'_> {
    pub(super) fn terminals(&self) -> Vec<Terminal> {
        sorted_set(self.clashes.iter().map(|clash| clash.0).collect(), |terminal| {
            terminal.index() as u64
        })
    }
}

#[derive(PartialEq, Eq, Hash)]
enum Key {
    Operators(Nonterminal),
    Alternatives(bool, Vec<*const Written>),
}

/// The most basic come first: those that the shortest inputs get to.
pub(super) fn causes<'a>(model: &Model, table: &'a Table, explainer: &Explainer) -> Vec<Cause<'a>> {
    let grammar = &model.grammar;
    let mut conflicts: Vec<_> = table.conflicts().iter().collect();
    sort_by_key(&mut conflicts, |conflict| explainer.distance(conflict.state));
    let (mut causes, mut numbers, mut seen) = (Vec::<Cause>::new(), HashMap::new(), HashSet::new());
    for conflict in conflicts.into_iter().filter(|conflict| seen.insert(clash(conflict))) {
        let reduction = grammar.alternative(conflict.reductions[0]);
        // `E -> … E •` against `E -> E • op …`.
        let is_operator = conflict.reductions.len() == 1
            && reduction.symbols.len() > 1
            && reduction.symbols.last() == Some(&Symbol::Nonterminal(reduction.rule))
            && table.kernel(conflict.state).any(|item| {
                item.dot == 1 && grammar.alternative(item.production).rule == reduction.rule
            })
            && explainer
                .shifting(conflict.state, conflict.terminal)
                .iter()
                .all(|item| item.dot <= 1);
        let key = if is_operator {
            Key::Operators(reduction.rule)
        } else {
            Key::Alternatives(
                conflict.shift,
                conflict
                    .reductions
                    .iter()
                    .map(|&production| std::ptr::from_ref(model.written(production)))
                    .collect(),
            )
        };
        let number = *numbers.entry(key).or_insert_with(|| {
            causes.push(Cause { example: conflict, clashes: HashSet::new(), is_operator });
            causes.len() - 1
        });
        causes[number].clashes.insert(clash(conflict));
    }
    causes
}
