//! Tokens from text.

use core::convert::Infallible;
use core::ops::Range;

use super::dead_ends::DeadEnds;
use super::language::{Scan, Shortcut};
use super::scanner::{Match, Walk};
use crate::engine::source::{Cursor, END_MARKERS, Lexeme, Lookahead, Source};
use crate::engine::table::Column;
use crate::error::{BYTE_ORDER_MARK, Found, Locator, ParseError, excerpt};
use crate::hints::{cold, impossible};

/// Says whether the parser could take a terminal here.
type Accepts<'a> = &'a mut dyn FnMut(Column) -> bool;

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
    /// Whether the text starts the input, so that a byte order mark can come first.
    pub(crate) is_start: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct View<'input> {
    text: &'input str,
    /// Whether the shortcut could run into the same dead end again and again.
    minds_dead_ends: bool,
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

    /// The next token from `start` on, by the full automaton.
    #[inline(never)]
    fn scan(&mut self, mut start: usize, accepts: Accepts<'_>) -> Lexeme {
        let text = self.text;
        while start != text.len() {
            let mut walk = self.walk(start, accepts);
            if L::CONTEXTUAL && self.takes_comment(start, &walk) {
                walk = self.walk(start, &mut |_| false);
            }
            if walk.longest.is_none() {
                if start == 0 && self.is_start && text.starts_with(BYTE_ORDER_MARK) {
                    start = BYTE_ORDER_MARK.len();
                    continue;
                }
                if L::CONTEXTUAL && walk.stop < text.len() {
                    walk = self.misplaced(start, walk.stop);
                }
            }
            let Some(found) = walk.longest else {
                return self.unknown(start, walk.stop, accepts);
            };
            let end = match self.extend(start, found) {
                Ok(end) => end,
                Err(invalid) => return invalid,
            };
            match found.terminal {
                Some(terminal) => return Lexeme { terminal, start, end },
                None => start = end,
            }
        }
        Lexeme::empty(self.language.table().end(), start)
    }

    /// The best match at `start`. An acceptable contextual token keeps the text from being skipped.
    #[inline(always)]
    fn walk(&mut self, start: usize, accepts: Accepts<'_>) -> Walk {
        let contextual =
            if L::CONTEXTUAL { self.contextual(start, accepts) } else { Walk::at(start) };
        let scanner = self.language.scanner();
        let state =
            if contextual.longest.is_some() { scanner.start_without_skips } else { scanner.start };
        let ordinary = scanner.longest(state, self.text, start, &mut self.dead_ends);
        let longest = match (contextual.longest, ordinary.longest) {
            (Some(own), Some(other)) => Some(choose(own, other, accepts)),
            (own, other) => own.or(other),
        };
        Walk { longest, stop: ordinary.stop.max(contextual.stop) }
    }

    /// Each language has one copy of this, in which its arrays are constants.
    /// No benchmark has contextual tokens, so count instructions when you change this.
    #[inline(never)]
    fn contextual(&mut self, start: usize, accepts: Accepts<'_>) -> Walk {
        self.language.scanner().contextual(self.text, start, &mut self.dead_ends, accepts)
    }

    /// Where the match ends, once its `with` function has had its say. Or the invalid token.
    #[inline(always)]
    fn extend(&mut self, start: usize, found: Match) -> Result<usize, Lexeme> {
        let Some(function) = found.function else { return Ok(found.end) };
        let matched = &self.text[start..found.end];
        let rest = &self.text[found.end..];
        match self.language.extend(function, matched, rest) {
            Some(length) if rest.is_char_boundary(length) => Ok(found.end + length),
            Some(length) => Err(self.invalid(Flaw::BadLength(length), start, found.end)),
            // It takes all the rest, or recovery would search that again for each opener.
            None => Err(self.invalid(Flaw::Unfinished, start, self.text.len())),
        }
    }

    /// Whether the match is a token that holds skipped text other than blanks, as a string's would
    /// after an inserted quote.
    fn takes_comment(&self, start: usize, walk: &Walk) -> bool {
        let Some(found) = walk.longest else { return false };
        if !self.skipped.contains(&start) || found.terminal.is_none() {
            return false;
        }
        let once_skipped = &self.text[start..found.end.min(self.skipped.end)];
        !once_skipped.trim_start().is_empty()
    }

    /// Where nothing else matches, a contextual token that cannot come is still what the text is.
    #[cold]
    fn misplaced(&mut self, start: usize, stop: usize) -> Walk {
        let scanner = self.language.scanner();
        let mut counts = |terminal| !scanner.takes_anything(terminal);
        let walk = self.contextual(start, &mut counts);
        Walk { stop: walk.stop.max(stop), ..walk }
    }

    /// A token that breaks off at `stop`, up to the end of its line; or a run of characters that
    /// start none.
    #[cold]
    fn unknown(&mut self, start: usize, stop: usize, accepts: Accepts<'_>) -> Lexeme {
        let mut end = self.text.len();
        for (offset, character) in self.text[start..].char_indices().skip(1) {
            let at = start + offset;
            let ends_here = if stop > start {
                at >= stop || matches!(character, '\n' | '\r')
            } else {
                self.can_begin(at, accepts)
            };
            if ends_here {
                end = at;
                break;
            }
        }
        let flaw = if stop == self.text.len() { Flaw::Unfinished } else { Flaw::Unknown };
        self.invalid(flaw, start, end)
    }

    /// Whether the character at `at` begins a token or a skip.
    fn can_begin(&self, at: usize, accepts: Accepts<'_>) -> bool {
        let scanner = self.language.scanner();
        let mut counts = |terminal| !scanner.takes_anything(terminal) || accepts(terminal);
        scanner.can_begin(scanner.start, self.text, at)
            || L::CONTEXTUAL && scanner.can_begin_contextual(self.text, at, &mut counts)
    }

    fn invalid(&mut self, flaw: Flaw, start: usize, end: usize) -> Lexeme {
        self.flaw = flaw;
        Lexeme { terminal: self.language.table().invalid(), start, end }
    }
}

