//! Seeks each repair within the steps that are left to a parse.

use alloc::vec::Vec;

use super::edit::Edit;
use super::input::Input;
use super::repair::Search;
use super::trial::{Progress, Trials};
use crate::engine::language::Language;
use crate::engine::lookahead::readings::{self, Round};
use crate::engine::source::Lookahead;
use crate::engine::stack::Stack;

/// All repairs of a parse together may take this many times the steps of one, and
/// `STEPS_PER_UNIT` more for each byte or token passed. That keeps garbage linear and quick.
pub(super) const FULL_SEARCHES: usize = 8;
const STEPS_PER_UNIT: usize = 32;

pub(super) struct Budget {
    /// The most steps of one repair.
    steps: usize,
    spent: usize,
}

impl Budget {
    pub(super) fn new(steps: usize) -> Self {
        Budget { steps, spent: 0 }
    }

    /// The edits for the token of a round. They are for the real stack, or for the `stacks` of the
    /// readings that stand on it, if there are any.
    pub(super) fn repair<G, S: Lookahead<G>>(
        &mut self,
        language: impl Language,
        (stack, stacks): (&Stack, &[readings::Stack]),
        Input { grammar, source }: Input<'_, G, S>,
        Round { cursor, next }: Round<S::Memory>,
    ) -> Option<Vec<Edit<S::Memory>>> {
        let (table, details) = (language.table(), language.details());
        let steps = self.steps_at(cursor.offset);
        let mut trials = Trials::new::<G, S>(&table, stack, steps);
        let trial = if S::FORKS { trials.start_from(stacks) } else { trials.start() };
        let start = Progress::new(trial, cursor);
        let edits = Search::new(&mut trials, &details, Input { grammar, source }, start).repair();
        self.spent += steps - trials.steps;
        if edits.is_some() || next.token.terminal != table.end() {
            return edits;
        }
        // This happens once in a parse, so it is outside the budget.
        trials.steps = self.steps;
        Search::new(&mut trials, &details, Input { grammar, source }, start).complete()
    }

    fn steps_at(&self, offset: usize) -> usize {
        let granted = self.steps.saturating_mul(FULL_SEARCHES);
        let earned = offset.saturating_mul(STEPS_PER_UNIT);
        granted.saturating_add(earned).saturating_sub(self.spent).min(self.steps)
    }
}
