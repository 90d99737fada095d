//! The scanner's automaton, and the search for its longest match.

use alloc::vec::Vec;

use crate::engine::table::Column;
use crate::words::{Halves, Words};

/// A deterministic automaton over classes of characters. Classes, not bytes, keep it small: `\w`
/// is one transition and not three hundred states.
///
/// A state is where its row starts in `rows`, and 0 is the dead state. A row's first word says what
/// the state accepts, and word `1 + class` is the next state. What a state accepts is a place in
/// `matches`, or 0.
///
/// A match is four words: its terminal, or `u32::MAX` for a skip; its rank, of which the lowest wins
/// a tie; its `with` function plus 1, or 0; and the place of the next match for the same text, or 0.
#[derive(Clone, Copy, Debug)]
pub struct Scanner {
    /// The class of each ASCII character.
    pub ascii: Halves,
    /// The first character of each range of the others, in order.
    pub range_starts: Words,
    /// The class of each of those ranges.
    pub range_classes: Halves,
    /// The states.
    pub rows: Words,
    /// What states accept.
    pub matches: Words,
    /// The start state for ordinary tokens and skips.
    pub start: u32,
    /// The start state for ordinary tokens alone.
    pub start_without_skips: u32,
    /// The start state for the `%contextual` literals, or 0.
    pub start_of_contextual: u32,
    /// For each `%contextual` pattern, its terminal and its own start state.
    pub contextual_patterns: Words,
}

/// A token or skip that matches up to `end`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) end: usize,
    /// `None` for a skip.
    pub(super) terminal: Option<Column>,
    pub(super) rank: u32,
    pub(super) function: Option<u32>,
}

/// The result of running the automaton.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub(super) longest: Option<Match>,
    /// Where it stopped: at the character that no token goes on with, or at the end.
    pub(super) stop: usize,
}

/// States, each at a place in the text, from which no match is reached.
///
/// With the tokens `a` and `a*b`, every `a` of a long run would look to its end in vain. Such a
/// search leaves its state here. Later ones carry these along and stop on meeting one, which keeps
/// scanning linear in the text, in constant memory. (Reps keeps a table of all such pairs instead.)
#[derive(Debug, Default)]
pub(super) struct DeadEnds {
    /// A state, its place, and where its search stopped.
    trails: Vec<(u32, usize, usize)>,
    moving: Vec<(u32, usize, usize)>,
}

impl DeadEnds {
    /// Vain searches up to this long are not worth remembering.
    const SHORT: usize = 32;

    pub(super) fn is_empty(&self) -> bool {
        self.trails.is_empty()
    }
}

impl Scanner {
    /// The class of the character at `at`, and its length.
    #[inline(always)]
    fn class_at(&self, text: &str, at: usize) -> Option<(usize, usize)> {
        let byte = *text.as_bytes().get(at)?;
        if byte.is_ascii() {
            return Some((self.ascii.get(byte.into()) as usize, 1));
        }
        let character = text[at..].chars().next()?;
        Some((
            self.range_classes.get(self.range_starts.rank(character.into()) - 1) as usize,
            character.len_utf8(),
        ))
    }

    #[inline(always)]
    fn step(&self, state: u32, class: usize) -> u32 {
        self.rows.get(state as usize + 1 + class)
    }

    /// Whether some token or skip of this start state begins with the character at `at`.
    pub(super) fn can_begin(&self, start: u32, text: &str, at: usize) -> bool {
        self.class_at(text, at).is_some_and(|(class, _)| self.step(start, class) != 0)
    }

    #[inline(always)]
    fn match_at(&self, place: usize, end: usize) -> Match {
        let terminal =
            Some(self.matches.get(place)).filter(|&terminal| terminal != u32::MAX).map(Column::new);
        Match {
            end,
            terminal,
            rank: self.matches.get(place + 1),
            function: self.matches.get(place + 2).checked_sub(1),
        }
    }

    /// The longest match at `from`.
    #[inline(always)]
    pub(super) fn longest(
        &self,
        start: u32,
        text: &str,
        from: usize,
        dead_ends: &mut DeadEnds,
    ) -> Walk {
        let haunted = !dead_ends.is_empty() && self.catch_up(text, from, dead_ends);
        let (mut state, mut at) = (start, from);
        let (mut last_state, mut last_end) = (start, from);
        let mut known_stop = None;
        while let Some((class, length)) = self.class_at(text, at) {
            state = self.step(state, class);
            if state == 0 {
                break;
            }
            at += length;
            if self.rows.get(state as usize) != 0 {
                (last_state, last_end) = (state, at);
            }
            if haunted {
                known_stop = self.meet(state, class, at, dead_ends);
                if known_stop.is_some() {
                    break;
                }
            }
        }
        let stop = known_stop.unwrap_or(at);
        if at - last_end > DeadEnds::SHORT {
            dead_ends.trails.push((last_state, last_end, stop));
        }
        let longest = (last_end > from)
            .then(|| self.match_at(self.rows.get(last_state as usize) as usize, last_end));
        Walk { longest, stop }
    }

