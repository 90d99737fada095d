//! The cures that are a `%shift` or a `%reduce`.

use clr1_core::{Conflict, MarkKind};

use super::cure::Choosing;
use super::directives::{Directives, Users};
use crate::analysis::conflicts::case::{Case, Reading};
use crate::analysis::conflicts::trial::Trials;

/// A `%shift` on the reductions that are to lose, or a `%reduce` on the one that is to win.
pub(super) fn marks(
    case: Case,
    reading: &dyn Fn(&Conflict) -> Reading,
    trials: &mut Trials,
) -> Option<Choosing> {
    let conflicts = &case.cause.conflicts;
    let example = reading(case.cause.example);
    if example == Reading::Second && is_within_one_alternative(case) {
        return None;
    }
    let purpose = if conflicts.iter().all(|own| reading(own) == example) {
        format!("to always choose reading {}", example as u8)
    } else {
        format!("to rank them as most languages do, which here chooses reading {}", example as u8)
    };
    Users::to_try(case).into_iter().find_map(|users| {
        let mut directives = Directives::new(case, users);
        for conflict in conflicts {
            let mut mark = |production, kind| directives.mark(production, kind, conflict.terminal);
            match reading(conflict) {
                Reading::First => mark(conflict.reductions[0], MarkKind::Reduce),
                Reading::Second if !conflict.shift => {
                    mark(conflict.reductions[1], MarkKind::Reduce)
                }
                Reading::Second => {
                    conflict.reductions.iter().for_each(|&own| mark(own, MarkKind::Shift))
                }
            }
        }
        let written = directives.write();
        let fixed = trials.attempt(case.cause, &written.edits)?;
        let advice = format!("{purpose}, {}", written.advice);
        Some(Choosing::new(case, &fixed, &advice, &written.lines, written.edits))
    })
}

/// Whether a `%reduce` would reach both reductions of the example, so that the first always wins.
fn is_within_one_alternative(case: Case) -> bool {
    let conflict = case.cause.example;
    let [first, second, ..] = conflict.reductions[..] else { return false };
    let alternative = |own| case.owner(own).map(|owner| case.model().origin(owner).alternative);
    !conflict.shift && alternative(first) == alternative(second)
}
