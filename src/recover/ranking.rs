//! Chooses among repairs that cost the same, by a race on the input that follows.
//!
//! In `{0: , 1: 1, 1: 1 …}`, to insert a number and to replace `,` by `{` both fit all that comes
//! before the last token. No fixed number of tokens tells them apart, so the candidates run side by
//! side, a token each round, for as long as they differ. One drops out when it is refused, or when
//! it comes to the same stack at the same place as a better one, whose future it then shares. Most
//! candidates are out after a few rounds, but one that opens a bracket can last to the end.
//!
//! The candidates are given best first, and stay in that order. If a race is long and leaves
//! several, because a later mistake stops them all or because the steps run out, the shallowest
//! stack wins: it has the least left to close. That is a guess, and wrong where the mistake was a
//! missing opener.
//!
//! Every round is paid for in steps, so recovery stays linear.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::input::Input;
use super::trial::{Progress, Trials};
use crate::engine::source::Lookahead;
use crate::engine::stepper::Fed;

/// After this many tokens a race is long. From then on it leaves half of the steps to the rest of
/// the repair.
const LONG: usize = 250;

#[derive(Clone, Copy)]
struct Runner<M> {
    /// Its index among the candidates.
    rank: usize,
    progress: Progress<M>,
}

/// The index of the candidate that wins. There is at least one.
pub(super) fn winner<G, S: Lookahead<G>>(
    trials: &mut Trials<'_>,
    input: &mut Input<'_, G, S>,
    candidates: &[Progress<S::Memory>],
) -> usize {
    let reserve = trials.steps / 2;
    let mut runners: Vec<_> =
        candidates.iter().enumerate().map(|(rank, &progress)| Runner { rank, progress }).collect();
    // The best that has come to the end of the input. All runners are better still.
    let mut finisher = None;
    let mut passed = 0;
    while runners.len() > 1 || finisher.is_some() {
        // A finisher that needed fewer tokens has taken much of the input for one, such as a
        // string. A long run without an error counts for as much.
        if passed >= LONG && (finisher.is_some() || trials.steps <= reserve) {
            break;
        }
        let round = run_round(trials, input, &runners, passed);
        finisher = round.finisher.or(finisher);
        if round.survivors.is_empty() {
            match finisher {
                Some(rank) => return rank,
                None => break,
            }
        }
        runners = round.survivors;
        passed += 1;
    }
    if passed < LONG { runners[0].rank } else { shallowest(trials, &runners) }
}

struct Round<M> {
    survivors: Vec<Runner<M>>,
    /// The rank of the best runner that was accepted. No worse one survives.
    finisher: Option<usize>,
}

/// Gives a token to each runner that has passed just `passed`. Those that deleted more wait.
fn run_round<G, S: Lookahead<G>>(
    trials: &mut Trials<'_>,
    input: &mut Input<'_, G, S>,
    runners: &[Runner<S::Memory>],
    passed: usize,
) -> Round<S::Memory> {
    let mut survivors = Vec::with_capacity(runners.len());
    let mut places = BTreeSet::new();
    for &Runner { rank, mut progress } in runners {
        debug_assert!(progress.passed >= passed, "no runner falls behind");
        if progress.passed == passed {
            let next = trials.peek(progress, input);
            match trials.take(&mut progress, next) {
                Fed::Shifted => {}
                Fed::Refused | Fed::Undecided => continue,
                Fed::Accepted => return Round { survivors, finisher: Some(rank) },
            }
        }
        if places.insert((progress.trial, progress.cursor)) {
            survivors.push(Runner { rank, progress });
        }
    }
    Round { survivors, finisher: None }
}

/// The rank of the best runner among those with the fewest symbols.
fn shallowest<M>(trials: &Trials<'_>, runners: &[Runner<M>]) -> usize {
    let symbols = |runner: &&Runner<M>| trials.symbol_count(runner.progress.trial);
    runners.iter().min_by_key(symbols).map_or(0, |runner| runner.rank)
}
