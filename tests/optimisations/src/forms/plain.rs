//! A slow scanner that does just what the manual says, with the regex crate.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;

use clr1::Verdict;
use regex::bytes::{Regex, RegexBuilder};

use super::functions::decide;
use super::language::{Choice, Language, Place, Rule, Spelling, Step, Steps};
use super::{Span, Tokens};

const OPENER: usize = 0;
const CLOSER: usize = 1;

/// Of equally long matches the least wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    FixedTextWithCondition,
    Literal,
    Pattern,
}

/// One way for a rule to match.
struct Matcher<'a> {
    rule: Option<&'a Rule>,
    /// `None` for a skip.
    token: Option<usize>,
    rank: Rank,
    at_line_start: bool,
    whole: Regex,
    look_ahead: Option<(bool, Regex)>,
}

pub struct Scanner<'a> {
    language: &'a Language,
    /// In the order of their declarations.
    matchers: Vec<Matcher<'a>>,
    /// By their starts, the ends and numbers of the comments that the latest scan has passed.
    comments: RefCell<BTreeMap<usize, (usize, usize)>>,
}

impl<'a> Scanner<'a> {
    pub fn new(language: &'a Language) -> Self {
        let mut scanner = Scanner { language, matchers: Vec::new(), comments: RefCell::default() };
        // Blanks are skipped one by one, so that every token has its chance.
        let blank = language.blanks.unwrap_or(r"\s").trim_end_matches('+');
        scanner.add(None, None, Rank::Pattern, plain(""), blank);
        let skips = language.comments.iter().map(|rule| (rule, None));
        for (rule, token) in skips.chain(language.tokens.iter().zip((0..).map(Some))) {
            match &rule.spelling {
                Spelling::Textless => {}
                Spelling::Literal(text) => {
                    scanner.add(Some(rule), token, Rank::Literal, plain(""), &regex::escape(text));
                }
                Spelling::Pattern(choices) => {
                    for &choice in choices {
                        let rank = rank(rule, choices, choice);
                        scanner.add(Some(rule), token, rank, choice, choice.body);
                    }
                }
            }
        }
        scanner
    }

    fn add(
        &mut self,
        rule: Option<&'a Rule>,
        token: Option<usize>,
        rank: Rank,
        conditions: Choice,
        body: &str,
    ) {
        let is_text = !self.language.reads_bytes;
        let regex = |text: String| RegexBuilder::new(&text).unicode(is_text).build().unwrap();
        self.matchers.push(Matcher {
            rule,
            token,
            rank,
            at_line_start: conditions.at_line_start,
            whole: regex(format!("^(?:{body})$")),
            look_ahead: (conditions.look_ahead)
                .map(|(must_follow, pattern)| (must_follow, regex(format!("^(?:{pattern})")))),
        });
    }

    /// The tokens, or where the first error starts.
    pub fn scan(&self, input: &[u8]) -> Result<Tokens, usize> {
        self.scan_by(&self.language.steps, input).or_else(|first| match &self.language.rival {
            Some(rival) => self.scan_by(rival, input).map_err(|second| second.max(first)),
            None => Err(first),
        })
    }

    /// The names and spans of the comments in the latest scan.
    pub fn comments(&self) -> Vec<(String, Span)> {
        let comments = self.comments.borrow();
        comments.iter().map(|(&start, &(end, number))| (format!("S{number}"), start..end)).collect()
    }

    fn scan_by(&self, steps: &Steps, input: &[u8]) -> Result<Tokens, usize> {
        self.comments.take();
        let implied = &self.language.implied;
        let mut tokens = Tokens::default();
        let mut state = 0;
        let mut cursor = Cursor { blocks: vec![Margin::default()], ..Cursor::default() };
        loop {
            let previous = tokens.0.last().map(|(token, _)| *token);
            let reading = Reading { scanner: self, input, steps: &steps[state], previous };
            let mut after = cursor.clone();
            let (kind, span) = reading.next(&mut after);

            let gap = &input[cursor.at..span.start];
            let has_line_end = cursor.has_line_end
                || gap.iter().any(is_line_end)
                || !self.language.reads_bytes && String::from_utf8_lossy(gap).contains('\u{2028}');
            let is_on_new_line =
                has_line_end && (self.language.newline.is_none() || cursor.line == Line::HasToken);
            if let Kind::Token(token) = kind
                && let Some(step) = steps[state][token]
                && !(step.on_same_line && is_on_new_line)
            {
                (tokens, state) = (tokens.and(token, span), step.next);
                cursor = Cursor { has_line_end: false, ..after };
                continue;
            }
            if kind == Kind::End && state + 1 < steps.len() {
                return Ok(tokens);
            }

            let is_at_line_end = input[span.clone()].first().is_some_and(is_line_end)
                || self.language.newline.map(Kind::Token) == Some(kind);
            let is_listed = [Kind::End, Kind::Token(CLOSER)].contains(&kind);
            let token = implied
                .filter(|&own| previous != Some(own))
                .filter(|_| is_on_new_line || is_at_line_end || is_listed)
                .ok_or(span.start)?;
            (tokens, state) =
                (tokens.and(token, 0..0), steps[state][token].ok_or(span.start)?.next);
            (cursor.at, cursor.count) = (span.start, after.count_before_token);
            cursor.has_line_end = is_on_new_line;
            if cursor.line == Line::Start {
                cursor.line = Line::Aligned;
            }
        }
    }
}

