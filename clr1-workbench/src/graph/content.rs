//! The states, edges and lines of text that a graph has.

use std::collections::BTreeSet;

use clr1_core::{Grammar, State, Symbol, Table};
use clr1_grammar::spelling::shortened;

use crate::text::wording::item_line;

/// Around a state, the most predecessors and the most successors.
const MAX_NEIGHBOURS: usize = 100;
/// The most items of a state that is not the centre. One that has more shows only its kernel.
pub(super) const MAX_ITEMS: usize = 16;

pub(crate) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    table: &'a Table,
    pub(super) centre: Option<State>,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) from: State,
    pub(super) symbol: Symbol,
    pub(super) to: State,
}

/// A line in a state's box.
pub(super) struct Line {
    pub(super) text: String,
    pub(super) role: Role,
}

#[derive(Clone, Copy)]
pub(super) enum Role {
    Title,
    Kernel,
    /// An item of the closure, or a remark.
    Minor,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(grammar: &'a Grammar, table: &'a Table, centre: Option<State>) -> Self {
        Graph { grammar, table, centre }
    }

    pub(super) fn edges_from(&self, from: State) -> impl Iterator<Item = Edge> {
        self.table.successors(from).map(move |(symbol, to)| Edge { from, symbol, to })
    }

    fn all_edges(&self) -> impl Iterator<Item = Edge> {
        self.table.states().flat_map(|state| self.edges_from(state))
    }

    /// Those from other states.
    fn edges_to(&self, to: State) -> impl Iterator<Item = Edge> {
        self.all_edges().filter(move |edge| edge.to == to && edge.from != to)
    }

    pub(super) fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        let Some(centre) = self.centre else { return Box::new(self.all_edges()) };
        let incoming = self.edges_to(centre).take(MAX_NEIGHBOURS);
        let outgoing = self.edges_from(centre).take(MAX_NEIGHBOURS);
        Box::new(incoming.chain(outgoing))
    }

    /// In order.
    pub(super) fn states(&self) -> Vec<State> {
        let Some(centre) = self.centre else { return self.table.states().collect() };
        let mut states = BTreeSet::from([centre]);
        states.extend(self.edges().flat_map(|edge| [edge.from, edge.to]));
        states.into_iter().collect()
    }

    pub(super) fn has_conflict(&self, state: State) -> bool {
        self.table.conflicts().binary_search_by_key(&state, |conflict| conflict.state).is_ok()
    }

    /// The state's title, its items, and how much is left out.
    pub(super) fn lines(&self, state: State) -> Vec<Line> {
        let mut items = self.table.items(state);
        let item_count = items.len();
        let is_whole = match self.centre {
            Some(centre) => centre == state,
            None => item_count <= MAX_ITEMS,
        };
        if !is_whole {
            items.retain(|item| item.in_kernel);
            items.truncate(MAX_ITEMS);
        }

        let mut lines = vec![Line { text: format!("state {}", state.index()), role: Role::Title }];
        for item in &items {
            let role = if item.in_kernel { Role::Kernel } else { Role::Minor };
            lines.push(Line { text: shortened(item_line(self.grammar, item)), role });
        }
        lines.extend(left_out("items", item_count, items.len()));
        if self.centre == Some(state) {
            lines.extend(left_out("predecessors", self.edges_to(state).count(), MAX_NEIGHBOURS));
            lines.extend(left_out("successors", self.edges_from(state).count(), MAX_NEIGHBOURS));
        }
        lines
    }
}

fn left_out(what: &str, count: usize, shown: usize) -> Option<Line> {
    if count <= shown {
        return None;
    }
    Some(Line { text: format!("… more {what}: {}", count - shown), role: Role::Minor })
}
