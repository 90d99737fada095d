//! The checks that follow on the building of the table. A grammar and each fix that is tried on it
//! go through these same ones.

use clr1_core::{Table, Usefulness};

use super::{cycles, expectations, forks, rivalries, warnings};
use crate::diagnostic::{Diagnostic, has_errors};
use crate::model::Model;
use crate::scanner::Rivalry;

pub(super) struct Findings {
    /// All but the reports on conflicts.
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether there are conflicts that the grammar does not allow, and that no fault explains.
    pub(super) has_conflicts: bool,
    /// Whether its structure has no such fault.
    pub(super) is_sound: bool,
}

/// `faults` are those in the grammar's structure. With those, or past a limit, it may lack a table.
pub(super) fn run(
    model: &Model,
    usefulness: &Usefulness,
    faults: Vec<Diagnostic>,
    table: Option<&Table>,
    rivalries: &[Rivalry],
) -> Findings {
    let mut findings = Findings { diagnostics: faults, has_conflicts: false, is_sound: false };
    let diagnostics = &mut findings.diagnostics;
    if let Some(table) = table {
        cycles::excuse(model, table, diagnostics);
        if !has_errors(diagnostics) {
            diagnostics.extend(forks::endless_empty_rules(model, table));
        }
    }
    if has_errors(diagnostics) {
        return findings;
    }
    findings.is_sound = true;
    warnings::of_grammar(model, usefulness, diagnostics);
    let Some(table) = table else { return findings };
    findings.has_conflicts = !expectations::allow_conflicts(model, table, diagnostics);
    if !findings.has_conflicts {
        warnings::of_table(model, table, diagnostics);
    }
    rivalries::report(model, table, rivalries, diagnostics);
    findings
}
