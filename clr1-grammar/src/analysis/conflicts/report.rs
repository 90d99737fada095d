//! Puts together the report on each cause.

use clr1_core::explain::{Explainer, Explanation};
use clr1_core::{State, Table};

use super::case::Case;
use super::causes::{Cause, causes};
use super::cures::cures;
use super::description::describe;
use super::trial::Trials;
use crate::analysis::forks;
use crate::diagnostic::{Code, Diagnostic};
use crate::load::Loaded;
use crate::model::Model;
use crate::options::Options;
use crate::scanner::Scanner;

/// The first few are the likeliest to matter: later ones often go with them.
const SHOWN: usize = 10;

pub struct Report {
    pub diagnostic: Diagnostic,
    /// The count of those that are left out has none.
    pub example: Option<Example>,
}

/// The conflict that a report shows.
pub struct Example {
    pub state: State,
    pub explanation: Explanation,
}

/// The table and the scanner are the grammar's own. A fork that is proved ambiguous is reported as
/// a conflict.
pub fn report(
    loaded: &Loaded,
    table: &Table,
    scanner: Option<&Scanner>,
    options: &Options,
) -> Vec<Report> {
    let model = &loaded.model;
    let ambiguous = forks::ambiguities(model, table, forks::Entries::Preferred);
    let conflicts: Vec<_> = table.conflicts().iter().chain(&ambiguous).collect();
    if conflicts.is_empty() {
        return Vec::new();
    }
    let explainer = Explainer::new(&model.grammar, table);
    let causes = causes(model, table, conflicts, &explainer);
    let count = if options.all_conflicts { causes.len() } else { causes.len().min(SHOWN) };
    let (shown, left_out) = causes.split_at(count);

    let mut reports = Vec::new();
    let mut trials = Trials::new(loaded, table, scanner, options.max_states);
    for batch in shown.chunks(SHOWN) {
        trials.refill();
        for cause in batch {
            let explanation = explainer.explain(cause.example);
            let case =
                Case { loaded, table, explainer: &explainer, cause, explanation: &explanation };
            let mut diagnostic = describe(case);
            diagnostic.helps = cures(case, &mut trials);
            if diagnostic.helps.is_empty() {
                diagnostic = diagnostic.help(advice(model, cause, &explanation));
            }
            let example = Example { state: cause.example.state, explanation };
            reports.push(Report { diagnostic, example: Some(example) });
        }
    }
    if !left_out.is_empty() {
        reports.push(Report { diagnostic: count_left_out(model, left_out), example: None });
    }
    reports
}

fn count_left_out(model: &Model, causes: &[Cause]) -> Diagnostic {
    let words = if causes.len() == 1 { "conflict is" } else { "conflicts are" };
    let message = format!("{} more {words} not shown", causes.len());
    let place = model.written(causes[0].example.reductions[0]).place;
    Diagnostic::error(Code::MoreConflicts, place, message)
        .help("fix those above first, or see all with `clr1 check --all` on the grammar in a file")
}

/// For when no fix has been found to work.
fn advice(model: &Model, cause: &Cause, explanation: &Explanation) -> &'static str {
    if explanation.ambiguity.is_none() {
        "rewrite the rules so that the choice comes later: let both start with the same symbols, \
         or add a token that sets them apart"
    } else if cause.is_operator && !model.notation.has_levels() {
        "give each level of precedence a rule of its own, as in `E -> E + T | T`"
    } else {
        "rewrite the rules so that only the reading that you mean is left"
    }
}
