//! Keeps look-aheads linear in the text.
//!
//! With the token `a(?=a*b)`, each `a` of a long run would look to its end. So a search leaves its
//! answer at each *post* that it passes, with the state that it had there. A later search that
//! comes to a post in the same state has the same future, and stops.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

/// The bytes from one post to the next.
const SPACING: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Sightings {
    /// By the number of a post and a state: whether the look-ahead's pattern is found from there.
    known: BTreeMap<(usize, u32), bool>,
    /// Those that the search under way has passed.
    passed: Vec<(usize, u32)>,
}

impl Sightings {
    /// Whether there is a post after one place, and not after another.
    #[inline(always)]
    pub(super) fn has_post(from: usize, to: usize) -> bool {
        from / SPACING != to / SPACING
    }

    /// The answer, if it is known at the post that the search has just passed.
    #[cold]
    pub(super) fn pass(&mut self, at: usize, state: u32) -> Option<bool> {
        let post = (at / SPACING, state);
        let known = self.known.get(&post).copied();
        if known.is_none() {
            self.passed.push(post);
        }
        known
    }

    /// Ends a search.
    #[inline(always)]
    pub(super) fn conclude(&mut self, is_found: bool) {
        if !self.passed.is_empty() {
            self.record(is_found);
        }
    }

    #[cold]
    fn record(&mut self, is_found: bool) {
        // Most searches are short, and pass one post only by chance.
        self.known.extend(self.passed.drain(..).skip(1).map(|post| (post, is_found)));
    }
}
