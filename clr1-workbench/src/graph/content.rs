//! The GOTO graph, or the part of it around one state.

use std::collections::BTreeSet;
use std::io::{self, Write};

use clr1_core::{Grammar, State, Symbol, Table};
use clr1_grammar::spelling::shortened;

use crate::text::escape;
use crate::text::wording::item_line;

/// The most states and transitions in an SVG. Layout takes more than quadratic time.
pub const MAX_DRAWN: usize = 600;
/// Around a state, the most predecessors and the most successors.
const NEIGHBOURS: usize = 100;
/// The most lines of items for a state whose closure is shown too.
const LINES: usize = 16;

pub(super) type Edge = (State, Symbol, State);

pub struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    table: &'a Table,
    pub(super) centre: Option<State>,
}

impl<'a> Graph<'a> {
    pub fn new(grammar: &'a Grammar, table: &'a Table, centre: Option<State>) -> Self {
        Graph { grammar, table, centre }
    }

    pub(super) fn edges_from(&self, state: State) -> impl Iterator<Item = Edge> {
        self.table.successors(state).map(move |(symbol, next)| (state, symbol, next))
    }

    pub(super) fn all_edges(&self) -> impl Iterator<Item = Edge> {
        self.table.states().flat_map(|state| self.edges_from(state))
    }

    pub(super) fn incoming(&self, centre: State) -> impl Iterator<Item = Edge> {
        self.all_edges().filter(move |&(from, _, to)| to == centre && from != centre)
    }

    pub(super) fn edges(&self) -> Box<dyn Iterator<Item = Edge> + '_> {
        match self.centre {
            None => Box::new(self.all_edges()),
            Some(centre) => Box::new(
                self.incoming(centre)
                    .take(NEIGHBOURS)
                    .chain(self.edges_from(centre).take(NEIGHBOURS)),
            ),
        }
    }

    pub(super) fn states(&self) -> Vec<State> {
        let Some(centre) = self.centre else { return self.table.states().collect() };
        self.edges()
            .flat_map(|(from, _, to)| [from, to])
            .chain([centre])
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub(super) fn has_conflict(&self, state: State) -> bool {
        self.table.conflicts().binary_search_by_key(&state, |conflict| conflict.state).is_ok()
    }

    /// The state's title, then its items, each with whether it is in the kernel.
    pub(super) fn lines(&self, state: State) -> Vec<(String, bool)> {
        let items = self.table.items(state);
        let is_whole = self.centre.map_or(items.len() <= LINES, |centre| centre == state);
        let shown = items.iter().filter(|item| is_whole || item.in_kernel).take(if is_whole {
            usize::MAX
        } else {
            LINES
        });
        let mut lines = vec![(format!("state {}", state.index()), true)];
        lines.extend(shown.map(|item| (shortened(item_line(self.grammar, item)), item.in_kernel)));
        let mut left_out = vec![(items.len() + 1 - lines.len(), "items")];
        if self.centre == Some(state) {
            let [before, after] = [self.incoming(state).count(), self.edges_from(state).count()]
                .map(|count| count.saturating_sub(NEIGHBOURS));
            left_out.extend([(before, "predecessors"), (after, "successors")]);
        }
        lines.extend(
            left_out
                .into_iter()
                .filter(|&(count, _)| count > 0)
                .map(|(count, what)| (format!("… more {what}: {count}"), false)),
        );
        lines
    }

    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(
            out,
            "digraph states {{\n  rankdir=LR;\n  node [shape=box, style=rounded, fontname=monospace];"
        )?;
        for state in self.states() {
            let lines: Vec<_> =
                self.lines(state).iter().map(|(line, _)| escape::dot(line) + "\\l").collect();
            // Graphviz joins strings, each of which may have only 16,384 bytes.
            let label =
                lines.chunks(LINES + 2).map(<[_]>::concat).collect::<Vec<_>>().join("\" + \"");
            writeln!(
                out,
                "  {} [label=\"{label}\"{}];",
                state.index(),
                if self.has_conflict(state) { ", color=red" } else { "" }
            )?;
        }
        for (from, symbol, to) in self.edges() {
            writeln!(
                out,
                "  {} -> {} [label=\"{}\"];",
                from.index(),
                to.index(),
                escape::dot(self.grammar.name(symbol))
            )?;
        }
        writeln!(out, "}}")
    }
}
