//! Chooses among repairs that cost the same, by how they fare on the input that follows.

use super::trial::{Progress, Trials};
use crate::engine::source::Lookahead;
use crate::engine::stepper::Fed;

/// Of the cheapest repairs, the one wins that gets furthest within this many tokens.
const HORIZON: usize = 250;

/// The index of the best candidate. Of equals it is the first.
pub(super) fn best(
    trials: &mut Trials<'_>,
    source: &mut impl Lookahead,
    candidates: &[Progress],
) -> usize {
    let mut best = 0;
    let mut best_reach = 0;
    for (index, &candidate) in candidates.iter().enumerate() {
        let reach = reach(trials, source, candidate);
        if reach > best_reach {
            best = index;
            best_reach = reach;
        }
        if reach >= HORIZON {
            break;
        }
    }
    best
}

/// How many tokens of the input lie before the trial's next error, up to the horizon.
pub(super) fn reach(
    trials: &mut Trials<'_>,
    source: &mut impl Lookahead,
    mut progress: Progress,
) -> usize {
    while progress.passed < HORIZON {
        let token = trials.peek(progress, source);
        match trials.take(&mut progress, token, source) {
            Fed::Shifted => {}
            Fed::Accepted => return HORIZON,
            Fed::Refused => break,
        }
    }
    progress.passed
}
