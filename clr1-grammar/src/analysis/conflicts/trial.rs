//! Tries a fix: makes its edits, and takes the changed grammar through the usual passes.

use std::collections::HashSet;

use clr1_core::{Algorithm, Conflict, Grammar, Table};

use super::causes::Cause;
use crate::analysis::signature::{Signature, signatures};
use crate::analysis::{checks, forks, rivalries, shared_lists, structure, table};
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::edit::Edit;
use crate::load::Loaded;
use crate::lower::lower;
use crate::model::Model;
use crate::scanner::{Rivalry, Scanner};

/// The trials for one batch of reports may take about as long as it takes to build this many
/// states.
const BUDGET: usize = 70_000;
/// Of that, those that change productions may take this much. They cost most, and mostly fail.
const BUDGET_FOR_REWRITES: usize = 6_000;
/// A table that shares its cores takes half the time, and one that shares its states far less.
const STATES_PER_BUILD_ON_CORES: usize = 2;
const STATES_PER_BUILD_ON_STATES: usize = 16;
/// To read and lower this many productions takes as long as one state.
const PRODUCTIONS_PER_STATE: usize = 8;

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
    /// What each other algorithm gives, which is the same for every cause.
    by_algorithm: Vec<(Algorithm, Option<Fixed>)>,
    spent: usize,
    spent_on_rewrites: usize,
}

/// The grammar after a fix.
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
        let rivalries = rivalries::find(model, scanner);
        Trials {
            loaded,
            table,
            max_states,
            known: signatures(model, table.conflicts()),
            known_errors: errors(model, table, &rivalries),
            rivalries,
            by_algorithm: Vec::new(),
            spent: 0,
            spent_on_rewrites: 0,
        }
    }

    pub(super) fn refill(&mut self) {
        self.spent = 0;
        self.spent_on_rewrites = 0;
    }

    /// Whether a report that has a cure can have a second, and still leave enough for the others.
    pub(super) fn has_time_to_spare(&self) -> bool {
        self.spent < BUDGET / 8
    }

    /// The changed grammar, if it has none of the cause's conflicts, and no new conflict or error.
    pub(super) fn attempt(&mut self, cause: &Cause, edits: &[Edit]) -> Option<Fixed> {
        if edits.is_empty() {
            return None;
        }
        self.build(edits, self.loaded.model.algorithm).filter(|fixed| self.cures(cause, fixed))
    }

    /// The same for edits that change the productions.
    pub(super) fn attempt_rewrite(&mut self, cause: &Cause, edits: &[Edit]) -> Option<Fixed> {
        if self.spent_on_rewrites >= BUDGET_FOR_REWRITES {
            return None;
        }
        let before = self.spent;
        let fixed = self.attempt(cause, edits);
        self.spent_on_rewrites += self.spent - before;
        fixed
    }

    /// The same for the edits that choose an algorithm. It says whether no conflict at all is left.
    pub(super) fn attempt_under(
        &mut self,
        algorithm: Algorithm,
        cause: &Cause,
        edits: &[Edit],
    ) -> Option<bool> {
        if self.by_algorithm.iter().all(|(own, _)| *own != algorithm) {
            let fixed = self.build(edits, algorithm);
            self.by_algorithm.push((algorithm, fixed));
        }
        let (_, fixed) = self.by_algorithm.iter().find(|(own, _)| *own == algorithm)?;
        let fixed = fixed.as_ref().filter(|fixed| self.cures(cause, fixed))?;
        Some(fixed.table.conflicts().is_empty())
    }

    fn cures(&self, cause: &Cause, Fixed { model, table }: &Fixed) -> bool {
        let cured = signatures(&self.loaded.model, cause.conflicts.iter().copied());
        let left = signatures(model, table.conflicts());
        // What is left of a conflict that has lost an entry is not new.
        let is_known = |own: &Signature| {
            self.known.contains(own) || self.known.iter().any(|known| own.is_within(known))
        };
        let is_of_cause = |own: &Signature| {
            cured.contains(own)
                || !self.known.contains(own) && cured.iter().any(|cured| own.is_within(cured))
        };
        let is_pair_of_cause = |pair: &Conflict| {
            let own = Signature::of(model, pair);
            cured.iter().any(|cured| own.is_within(cured))
        };
        left.iter().all(|own| !is_of_cause(own) && is_known(own))
            && forks::ambiguities(model, table, forks::Entries::Wanted(&is_pair_of_cause))
                .is_empty()
    }

    /// `None` if the changed grammar has a new error, conflicts aside.
    fn build(&mut self, edits: &[Edit], algorithm: Algorithm) -> Option<Fixed> {
        if self.spent >= BUDGET {
            return None;
        }
        self.spent += self.loaded.model.grammar.production_count().div_ceil(PRODUCTIONS_PER_STATE);
        let mut diagnostics = Vec::new();
        let syntax = self.loaded.source.read(edits, &mut diagnostics)?;
        let mut model = lower(&syntax, &mut diagnostics)?.model;
        if has_errors(&diagnostics) {
            return None;
        }
        let mut table = self.build_table(&model, algorithm)?;
        if let Some(reached) = shared_lists::reach(&model, &table, self.max_states) {
            self.spent += reached.table.state_count();
            (model, table) = (reached.model, reached.table);
        }
        let left = errors(&model, &table, &self.rivalries);
        let is_known = |error| self.known_errors.iter().any(|known| is_same_error(known, error));
        left.iter().all(is_known).then_some(Fixed { model, table })
    }

    fn build_table(&mut self, model: &Model, algorithm: Algorithm) -> Option<Table> {
        // IELR has a conflict just where canonical LR has, and is quicker to build. But it cannot
        // always tell that a token never wins.
        let algorithm =
            if self.rivalries.is_empty() { algorithm.min(Algorithm::Ielr) } else { algorithm };
        let (table, share) = if !has_same_productions(&model.grammar, &self.loaded.model.grammar) {
            (table::build(model, algorithm, self.max_states).ok(), 1)
        } else {
            let keeps_states = self.table.keeps_states(algorithm);
            let share =
                if keeps_states { STATES_PER_BUILD_ON_STATES } else { STATES_PER_BUILD_ON_CORES };
            (self.table.rebuild(&model.grammar, algorithm, self.max_states).ok(), share)
        };
        self.spent += table.as_ref().map_or(BUDGET_FOR_REWRITES, |own| own.state_count() / share);
        table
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
