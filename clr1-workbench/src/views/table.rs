//! `clr1 table`.

use clr1_core::{Grammar, Production, State, Table};
use serde_json::{Map, Value, json};

use super::{Built, Context, Outcome, json_list};
use crate::arguments::Format;
use clr1_workbench::text::escape;
use clr1_workbench::text::grid;
use clr1_workbench::text::wording::entry;

fn row_json(grammar: &Grammar, table: &Table, state: State) -> Value {
    let cells = grammar
        .terminals()
        .map(|terminal| (terminal, table.cell(state, terminal)))
        .filter(|(_, cell)| !cell.is_empty());
    let action: Map<_, _> = cells
        .map(|(terminal, cell)| {
            (grammar.name(terminal).to_owned(), cell.into_iter().map(entry).collect())
        })
        .collect();
    let goto: Map<_, _> = grammar
        .rules()
        .filter_map(|rule| {
            Some((grammar.name(rule).to_owned(), table.goto(state, rule)?.index().into()))
        })
        .collect();
    json!({ "action": action, "goto": goto })
}

fn row(grammar: &Grammar, table: &Table, state: State) -> Vec<String> {
    let actions = grammar.terminals().map(|terminal| {
        table.cell(state, terminal).into_iter().map(entry).collect::<Vec<_>>().join("/")
    });
    let gotos = grammar
        .rules()
        .map(|rule| table.goto(state, rule).map_or(String::new(), |next| next.index().to_string()));
    [state.index().to_string()].into_iter().chain(actions).chain(gotos).collect()
}

pub(super) fn run(context: &mut Context) -> Outcome {
    let Built { loaded: clr1_grammar::Loaded { model, .. }, table, .. } = context.build()?;
    let grammar = &model.grammar;
    if context.format == Format::Json {
        let productions: Value =
            grammar.productions().map(|production| model.show_production(production)).collect();
        let object =
            json!({ "algorithm": table.algorithm().keyword(), "productions": productions });
        context.json_with(object, "states", |out| {
            json_list(out, table.states().map(|state| row_json(grammar, &table, state)))
        })?;
        return Ok(context.verdict());
    }
    let names = grammar
        .terminals()
        .map(|terminal| grammar.name(terminal))
        .chain(grammar.rules().map(|rule| grammar.name(rule)));
    let heading: Vec<_> = ["state"].into_iter().chain(names).map(String::from).collect();
    let rows = || {
        [heading.clone()].into_iter().chain(table.states().map(|state| row(grammar, &table, state)))
    };
    grid::write(context.out, context.format.of_grid(), &[1, 1 + grammar.terminal_count()], rows)?;
    list_productions(context, &model)?;
    Ok(context.verdict())
}

pub(super) fn predictive(context: &mut Context) -> Outcome {
    let (model, table) = context.build_predictive(false)?;
    let grammar = &model.grammar;
    let numbers =
        |cell: &[Production]| cell.iter().map(|production| production.index()).collect::<Vec<_>>();
    if context.format == Format::Json {
        let row = |rule| {
            table
                .row(rule)
                .map(|(terminal, cell)| (grammar.name(terminal), numbers(cell)))
                .collect::<Value>()
        };
        let cells: Value = grammar.rules().map(|rule| (grammar.name(rule), row(rule))).collect();
        let productions: Value =
            grammar.productions().map(|production| model.show_production(production)).collect();
        context.json(json!({ "algorithm": "ll1", "cells": cells, "productions": productions }))?;
        return Ok(context.verdict());
    }
    let heading = || {
        [""].into_iter()
            .chain(grammar.terminals().map(|terminal| grammar.name(terminal)))
            .map(String::from)
            .collect()
    };
    let row = |rule| {
        let cell = |terminal| {
            numbers(table.cell(rule, terminal))
                .iter()
                .map(usize::to_string)
                .collect::<Vec<_>>()
                .join("/")
        };
        [grammar.name(rule).to_owned()].into_iter().chain(grammar.terminals().map(cell)).collect()
    };
    grid::write(context.out, context.format.of_grid(), &[1], || {
        [heading()].into_iter().chain(grammar.rules().map(row))
    })?;
    list_productions(context, &model)?;
    Ok(context.verdict())
}

/// The key to the numbers in a table.
fn list_productions(
    context: &mut Context,
    model: &clr1_grammar::model::Model,
) -> std::io::Result<()> {
    let escape = match context.format {
        Format::Text => escape::terminal,
        Format::Markdown => escape::markdown,
        _ => return Ok(()),
    };
    writeln!(context.out)?;
    model.grammar.written().try_for_each(|production| {
        writeln!(
            context.out,
            "{}. {}",
            production.index(),
            escape(&model.show_production(production))
        )
    })
}
