//! Runs the checks in order, and leaves out those that an earlier error makes pointless.

use std::collections::HashSet;

use clr1_core::sorting::sort_by_key;
use clr1_core::{Table, Usefulness};

use super::{
    checks, conflicts, merging, rivalries, same_line, shared_lists, structure, table, verbatim,
};
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::load::Loaded;
use crate::model::Model;
use crate::options::Options;
use crate::scanner::Scanner;

#[derive(Debug, Default)]
pub struct Analysis {
    /// There is one even with conflicts, and for a notation that is not compiled even with cycles.
    pub table: Option<Table>,
    pub scanner: Option<Scanner>,
}

/// Of a grammar that is not whole, only the patterns are checked. Where marks are to reach a list
/// that is shared, that changes the productions in `loaded`.
pub fn analyse(
    loaded: &mut Loaded,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Analysis {
    let model = &loaded.model;
    let was_sound = loaded.is_whole && !has_errors(diagnostics);
    let scanner = model.lexicon.as_ref().and_then(|lexicon| Scanner::new(lexicon, diagnostics));
    let mut table = None;
    if was_sound {
        table = analyse_rules(loaded, scanner.as_ref(), options, diagnostics);
    } else {
        if loaded.is_whole {
            diagnostics.extend(structure::faults(model, &Usefulness::new(&model.grammar)));
        }
        // What looks unused may be used by what is broken.
        diagnostics.retain(|diagnostic| diagnostic.code != Code::UnusedRule);
    }
    tidy(&loaded.model, diagnostics);
    Analysis { table, scanner }
}

fn analyse_rules(
    loaded: &mut Loaded,
    scanner: Option<&Scanner>,
    options: &Options,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Table> {
    let model = &loaded.model;
    let mut usefulness = Usefulness::new(&model.grammar);
    let faults = structure::faults(model, &usefulness);
    let mut table = None;
    if is_worth_a_table(model, &usefulness, &faults) {
        match table::build(model, model.algorithm, options.max_states) {
            Ok(built) => table = Some(built),
            Err(error) => diagnostics.push(*error),
        }
    }
    if let Some(first) = &table
        && let Some(reached) = shared_lists::reach(model, first, options.max_states)
    {
        reached.copies.add_to(&mut loaded.program);
        loaded.model = reached.model;
        usefulness = Usefulness::new(&loaded.model.grammar);
        table = Some(reached.table);
    }
    let model = &loaded.model;
    let rivalries = rivalries::find(model, scanner);
    let findings = checks::run(model, &usefulness, faults, table.as_ref(), &rivalries);
    diagnostics.extend(findings.diagnostics);
    let built = table.as_ref()?;
    let mut reports = Vec::new();
    if findings.has_conflicts || findings.is_sound && !built.forks().is_empty() {
        reports = conflicts::report(loaded, built, scanner, options);
    }
    if reports.is_empty() {
        same_line::warn_of_unchecked(model, built, diagnostics);
        verbatim::report_leaks(model, built, scanner, diagnostics);
    }
    if reports.is_empty() && findings.is_sound {
        diagnostics.extend(merging::warn_of_lost_sentences(model, built, options.max_states));
    }
    diagnostics.extend(reports.into_iter().map(|report| report.diagnostic));
    table
}

/// Precedence may yet settle a cycle, and a student wants the table of a faulty grammar too.
fn is_worth_a_table(model: &Model, usefulness: &Usefulness, faults: &[Diagnostic]) -> bool {
    let mut errors = faults.iter().filter(|fault| fault.is_error());
    let has_sentences = model.grammar.starts().iter().all(|&start| usefulness.is_productive(start));
    errors.all(|error| error.code == Code::Cycle && model.has_precedence())
        || has_sentences && !model.notation.is_compiled()
}

/// The order in which diagnostics are shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Errors,
    /// These stay in the order in which they were reported.
    Conflicts,
    Warnings,
}

fn section(diagnostic: &Diagnostic) -> Section {
    if diagnostic.code.is_conflict() {
        Section::Conflicts
    } else if diagnostic.is_error() {
        Section::Errors
    } else {
        Section::Warnings
    }
}

/// Drops allowed warnings and repeats, and sorts the rest by section and then by place.
fn tidy(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    // Conflicts have none, so they are neither dropped nor sorted.
    let position =
        |own: &Diagnostic| if own.code.is_conflict() { None } else { Some(own.place.position()) };
    let mut seen = HashSet::new();
    diagnostics.retain(|own| {
        let is_new = position(own).is_none_or(|at| seen.insert((at, own.message.clone())));
        is_new && !model.allowed.contains(&own.code)
    });
    // The sorts are stable, so the last decides first.
    sort_by_key(diagnostics, |own| position(own).map_or(0, |at| at.rank));
    sort_by_key(diagnostics, |own| position(own).map_or(0, |at| at.file.index() as u64));
    sort_by_key(diagnostics, |own| section(own) as u64);
}
