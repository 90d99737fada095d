//! Decides forks for a parser that goes on after errors.
//!
//! The readings of a fork may all end in an error. Which was meant then shows only after the
//! repair: `(a, b c) => 1` is a function because of its arrow. So the error is *foreseen*. Its
//! repair is sought for all the readings that got furthest at once, and they read on after it. The
//! parser then follows the plan up to that error, and finds the repair waiting.

use alloc::collections::VecDeque;
use alloc::vec::Vec;

use super::edit::Edit;
use super::trial::MAX_STACKS;
use crate::engine::lookahead::decision::Decision;
use crate::engine::lookahead::plan::Plan;
use crate::engine::lookahead::readings::{Readings, Round, Stack, Standing};
use crate::engine::source::{Cursor, Lexeme, Lookahead};
use crate::engine::table::Column;

/// After this many errors within one decision, it takes one of the readings that are left.
const MAX_FORESEEN: usize = 8;

/// An error that the parser is yet to come to.
pub(super) struct Foreseen<M> {
    cursor: Cursor<M>,
    /// Where its token starts.
    start: usize,
    /// What any reading could take there.
    pub(super) expected: Vec<&'static str>,
    pub(super) edits: Option<Vec<Edit<M>>>,
}

pub(super) struct Foresight<M> {
    pub(super) readings: Readings<M>,
    /// The most steps of one decision.
    pub(super) steps: usize,
    pub(super) errors: Errors<M>,
}

/// In the order of their places.
pub(super) struct Errors<M>(VecDeque<Foreseen<M>>);

/// A decision has reached its limit.
pub(super) struct OutOfSteps;

/// Seeks a repair for some stacks, at the token of a round.
pub(super) type Repair<'a, S, M> =
    dyn FnMut(&mut S, &[Stack], Round<M>) -> Option<Vec<Edit<M>>> + 'a;

impl<M> Foresight<M> {
    pub(super) fn new(steps: usize) -> Self {
        Foresight { readings: Readings::default(), steps, errors: Errors(VecDeque::new()) }
    }
}

impl<M: Copy + Ord> Errors<M> {
    /// The error at a token, if it was foreseen. Readings may come to one token from different
    /// cursors, and the repair is for only one of those.
    pub(super) fn take(&mut self, cursor: Cursor<M>, token: Lexeme) -> Option<Foreseen<M>> {
        while self.0.front()?.start <= token.start {
            match self.0.pop_front()? {
                own if own.cursor == cursor => return Some(own),
                own if own.start == token.start && !token.is_empty() => {
                    return Some(Foreseen { edits: None, ..own });
                }
                _ => {}
            }
        }
        None
    }

    /// Goes on with a decision whose readings have begun, and fills the plan.
    pub(super) fn decide<G, S: Lookahead<G, Memory = M>>(
        &mut self,
        mut decision: Decision<'_, G, S>,
        names: &'static [&'static str],
        repair: &mut Repair<'_, S, M>,
        plan: &mut Plan,
    ) -> Result<(), OutOfSteps> {
        self.0.clear();
        let mut standing = decision.read_until(|own| own != Standing::Open);
        if matches!(standing, Standing::Single | Standing::SameStart) {
            plan.0.extend(decision.readings.agreed(decision.ground));
            return Ok(());
        }
        while standing == Standing::Refused
            && let Some(round) = decision.furthest()
        {
            let expected = decision.expected(names);
            let mut edits = None;
            if self.0.len() < MAX_FORESEEN {
                edits = repair(decision.source, &decision.readings.stacks(MAX_STACKS), round);
            }
            self.0.push_back(Foreseen {
                cursor: round.cursor,
                start: round.next.token.start,
                expected,
                edits: edits.clone(),
            });
            let Some(edits) = edits else { break };
            let (terminals, after) = replay(&edits, round.cursor, decision.source);
            if !decision.readings.force_all(decision.ground, &terminals, after, None) {
                break;
            }
            standing = decision.read_until(|own| own == Standing::Single);
        }
        if standing == Standing::OutOfSteps {
            return Err(OutOfSteps);
        }
        plan.0.extend(decision.readings.best(decision.ground));
        Ok(())
    }
}

/// The terminals that the parser takes in these edits, and the place after them.
pub(super) fn replay<G, S: Lookahead<G>>(
    edits: &[Edit<S::Memory>],
    mut cursor: Cursor<S::Memory>,
    source: &mut S,
) -> (Vec<Column>, Cursor<S::Memory>) {
    for edit in edits {
        cursor = edit.after(cursor, source);
    }
    (edits.iter().filter_map(|edit| edit.fed()).collect(), cursor)
}
