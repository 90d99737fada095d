//! Tries the cures of a cause, and puts the best first.
//!
//! 1. One that keeps the language and chooses nothing.
//! 2. The choice that languages usually make, if no sentence is found that it loses. `if x {` is
//!    such a choice even though it loses some, since brackets bring them back.
//! 3. Lookahead, which loses nothing.
//! 4. The choices that lose sentences, with the one first that loses only longer ones.

use clr1_core::Conflict;

use super::cure::Choosing;
use super::usual::{can_use_brackets, usual_reading};
use super::{levels, lookahead, marks, rewrites};
use crate::analysis::conflicts::case::{Case, Reading};
use crate::analysis::conflicts::trial::Trials;
use crate::diagnostic::Help;

pub(in crate::analysis::conflicts) fn cures(case: Case, trials: &mut Trials) -> Vec<Help> {
    if let Some(cure) = plain_cure(case, trials) {
        return vec![cure];
    }
    if !case.model().notation.has_levels() {
        return Vec::new();
    }
    let mut cures = Vec::new();
    if can_use_brackets(case)
        && let Some(cure) = choosing(case, &|_| Reading::First, trials)
        && cure.keeps_productions
    {
        cures.push(cure.help);
        cures.extend(reading_on(case, Reading::First, trials));
        return cures;
    }
    let usual = usual_reading(case, case.cause.example);
    if can_read_on(case)
        && let Some(cure) = reading_on(case, usual, trials)
    {
        return vec![cure];
    }

    let mut choices = Vec::from_iter(choosing(case, &|own| usual_reading(case, own), trials));
    // Between two reductions, neither is usual.
    let wants_other = |cure: &Choosing| !case.cause.example.shift || cure.lost.is_some();
    if choices.first().is_none_or(|cure| wants_other(cure) && trials.has_time_to_spare()) {
        choices.extend(choosing(case, &|_| usual.other(), trials));
    }
    let (whole, mut lossy): (Vec<_>, Vec<_>) =
        choices.into_iter().partition(|own| own.lost.is_none());
    cures.extend(whole.into_iter().map(|cure| cure.help));
    // Whoever asked for lookahead may well have meant `%prefer`.
    let is_fork = case.table.is_fork(case.cause.example.state, case.cause.example.terminal);
    if !cures.is_empty() && case.cause.example.shift && !is_fork {
        return cures;
    }
    if (cures.is_empty() || is_fork) && case.is_ambiguous() {
        cures.extend(reading_on(case, usual, trials));
    }
    if let [first, second] = &lossy[..]
        && first.lost.as_ref().map(Vec::len) < second.lost.as_ref().map(Vec::len)
    {
        lossy.reverse();
    }
    cures.extend(lossy.into_iter().map(|cure| cure.help));
    cures
}

/// One that needs no other beside it.
fn plain_cure(case: Case, trials: &mut Trials) -> Option<Help> {
    let notation = case.model().notation;
    if !case.is_ambiguous() {
        if let cure @ Some(_) = rewrites::stronger_algorithm(case, trials) {
            return cure;
        }
    } else if case.cause.is_operator
        && notation.has_levels()
        && let Some(cure) = levels::operators(case, trials)
    {
        return Some(cure);
    }
    if !notation.has_directives() {
        return None;
    }
    rewrites::inline(case, trials).or_else(|| rewrites::first_element_apart(case, trials))
}

fn choosing(
    case: Case,
    reading: &dyn Fn(&Conflict) -> Reading,
    trials: &mut Trials,
) -> Option<Choosing> {
    if case.model().notation.has_directives() {
        marks::marks(case, reading, trials)
    } else {
        levels::one_way(case, reading(case.cause.example), trials)
    }
}

/// Lookahead alone if that is enough, and else with a preference: for this reading, or the other.
fn reading_on(case: Case, usual: Reading, trials: &mut Trials) -> Option<Help> {
    let cure =
        if case.model().notation.has_directives() { lookahead::marks } else { lookahead::glr };
    let alone = can_read_on(case).then_some(None);
    let mut preferences = alone.into_iter().chain([Some(usual), Some(usual.other())]);
    preferences.find_map(|preferred| cure(case, preferred, trials))
}

/// Whether lookahead may be enough: no text is known to have both readings, or they have ranks.
fn can_read_on(case: Case) -> bool {
    let Some(trees) = &case.explanation.ambiguity else { return true };
    let [first, second] = trees.each_ref().map(|tree| tree.root_production());
    let rank = |own| case.grammar().alternative(own).rank;
    first.map(rank) != second.map(rank)
}