/// The winner of a contextual token that can come, and an ordinary one.
#[inline(always)]
fn choose(contextual: Match, ordinary: Match, accepts: Accepts<'_>) -> Match {
    if !ordinary.beats(contextual) {
        return contextual;
    }
    // A tie goes by rank, unless the ordinary token would only be an error.
    let is_longer = ordinary.end > contextual.end;
    if is_longer || ordinary.terminal.is_some_and(accepts) { ordinary } else { contextual }
}

/// `&text[start..end]`, with the checks that slicing makes in an order that needs no jump.
/// Guard: `bench/run race`.
#[inline(always)]
fn slice(text: &str, start: usize, end: usize) -> &str {
    #[cold]
    #[inline(never)]
    fn at_edge(text: &str, start: usize, end: usize) -> &str {
        &text[start..end]
    }
    // The later bytes of a character are 0x80 to 0xbf, which as signed numbers are the lowest.
    let starts_character = |at: usize| text.as_bytes()[at] as i8 >= -0x40;
    if start < end && end < text.len() && starts_character(start) && starts_character(end) {
        return text.get(start..end).unwrap_or_else(|| impossible());
    }
    at_edge(text, start, end)
}

impl<'input, L: Scan> Source for Text<'input, L> {
    type Token = &'input str;
    type Error = Infallible;
    type View = View<'input>;

    #[inline(always)]
    fn view(&self) -> View<'input> {
        View { text: self.text, minds_dead_ends: L::OVERSHOOTS }
    }

    #[inline(always)]
    fn next(
        &mut self,
        view: View<'input>,
        cursor: Cursor,
        mut accepts: impl FnMut(Column) -> bool,
    ) -> Lexeme {
        let mut from = cursor.0;
        // Only the full scanner knows how to avoid dead ends.
        if !view.minds_dead_ends || self.dead_ends.is_empty() {
            match self.language.shortcut(view.text.as_bytes(), from) {
                Shortcut::Token(token) => return token,
                Shortcut::Undecided(at) => from = at,
            }
        }
        cold();
        // Without contextual tokens the closure is left out, and with it the address of the
        // engine's stack. Guards: `bench/run race size`.
        let Lexeme { mut terminal, start, end } = if L::CONTEXTUAL {
            self.scan(from, &mut accepts)
        } else {
            self.scan(from, &mut |_| false)
        };
        let table = self.language.table();
        if terminal == table.end() {
            self.end_markers += 1;
            if self.end_markers > END_MARKERS + self.text.len() {
                terminal = table.invalid();
            }
        }
        Lexeme { terminal, start, end }
    }

    #[inline(always)]
    fn after(&self, _: Cursor, token: Lexeme) -> Cursor {
        Cursor(token.end)
    }

    #[inline(always)]
    fn take(&mut self, view: View<'input>, _: Cursor, token: Lexeme) -> &'input str {
        slice(view.text, token.start, token.end)
    }

    #[cold]
    fn refuse<E>(&mut self, _: Cursor, token: Lexeme) -> ParseError<E> {
        let text = excerpt(&self.text[token.span()]);
        let found = if token.start == token.end {
            Found::End
        } else if let Some(name) = self.language.names().get(token.terminal.0) {
            Found::Token { name, text: Some(text) }
        } else {
            match self.flaw {
                Flaw::Unknown => Found::Unknown(Some(text)),
                Flaw::Unfinished => Found::Unfinished(text),
                Flaw::BadLength(length) => Found::BadLength(text, length),
            }
        };
        ParseError::syntax(found, token.span())
    }

    fn locate<E>(&mut self, error: &mut ParseError<E>) {
        error.set_position(self.locator.find(self.text, error.span().start));
    }
}

impl<'input, L: Scan> Lookahead for Text<'input, L> {
    const HORIZON: usize = usize::MAX;

    /// After an error, any shortcut may come to the same unfinished token again.
    #[inline(always)]
    fn recovering_view(&self) -> View<'input> {
        View { text: self.text, minds_dead_ends: true }
    }

    fn peek(&mut self, cursor: Cursor, mut accepts: impl FnMut(Column) -> bool) -> Lexeme {
        self.scan(cursor.0, &mut accepts)
    }

    fn keep_skipped(&mut self, cursor: Cursor, token: Lexeme) {
        self.skipped = cursor.0..token.start;
    }
}
