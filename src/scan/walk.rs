//! Runs the automata over a text, and finds the longest match of a start state.

use clr1_encoding::forms::{LookAhead, Sighting};
use clr1_encoding::scanner::{self as encoding, ContextualPattern, DEAD, NO_MATCH, Row};
use clr1_encoding::words::Words;

use super::dead_ends::{DeadEnds, Trail};
use super::hunger::Hunger;
use super::input::{Sealed, line_starts_between};
use super::language::{Scan, State};
use super::memory::{Memory, Store};
use super::scanner::{Character, Scanner, Starts};
use super::sightings::Sightings;
use crate::engine::table::Column;
use crate::error::BYTE_ORDER_MARK;

/// Says whether a guarded terminal may be matched here.
pub(super) type Allows<'a> = &'a mut dyn FnMut(Column) -> bool;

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
    pub(super) fn offer(&mut self, found: Match) {
        if self.longest.is_none_or(|best| found.beats(best)) {
            self.longest = Some(found);
        }
    }

    #[inline]
    pub(super) fn join(&mut self, other: Walk) {
        self.stop = self.stop.max(other.stop);
        if let Some(found) = other.longest {
            self.offer(found);
        }
    }
}

/// A text, and what the scanner has noted of it. If it is `CUT`, it may end inside a token.
pub(super) struct Walker<'input, L: Scan, const CUT: bool> {
    pub(super) language: L,
    pub(super) text: &'input L::Input,
    /// Whether the text starts the input, so that a byte order mark can come first.
    pub(super) is_start: bool,
    pub(super) dead_ends: DeadEnds,
    /// Once it is there, no answer counts: more text could change it.
    pub(super) hunger: Option<Hunger>,
    pub(super) store: <L::Memory as Memory>::Store,
}

