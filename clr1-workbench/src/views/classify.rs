//! `clr1 classify`.

use clr1_core::classroom::{Predictions, Witness, witness};
use clr1_core::{Algorithm, TooLarge};
use clr1_grammar::model::Model;
use serde_json::{Value, json};

use super::Direction;
use super::{Context, Outcome};
use crate::Verdict;
use crate::arguments::Format;
use crate::progress;
use clr1_grammar::Loaded;
use clr1_workbench::classroom::predictive;
use clr1_workbench::text::escape;
use clr1_workbench::text::wording::dotted;

/// Past this many canonical states, IELR(1) answers for LR(1). It has a conflict just when that has.
const CANONICAL_STATES: usize = 100_000;

/// A class's key, its name, and why the grammar is not in it.
type Class = (&'static str, &'static str, Option<Vec<String>>);

fn top_down(model: &Model) -> Class {
    let (grammar, table) = (&model.grammar, Predictions::new(&model.grammar));
    let reasons = table.conflicts().next().map(|(rule, terminal)| {
        let place =
            format!("to expand `{}` with `{}` next:", grammar.name(rule), grammar.name(terminal));
        let reasons = table.cell(rule, terminal)[..2]
            .iter()
            .map(|&production| predictive::reason(model, &table, production, terminal));
        [place].into_iter().chain(reasons).collect()
    });
    ("ll1", "LL(1)", reasons)
}

fn describe(model: &Model, witness: Witness) -> Vec<String> {
    let grammar = &model.grammar;
    let after = if witness.prefix.is_empty() {
        "at the start".to_owned()
    } else {
        format!("after `{}`", model.show(&witness.prefix))
    };
    let mut lines = vec![format!("{after}, with `{}` next:", grammar.name(witness.terminal))];
    lines.extend(witness.items.map(|item| {
        let verb = match item.next(grammar) {
            Some(_) => "shifts",
            None if grammar.is_start(item.production) => "accepts",
            None => "reduces",
        };
        format!("`{}` {verb}", dotted(grammar, item))
    }));
    lines.extend(witness.is_ambiguous.then(|| "the grammar is ambiguous".to_owned()));
    lines
}

fn classes(loaded: &Loaded, max_states: usize) -> Result<Vec<Class>, TooLarge> {
    use Algorithm::{Canonical, Ielr, Lalr, Lr0, Slr};
    let (model, predicted) = (&loaded.model, clr1_workbench::load::top_down_model(loaded));
    let (mut classes, mut holds) = (vec![top_down(predicted.as_ref().unwrap_or(model))], false);
    for (algorithm, name) in
        [(Lr0, "LR(0)"), (Slr, "SLR(1)"), (Lalr, "LALR(1)"), (Canonical, "LR(1)")]
    {
        // Each of these classes holds those before it.
        let found = match algorithm {
            _ if holds => None,
            Canonical => witness(&model.grammar, Canonical, max_states.min(CANONICAL_STATES))
                .or_else(|_| witness(&model.grammar, Ielr, max_states))?,
            _ => witness(&model.grammar, algorithm, max_states)?,
        };
        holds = found.is_none();
        classes.push((algorithm.keyword(), name, found.map(|found| describe(model, found))));
    }
    Ok(classes)
}

pub(super) fn run(context: &mut Context) -> Outcome {
    let loaded = context.load_productive(Direction::BottomUp)?;
    let model = &loaded.model;
    let classes =
        progress::during("building the parsers", || classes(&loaded, context.options.max_states));
    let classes = classes.map_err(|excess| {
        context.refuse(
            model,
            format!("a parser is too large: it has {excess}"),
            "raise `--max-states`",
        )
    })?;
    if context.format == Format::Json {
        let holding: Value = classes
            .iter()
            .filter(|(.., reasons)| reasons.is_none())
            .map(|&(key, ..)| key)
            .collect();
        let witnesses: Value =
            classes.into_iter().filter_map(|(key, _, reasons)| Some((key, reasons?))).collect();
        context.json(json!({ "classes": holding, "witnesses": witnesses }))?;
        return Ok(Verdict::Fine);
    }
    for (_, name, reasons) in classes {
        let lines: Vec<_> = reasons.iter().flatten().map(|line| escape::terminal(line)).collect();
        writeln!(
            context.out,
            "{name:8} {}{}",
            if lines.is_empty() { "yes" } else { "no   " },
            lines.join("\n                ")
        )?;
    }
    if model.has_precedence() {
        writeln!(
            context.out,
            "\nPrecedence does not count here. `clr1 check` says what it settles."
        )?;
    }
    Ok(Verdict::Fine)
}