fn plain(body: &'static str) -> Choice {
    Choice { at_line_start: false, body, look_ahead: None }
}

/// The choices without a condition of their own count as one pattern.
fn rank(rule: &Rule, choices: &[Choice], choice: Choice) -> Rank {
    let is_plain = |own: &Choice| !own.at_line_start && own.look_ahead.is_none();
    let is_alone = choices.iter().all(|own| !is_plain(own) || own.body == choice.body);
    let has_condition = !is_plain(&choice) || !rule.after.is_empty() && is_alone;
    let is_fixed = !choice.body.contains(['[', '(', '+', '?']);
    if is_fixed && has_condition { Rank::FixedTextWithCondition } else { Rank::Pattern }
}

fn is_line_end(byte: &u8) -> bool {
    b"\r\n".contains(byte)
}

impl Matcher<'_> {
    fn longest(&self, input: &[u8], at: usize) -> Option<usize> {
        let is_line_start = at == 0
            || input[at - 1] == b'\n'
            || input[at - 1] == b'\r' && input.get(at) != Some(&b'\n');
        if self.at_line_start && !is_line_start {
            return None;
        }
        (at + 1..=input.len()).rev().find(|&end| {
            let holds = |(must_follow, pattern): &(bool, Regex)| {
                pattern.is_match(&input[end..]) == *must_follow
            };
            self.whole.is_match(&input[at..end]) && self.look_ahead.as_ref().is_none_or(holds)
        })
    }
}

/// The width of a line's first blanks, with tabs of width 8 and of width 1.
#[derive(Clone, Copy, Default, PartialEq)]
struct Margin(usize, usize);

#[derive(Clone, Copy, Default, PartialEq)]
enum Line {
    #[default]
    Start,
    /// Its margin has been dealt with.
    Aligned,
    HasToken,
}

/// All that the scanner keeps.
#[derive(Clone, Default)]
struct Cursor {
    at: usize,
    /// The state of the functions.
    count: usize,
    brackets: usize,
    blocks: Vec<Margin>,
    /// The blocks that have ended, and whose ends are yet to be given.
    dedents: usize,
    line: Line,
    /// Whether an implied token has come after a line end.
    has_line_end: bool,
    /// The count after the skips before the latest token.
    count_before_token: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Token(usize),
    LineEnd,
    End,
    Invalid,
}

/// The search for one token.
struct Reading<'a> {
    scanner: &'a Scanner<'a>,
    input: &'a [u8],
    /// What the parser can take.
    steps: &'a [Option<Step>],
    previous: Option<usize>,
}

