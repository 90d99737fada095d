//! The scanner's automaton, and the search for its longest match. `clr1_encoding::scanner` explains
//! the arrays.

use clr1_encoding::scanner::{self as encoding, ContextualPattern, DEAD, NO_MATCH, Row};
use clr1_encoding::words::{Halves, Words};

use super::dead_ends::{DeadEnds, Trail};
use crate::engine::table::Column;

/// A deterministic automaton over classes of characters.
#[derive(Clone, Copy, Debug)]
pub struct Scanner {
    pub(crate) ascii: Halves,
    pub(crate) range_starts: Words,
    pub(crate) range_classes: Halves,
    pub(crate) rows: Words,
    pub(crate) matches: Words,
    /// The start state for ordinary tokens and skips.
    pub(crate) start: u32,
    /// The start state for ordinary tokens alone.
    pub(crate) start_without_skips: u32,
    /// The start state for the `%contextual` literals. Without any, it is the dead state.
    pub(crate) start_of_contextual: u32,
    pub(crate) contextual_patterns: Words,
}

/// A character, as the automaton sees it.
#[derive(Clone, Copy)]
struct Character {
    class: usize,
    /// In bytes.
    length: usize,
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

impl Match {
    #[inline(always)]
    fn new(record: encoding::Match, end: usize) -> Match {
        let encoding::Match { terminal, rank, function, .. } = record;
        Match { end, terminal: terminal.map(Column::new), rank, function }
    }

    /// The longer match wins, and then the lower rank.
    #[inline]
    pub(super) fn beats(self, other: Match) -> bool {
        self.end > other.end || self.end == other.end && self.rank < other.rank
    }
}

/// The result of running the automaton.
#[derive(Clone, Copy, Debug)]
pub(super) struct Walk {
    pub(super) longest: Option<Match>,
    /// Where it stopped: at the character that no token goes on with, or at the end.
    pub(super) stop: usize,
}

impl Walk {
    /// One that has read nothing.
    #[inline(always)]
    pub(super) fn at(start: usize) -> Walk {
        Walk { longest: None, stop: start }
    }

    #[inline]
    fn offer(&mut self, found: Match) {
        if self.longest.is_none_or(|best| found.beats(best)) {
            self.longest = Some(found);
        }
    }
}

impl Scanner {
    #[inline(always)]
    fn character_at(&self, text: &str, at: usize) -> Option<Character> {
        let byte = *text.as_bytes().get(at)?;
        if byte.is_ascii() {
            return Some(Character { class: self.ascii.get(byte.into()) as usize, length: 1 });
        }
        let character = text[at..].chars().next()?;
        let range = self.range_starts.rank(character.into()) - 1;
        Some(Character {
            class: self.range_classes.get(range) as usize,
            length: character.len_utf8(),
        })
    }

    #[inline(always)]
    fn step(&self, state: u32, character: Character) -> u32 {
        Row::read_next(self.rows, state, character.class)
    }

    /// Whether some token or skip of this start state begins with the character at `at`.
    #[inline]
    pub(super) fn can_begin(&self, start: u32, text: &str, at: usize) -> bool {
        self.character_at(text, at).is_some_and(|first| self.step(start, first) != DEAD)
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
        let has_trails = !dead_ends.is_empty() && self.catch_up(text, from, dead_ends);
        let mut state = start;
        let mut at = from;
        // Where the latest match ends, and in which state.
        let mut match_end = from;
        let mut match_state = start;
        let mut known_stop = None;
        while let Some(character) = self.character_at(text, at) {
            state = self.step(state, character);
            if state == DEAD {
                break;
            }
            at += character.length;
            if Row::read_accepted(self.rows, state) != NO_MATCH {
                match_end = at;
                match_state = state;
            }
            if has_trails {
                known_stop = Self::meet(self.rows, state, character, at, dead_ends);
                if known_stop.is_some() {
                    break;
                }
            }
        }
        let stop = known_stop.unwrap_or(at);
        dead_ends.note(Trail { state: match_state, at: match_end, stop }, at - match_end);
        if match_end == from {
            return Walk { longest: None, stop };
        }
        let record =
            encoding::Match::read(self.matches, Row::read_accepted(self.rows, match_state));
        Walk { longest: Some(Match::new(record, match_end)), stop }
    }

    /// Moves the trails on to `from`, and says whether any are left. It takes a copy, so that the
    /// caller's arrays stay constants. Guard: `bench/run lua`.
    #[cold]
    #[inline(never)]
    fn catch_up(self, text: &str, from: usize, dead_ends: &mut DeadEnds) -> bool {
        dead_ends.catch_up(from, |trail| {
            while trail.at < from
                && let Some(character) = self.character_at(text, trail.at)
            {
                trail.state = self.step(trail.state, character);
                trail.at += character.length;
            }
        });
        !dead_ends.is_empty()
    }

    #[cold]
    fn meet(
        rows: Words,
        state: u32,
        character: Character,
        at: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<usize> {
        dead_ends.meet(state, at, |other| Row::read_next(rows, other, character.class))
    }

    #[inline]
    fn patterns(&self) -> impl Iterator<Item = ContextualPattern> {
        ContextualPattern::read_all(self.contextual_patterns)
    }

    /// Whether the terminal is a `%contextual` pattern that starts with "anything but", as the text
    /// in a string does. To match such a one out of its place would say nothing.
    pub(super) fn takes_anything(&self, terminal: Column) -> bool {
        let mut own = self.patterns().filter(|pattern| Column::new(pattern.terminal) == terminal);
        own.any(|pattern| self.can_begin(pattern.start, "\u{10ffff}", 0))
    }

    /// Whether the character at `at` begins a `%contextual` literal, or such a pattern that counts.
    pub(super) fn can_begin_contextual(
        &self,
        text: &str,
        at: usize,
        counts: &mut dyn FnMut(Column) -> bool,
    ) -> bool {
        if self.can_begin(self.start_of_contextual, text, at) {
            return true;
        }
        self.patterns().any(|pattern| {
            self.can_begin(pattern.start, text, at) && counts(Column::new(pattern.terminal))
        })
    }

    /// The best `%contextual` match at `from` among those that the parser accepts, and how far any
    /// literal or acceptable pattern got.
    #[inline(always)]
    pub(super) fn contextual(
        &self,
        text: &str,
        from: usize,
        dead_ends: &mut DeadEnds,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Walk {
        let mut best = self.contextual_literal(text, from, accepts);
        for ContextualPattern { terminal, start } in self.patterns() {
            // A pattern is asked about first: one that cannot come here might match a long way.
            if self.can_begin(start, text, from) && accepts(Column::new(terminal)) {
                let walk = self.longest(start, text, from, dead_ends);
                best.stop = best.stop.max(walk.stop);
                if let Some(found) = walk.longest {
                    best.offer(found);
                }
            }
        }
        best
    }

    /// Offers the parser every literal that matches, since it may refuse the longer ones.
    #[inline(always)]
    fn contextual_literal(
        &self,
        text: &str,
        from: usize,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Walk {
        let mut walk = Walk::at(from);
        let mut state = self.start_of_contextual;
        while let Some(character) = self.character_at(text, walk.stop) {
            state = self.step(state, character);
            if state == DEAD {
                break;
            }
            walk.stop += character.length;
            let mut place = Row::read_accepted(self.rows, state);
            while place != NO_MATCH {
                let record = encoding::Match::read(self.matches, place);
                let found = Match::new(record, walk.stop);
                if found.terminal.is_some_and(&mut *accepts) {
                    walk.offer(found);
                }
                place = record.next;
            }
        }
        walk
    }
}
