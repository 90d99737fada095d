//! The values that the `%state`s have had, for as long as a cursor may name them.

use alloc::collections::VecDeque;

/// Trials often make the same change. A new value is looked for among this many of the latest, so
/// that their cursors come out equal.
const RECENT: usize = 8;

/// It may wrap around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StateId(u32);

impl StateId {
    pub(super) const FIRST: StateId = StateId(0);

    /// That of one of the `others` that the values begin with.
    pub(super) fn of_other(index: usize) -> StateId {
        StateId(index as u32 + 1)
    }
}

/// A value comes after the one that it was made from.
pub(super) struct States<S> {
    /// It is never empty.
    values: VecDeque<S>,
    /// That of the first value.
    oldest: StateId,
    /// That at the place which the scanner has come to.
    pub(super) current: StateId,
    /// Where the latest match starts that has changed it, and what it was before.
    latest_change: Option<(usize, StateId)>,
}

impl<S> States<S> {
    pub(super) fn new(value: S, others: &[S]) -> Self
    where
        S: Clone,
    {
        let first = StateId::FIRST;
        let values = [value].into_iter().chain(others.iter().cloned()).collect();
        States { values, oldest: first, current: first, latest_change: None }
    }

    #[inline(always)]
    fn index(&self, id: StateId) -> usize {
        id.0.wrapping_sub(self.oldest.0) as usize
    }

    #[inline(always)]
    pub(super) fn get(&self, id: StateId) -> &S {
        &self.values[self.index(id)]
    }

    /// Says that a scan begins.
    #[inline(always)]
    pub(super) fn go_to(&mut self, id: StateId) {
        self.current = id;
        self.latest_change = None;
    }

    /// The value after the skips of this scan, and before its token, which starts at `start`.
    pub(super) fn before_token(&self, start: usize) -> StateId {
        self.latest_change.filter(|&(at, _)| at == start).map_or(self.current, |(_, id)| id)
    }

    /// Says that no cursor before the one with this value is needed again.
    #[inline(always)]
    pub(super) fn forget_before(&mut self, id: StateId) {
        while self.oldest != id {
            self.values.pop_front();
            self.oldest.0 = self.oldest.0.wrapping_add(1);
        }
    }
}

impl<S: PartialEq> States<S> {
    /// Makes a value the current one, for the match at `start`.
    pub(super) fn change_to(&mut self, value: S, start: usize) {
        self.latest_change = Some((start, self.current));
        let current = self.index(self.current);
        let recent = (current + 1).max(self.values.len().saturating_sub(RECENT))..self.values.len();
        let known = [current].into_iter().chain(recent).find(|&index| self.values[index] == value);
        let index = known.unwrap_or_else(|| {
            self.values.push_back(value);
            self.values.len() - 1
        });
        self.current = StateId(self.oldest.0.wrapping_add(index as u32));
    }
}
