//! The full scanner. It chooses among all that matches at one place, and passes over the skips.

use alloc::borrow::Cow;
use alloc::string::String;
use core::ops::Range;

use super::function::{Answer, Candidate, Verdict};
use super::guards::{Accepts, Setting, allows, stopped_skip};
use super::hunger::Hunger;
use super::input::{Sealed, starts_line_end};
use super::language::{Called, Judge, Scan, State};
use super::memory::Memory;
use super::scanner::Starts;
use super::walk::{Match, Walk, Walker};
use crate::engine::source::Lexeme;
use crate::engine::table::Column;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    Unknown,
    /// The text ends inside it.
    Unfinished,
    /// Its `with` function gave this length, which is out of range or inside a character.
    BadLength(usize),
    /// The store has the message.
    Refused,
    /// It is this terminal, and a `~` wants it on the line before.
    OnNewLine(Column),
}

/// What decides a token besides the text and the parser.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    pub(super) previous: u32,
    pub(super) is_in_brackets: bool,
}

impl Surroundings {
    /// Those of a stateless scanner.
    pub(super) const NONE: Surroundings = Surroundings { previous: 0, is_in_brackets: false };
}

pub(super) struct Chooser<'input, L: Scan, const CUT: bool> {
    pub(super) walker: Walker<'input, L, CUT>,
    /// About the latest text that was no token.
    pub(super) flaw: Flaw,
    /// What was skipped before the latest error. Only its blanks can still become a token.
    pub(super) skipped: Range<usize>,
}

