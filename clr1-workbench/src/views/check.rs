//! The size of a grammar, and its conflicts in numbers.

use std::collections::HashMap;
use std::io::{self, Write};

use clr1_core::explain::Explainer;
use clr1_core::{Grammar, Table};
use clr1_grammar::spelling::counted;
use serde_json::{Value, json};

use super::json::Object;
use super::view::View;
use crate::session::{Built, Reported, Session};
use crate::text::grid::Style;
use crate::text::wording::{entries, fork_count, sizes};

/// Under an LR algorithm.
pub struct Summary {
    name: String,
    built: Option<Built>,
    lists_conflicts: bool,
    /// A fork that is proved ambiguous is reported too.
    has_reports: bool,
}

impl Summary {
    /// There is one even for a grammar without a table.
    pub fn new(session: &mut Session) -> Self {
        Summary {
            name: session.document.name().to_owned(),
            built: session.build_table().ok(),
            lists_conflicts: session.options.all_conflicts,
            has_reports: session.document.diagnostics.iter().any(|own| own.code.is_conflict()),
        }
    }
}

impl View for Summary {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        let Some(Built { loaded, table, .. }) = &self.built else { return Ok(()) };
        let states = counted(table.state_count(), "state");
        let conflicts = match (table.shift_reduce_count(), table.reduce_reduce_count()) {
            (0, 0) if self.has_reports => "an ambiguity".to_owned(),
            (0, 0) => "no conflicts".to_owned(),
            (shifts, reductions) => {
                format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts")
            }
        };
        writeln!(out, "{}: {}", self.name, sizes(&loaded.model.grammar).join(", "))?;
        let facts: Vec<_> = [states, conflicts].into_iter().chain(fork_count(table)).collect();
        writeln!(out, "{}: {}", table.algorithm(), facts.join(", "))
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        let table = self.built.as_ref().map(|built| &built.table);
        object.field("algorithm", table.map(|table| table.algorithm().keyword()))?;
        object.field("states", table.map(Table::state_count))?;
        object.field("shift_reduce", table.map(Table::shift_reduce_count))?;
        object.field("reduce_reduce", table.map(Table::reduce_reduce_count))?;
        if let Some(count @ 1..) = table.map(|table| table.forks().len()) {
            object.field("lookahead", count)?;
        }
        if self.lists_conflicts
            && let Some(Built { loaded, table, .. }) = &self.built
        {
            object.field("conflicts", conflicts_json(&loaded.model.grammar, table))?;
        }
        Ok(())
    }
}

/// Each cell with a conflict.
fn conflicts_json(grammar: &Grammar, table: &Table) -> Vec<Value> {
    let explainer = Explainer::new(grammar, table);
    // Cells that differ only in their state share one search for an ambiguity.
    let mut proofs = HashMap::new();
    let mut cells = Vec::new();
    for conflict in table.conflicts() {
        let shifting = explainer.shifting(conflict.state, conflict.terminal);
        let is_proved = *proofs
            .entry((conflict.terminal, &conflict.reductions, shifting))
            .or_insert_with(|| explainer.ambiguity(conflict).is_some());
        cells.push(json!({
            "state": conflict.state.index(),
            "token": grammar.name(conflict.terminal),
            "actions": entries(table, conflict.state, conflict.terminal),
            "proved_ambiguous": is_proved,
        }));
    }
    cells
}

/// Under LL(1).
pub struct PredictiveSummary {
    name: String,
    conflicting_cells: usize,
}

impl PredictiveSummary {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let (model, table) = session.build_predictive()?;
        // Only its diagnostics matter here.
        session.build_scanner(&model);
        Ok(PredictiveSummary {
            name: session.document.name().to_owned(),
            conflicting_cells: table.conflicts().count(),
        })
    }
}

impl View for PredictiveSummary {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{}", self.name)?;
        writeln!(out, "LL(1): {} with a conflict", counted(self.conflicting_cells, "cell"))
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.field("algorithm", "ll1")?;
        object.field("conflicting_cells", self.conflicting_cells)
    }
}
