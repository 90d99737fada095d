//! The items and the transitions of each state.

use std::io::{self, Write};

use clr1_core::{Grammar, State, StateItem, Table};
use serde_json::{Map, Value, json};

use super::json::Object;
use super::view::View;
use crate::session::{Built, Reported, Session};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::{cell, dotted, item_line, lookaheads};

pub struct States {
    grammar: Grammar,
    table: Table,
}

impl States {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let Built { loaded, table, .. } = session.build_table()?;
        Ok(States { grammar: loaded.model.grammar, table })
    }

    fn item_json(&self, item: &StateItem) -> Value {
        json!({
            "text": dotted(&self.grammar, item.item),
            "production": item.item.production.index(),
            "dot": item.item.dot,
            "kernel": item.in_kernel,
            "lookaheads": lookaheads(&self.grammar, item),
        })
    }

    fn state_json(&self, state: State) -> Value {
        let items: Value = self.table.items(state).iter().map(|own| self.item_json(own)).collect();
        let mut transitions = Map::new();
        for (symbol, next) in self.table.successors(state) {
            transitions.insert(self.grammar.name(symbol).to_owned(), next.index().into());
        }
        json!({ "items": items, "transitions": transitions })
    }
}

impl View for States {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        let States { grammar, table } = self;
        let mut contested = [("conflict", table.conflicts()), ("lookahead", table.forks())]
            .map(|(word, cells)| (word, cells.iter().peekable()));
        for state in table.states() {
            writeln!(out, "state {}", state.index())?;
            for item in table.items(state) {
                let mark = if item.in_kernel { ' ' } else { '+' };
                writeln!(out, "  {mark} {}", escape::terminal(&item_line(grammar, &item)))?;
            }
            for (symbol, next) in table.successors(state) {
                let name = escape::terminal(grammar.name(symbol));
                writeln!(out, "  on {name} go to {}", next.index())?;
            }
            for (word, cells) in &mut contested {
                while let Some(own) = cells.next_if(|own| own.state == state) {
                    let name = escape::terminal(grammar.name(own.terminal));
                    writeln!(out, "  {word} on {name}: {}", cell(table, state, own.terminal))?;
                }
            }
            writeln!(out)?;
        }
        Ok(())
    }

    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        object.list("states", self.table.states().map(|state| self.state_json(state)))?;
        object.field("algorithm", self.table.algorithm().keyword())
    }
}
