//! The cures that let the parser read on.

use clr1_core::MarkKind;

use super::cure::help;
use super::directives::{Directives, Users};
use crate::analysis::conflicts::case::{Case, Reading};
use crate::analysis::conflicts::trial::Trials;
use crate::diagnostic::Help;
use crate::edit::{Anchor, Edit};

/// A `%lookahead`, or with a reading to prefer a `%prefer`.
pub(super) fn marks(case: Case, preferred: Option<Reading>, trials: &mut Trials) -> Option<Help> {
    let purpose = match preferred {
        None => "to decide by reading on, which keeps the language".to_owned(),
        Some(reading) => {
            format!("to read on, and choose reading {} only where both are whole", reading as u8)
        }
    };
    Users::to_try(case).into_iter().find_map(|users| {
        let mut directives = Directives::new(case, users);
        for conflict in &case.cause.conflicts {
            let mut mark = |production, kind| directives.mark(production, kind, conflict.terminal);
            // One entry needs no mark: the shift, or else the last reduction.
            let mut reductions = conflict.reductions.clone();
            let winners = match preferred {
                None => Vec::new(),
                Some(Reading::First) => vec![reductions.remove(0)],
                Some(Reading::Second) if !conflict.shift => vec![reductions.remove(1)],
                Some(Reading::Second) => {
                    reductions.pop();
                    case.table
                        .shifting(conflict.state, conflict.terminal)
                        .into_iter()
                        .take(1)
                        .collect()
                }
            };
            if !conflict.shift {
                reductions.pop();
            }
            winners.into_iter().for_each(|own| mark(own, MarkKind::Prefer));
            if !case.table.is_fork(conflict.state, conflict.terminal) {
                reductions.into_iter().for_each(|own| mark(own, MarkKind::Lookahead));
            }
        }
        let written = directives.write();
        trials.attempt(case.cause, &written.edits)?;
        Some(help(&format!("{purpose}, {}", written.advice), &written.lines, written.edits))
    })
}

/// The same in yacc, where it is for the whole grammar. `%dprec` stands where two readings join.
pub(super) fn glr(case: Case, preferred: Option<Reading>, trials: &mut Trials) -> Option<Help> {
    let mut directives = Directives::new(case, Users::Shown);
    let mut advice =
        "to decide by reading on, which keeps the language, ask for a GLR parser".to_owned();
    if let Some(reading) = preferred {
        let trees = case.explanation.ambiguity.as_ref()?;
        let [first, second] = trees.each_ref().map(|tree| tree.root_production());
        let (winner, loser) =
            if reading == Reading::First { (first?, second?) } else { (second?, first?) };
        let rank = |production| case.grammar().alternative(production).rank;
        // Each that has a rank keeps it.
        let (high, low) = match (rank(winner), rank(loser)) {
            (0, 0) => (Some(2), Some(1)),
            (0, low) => (Some(low.checked_add(1)?), None),
            (high @ 2.., 0) => (None, Some(high - 1)),
            _ => return None,
        };
        for (production, rank) in [(winner, high), (loser, low)] {
            if let Some(rank) = rank {
                directives.other(production, &format!("%dprec {rank}"));
            }
        }
        advice = format!(
            "to let a GLR parser choose reading {} only where both are whole",
            reading as u8
        );
    }
    let mut written = directives.write();
    if !written.lines.is_empty() {
        advice += &format!(", {}", written.advice);
    }
    if case.model().lookahead.is_none() {
        written.lines.insert(0, "%glr-parser".to_owned());
        written.edits.push(Edit::new(
            Anchor::Before,
            case.loaded.syntax.start_of_rules?,
            "%glr-parser\n",
        ));
    }
    trials.attempt(case.cause, &written.edits)?;
    Some(help(&advice, &written.lines, written.edits))
}
