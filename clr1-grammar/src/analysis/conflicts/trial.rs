//! Tries a fix: makes its edits, and takes the changed grammar through the usual passes.

use std::collections::HashSet;

use clr1_core::{Algorithm, Grammar, Table};

use super::causes::Cause;
use crate::analysis::signature::{Signature, signatures};
use crate::analysis::{checks, rivalries, structure, table};
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::edit::Edit;
use crate::load::Loaded;
use crate::lower::lower;
use crate::model::Model;
use crate::scanner::{Rivalry, Scanner};

/// The trials for one batch of reports may build about this many states in all.
const BUDGET: usize = 6_000;

pub(super) struct Trials<'a> {
    loaded: &'a Loaded,
    table: &'a Table,
    max_states: usize,
    /// The conflicts of the grammar as it is.
    known: HashSet<Signature<'a>>,
    /// Its other errors, which a fix need not mend.
    known_errors: Vec<Diagnostic>,
    /// No fix changes a token, so these hold for each.
    rivalries: Vec<Rivalry>,
    spent: usize,
}

/// The grammar after a fix that works.
pub(super) struct Fixed {
    pub(super) model: Model,
    pub(super) table: Table,
}

impl<'a> Trials<'a> {
    pub(super) fn new(
        loaded: &'a Loaded,
        table: &'a Table,
        scanner: Option<&Scanner>,
        max_states: usize,
    ) -> Self {
        let model = &loaded.model;
        let known = signatures(model, table.conflicts());
        let rivalries = rivalries::find(model, scanner);
        let known_errors = errors(model, table, &rivalries);
        Trials { loaded, table, max_states, known, known_errors, rivalries, spent: 0 }
    }

    pub(super) fn refill(&mut self) {
        self.spent = 0;
    }

    /// The changed grammar, if it has none of the cause's conflicts, and no new conflict or error.
    pub(super) fn attempt(&mut self, cause: &Cause, edits: &[Edit]) -> Option<Fixed> {
        self.attempt_under(self.loaded.model.algorithm, cause, edits)
    }

    /// The same with another algorithm.
    pub(super) fn attempt_under(
        &mut self,
        algorithm: Algorithm,
        cause: &Cause,
        edits: &[Edit],
    ) -> Option<Fixed> {
        if self.spent >= BUDGET {
            return None;
        }
        // IELR has a conflict just where canonical LR has, and is quicker to build. But it cannot
        // always tell that a token never wins.
        let algorithm =
            if self.rivalries.is_empty() { algorithm.min(Algorithm::Ielr) } else { algorithm };
        let Some(fixed) = self.build(edits, algorithm) else {
            self.spent += self.loaded.model.grammar.production_count();
            return None;
        };
        let cured = signatures(&self.loaded.model, cause.conflicts.iter().copied());
        let left = signatures(&fixed.model, fixed.table.conflicts());
        let works = left.is_subset(&self.known) && left.is_disjoint(&cured);
        works.then_some(fixed)
    }

    /// `None` if the changed grammar has a new error, conflicts aside.
    fn build(&mut self, edits: &[Edit], algorithm: Algorithm) -> Option<Fixed> {
        let mut diagnostics = Vec::new();
        let syntax = self.loaded.source.read(edits, &mut diagnostics)?;
        let model = lower(&syntax, &mut diagnostics)?.model;
        if has_errors(&diagnostics) {
            return None;
        }
        let table = if has_same_productions(&model.grammar, &self.loaded.model.grammar) {
            // It shares its LR(0) cores, which are half of the work.
            let table = self.table.rebuild(&model.grammar, algorithm, self.max_states).ok()?;
            self.spent += table.state_count() / 2;
            table
        } else {
            let table = table::build(&model, algorithm, self.max_states).ok()?;
            self.spent += table.state_count();
            table
        };
        let left = errors(&model, &table, &self.rivalries);
        let is_known = |error| self.known_errors.iter().any(|known| is_same_error(known, error));
        left.iter().all(is_known).then_some(Fixed { model, table })
    }
}

/// Those that the checks find, which is all but the conflicts.
fn errors(model: &Model, table: &Table, rivalries: &[Rivalry]) -> Vec<Diagnostic> {
    let faults = structure::faults(model, table.usefulness());
    let mut found =
        checks::run(model, table.usefulness(), faults, Some(table), rivalries).diagnostics;
    found.retain(Diagnostic::is_error);
    found
}

/// An edit moves places, and a fix changes the counts in the message of an `%expect`.
fn is_same_error(before: &Diagnostic, after: &Diagnostic) -> bool {
    before.code == after.code && (before.code == Code::Expect || before.message == after.message)
}

/// Whether the two differ at most in their levels and marks.
fn has_same_productions(left: &Grammar, right: &Grammar) -> bool {
    left.terminal_count() == right.terminal_count()
        && left.nonterminal_count() == right.nonterminal_count()
        && left.production_count() == right.production_count()
        && left.productions().all(|production| {
            let own = left.alternative(production);
            let other = right.alternative(production);
            own.rule == other.rule && own.symbols == other.symbols
        })
}
