//! Tokens from text.

use core::convert::Infallible;
use core::ops::Range;

use super::scanner::{DeadEnds, Match, Walk};
use super::{Cursor, END_MARKERS, Lexeme, Source};
use crate::ParseError;
use crate::engine::language::Scan;
use crate::engine::table::Column;
use crate::error::{Found, Locator, excerpt};
use crate::hints::{cold, impossible};

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Flaw {
    Unknown,
    /// The text ends inside it.
    Unfinished,
    /// Its `with` function gave this length, which is out of range or inside a character.
    BadLength(usize),
}

pub(crate) struct Text<'input, L> {
    language: L,
    text: &'input str,
    dead_ends: DeadEnds,
    /// About the latest text that was no token.
    flaw: Flaw,
    /// What was skipped before the latest error. Only its blanks can still become a token.
    skipped: Range<usize>,
    end_markers: usize,
    locator: Locator,
    /// Whether a byte order mark can come first.
    pub(crate) is_start: bool,
}

impl<'input, L: Scan> Text<'input, L> {
    #[inline(always)]
    pub(crate) fn new(language: L, text: &'input str) -> Self {
        Text {
            language,
            text,
            dead_ends: DeadEnds::default(),
            flaw: Flaw::Unknown,
            skipped: 0..0,
            end_markers: 0,
            locator: Locator::default(),
            is_start: true,
        }
    }

    #[inline(never)]
    fn scan(&mut self, mut start: usize, accepts: &mut dyn FnMut(Column) -> bool) -> Lexeme {
        let text = self.text;
        loop {
            if start == text.len() {
                break Lexeme { terminal: self.language.machine().end(), start, end: start };
            }
            let mut walk = self.walk(start, accepts);
            if L::CONTEXTUAL && self.takes_comment(start, &walk) {
                walk = self.walk(start, &mut |_| false);
            }
            if walk.longest.is_none() {
                if start == 0 && self.is_start && text.starts_with('\u{feff}') {
                    start = '\u{feff}'.len_utf8();
                    continue;
                }
                if L::CONTEXTUAL && walk.stop < text.len() {
                    walk = self.misplaced(start, walk.stop);
                }
            }
            let Some(Match { mut end, terminal, function, .. }) = walk.longest else {
                break self.unknown(start, walk.stop, accepts);
            };
            if let Some(function) = function {
                let (matched, rest) = (&text[start..end], &text[end..]);
                match self.language.extend(function, matched, rest) {
                    Some(length) if rest.is_char_boundary(length) => end += length,
                    Some(length) => break self.flawed(Flaw::BadLength(length), start, end),
                    // It takes all the rest, or recovery would search that again for each opener.
                    None => break self.flawed(Flaw::Unfinished, start, text.len()),
                }
            }
            match terminal {
                Some(terminal) => break Lexeme { terminal, start, end },
                None => start = end,
            }
        }
    }

    #[inline(always)]
    fn walk(&mut self, start: usize, accepts: &mut dyn FnMut(Column) -> bool) -> Walk {
        let (scanner, text) = (self.language.scanner(), self.text);
        let mut contextual = Walk { longest: None, stop: start };
        if L::CONTEXTUAL {
            contextual = scanner.contextual(text, start, &mut self.dead_ends, accepts);
        }
        let from =
            if contextual.longest.is_some() { scanner.start_without_skips } else { scanner.start };
        let ordinary = scanner.longest(from, text, start, &mut self.dead_ends);
        let longest = match (contextual.longest, ordinary.longest) {
            (Some(own), Some(other)) if other.end > own.end => Some(other),
            // A tie goes by rank, unless the ordinary token would only be an error.
            (Some(own), Some(other))
                if other.end == own.end
                    && other.rank < own.rank
                    && other.terminal.is_some_and(accepts) =>
            {
                Some(other)
            }
            (own, other) => own.or(other),
        };
        Walk { longest, stop: ordinary.stop.max(contextual.stop) }
    }

    /// Whether the match holds skipped text that is no blank, as a string's would after an inserted quote.
    fn takes_comment(&self, start: usize, walk: &Walk) -> bool {
        let has_comment = |found: &Match| {
            found.terminal.is_some()
                && !self.text[start..found.end.min(self.skipped.end)].trim_start().is_empty()
        };
        self.skipped.contains(&start) && walk.longest.as_ref().is_some_and(has_comment)
    }

    /// Where nothing else matches, a contextual token that cannot come is still what the text is.
    #[cold]
    fn misplaced(&mut self, start: usize, stop: usize) -> Walk {
        let scanner = self.language.scanner();
        let mut counts = |terminal| !scanner.takes_anything(terminal);
        let walk = scanner.contextual(self.text, start, &mut self.dead_ends, &mut counts);
        Walk { stop: walk.stop.max(stop), ..walk }
    }