    /// Moves the trails on to `from`, and drops those that end before it. Says if any are left.
    #[cold]
    fn catch_up(&self, text: &str, from: usize, dead_ends: &mut DeadEnds) -> bool {
        dead_ends.trails.retain_mut(|(state, at, stop)| {
            while *at < from.min(*stop) {
                let Some((class, length)) = self.class_at(text, *at) else { break };
                (*state, *at) = (self.step(*state, class), *at + length);
            }
            *stop > from
        });
        // Recovery scans text again, and so leaves the same trail many times.
        let mut index = 0;
        while let Some(trail) = dead_ends.trails.get(index) {
            if dead_ends.trails[..index].contains(trail) {
                dead_ends.trails.swap_remove(index);
            } else {
                index += 1;
            }
        }
        dead_ends.moving.clone_from(&dead_ends.trails);
        !dead_ends.is_empty()
    }

    /// Takes the trails over the character that ends at `at`. If one is then in `state`, gives the
    /// place where this search would stop too.
    #[cold]
    fn meet(&self, state: u32, class: usize, at: usize, dead_ends: &mut DeadEnds) -> Option<usize> {
        let mut met = None;
        for (other, _, stop) in dead_ends.moving.iter_mut().filter(|&&mut (_, start, _)| start < at)
        {
            *other = self.step(*other, class);
            if *other == state {
                met = Some(*stop);
            }
        }
        met
    }

    /// The terminal and the start state of each `%contextual` pattern.
    fn contextual_patterns(&self) -> impl Iterator<Item = (Column, u32)> {
        let words = self.contextual_patterns;
        (0..words.len()).step_by(2).map(move |at| (Column::new(words.get(at)), words.get(at + 1)))
    }

    /// Whether the terminal is a `%contextual` pattern that starts with "anything but", as the text
    /// in a string does. To match such a one out of its place would say nothing.
    pub(super) fn takes_anything(&self, terminal: Column) -> bool {
        self.contextual_patterns()
            .any(|(own, start)| own == terminal && self.can_begin(start, "\u{10ffff}", 0))
    }

    /// Whether the character at `at` begins a `%contextual` literal, or such a pattern that counts.
    pub(super) fn can_begin_contextual(
        &self,
        text: &str,
        at: usize,
        counts: &mut dyn FnMut(Column) -> bool,
    ) -> bool {
        self.can_begin(self.start_of_contextual, text, at)
            || (self.contextual_patterns())
                .any(|(terminal, start)| self.can_begin(start, text, at) && counts(terminal))
    }

    /// The best `%contextual` match at `from` among those that the parser accepts, and how far any
    /// literal or acceptable pattern got.
    pub(super) fn contextual(
        &self,
        text: &str,
        from: usize,
        dead_ends: &mut DeadEnds,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Walk {
        let mut best = Walk { longest: None, stop: from };
        let mut offer = |found: Match| {
            if best.longest.is_none_or(|best| (found.end, best.rank) > (best.end, found.rank)) {
                best.longest = Some(found);
            }
        };
        let (mut state, mut at, mut stop) = (self.start_of_contextual, from, from);
        while let Some((class, length)) = self.class_at(text, at).filter(|_| state != 0) {
            (state, at) = (self.step(state, class), at + length);
            if state != 0 {
                stop = at;
            }
            let mut place = self.rows.get(state as usize) as usize;
            while place != 0 {
                let found = self.match_at(place, at);
                if found.terminal.is_some_and(&mut *accepts) {
                    offer(found);
                }
                place = self.matches.get(place + 3) as usize;
            }
        }
        // A pattern is asked about first: one that cannot come here might match a long way.
        for (terminal, start) in self.contextual_patterns() {
            if self.can_begin(start, text, from) && accepts(terminal) {
                let walk = self.longest(start, text, from, dead_ends);
                stop = stop.max(walk.stop);
                walk.longest.into_iter().for_each(&mut offer);
            }
        }
        Walk { stop, ..best }
    }
}
