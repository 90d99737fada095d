//! Conflicts in terms that outlast a change of the grammar, which may add productions and states.

use std::collections::HashSet;

use clr1_core::{Conflict, Production, Terminal};

use crate::model::Model;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Signature<'a> {
    terminal: &'a str,
    shift: bool,
    /// The alternatives, as they are written.
    reduced: Vec<&'a str>,
}

impl<'a> Signature<'a> {
    pub(super) fn of(model: &'a Model, conflict: &Conflict) -> Self {
        let text = |&production: &Production| model.written(production).text.as_str();
        let reduced = conflict.reductions.iter().map(text).collect();
        Signature {
            terminal: model.grammar.name(conflict.terminal),
            shift: conflict.shift,
            reduced,
        }
    }

    /// Whether the other has all its entries.
    pub(super) fn is_within(&self, other: &Signature) -> bool {
        self.terminal == other.terminal
            && (other.shift || !self.shift)
            && self.reduced.iter().all(|own| other.reduced.contains(own))
    }
}

/// The first of each set of conflicts that differ only in their states.
pub(super) fn distinct<'a>(conflicts: impl IntoIterator<Item = &'a Conflict>) -> Vec<&'a Conflict> {
    let mut seen: HashSet<(Terminal, bool, &[Production])> = HashSet::new();
    conflicts
        .into_iter()
        .filter(|own| seen.insert((own.terminal, own.shift, &own.reductions)))
        .collect()
}

pub(super) fn signatures<'a, 'c>(
    model: &'a Model,
    conflicts: impl IntoIterator<Item = &'c Conflict>,
) -> HashSet<Signature<'a>> {
    distinct(conflicts).into_iter().map(|conflict| Signature::of(model, conflict)).collect()
}