    /// A token that breaks off, up to the end of its line; or a run of characters that start none.
    #[cold]
    fn unknown(
        &mut self,
        start: usize,
        stop: usize,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Lexeme {
        let (scanner, text) = (self.language.scanner(), self.text);
        let mut counts = |terminal| !scanner.takes_anything(terminal) || accepts(terminal);
        let mut later = text[start..]
            .char_indices()
            .skip(1)
            .map(|(offset, character)| (start + offset, character));
        let end = later.find(|&(at, character)| {
            if stop > start {
                at >= stop || matches!(character, '\n' | '\r')
            } else {
                scanner.can_begin(scanner.start, text, at)
                    || L::CONTEXTUAL && scanner.can_begin_contextual(text, at, &mut counts)
            }
        });
        let flaw = if stop == text.len() { Flaw::Unfinished } else { Flaw::Unknown };
        self.flawed(flaw, start, end.map_or(text.len(), |(at, _)| at))
    }

    fn flawed(&mut self, flaw: Flaw, start: usize, end: usize) -> Lexeme {
        self.flaw = flaw;
        Lexeme { terminal: self.language.machine().invalid(), start, end }
    }
}

impl<'input, L: Scan> Source for Text<'input, L> {
    type Token = &'input str;
    type Error = Infallible;
    /// The text, and whether the shortcut could run into the same dead end again and again.
    type View = (&'input str, bool);
    const HORIZON: usize = usize::MAX;

    #[inline(always)]
    fn view(&self, survives_errors: bool) -> Self::View {
        (self.text, survives_errors || L::OVERSHOOTS)
    }

    #[inline(always)]
    fn next(
        &mut self,
        (text, is_wary): Self::View,
        cursor: Cursor,
        mut accepts: impl FnMut(Column) -> bool,
    ) -> Lexeme {
        let mut from = cursor.0;
        // Only the full scanner knows how to avoid dead ends.
        if !is_wary || self.dead_ends.is_empty() {
            let token = self.language.shortcut(text.as_bytes(), from);
            if token.terminal != Lexeme::UNDECIDED {
                return token;
            }
            from = token.start;
        }
        cold();
        // Without contextual tokens the closure is left out, and with it the addresses of the
        // engine's variables, which can then stay in registers.
        let Lexeme { mut terminal, start, end } = if L::CONTEXTUAL {
            self.scan(from, &mut accepts)
        } else {
            self.scan(from, &mut |_| false)
        };
        let machine = self.language.machine();
        if terminal == machine.end() {
            self.end_markers += 1;
            if self.end_markers > END_MARKERS + self.text.len() {
                terminal = machine.invalid();
            }
        }
        Lexeme { terminal, start, end }
    }

    fn peek(&mut self, cursor: Cursor, mut accepts: impl FnMut(Column) -> bool) -> Lexeme {
        self.scan(cursor.0, &mut accepts)
    }

    #[inline(always)]
    fn after(&self, _: Cursor, token: Lexeme) -> Cursor {
        Cursor(token.end)
    }

    #[inline(always)]
    fn take(&mut self, (text, _): Self::View, _: Cursor, token: Lexeme) -> &'input str {
        #[cold]
        #[inline(never)]
        fn at_edge(text: &str, start: usize, end: usize) -> &str {
            &text[start..end]
        }
        // The checks that slicing makes, in an order that needs no jump.
        let Lexeme { start, end, .. } = token;
        let starts_character = |at: usize| text.as_bytes()[at] as i8 >= -0x40;
        if start < end && end < text.len() && starts_character(start) && starts_character(end) {
            return text.get(start..end).unwrap_or_else(|| impossible());
        }
        at_edge(text, start, end)
    }

    #[cold]
    fn refuse<E>(&mut self, _: Cursor, token: Lexeme) -> ParseError<E> {
        let text = excerpt(&self.text[token.start..token.end]);
        let found = match (self.language.names().get(token.terminal.0), self.flaw) {
            _ if token.start == token.end => Found::End,
            (Some(name), _) => Found::Token { name, text: Some(text) },
            (None, Flaw::Unknown) => Found::Unknown(Some(text)),
            (None, Flaw::Unfinished) => Found::Unfinished(text),
            (None, Flaw::BadLength(length)) => Found::BadLength(text, length),
        };
        ParseError::syntax(found, token.start..token.end)
    }

    fn keep_skipped(&mut self, cursor: Cursor, token: Lexeme) {
        self.skipped = cursor.0..token.start;
    }

    fn first_error(&mut self, _: Range<Cursor>) -> Option<(Cursor, Lexeme)> {
        None
    }

    fn locate<E>(&mut self, error: &mut ParseError<E>) {
        error.set_position(self.locator.find(self.text, error.span().start));
    }
}
