//! Reports conflicts, one for each cause.

use std::collections::BTreeSet;

use clr1_core::Table;

use crate::Options;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;

pub fn report(model: &Model, table: &Table, options: &Options) -> Vec<Diagnostic> {
    let mut causes = BTreeSet::new();
    let distinct = table
        .conflicts()
        .iter()
        .filter(|conflict| causes.insert((conflict.shift, &conflict.reductions)));
    let reports = distinct.map(|conflict| {
        let (code, kind) = if conflict.shift {
            (Code::ShiftReduce, "shift/reduce")
        } else {
            (Code::ReduceReduce, "reduce/reduce")
        };
        let message = format!("{kind} conflict on `{}`", model.grammar.name(conflict.terminal));
        let error = Diagnostic::error(code, model.written(conflict.reductions[0]).place, message);
        conflict.reductions.iter().fold(error, |error, &production| {
            error.note(format!("it can reduce `{}`", model.show_production(production)))
        })
    });
    reports.take(if options.all_conflicts { usize::MAX } else { 10 }).collect()
}
