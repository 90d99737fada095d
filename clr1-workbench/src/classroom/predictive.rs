//! Says why a grammar is not LL(1).

use std::collections::BTreeMap;

use clr1_core::classroom::{Predictions, left_recursive};
use clr1_core::{Production, Terminal};
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::model::Model;
use clr1_grammar::spelling::{counted, shortened};

use crate::text::wording::names;

const SHOWN: usize = 10;

/// Why the production is in the terminal's column.
pub fn reason(
    model: &Model,
    table: &Predictions,
    production: Production,
    terminal: Terminal,
) -> String {
    let (grammar, shown) = (&model.grammar, shortened(model.show_production(production)));
    let (alternative, token) = (grammar.alternative(production), grammar.name(terminal));
    if table.sets().first_of(&alternative.symbols).contains(terminal) {
        format!("`{shown}` can start with `{token}`")
    } else {
        format!(
            "`{shown}` can be empty, and `{token}` can follow `{}`",
            grammar.name(alternative.rule)
        )
    }
}

/// One error for each set of productions that share a cell.
pub fn report(model: &Model, table: &Predictions, all: bool) -> Vec<Diagnostic> {
    let (grammar, mut causes) = (&model.grammar, BTreeMap::<_, Vec<_>>::new());
    for (rule, terminal) in table.conflicts() {
        causes.entry(table.cell(rule, terminal)).or_default().push(terminal);
    }
    let recursive = left_recursive(grammar);
    let describe = |(productions, terminals): (&&[Production], &Vec<Terminal>)| {
        let [first, second] = [0, 1].map(|index| grammar.alternative(productions[index]));
        let (rule, tokens) = (
            grammar.name(first.rule),
            shortened(names(grammar, terminals.iter().copied()).join("`, `")),
        );
        let reason = |production| reason(model, table, production, terminals[0]);
        let mut error = Diagnostic::error(
            Code::Predict,
            model.written(productions[0]).place,
            format!("LL(1) conflict in `{rule}` on `{tokens}`"),
        )
        .label(reason(productions[0]));
        for &other in productions[1..].iter().take(4) {
            error = error.related(model.written(other).place, reason(other));
        }
        error.help(if recursive.binary_search(&first.rule).is_ok() {
            format!(
                "`{rule}` is left-recursive: try `clr1 transform FILE left-recursion left-factor`"
            )
        } else if first.symbols.first() == second.symbols.first() {
            "they start alike: try `clr1 transform FILE left-factor`".to_owned()
        } else {
            "`clr1 classify FILE` says whether an LR parser can tell them apart".to_owned()
        })
    };
    let mut reports: Vec<_> =
        causes.iter().take(if all { usize::MAX } else { SHOWN }).map(describe).collect();
    if let Some(next) = causes.keys().nth(reports.len()) {
        let message =
            format!("{} not shown", counted(causes.len() - reports.len(), "more conflict"));
        reports.push(
            Diagnostic::error(Code::MoreConflicts, model.written(next[0]).place, message)
                .help("see all with `clr1 check --all`"),
        );
    }
    reports
}
