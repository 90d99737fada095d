//! `clr1 check`.

use std::collections::HashMap;

use clr1_core::Table;
use clr1_core::explain::Explainer;
use clr1_grammar::model::Model;
use serde_json::{Value, json};

use super::{Context, Outcome};
use crate::Verdict;
use crate::arguments::Format;
use clr1_grammar::spelling::counted;
use clr1_workbench::text::wording::entry;

pub(super) fn run(context: &mut Context, all: bool) -> Outcome {
    let options = clr1_grammar::Options { all_conflicts: all, ..context.generator_options() };
    let loaded = context.load().ok();
    let table = loaded.as_ref().and_then(|loaded| context.analyse(loaded, &options).table);
    let built = loaded.as_ref().map(|loaded| &loaded.model).zip(table.as_ref());
    if context.format == Format::Json {
        let mut object = json!({
            "algorithm": table.as_ref().map(|table| table.algorithm().keyword()),
            "states": table.as_ref().map(Table::state_count),
            "shift_reduce": table.as_ref().map(Table::shift_reduce_count),
            "reduce_reduce": table.as_ref().map(Table::reduce_reduce_count),
        });
        if let Some((model, table)) = built.filter(|_| all) {
            object["conflicts"] = conflicts(model, table);
        }
        context.json(object)?;
    } else if let Some((Model { grammar, .. }, table)) = built {
        let conflicts = match (table.shift_reduce_count(), table.reduce_reduce_count()) {
            (0, 0) => "no conflicts".to_owned(),
            (shifts, reductions) => {
                format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts")
            }
        };
        let counts = [
            (grammar.terminal_count() - 1, "token"),
            (grammar.rule_count(), "rule"),
            (grammar.written().count(), "production"),
            (table.state_count(), "state"),
        ];
        let [tokens, rules, productions, states] = counts.map(|(count, noun)| counted(count, noun));
        writeln!(
            context.out,
            "{}: {tokens}, {rules}, {productions}\n{}: {states}, {conflicts}",
            context.document.name(),
            table.algorithm()
        )?;
    }
    Ok(if built.is_some() { context.verdict() } else { Verdict::Faulty })
}

pub(super) fn predictive(context: &mut Context, all: bool) -> Outcome {
    let (model, table) = context.build_predictive(all)?;
    context.check_tokens(&model);
    let conflicts = table.conflicts().count();
    if context.format == Format::Json {
        context.json(json!({ "algorithm": "ll1", "conflicting_cells": conflicts }))?;
    } else {
        writeln!(
            context.out,
            "{}\nLL(1): {} with a conflict",
            context.document.name(),
            counted(conflicts, "cell")
        )?;
    }
    Ok(context.verdict())
}

/// Each cell with a conflict.
fn conflicts(model: &Model, table: &Table) -> Value {
    let (explainer, mut proofs) = (Explainer::new(&model.grammar, table), HashMap::new());
    let each = table.conflicts().iter().map(|conflict| {
        let key = (conflict.terminal, &conflict.reductions, explainer.shifting(conflict.state, conflict.terminal));
        json!({
            "state": conflict.state.index(),
            "token": model.grammar.name(conflict.terminal),
            "actions": table.cell(conflict.state, conflict.terminal).into_iter().map(entry).collect::<Value>(),
            "proved_ambiguous": *proofs.entry(key).or_insert_with(|| explainer.ambiguity(conflict).is_some()),
        })
    });
    each.collect()
}
