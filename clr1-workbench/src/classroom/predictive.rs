//! Says why a grammar is not LL(1).

use std::collections::BTreeMap;

use clr1_core::classroom::{Predictions, left_recursive};
use clr1_core::{Grammar, Nonterminal, Production, Terminal};
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::Model;
use clr1_grammar::spelling::{counted, shortened};

use crate::text::wording::names;

/// The most conflicts that are reported, unless all are asked for.
const MAX_SHOWN: usize = 10;
/// The most productions that one report points at, besides its first.
const MAX_RIVALS: usize = 4;

/// Why the production is in the terminal's column.
pub(crate) fn reason(
    model: &Model,
    table: &Predictions,
    production: Production,
    terminal: Terminal,
) -> String {
    let shown = shortened(model.show_production(production));
    let alternative = model.grammar.alternative(production);
    let token = model.grammar.name(terminal);
    if table.sets().first_of(&alternative.symbols).contains(terminal) {
        format!("`{shown}` can start with `{token}`")
    } else {
        let rule = model.grammar.name(alternative.rule);
        format!("`{shown}` can be empty, and `{token}` can follow `{rule}`")
    }
}

/// One error for each set of productions that share a cell.
pub(crate) fn report(model: &Model, table: &Predictions, shows_all: bool) -> Vec<Diagnostic> {
    let mut conflicts: BTreeMap<&[Production], Vec<Terminal>> = BTreeMap::new();
    for (rule, terminal) in table.conflicts() {
        conflicts.entry(table.cell(rule, terminal)).or_default().push(terminal);
    }
    let recursive = left_recursive(&model.grammar);
    let mut reports = Vec::new();
    for (&productions, terminals) in &conflicts {
        if reports.len() == MAX_SHOWN && !shows_all {
            let more = counted(conflicts.len() - MAX_SHOWN, "more conflict");
            let place = model.written(productions[0]).place;
            let error = Diagnostic::error(Code::MoreConflicts, place, format!("{more} not shown"));
            reports.push(error.help("see all with `clr1 check --all`"));
            break;
        }
        let help = advice(&model.grammar, productions, &recursive);
        reports.push(describe(model, table, productions, terminals).help(help));
    }
    reports
}

/// The `productions` share the cell of each of the `terminals`.
fn describe(
    model: &Model,
    table: &Predictions,
    productions: &[Production],
    terminals: &[Terminal],
) -> Diagnostic {
    let grammar = &model.grammar;
    let first = productions[0];
    let rule = grammar.name(grammar.alternative(first).rule);
    let tokens = shortened(names(grammar, terminals.iter().copied()).join("`, `"));
    let message = format!("LL(1) conflict in `{rule}` on `{tokens}`");
    let mut error = Diagnostic::error(Code::Predict, model.written(first).place, message)
        .label(reason(model, table, first, terminals[0]));
    for &rival in productions[1..].iter().take(MAX_RIVALS) {
        let place = model.written(rival).place;
        error = error.related(place, reason(model, table, rival, terminals[0]));
    }
    error
}

/// `recursive` has the left-recursive rules, in order.
fn advice(grammar: &Grammar, productions: &[Production], recursive: &[Nonterminal]) -> String {
    let first = grammar.alternative(productions[0]);
    let second = grammar.alternative(productions[1]);
    if recursive.binary_search(&first.rule).is_ok() {
        let rule = grammar.name(first.rule);
        format!("`{rule}` is left-recursive: try `clr1 transform FILE left-recursion left-factor`")
    } else if first.symbols.first() == second.symbols.first() {
        "they start alike: try `clr1 transform FILE left-factor`".to_owned()
    } else {
        "`clr1 classify FILE` says whether an LR parser can tell them apart".to_owned()
    }
}
