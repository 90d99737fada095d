//! Keeps scanning linear in the text.
//!
//! With the tokens `a` and `a*b`, every `a` of a long run would look to its end in vain. Such a
//! search leaves a *trail*: a state, at a place in the text, from which no match is reached. Later
//! searches carry the trails along, and stop on meeting one in their own state. This takes constant
//! memory. (Reps keeps a table of all such pairs instead.)

use alloc::vec::Vec;

/// Vain searches of up to this many bytes are not worth remembering.
const SHORT: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Trail {
    pub(super) state: u32,
    pub(super) at: usize,
    /// Where its search stopped.
    pub(super) stop: usize,
}

#[derive(Debug, Default)]
pub(super) struct DeadEnds {
    trails: Vec<Trail>,
    /// Copies of the trails, whose states keep up with the search under way.
    moving: Vec<Trail>,
}

impl DeadEnds {
    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.trails.is_empty()
    }

    /// Notes a search that read this many bytes after its last match.
    #[inline(always)]
    pub(super) fn note(&mut self, trail: Trail, bytes_in_vain: usize) {
        if bytes_in_vain > SHORT {
            self.trails.push(trail);
        }
    }

    /// Prepares for a search at `from`. `advance` moves a trail on to there.
    #[inline]
    pub(super) fn catch_up(&mut self, from: usize, advance: impl FnMut(&mut Trail)) {
        self.trails.retain(|trail| trail.stop > from);
        self.trails.iter_mut().for_each(advance);
        // Recovery scans text again, and so leaves the same trail many times.
        let mut index = 0;
        while let Some(trail) = self.trails.get(index) {
            if self.trails[..index].contains(trail) {
                self.trails.swap_remove(index);
            } else {
                index += 1;
            }
        }
        self.moving.clone_from(&self.trails);
    }

    /// Takes the trails over the character that ends at `at`, by `step`. If one is then in `state`,
    /// gives the place where the search under way would stop too.
    #[inline]
    pub(super) fn meet(
        &mut self,
        state: u32,
        at: usize,
        step: impl Fn(u32) -> u32,
    ) -> Option<usize> {
        let mut stop = None;
        for trail in self.moving.iter_mut().filter(|trail| trail.at < at) {
            trail.state = step(trail.state);
            if trail.state == state {
                stop = Some(trail.stop);
            }
        }
        stop
    }
}
