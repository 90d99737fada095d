//! Prints traces and derivations, for `clr1 parse`.

use std::io::{self, Write};

use clr1_core::classroom::{Move, Side, derive};
use clr1_core::{Action, Grammar};
use clr1_grammar::model::Model;
use serde_json::{Value, json};

use crate::arguments::{Derivation, Format};
use clr1_workbench::run::trace::{Deed, MAX_SYMBOLS, Step, TooLong, Trace};
use clr1_workbench::run::tree::Tree;
use clr1_workbench::text::escape;
use clr1_workbench::text::grid;
use clr1_workbench::text::wording::{entry, names};

/// The action as a table has it, and in words.
fn action(model: &Model, step: &Step) -> (String, String) {
    let word = |word: &str| (word.to_owned(), word.to_owned());
    let top = step.symbols.last().map_or("", |&top| model.grammar.name(top));
    match step.deed {
        Deed::BottomUp(action @ Action::Shift(state)) => {
            (entry(action), format!("shift {}", state.index()))
        }
        Deed::BottomUp(action @ Action::Reduce(production)) => (
            entry(action),
            format!("reduce {}: {}", production.index(), model.show_production(production)),
        ),
        Deed::BottomUp(Action::Accept) | Deed::TopDown(Move::Accept) => {
            (entry(Action::Accept), "accept".to_owned())
        }
        Deed::TopDown(Move::Predict(production)) => (
            format!("p{}", production.index()),
            format!("predict {}: {}", production.index(), model.show_production(production)),
        ),
        Deed::TopDown(Move::Match) => ("match".to_owned(), format!("match {top}")),
        Deed::TopDown(Move::Pop) => ("pop".to_owned(), format!("pop {top}")),
        Deed::TopDown(_) => word("skip"),
        Deed::Error => word("error"),
    }
}

/// The tokens that are left. Text that is no token stands as it is.
fn input<'a>(grammar: &'a Grammar, trace: &Trace, step: &Step, text: &'a str) -> Vec<&'a str> {
    let tokens = trace.tokens[step.position..].iter();
    tokens
        .map(|token| {
            token.terminal.map_or(&text[token.span.clone()], |terminal| grammar.name(terminal))
        })
        .collect()
}

pub(super) fn trace_json(model: &Model, trace: &Trace, text: &str) -> Value {
    let each = trace.steps.iter().map(|step| {
        let symbols = names(&model.grammar, step.symbols.iter().copied());
        let stack = if step.states.is_empty() {
            json!(symbols)
        } else {
            step.states.iter().map(|state| state.index()).collect()
        };
        json!({
            "stack": stack,
            "symbols": symbols,
            "input": input(&model.grammar, trace, step, text),
            "action": action(model, step).0,
        })
    });
    each.collect()
}

pub(super) fn write_trace(
    out: &mut dyn Write,
    format: Format,
    model: &Model,
    trace: &Trace,
    text: &str,
) -> io::Result<()> {
    let row = |(number, step): (usize, &Step)| {
        let mut states = step.states.iter().map(|state| state.index().to_string());
        let mut stack = Vec::from_iter(states.next());
        for &symbol in &step.symbols {
            stack.extend([model.grammar.name(symbol).to_owned()].into_iter().chain(states.next()));
        }
        vec![
            (number + 1).to_string(),
            stack.join(" "),
            input(&model.grammar, trace, step, text).join(" "),
            action(model, step).1,
        ]
    };
    let heading = || ["step", "stack", "input", "action"].map(String::from).to_vec();
    grid::write(out, format.of_grid(), &[1, 2, 3], || {
        [heading()].into_iter().chain(trace.steps.iter().enumerate().map(row))
    })
}

/// The sentential forms, from the start symbol on.
pub(super) fn derivation<'a>(
    grammar: &'a Grammar,
    tree: &Tree,
    order: Derivation,
) -> Result<Vec<Vec<&'a str>>, TooLong> {
    let side = if order == Derivation::Leftmost { Side::Leftmost } else { Side::Rightmost };
    let (mut forms, mut size) = (vec![vec![grammar.name(grammar.starts()[0])]], 0);
    for form in derive(grammar, side, tree.productions(side)) {
        size += form.len() + 1;
        if size > MAX_SYMBOLS {
            return Err(TooLong);
        }
        forms.push(names(grammar, form));
    }
    Ok(forms)
}

pub(super) fn write_derivation(out: &mut dyn Write, forms: &[Vec<&str>]) -> io::Result<()> {
    forms.iter().enumerate().try_for_each(|(index, form)| {
        let form =
            if form.is_empty() { "ε".to_owned() } else { escape::terminal(&form.join(" ")) };
        writeln!(out, "{} {form}", if index == 0 { "  " } else { "=>" })
    })
}