impl Reading<'_> {
    fn next(&self, cursor: &mut Cursor) -> (Kind, Span) {
        let Some(newline) = self.scanner.language.newline else {
            let (kind, span) = self.with_text(cursor);
            cursor.at = span.end;
            return (kind, span);
        };
        let [newline, indent, dedent] = [0, 1, 2].map(|own| Kind::Token(newline + own));
        if cursor.dedents > 0 {
            cursor.dedents -= 1;
            return (dedent, cursor.at..cursor.at);
        }
        let is_blank = cursor.line != Line::HasToken && !self.is_verbatim();
        let innermost = *cursor.blocks.last().unwrap();
        let mut margin = innermost;
        if is_blank && cursor.line == Line::Start {
            margin = self.margin(&mut cursor.at);
        }
        let (kind, span) = self.with_text(cursor);
        let here = span.start..span.start;
        match kind {
            Kind::LineEnd => {
                (cursor.at, cursor.line) = (span.end, Line::Start);
                if is_blank { self.next(cursor) } else { (newline, here) }
            }
            Kind::End if cursor.brackets > 0 => (kind, here),
            Kind::End => {
                cursor.at = span.start;
                if std::mem::replace(&mut cursor.line, Line::Aligned) == Line::HasToken {
                    return (newline, here);
                }
                cursor.blocks.pop();
                (if cursor.blocks.is_empty() { kind } else { dedent }, here)
            }
            _ if margin != innermost => {
                (cursor.at, cursor.count) = (span.start, cursor.count_before_token);
                cursor.line = Line::Aligned;
                if margin.0 > innermost.0 && margin.1 > innermost.1 {
                    cursor.blocks.push(margin);
                    return (indent, here);
                }
                let Some(depth) = cursor.blocks.iter().position(|&own| own == margin) else {
                    return (Kind::Invalid, here);
                };
                cursor.dedents = cursor.blocks.drain(depth + 1..).count();
                self.next(cursor)
            }
            _ => {
                (cursor.at, cursor.line) = (span.end, Line::HasToken);
                cursor.brackets += usize::from(kind == Kind::Token(OPENER));
                cursor.brackets -= usize::from(kind == Kind::Token(CLOSER)).min(cursor.brackets);
                (kind, span)
            }
        }
    }

    fn accepts(&self, token: usize) -> bool {
        self.steps[token].is_some()
    }

    fn is_verbatim(&self) -> bool {
        let mut tokens = self.scanner.language.tokens.iter().enumerate();
        tokens.any(|(token, rule)| rule.place == Place::Verbatim && self.accepts(token))
    }

    fn margin(&self, at: &mut usize) -> Margin {
        let mut margin = Margin::default();
        loop {
            margin = match self.input.get(*at) {
                Some(b' ') => Margin(margin.0 + 1, margin.1 + 1),
                Some(b'\t') => Margin(margin.0 / 8 * 8 + 8, margin.1 + 1),
                Some(b'\x0c') => Margin::default(),
                _ => return margin,
            };
            *at += 1;
        }
    }

    /// It changes only the counts of the cursor.
    fn with_text(&self, cursor: &mut Cursor) -> (Kind, Span) {
        let Cursor { count, count_before_token, .. } = cursor;
        let (mut start, is_in_brackets) = (cursor.at, cursor.brackets > 0);
        let mut declined = Vec::new();
        while start < self.input.len() {
            *count_before_token = *count;
            let matches = self.matches(start, &declined);
            if let Some(newline) = self.scanner.language.newline
                && is_line_end(&self.input[start])
                && !matches.iter().any(|(own, _)| self.is_guarded(own))
            {
                let length = if self.input[start..].starts_with(b"\r\n") { 2 } else { 1 };
                if !is_in_brackets && (!self.is_verbatim() || self.accepts(newline)) {
                    return (Kind::LineEnd, start..start + length);
                }
                if !self.is_verbatim() {
                    (start, declined) = (start + 1, Vec::new());
                    self.margin(&mut start);
                    continue;
                }
            }
            let Some((matcher, mut end)) = self.winner(&matches) else {
                return (Kind::Invalid, start..start + 1);
            };
            if let Some(rule) = matcher.rule
                && let Some(function) = rule.function
            {
                let mut changed = *count;
                match decide(function, &self.input[start..end], &self.input[end..], &mut changed) {
                    Verdict::Take(more) if self.can_cut(end + more) => {
                        (end, *count) = (end + more, changed);
                    }
                    Verdict::Decline => {
                        declined.push(rule);
                        continue;
                    }
                    _ => return (Kind::Invalid, start..end),
                }
            }
            if let Some(token) = matcher.token {
                return (Kind::Token(token), start..end);
            }
            let is_own =
                |comment: &Rule| matcher.rule.is_some_and(|rule| std::ptr::eq(rule, comment));
            if let Some(number) = self.scanner.language.comments.iter().position(is_own) {
                self.scanner.comments.borrow_mut().insert(start, (end, number));
            }
            (start, declined) = (end, Vec::new());
        }
        *count_before_token = *count;
        (Kind::End, start..start)
    }

    fn can_cut(&self, at: usize) -> bool {
        let is_whole = |bytes| self.scanner.language.reads_bytes || str::from_utf8(bytes).is_ok();
        self.input.get(..at).is_some_and(is_whole)
    }

    fn takes_part(&self, matcher: &Matcher) -> bool {
        let (Some(rule), Some(token)) = (matcher.rule, matcher.token) else {
            return !self.is_verbatim();
        };
        let needs_parser = rule.place != Place::Anywhere || self.is_verbatim();
        (rule.after.is_empty() || self.previous.is_some_and(|own| rule.after.contains(&own)))
            && (!needs_parser || self.accepts(token))
    }

    fn is_guarded(&self, matcher: &Matcher) -> bool {
        let has_guard = |rule: &Rule| rule.place != Place::Anywhere || !rule.after.is_empty();
        self.is_verbatim() || matcher.rule.is_some_and(has_guard)
    }

    /// With their ends, and the best first.
    fn matches(&self, at: usize, declined: &[&Rule]) -> Vec<(&Matcher<'_>, usize)> {
        let is_declined = |rule: &Rule| declined.iter().any(|&own| std::ptr::eq(own, rule));
        let mut matches: Vec<_> = (self.scanner.matchers.iter())
            .filter(|matcher| self.takes_part(matcher) && !matcher.rule.is_some_and(is_declined))
            .filter_map(|matcher| Some((matcher, matcher.longest(self.input, at)?)))
            .collect();
        matches.sort_by_key(|&(matcher, end)| (Reverse(end), matcher.rank));
        matches
    }

    fn winner<'m>(&self, matches: &[(&'m Matcher<'m>, usize)]) -> Option<(&'m Matcher<'m>, usize)> {
        let Some(&guarded) = matches.iter().find(|(own, _)| self.is_guarded(own)) else {
            return matches.first().copied();
        };
        let &(best, end) = matches.iter().find(|(own, _)| own.token.is_some())?;
        Some(if end == guarded.1 && !self.accepts(best.token?) { guarded } else { (best, end) })
    }
}
