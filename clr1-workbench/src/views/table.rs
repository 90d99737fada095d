//! ACTION and GOTO, and the LL(1) table.

use std::io::{self, Write};

use clr1_core::classroom::Predictions;
use clr1_core::{Nonterminal, State, Table};
use clr1_grammar::model::Model;
use serde_json::{Map, Value, json};

use super::json::Object;
use super::view::View;
use crate::session::{Built, Reported, Session};
use crate::text::escape;
use crate::text::grid::{Grid, Style};
use crate::text::wording::{cell, entries, names};

/// Under an LR algorithm.
pub struct ParseTable {
    model: Model,
    table: Table,
}

impl ParseTable {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let Built { loaded, table, .. } = session.build_table()?;
        Ok(ParseTable { model: loaded.model, table })
    }

    fn row(&self, state: State) -> Vec<String> {
        let grammar = &self.model.grammar;
        let mut row = vec![state.index().to_string()];
        for terminal in grammar.terminals() {
            row.push(cell(&self.table, state, terminal));
        }
        for rule in grammar.rules() {
            let target = self.table.goto(state, rule);
            row.push(target.map(|next| next.index().to_string()).unwrap_or_default());
        }
        row
    }

    fn row_json(&self, state: State) -> Value {
        let grammar = &self.model.grammar;
        let mut action = Map::new();
        for terminal in grammar.terminals() {
            let cell = entries(&self.table, state, terminal);
            if !cell.is_empty() {
                action.insert(grammar.name(terminal).to_owned(), cell.into());
            }
        }
        let mut goto = Map::new();
        for rule in grammar.rules() {
            if let Some(next) = self.table.goto(state, rule) {
                goto.insert(grammar.name(rule).to_owned(), next.index().into());
            }
        }
        let forks =
            names(grammar, grammar.terminals().filter(|&own| self.table.is_fork(state, own)));
        let mut row = json!({ "action": action, "goto": goto });
        if !forks.is_empty() {
            row["lookahead"] = forks.into();
        }
        row
    }
}

impl View for ParseTable {
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let grammar = &self.model.grammar;
        let mut heading = vec!["state"];
        heading.extend(names(grammar, grammar.terminals()));
        heading.extend(names(grammar, grammar.rules()));
        let grid = Grid {
            heading,
            dividers: &[1, 1 + grammar.terminal_count()],
            row_count: self.table.state_count(),
            row: &|index| self.row(State::new(index)),
        };
        grid.write(style, out)?;
        if !self.table.forks().is_empty() && !matches!(style, Style::Csv) {
            writeln!(out, "\nLookahead decides between the entries around a `?`.")?;
        }
        write_productions(&self.model, style, out)
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.list("states", self.table.states().map(|state| self.row_json(state)))?;
        object.field("algorithm", self.table.algorithm().keyword())?;
        object.field("productions", productions_json(&self.model))
    }
}

/// Under LL(1).
pub struct PredictiveTable {
    model: Model,
    table: Predictions,
}

impl PredictiveTable {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let (model, table) = session.build_predictive()?;
        Ok(PredictiveTable { model, table })
    }

    fn row(&self, rule: Nonterminal) -> Vec<String> {
        let grammar = &self.model.grammar;
        let mut row = vec![grammar.name(rule).to_owned()];
        for terminal in grammar.terminals() {
            let cell = self.table.cell(rule, terminal);
            let numbers: Vec<String> = cell.iter().map(|own| own.index().to_string()).collect();
            row.push(numbers.join("/"));
        }
        row
    }

    fn row_json(&self, rule: Nonterminal) -> Value {
        let mut row = Map::new();
        for (terminal, cell) in self.table.row(rule) {
            let numbers = cell.iter().map(|production| production.index()).collect();
            row.insert(self.model.grammar.name(terminal).to_owned(), numbers);
        }
        row.into()
    }
}

impl View for PredictiveTable {
    fn write_text(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let grammar = &self.model.grammar;
        let mut heading = vec![""];
        heading.extend(names(grammar, grammar.terminals()));
        let grid = Grid {
            heading,
            dividers: &[1],
            row_count: grammar.rule_count(),
            row: &|index| self.row(Nonterminal::new(index)),
        };
        grid.write(style, out)?;
        write_productions(&self.model, style, out)
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        let grammar = &self.model.grammar;
        let rows = grammar.rules().map(|rule| (grammar.name(rule), self.row_json(rule)));
        object.field("algorithm", "ll1")?;
        object.field("cells", Value::from_iter(rows))?;
        object.field("productions", productions_json(&self.model))
    }
}

fn productions_json(model: &Model) -> Value {
    model.grammar.productions().map(|production| model.show_production(production)).collect()
}

/// The key to the numbers in a table. CSV has no room for it.
fn write_productions(model: &Model, style: Style, out: &mut dyn Write) -> io::Result<()> {
    let escape = match style {
        Style::Plain => escape::terminal,
        Style::Markdown => escape::markdown,
        Style::Csv => return Ok(()),
    };
    writeln!(out)?;
    for production in model.grammar.written() {
        writeln!(out, "{}. {}", production.index(), escape(&model.show_production(production)))?;
    }
    Ok(())
}
