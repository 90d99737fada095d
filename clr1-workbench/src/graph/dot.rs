//! A graph in the language of Graphviz.

use std::io::{self, Write};

use clr1_core::State;

use super::content::{Edge, Graph, MAX_ITEMS};
use crate::text::escape;

/// Graphviz joins strings, each of which may have only 16,384 bytes. One holds a title, the usual
/// items and a remark.
const LINES_PER_STRING: usize = MAX_ITEMS + 2;

impl Graph<'_> {
    pub(crate) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph states {{")?;
        writeln!(out, "  rankdir=LR;")?;
        writeln!(out, "  node [shape=box, style=rounded, fontname=monospace];")?;
        for state in self.states() {
            let colour = if self.has_conflict(state) { ", color=red" } else { "" };
            writeln!(out, "  {} [label={}{colour}];", state.index(), self.dot_label(state))?;
        }
        for Edge { from, symbol, to } in self.edges() {
            let label = escape::dot(self.grammar.name(symbol));
            writeln!(out, "  {} -> {} [label=\"{label}\"];", from.index(), to.index())?;
        }
        writeln!(out, "}}")
    }

    fn dot_label(&self, state: State) -> String {
        let mut strings = Vec::new();
        for lines in self.lines(state).chunks(LINES_PER_STRING) {
            let text: String = lines.iter().map(|line| escape::dot(&line.text) + "\\l").collect();
            strings.push(format!("\"{text}\""));
        }
        strings.join(" + ")
    }
}
