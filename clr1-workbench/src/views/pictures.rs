//! `clr1 graph` and `clr1 report`.

use clr1_core::State;

use super::{Built, Context, Outcome};
use crate::arguments::Format;
use crate::{Failure, progress};
use clr1_workbench::graph::{Graph, MAX_DRAWN};
use clr1_workbench::report::{MAX_STATES, Report};

pub(super) fn graph(context: &mut Context, around: Option<usize>) -> Outcome {
    let Built { loaded: clr1_grammar::Loaded { model, .. }, table, .. } = context.build()?;
    if let Some(state) = around.filter(|&state| state >= table.state_count()) {
        return Err(Failure::Usage(format!(
            "there is no state {state}; the last is {}",
            table.state_count() - 1
        )));
    }
    let graph = Graph::new(&model.grammar, &table, around.map(State::new));
    if context.format == Format::Dot {
        graph.write_dot(context.out)?;
    } else {
        let message = format!(
            "the graph has more than {MAX_DRAWN} states and transitions, which is too many for SVG"
        );
        let picture = progress::during("laying the graph out", || graph.svg());
        let picture = picture.ok_or_else(|| {
            context.refuse(
                &model,
                message,
                "draw a part with `--around STATE`, or use `--format dot`",
            )
        })?;
        writeln!(context.out, "{picture}")?;
    }
    Ok(context.verdict())
}

pub(super) fn report(context: &mut Context) -> Outcome {
    let Built { loaded, table, scanner } = context.build()?;
    let model = &loaded.model;
    if table.state_count() > MAX_STATES {
        let message = format!(
            "a report holds at most {MAX_STATES} states, and this parser has {}",
            table.state_count()
        );
        return Err(context.refuse(model, message, "try `--algorithm ielr`"));
    }
    let (scanning, options) = (context.scanning(model, scanner)?, context.generator_options());
    let report = Report {
        document: &context.document,
        model,
        loaded: &loaded,
        table: &table,
        scanning: &scanning,
        options: &options,
    };
    write!(context.out, "{}", progress::during("writing the report", || report.page()))?;
    Ok(context.verdict())
}
