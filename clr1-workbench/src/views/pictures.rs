//! The graph of states, and the web page.

use std::io::{self, Write};

use clr1_core::{State, Table};
use clr1_grammar::analysis::conflicts;
use clr1_grammar::model::Model;

use crate::graph::{Graph, MAX_DRAWN};
use crate::report::{MAX_STATES, Report, can_scan};
use crate::session::{Built, Reported, Session};

/// The GOTO graph.
pub struct StateGraph {
    model: Model,
    table: Table,
    centre: Option<State>,
}

#[derive(Debug)]
pub struct NoSuchState {
    /// The number of the last state that there is.
    pub last: usize,
}

impl StateGraph {
    pub fn new(session: &mut Session) -> Result<Self, Reported> {
        let Built { loaded, table, .. } = session.build_table()?;
        Ok(StateGraph { model: loaded.model, table, centre: None })
    }

    /// Leaves only one state and its neighbours.
    pub fn focus_on(&mut self, state: usize) -> Result<(), NoSuchState> {
        let last = self.table.state_count() - 1;
        if state > last {
            return Err(NoSuchState { last });
        }
        self.centre = Some(State::new(state));
        Ok(())
    }

    pub fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        self.graph().write_dot(out)
    }

    pub fn svg(&self, session: &mut Session) -> Result<String, Reported> {
        session.during("laying the graph out", |_| self.graph().svg()).ok_or_else(|| {
            let message = format!(
                "the graph has more than {MAX_DRAWN} states and transitions, which is too many \
                 for SVG"
            );
            let help = "draw a part with `--around STATE`, or use `--format dot`";
            session.refuse(&self.model, &message, help)
        })
    }

    fn graph(&self) -> Graph<'_> {
        Graph::new(&self.model.grammar, &self.table, self.centre)
    }
}

/// One HTML page on the grammar.
pub fn report(session: &mut Session) -> Result<String, Reported> {
    let Built { loaded, table, scanner } = session.build_table()?;
    let states = table.state_count();
    if states > MAX_STATES {
        let message =
            format!("a report holds at most {MAX_STATES} states, and this parser has {states}");
        return Err(session.refuse(&loaded.model, &message, "try `--algorithm ielr`"));
    }
    let conflicts = session.during("explaining the conflicts", |session| {
        conflicts::report(&loaded, &table, scanner.as_ref(), &session.options)
    });
    let scanning = match scanner {
        Some(scanner) if !can_scan(&loaded.model, &scanner) => {
            session.quiet_scanning(&loaded.model, None)?
        }
        _ => session.scanning(&loaded.model, scanner)?,
    };
    Ok(session.during("writing the report", |session| {
        let report = Report {
            document: &session.document,
            loaded: &loaded,
            table: &table,
            scanning: &scanning,
            conflicts: &conflicts,
        };
        crate::report::page(&report)
    }))
}