impl<'input, L: Scan, const CUT: bool> Walker<'input, L, CUT> {
    #[inline(always)]
    pub(super) fn bytes(&self) -> &'input [u8] {
        self.text.raw()
    }

    /// Only a stateful scanner has one.
    #[inline(always)]
    pub(super) fn store(&mut self) -> &mut Store<State<L>> {
        L::Memory::open(&mut self.store)
    }

    #[inline(always)]
    pub(super) fn is_hungry(&self) -> bool {
        CUT && self.hunger.is_some()
    }

    #[inline(always)]
    pub(super) fn wait_for(&mut self, hunger: Hunger) {
        self.hunger.get_or_insert(hunger);
    }

    /// The length of the byte order mark at its start, if it has one.
    #[inline]
    pub(super) fn mark_length(&self) -> usize {
        let mark = BYTE_ORDER_MARK.as_bytes();
        if !L::Input::IS_BYTES && self.is_start && self.bytes().starts_with(mark) {
            mark.len()
        } else {
            0
        }
    }

    #[inline(always)]
    pub(super) fn is_line_start(&mut self, at: usize) -> bool {
        let bytes = self.bytes();
        let before = if at == 0 { self.store().opening.last_byte } else { bytes[at - 1] };
        line_starts_between(before, bytes.get(at).copied())
            || at == BYTE_ORDER_MARK.len() && at == self.mark_length()
    }

    /// The start states for a match at `at`.
    #[inline(always)]
    pub(super) fn starts(&mut self, at: usize, is_verbatim: bool) -> Starts {
        let forms = self.language.forms();
        match (is_verbatim, L::Memory::IS_STATEFUL && self.is_line_start(at)) {
            (false, false) => self.language.scanner().starts,
            (false, true) => forms.at_line_start,
            (true, false) => forms.in_verbatim,
            (true, true) => forms.in_verbatim_at_line_start,
        }
    }

    /// The longest match at `from`. `stops_short` is asked at the end of each match, with the list
    /// of all that match there. The second result says whether it has ended the walk.
    #[inline(always)]
    pub(super) fn longest(
        &mut self,
        start: u32,
        from: usize,
        mut stops_short: impl FnMut(&mut Self, u32, usize) -> Option<Match>,
    ) -> (Walk, bool) {
        let scanner = self.language.scanner();
        let bytes = self.bytes();
        let has_trails =
            !self.dead_ends.is_empty() && catch_up(scanner, bytes, from, &mut self.dead_ends);
        let mut state = start;
        let mut at = from;
        // Where the latest match ends, in which state, and its place in `matches`.
        let mut match_end = from;
        let mut match_state = start;
        let mut match_place = NO_MATCH;
        let mut known_stop = None;
        let earlier_hunger = self.hunger;
        while let Some(character) = scanner.character_at(bytes, at) {
            state = scanner.step(state, character);
            if state == DEAD {
                break;
            }
            at += character.length;
            let place = self.first_holding(Row::read_accepted(scanner.rows, state), at);
            if place != NO_MATCH {
                (match_end, match_state, match_place) = (at, state, place);
                if let Some(skip) = stops_short(self, place, at) {
                    return (Walk { longest: Some(skip), stop: at }, true);
                }
            }
            if has_trails {
                known_stop = meet(scanner.rows, state, character, at, &mut self.dead_ends);
                if known_stop.is_some() {
                    break;
                }
            }
        }
        if CUT && at == bytes.len() && scanner.goes_on(scanner.rows, state) {
            // Its own look-aheads decide nothing for as long as it goes on.
            self.hunger = earlier_hunger.or(Some(Hunger::Match(state)));
        }
        let stop = known_stop.unwrap_or(at);
        // A match that was declined here may be taken elsewhere.
        if !L::Memory::IS_STATEFUL || self.store().declined.is_empty() {
            self.dead_ends.note(Trail { state: match_state, at: match_end, stop }, at - match_end);
        }
        let longest =
            if match_place == NO_MATCH { None } else { Some(self.read(match_place, match_end)) };
        (Walk { longest, stop }, false)
    }

    /// The same for a walk that nothing stops.
    #[inline(always)]
    pub(super) fn plain_longest(&mut self, start: u32, from: usize) -> Walk {
        self.longest(start, from, |_, _, _| None).0
    }

    #[inline(always)]
    pub(super) fn read(&self, place: u32, end: usize) -> Match {
        Match::new(encoding::Match::read(self.language.scanner().matches, place), end)
    }

    /// The place of the next match in a list, after the one at `place`, that holds up to `end`.
    #[inline(always)]
    pub(super) fn next_holding(&mut self, place: u32, end: usize) -> u32 {
        let next = encoding::Match::read(self.language.scanner().matches, place).next;
        self.first_holding(next, end)
    }

    /// The place of the first match in a list that has not been declined, and whose look-ahead
    /// agrees with the text at `end`.
    #[inline(always)]
    pub(super) fn first_holding(&mut self, mut place: u32, end: usize) -> u32 {
        while L::Memory::IS_STATEFUL && place != NO_MATCH {
            let record = encoding::Match::read(self.language.scanner().matches, place);
            let is_declined =
                record.function.is_some_and(|own| self.store().declined.contains(&own));
            let look_ahead = LookAhead::read(self.language.forms().look_aheads, record.rank);
            if !is_declined
                && look_ahead.is_none_or(|own| self.sees(own.start, end) != own.is_negated)
            {
                break;
            }
            place = record.next;
        }
        place
    }

    /// Whether the pattern of a look-ahead matches at `at`. Most are over after one character.
    #[inline(always)]
    pub(super) fn sees(&mut self, start: u32, at: usize) -> bool {
        let rows = self.language.forms().look_ahead_rows;
        if let Some(character) = self.language.scanner().character_at(self.bytes(), at) {
            let state = Row::read_next(rows, start, character.class);
            if state == DEAD || Row::read_accepted(rows, state) == Sighting::FOUND {
                return state != DEAD;
            }
        }
        let is_found = self.look_far(start, at);
        self.store().sightings.conclude(is_found);
        is_found
    }

    #[inline(never)]
    fn look_far(&mut self, mut state: u32, mut at: usize) -> bool {
        let rows = self.language.forms().look_ahead_rows;
        while let Some(character) = self.language.scanner().character_at(self.bytes(), at) {
            state = Row::read_next(rows, state, character.class);
            if state == DEAD || Row::read_accepted(rows, state) == Sighting::FOUND {
                return state != DEAD;
            }
            at += character.length;
            if Sightings::has_post(at - character.length, at)
                && let Some(is_found) = self.store().sightings.pass(at, state)
            {
                return is_found;
            }
        }
        if CUT {
            self.wait_for(Hunger::LookAhead(state));
        }
        Row::read_accepted(rows, state) == Sighting::FOUND_AT_END
    }

    /// The best guarded match at `from` among those that are allowed, and how far any literal or
    /// allowed pattern got. Each language has one copy of this, in which its arrays are constants.
    #[inline(never)]
    pub(super) fn guarded(&mut self, starts: &Starts, from: usize, allows: Allows<'_>) -> Walk {
        let scanner = self.language.scanner();
        let starts = if L::Memory::IS_STATEFUL { starts } else { &scanner.starts };
        let mut best = self.guarded_literal(starts.guarded_literals, from, allows);
        for ContextualPattern { terminal, start } in starts.patterns() {
            // A pattern is asked about first: one that cannot come here might match a long way.
            if scanner.can_begin(start, self.bytes(), from) && allows(Column::new(terminal)) {
                best.join(self.plain_longest(start, from));
            }
        }
        best
    }

    /// Asks about every literal that matches, since the longer ones may not be allowed.
    #[inline(always)]
    fn guarded_literal(&mut self, mut state: u32, from: usize, allows: Allows<'_>) -> Walk {
        let scanner = self.language.scanner();
        let mut walk = Walk::at(from);
        while let Some(character) = scanner.character_at(self.bytes(), walk.stop) {
            state = scanner.step(state, character);
            if state == DEAD {
                return walk;
            }
            walk.stop += character.length;
            let mut place = self.first_holding(Row::read_accepted(scanner.rows, state), walk.stop);
            while place != NO_MATCH {
                let found = self.read(place, walk.stop);
                if found.terminal.is_some_and(&mut *allows) {
                    walk.offer(found);
                }
                place = self.next_holding(place, walk.stop);
            }
        }
        if CUT && scanner.goes_on(scanner.rows, state) {
            self.wait_for(Hunger::Match(state));
        }
        walk
    }
}

/// Moves the trails on to `from`, and says whether any are left. It takes a copy of the scanner, so
/// that the caller's arrays stay constants. Guard: `bench/run lua`.
#[cold]
#[inline(never)]
fn catch_up(scanner: Scanner, bytes: &[u8], from: usize, dead_ends: &mut DeadEnds) -> bool {
    dead_ends.catch_up(from, |trail| {
        while trail.at < from
            && let Some(character) = scanner.character_at(bytes, trail.at)
        {
            trail.state = scanner.step(trail.state, character);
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
