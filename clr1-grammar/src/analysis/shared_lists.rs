//! Lets marks reach the lists that several alternatives share, where such a list has a conflict.

use std::collections::HashSet;

use clr1_core::{Nonterminal, Table};

use super::signature::signatures;
use super::table;
use crate::lower::lists::{self, Copies};
use crate::model::Model;

/// A model in which marks reach further.
pub(super) struct Reached {
    pub(super) model: Model,
    pub(super) table: Table,
    pub(super) copies: Copies,
}

/// `None` if that would remove no conflict. So a grammar without conflicts stays as it is.
pub(super) fn reach(model: &Model, table: &Table, max_states: usize) -> Option<Reached> {
    if table.conflicts().is_empty() || !model.has_precedence() {
        return None;
    }
    let is_shared = lists::shared(model);
    let parties = table.conflicts().iter().flat_map(|conflict| table.parties(conflict));
    let rules = parties.map(|production| model.grammar.alternative(production).rule);
    let in_conflict: HashSet<Nonterminal> = rules.filter(|&rule| is_shared[rule]).collect();
    if in_conflict.is_empty() {
        return None;
    }

    let before = signatures(model, table.conflicts());
    let (copied, copies) = lists::copy_shared(model, &|rule| in_conflict.contains(&rule));
    if let Ok(own) = table::build(&copied, table.algorithm(), max_states)
        && signatures(&copied, own.conflicts()).is_subset(&before)
    {
        return Some(Reached { model: copied, table: own, copies });
    }
    // The parser cannot tell the copies from the list in time, so they are one list to it.
    let model = lists::mark_shared(model);
    let table = table.rebuild(&model.grammar, table.algorithm(), max_states).ok()?;
    Some(Reached { model, table, copies: Copies::default() })
}