impl<L: Scan, const CUT: bool> Chooser<'_, L, CUT> {
    /// The next token from `start` on. Where the text is too short to tell, that is the end marker.
    /// It comes in parts, or the shortcut's tokens would share its place in memory and not stay in
    /// registers. Guard: `bench/run tokens`.
    #[inline(never)]
    pub(super) fn scan<G>(
        &mut self,
        parameters: &G,
        mut start: usize,
        surroundings: Surroundings,
        accepts: Accepts<'_>,
    ) -> (Column, Range<usize>)
    where
        L: Judge<G>,
    {
        let setting = self.setting(surroundings, accepts);
        let token = loop {
            match self.token_or_skip(parameters, start, setting, accepts) {
                _ if self.walker.is_hungry() => break self.end_at(start),
                Ok(token) => break token,
                Err(end) => start = end,
            }
        };
        if L::Memory::IS_STATEFUL {
            self.walker.store().declined.clear();
        }
        (token.terminal, token.span())
    }

    #[inline(always)]
    fn setting(&self, surroundings: Surroundings, accepts: Accepts<'_>) -> Setting {
        let forms = self.walker.language.forms();
        let is_verbatim = forms.is_verbatim(&mut *accepts);
        let newline = forms
            .layout
            .map(|layout| layout.newline)
            .filter(|&newline| !surroundings.is_in_brackets && (!is_verbatim || accepts(newline)));
        Setting { previous: surroundings.previous, is_verbatim, newline }
    }

    #[inline(always)]
    fn end_at(&self, at: usize) -> Lexeme {
        Lexeme::empty(self.walker.language.table().end(), at)
    }

    /// The token at `start`, or else the place from which to try again.
    #[inline(always)]
    fn token_or_skip<G>(
        &mut self,
        parameters: &G,
        start: usize,
        setting: Setting,
        accepts: Accepts<'_>,
    ) -> Result<Lexeme, usize>
    where
        L: Judge<G>,
    {
        let length = self.walker.bytes().len();
        if start == length {
            return Ok(self.end_at(start));
        }
        let mut walk = self.walk(start, setting, accepts);
        if L::CONTEXTUAL && self.takes_comment(start, &walk) {
            walk = self.walk(start, Setting { is_verbatim: false, ..setting }, &mut |_| false);
        }
        if walk.longest.is_none() {
            if let Some(newline) = self.newline_at(start, setting) {
                return Ok(Lexeme::empty(newline, start));
            }
            if start == 0 && self.walker.mark_length() > 0 {
                return Err(self.walker.mark_length());
            }
            if L::CONTEXTUAL && (CUT || walk.stop < length) {
                walk = self.misplaced(start, setting, walk.stop);
            }
        }
        let Some(found) = walk.longest else {
            return Ok(self.unknown(start, walk.stop, setting, accepts));
        };
        let end = match found.function {
            Some(function) if !self.walker.is_hungry() => {
                match self.call(parameters, function, start..found.end) {
                    Called::Taken(end) => end,
                    Called::Failed(end) => return Ok(self.invalid(self.flaw, start, end)),
                    Called::Declined => {
                        self.walker.store().declined.push(function);
                        return Err(start);
                    }
                }
            }
            _ => found.end,
        };
        if L::Memory::IS_STATEFUL {
            self.walker.store().declined.clear();
        }
        found.terminal.map(|terminal| Lexeme { terminal, start, end }).ok_or(end)
    }

    /// The token that the line end at `at` is, if there is one.
    #[inline(always)]
    fn newline_at(&self, at: usize, setting: Setting) -> Option<Column> {
        setting.newline.filter(|_| starts_line_end(self.walker.bytes()[at]))
    }

    /// The best match at `start`. A guarded token that is allowed keeps the text from being
    /// skipped.
    #[inline(always)]
    fn walk(&mut self, start: usize, setting: Setting, accepts: Accepts<'_>) -> Walk {
        let starts = self.walker.starts(start, setting.is_verbatim);
        let mut guarded = Walk::at(start);
        if L::CONTEXTUAL {
            guarded = self.guarded(&starts, start, setting, accepts);
        }
        if guarded.longest.is_none() && self.newline_at(start, setting).is_some() {
            return guarded;
        }
        let state = if guarded.longest.is_some() { starts.without_skips } else { starts.ordinary };
        let stops_short = |walker: &mut Walker<'_, L, CUT>, place, at| {
            if L::Memory::IS_STATEFUL {
                stopped_skip(walker, place, at, setting, accepts)
            } else {
                None
            }
        };
        let (mut ordinary, is_stopped) = self.walker.longest(state, start, stops_short);
        if is_stopped {
            ordinary.join(self.walker.plain_longest(starts.without_skips, start));
        }
        let longest = match (guarded.longest, ordinary.longest) {
            (Some(own), Some(other)) => Some(choose(own, other, accepts)),
            (own, other) => own.or(other),
        };
        Walk { longest, stop: ordinary.stop.max(guarded.stop) }
    }

    #[inline(always)]
    fn guarded(
        &mut self,
        starts: &Starts,
        at: usize,
        setting: Setting,
        accepts: Accepts<'_>,
    ) -> Walk {
        if !L::Memory::IS_STATEFUL {
            return self.walker.guarded(starts, at, accepts);
        }
        let language = self.walker.language;
        self.walker
            .guarded(starts, at, &mut |terminal| allows(language, terminal, setting, accepts))
    }

    /// Calls a `with` function on a match. If that fails, `flaw` says why.
    #[inline(always)]
    pub(super) fn call<G>(&mut self, parameters: &G, function: u32, matched: Range<usize>) -> Called
    where
        L: Judge<G>,
    {
        let Walker { language, text, .. } = self.walker;
        let length = text.raw().len();
        let rest = text.part(matched.end, length);
        let candidate =
            Candidate { text: text.part(matched.start, matched.end), rest, is_cut: CUT };
        let mut state = match L::USES.states {
            true => {
                let states = &self.walker.store().states;
                Cow::Borrowed(states.get(states.current))
            }
            false => Cow::Owned(State::<L>::default()),
        };
        let answer = language.judge(parameters, function, candidate, &mut state);
        let changed = if let Cow::Owned(value) = state { Some(value) } else { None };

        let available = rest.raw().len();
        let (flaw, missing) = match answer {
            // More text could make it longer, and the function cannot say.
            Answer::Length(Some(more)) if CUT && more >= available => (Flaw::Unfinished, 1),
            Answer::Length(Some(more)) | Answer::Verdict(Verdict::Take(more))
                if rest.can_cut(more) =>
            {
                if let Some(value) = changed.filter(|_| L::USES.states) {
                    self.walker.store().states.change_to(value, matched.start);
                }
                return Called::Taken(matched.end + more);
            }
            Answer::Verdict(Verdict::Take(more)) if more > available => {
                (Flaw::Unfinished, more - available)
            }
            Answer::Length(Some(more)) | Answer::Verdict(Verdict::Take(more)) => {
                (Flaw::BadLength(more), 0)
            }
            Answer::Length(None) | Answer::Verdict(Verdict::Unfinished) => (Flaw::Unfinished, 1),
            Answer::Verdict(Verdict::Decline) => return Called::Declined,
            Answer::Verdict(Verdict::Refuse(message)) => (self.refusal(message), 0),
        };
        self.flaw = flaw;
        if CUT && missing > 0 {
            self.walker.wait_for(Hunger::Bytes(missing));
        }
        // An unfinished one takes all the rest, or recovery would search that again for each
        // opener.
        Called::Failed(if missing > 0 { length } else { matched.end })
    }

    /// The flaw of some text that is refused in these words.
    pub(super) fn refusal(&mut self, message: String) -> Flaw {
        self.walker.store().refusal = message;
        Flaw::Refused
    }

    /// Whether the match is a token that holds skipped text other than blanks, as a string's would
    /// after an inserted quote.
    fn takes_comment(&self, start: usize, walk: &Walk) -> bool {
        let Some(found) = walk.longest else { return false };
        if !self.skipped.contains(&start) || found.terminal.is_none() {
            return false;
        }
        !self.walker.text.part(start, found.end.min(self.skipped.end)).is_blank()
    }

    /// Where nothing else matches, a guarded token that cannot come is still what the text is.
    /// To match one that takes anything would say nothing.
    #[cold]
    fn misplaced(&mut self, start: usize, setting: Setting, stop: usize) -> Walk {
        let language = self.walker.language;
        let starts = self.walker.starts(start, setting.is_verbatim);
        let walk = self
            .guarded(&starts, start, setting, &mut |terminal| !language.takes_anything(terminal));
        Walk { stop: walk.stop.max(stop), ..walk }
    }

    /// A token that breaks off at `stop`, up to the end of its line; or a run of characters that
    /// start none.
    #[cold]
    fn unknown(
        &mut self,
        start: usize,
        stop: usize,
        setting: Setting,
        accepts: Accepts<'_>,
    ) -> Lexeme {
        let text = self.walker.text;
        let bytes = text.raw();
        let mut end = start + 1;
        while end < bytes.len() {
            let ends_here = text.can_cut(end)
                && if stop > start {
                    end >= stop || starts_line_end(bytes[end])
                } else {
                    self.can_begin(end, setting, accepts)
                };
            if ends_here {
                break;
            }
            end += 1;
        }
        // Where a text is cut, the scanner waits for the rest of an unfinished token.
        self.invalid(
            if !CUT && stop == bytes.len() { Flaw::Unfinished } else { Flaw::Unknown },
            start,
            end,
        )
    }

    /// Whether the character at `at` begins a token or a skip.
    fn can_begin(&mut self, at: usize, setting: Setting, accepts: Accepts<'_>) -> bool {
        let language = self.walker.language;
        let bytes = self.walker.bytes();
        let starts = self.walker.starts(at, setting.is_verbatim);
        let begins = |start| language.scanner().can_begin(start, bytes, at);
        let mut counts = |terminal| {
            !setting.is_verbatim && !language.takes_anything(terminal) || accepts(terminal)
        };
        begins(starts.ordinary)
            || setting.is_verbatim && starts_line_end(bytes[at])
            || L::CONTEXTUAL
                && (begins(starts.guarded_literals)
                    || starts
                        .patterns()
                        .any(|own| begins(own.start) && counts(Column::new(own.terminal))))
    }

    pub(super) fn invalid(&mut self, flaw: Flaw, start: usize, end: usize) -> Lexeme {
        self.flaw = flaw;
        Lexeme { terminal: self.walker.language.table().invalid(), start, end }
    }
}

/// The winner of a guarded token that is allowed, and an ordinary one.
#[inline(always)]
fn choose(guarded: Match, ordinary: Match, accepts: Accepts<'_>) -> Match {
    if !ordinary.beats(guarded) {
        return guarded;
    }
    // A tie goes by rank, unless the ordinary token would only be an error.
    let is_longer = ordinary.end > guarded.end;
    if is_longer || ordinary.terminal.is_some_and(accepts) { ordinary } else { guarded }
}
