//! `clr1 states`.

use clr1_core::{Grammar, Item, State, StateItem, Table};
use serde_json::{Map, Value, json};

use super::{Built, Context, Outcome, json_list};
use crate::arguments::Format;
use clr1_workbench::text::escape;
use clr1_workbench::text::wording::{dotted, entry, item_line, lookaheads};

fn state_json(grammar: &Grammar, table: &Table, state: State) -> Value {
    let item = |each: &StateItem| {
        let Item { production, dot } = each.item;
        json!({ "text": dotted(grammar, each.item), "production": production.index(), "dot": dot, "kernel": each.in_kernel, "lookaheads": lookaheads(grammar, each) })
    };
    let transitions: Map<_, _> = table
        .successors(state)
        .map(|(symbol, next)| (grammar.name(symbol).to_owned(), next.index().into()))
        .collect();
    json!({ "items": table.items(state).iter().map(item).collect::<Value>(), "transitions": transitions })
}

pub(super) fn run(context: &mut Context) -> Outcome {
    let Built { loaded: clr1_grammar::Loaded { model, .. }, table, .. } = context.build()?;
    let grammar = &model.grammar;
    if context.format == Format::Json {
        let object = json!({ "algorithm": table.algorithm().keyword() });
        context.json_with(object, "states", |out| {
            json_list(out, table.states().map(|state| state_json(grammar, &table, state)))
        })?;
        return Ok(context.verdict());
    }
    let mut conflicts = table.conflicts().iter().peekable();
    for state in table.states() {
        let mut lines = vec![format!("state {}", state.index())];
        for item in table.items(state) {
            lines.push(format!(
                "  {} {}",
                if item.in_kernel { ' ' } else { '+' },
                item_line(grammar, &item)
            ));
        }
        lines.extend(
            table.successors(state).map(|(symbol, next)| {
                format!("  on {} go to {}", grammar.name(symbol), next.index())
            }),
        );
        while let Some(conflict) = conflicts.next_if(|conflict| conflict.state == state) {
            let entries: Vec<_> =
                table.cell(state, conflict.terminal).into_iter().map(entry).collect();
            lines.push(format!(
                "  conflict on {}: {}",
                grammar.name(conflict.terminal),
                entries.join("/")
            ));
        }
        lines.iter().try_for_each(|line| writeln!(context.out, "{}", escape::terminal(line)))?;
        writeln!(context.out)?;
    }
    Ok(context.verdict())
}
