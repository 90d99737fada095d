//! Reads the right side of a rule.

use std::collections::HashMap;

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{
    Alternative, Atom, AtomKind, MAX_NESTING, Name, Term, TermKind, nesting_error,
};

use super::classes::{characters, ranges};
use super::counts::{self, Count, group};
use super::lexer::{Kind, Token};
use super::rules::{Head, Names, joined};
use super::style::Style;
use crate::notation::signs::EMPTY;

/// The most words between the marks of `? any letter ?`.
const MAX_WORDS: usize = 64;
/// The greatest product of the counts in a rule, as in `3 * x`.
const MAX_COPIES: usize = 4_096;

pub type Reading<T> = Result<T, Box<Diagnostic>>;

pub fn error<T>(code: Code, place: Place, message: impl Into<String>, help: &str) -> Reading<T> {
    Err(Box::new(Diagnostic::error(code, place, message).help(help)))
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    style: &'a Style,
    names: &'a Names,
    /// For each bracket that groups, the index of its closer. Other parentheses are terminals.
    closers: HashMap<usize, usize>,
    /// By how much `3 * x` may still multiply.
    copies_left: usize,
    /// The groups that are open.
    depth: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub fn alternatives(
    head: &Head,
    style: &Style,
    names: &Names,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading<Vec<Alternative>> {
    let tokens = head.body;
    let closers = pair_brackets(tokens, style)?;
    let copies_left = MAX_COPIES;
    let mut parser =
        Parser { tokens, at: 0, style, names, closers, copies_left, depth: 0, diagnostics };
    parser.choices(tokens.len(), head.arrow.place)
}

fn count_of(token: &Token) -> Option<Count> {
    match token.kind {
        Kind::Sign('?') => Some(Count::Optional),
        Kind::Sign('*') => Some(Count::Any),
        Kind::Sign('+') => Some(Count::AtLeastOnce),
        _ => None,
    }
}

fn pair_brackets(tokens: &[Token], style: &Style) -> Reading<HashMap<usize, usize>> {
    let unpaired = |index: usize, fault: &str| {
        let Kind::Sign(sign) = tokens[index].kind else { return Ok(HashMap::new()) };
        error(
            Code::Syntax,
            tokens[index].place,
            format!("this `{sign}` {fault}"),
            &format!("as a terminal it needs quotes: `'{sign}'`"),
        )
    };
    // Each open bracket, with whether a bar stands directly in it.
    let (mut open, mut closers) = (Vec::<(usize, bool)>::new(), HashMap::new());
    let may_be_terminal =
        |&mut (index, _): &mut (usize, bool)| !style.quotes && tokens[index].is('(');
    for (index, token) in tokens.iter().enumerate() {
        let opener = match token.kind {
            Kind::Sign('(' | '[' | '{') => {
                open.push((index, false));
                continue;
            }
            Kind::Sign('|') => {
                open.last_mut().into_iter().for_each(|(_, has_bar)| *has_bar = true);
                continue;
            }
            Kind::Sign(')') => '(',
            Kind::Sign(']') => '[',
            Kind::Sign('}') => '{',
            _ => continue,
        };
        while opener != '(' && open.pop_if(may_be_terminal).is_some() {}
        match open.pop_if(|(start, _)| tokens[*start].is(opener)) {
            Some((start, has_bar)) => {
                let has_symbol = tokens[start + 1..index].iter().any(|inner| !inner.is('|'));
                let groups = has_symbol && (has_bar || has_suffix(&tokens[index + 1..]));
                if style.quotes || opener != '(' || groups {
                    closers.insert(start, index);
                }
            }
            None if opener == '(' && !style.quotes => {}
            None => return unpaired(index, "closes nothing, or the wrong bracket"),
        }
    }
    while open.pop_if(may_be_terminal).is_some() {}
    open.last().map_or(Ok(closers), |&(index, _)| unpaired(index, "is never closed"))
}

/// Whether an operator comes first, after a closing parenthesis in a file without quotes. In
/// `( E ) * F` and `(E)++` the signs are terminals.
fn has_suffix(rest: &[Token]) -> bool {
    let Some((sign, after)) = rest.split_first().filter(|(sign, _)| count_of(sign).is_some())
    else {
        return false;
    };
    match after.first() {
        Some(next) if next.touches && (next.kind == sign.kind || next.is('=')) => false,
        Some(next) => sign.touches || ['|', ']', '}'].iter().any(|&end| next.is(end)),
        None => true,
    }
}

pub fn symbol(kind: AtomKind, place: Place) -> Term {
    Atom { kind, place }.into()
}

/// A group and the operator on it count as one level.
fn depth(term: &Term) -> usize {
    match Count::split(term) {
        (Count::Once, Term { kind: TermKind::Atom(..), .. }) => 0,
        (_, operand) => 1 + operand.parts().into_iter().map(depth).max().unwrap_or(0),
    }
}

fn too_deep<T>(place: Place) -> Reading<T> {
    Err(nesting_error(place).help("move the inner part to a rule of its own").into())
}

/// A row of equal options would be ambiguous, so `3 * [x]` is `[x [x [x]]]`.
fn repeated(parts: Vec<Term>, copies: usize) -> Reading<Vec<Term>> {
    let option = match &parts[..] {
        [only] if copies > 1 && Count::split(only).0.may_be_absent() => only,
        _ => return Ok(std::iter::repeat_n(parts, copies).flatten().collect()),
    };
    let (count, operand) = Count::split(option);
    if count.repeats() {
        return Ok(parts);
    }
    if depth(option) + copies > MAX_NESTING {
        return too_deep(option.place);
    }
    let once = match &counts::choices(operand)[..] {
        [only] => only.clone(),
        _ => vec![operand.clone()],
    };
    let mut nested = Vec::new();
    for _ in 0..copies {
        let row = [once.clone(), nested].concat();
        nested = vec![Count::Optional.of(group(vec![row], option.place), option.place)];
    }
    Ok(nested)
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Option<&Token> {
        self.tokens.get(self.at + ahead)
    }

    /// Up to the token at `end`. `opening` is what stands before the first.
    fn choices(&mut self, end: usize, opening: Place) -> Reading<Vec<Alternative>> {
        let mut choices = vec![self.sequence(end, opening)?];
        while self.at < end {
            self.at += 1;
            choices.push(self.sequence(end, self.tokens[self.at - 1].place)?);
        }
        Ok(choices)
    }

    fn sequence(&mut self, end: usize, opening: Place) -> Reading<Alternative> {
        let (start, mut items) = (self.at, Vec::new());
        while self.at < end && !self.tokens[self.at].is('|') {
            if self.style.has_commas && self.tokens[self.at].is(',') {
                self.at += 1;
                continue;
            }
            let copies = self.copies(end)?;
            items.extend(repeated(self.term(end)?, copies)?);
            self.refuse_bounds()?;
        }
        let own = &self.tokens[start..self.at];
        let place =
            own.first().zip(own.last()).map_or(opening, |(first, last)| first.place.to(last.place));
        Ok(Alternative::new(items, place))
    }

    /// ISO's `3 * x`.
    fn copies(&mut self, end: usize) -> Reading<usize> {
        if let [number, star, next, ..] = &self.tokens[self.at..end]
            && (self.style.quotes || self.style.has_commas)
            && number.is_number()
            && star.is('*')
            && !next.is('|')
        {
            let count = number.name().and_then(|digits| digits.parse().ok()).unwrap_or(usize::MAX);
            self.copies_left /= count.max(1);
            if self.copies_left == 0 {
                let message = format!("the counts of one rule multiply to more than {MAX_COPIES}");
                return error(
                    Code::Limit,
                    number.place,
                    message,
                    "move a part to a rule of its own",
                );
            }
            self.at += 2;
            return Ok(count);
        }
        Ok(1)
    }

    /// The `x{2,3}` of regular expressions.
    fn refuse_bounds(&self) -> Reading<()> {
        match &self.tokens[self.at..] {
            [brace, number, next, ..]
                if self.style.quotes
                    && brace.is('{')
                    && brace.touches
                    && number.is_number()
                    && (next.is(',') || next.is('}')) =>
            {
                let help = "for two or three, write `2 * x [ x ]`";
                error(
                    Code::Unsupported,
                    brace.place,
                    "braces repeat what is in them, and take no count",
                    help,
                )
            }
            _ => Ok(()),
        }
    }

    /// A symbol or a group, with its operators. It is no item, one, or those of an idle group.
    fn term(&mut self, end: usize) -> Reading<Vec<Term>> {
        let start = self.at;
        let mut term = self.primary()?;
        while let Some(count) = self.suffix(term.as_ref(), end) {
            let place = self.tokens[start].place.to(self.tokens[self.at].place);
            let follows_braces = self.tokens[self.at - 1].is('}');
            self.at += 1;
            let Some(inner) = term else { continue };
            let (own, operand) = Count::split(&inner);
            // `{ x }+` is how some books write one or more.
            let operand = if own == Count::Once || own == count || follows_braces && count.repeats()
            {
                operand.clone()
            } else if depth(&inner) >= MAX_NESTING {
                return too_deep(place);
            } else {
                group(vec![vec![inner]], place)
            };
            term = Some(count.of(operand, place));
        }
        match term {
            Some(Term { kind: TermKind::Group(mut choices), place }) if choices.len() == 1 => {
                if self.tokens[start].is('(') {
                    let help =
                        "this file quotes its terminals, so as terminals they need quotes too";
                    let message = "these parentheses group nothing";
                    self.diagnostics
                        .push(Diagnostic::warning(Code::Notation, place, message).help(help));
                }
                Ok(choices.remove(0))
            }
            term => Ok(Vec::from_iter(term)),
        }
    }

    fn suffix(&self, item: Option<&Term>, end: usize) -> Option<Count> {
        let (before, sign) = (&self.tokens[self.at - 1], self.peek(0).filter(|_| self.at < end)?);
        // ISO's `{ x }-`.
        if self.style.has_commas && before.is('}') && sign.is('-') {
            let ends = self
                .peek(1)
                .is_none_or(|next| matches!(next.kind, Kind::Sign(',' | '|' | ')' | ']' | '}')));
            return ends.then_some(Count::AtLeastOnce);
        }
        let is_operator = self.style.quotes
            || has_suffix(&self.tokens[self.at..])
                && match item {
                    Some(term) if term.atom().is_none() => sign.touches || before.is(')'),
                    // In `a+b`, it stands between two symbols.
                    _ => {
                        let is_infix = self.peek(1).is_some_and(|next| {
                            next.touches && !matches!(next.kind, Kind::Sign('|' | ')' | ']' | '}'))
                        });
                        sign.touches && !is_infix && !matches!(before.kind, Kind::Sign(_))
                    }
                };
        count_of(sign).filter(|_| is_operator)
    }

    /// `None` for a word that means the empty text.
    fn primary(&mut self) -> Reading<Option<Term>> {
        let Token { kind, place, .. } = self.tokens[self.at].clone();
        if let Some(&end) = self.closers.get(&self.at) {
            return self.group(end).map(Some);
        }
        if let Some(range) = self.range()? {
            return Ok(Some(range));
        }
        self.at += 1;
        Ok(match kind {
            Kind::Name(name) if EMPTY.contains(&name.as_str()) => None,
            Kind::Quoted(text) if text.is_empty() => None,
            Kind::Name(_) => self.name().map(|word| word.atom().into()),
            Kind::Quoted(text) => Some(symbol(AtomKind::Literal(text), place)),
            Kind::Class(class) => Some(characters(&ranges(&class, place)?, place)?),
            Kind::Arrow(_) => {
                return error(
                    Code::Syntax,
                    place,
                    "a second arrow in one rule",
                    "start each rule on a line of its own, with one name, or put the terminal in quotes",
                );
            }
            Kind::Sign(sign) => Some(self.signs(sign, place)?),
        })
    }

    /// A name of one word or more, after the first.
    fn name(&mut self) -> Option<Name> {
        let rest = &self.tokens[self.at - 1..];
        let words = |most| rest.iter().take(most).take_while(|word| word.name().is_some()).count();
        let is_rule = |&count: &usize| {
            joined(&rest[..count]).is_some_and(|word| self.names.all.contains(&word.text))
        };
        let count = match self.style {
            Style { has_commas: true, .. } => words(usize::MAX),
            Style { has_arrows: true, .. } => 1,
            _ => (2..=words(self.names.most_words)).rev().find(is_rule).unwrap_or(1),
        };
        self.at += count - 1;
        joined(&rest[..count])
    }

    fn group(&mut self, end: usize) -> Reading<Term> {
        let (opener, closer) = (&self.tokens[self.at], &self.tokens[end]);
        let place = opener.place.to(closer.place);
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return too_deep(opener.place);
        }
        self.at += 1;
        let choices = self.choices(end, opener.place)?;
        (self.at, self.depth) = (end + 1, self.depth - 1);
        if choices.iter().all(|choice| choice.items.is_empty()) {
            return error(
                Code::Syntax,
                place,
                "these brackets hold nothing",
                "as terminals they need quotes",
            );
        }
        let count = match opener.kind {
            Kind::Sign('{') => Count::Any,
            Kind::Sign('[') => Count::Optional,
            _ => Count::Once,
        };
        let rows = choices.iter().map(|choice| choice.terms().cloned().collect());
        Ok(count.of(group(rows.collect(), place), place))
    }

    /// `"a" … "z"`, `0..9` or `0 | ... | 9`.
    fn range(&mut self) -> Reading<Option<Term>> {
        let rest = &self.tokens[self.at..];
        let after_bar = |at: usize| at + usize::from(rest.get(at).is_some_and(|bar| bar.is('|')));
        let first_dot = after_bar(1);
        let dots =
            rest[first_dot..].iter().take(4).take_while(|dot| dot.is('.') || dot.is('…')).count();
        let last = after_bar(first_dot + dots);
        let character = |token: &Token| match &token.kind {
            Kind::Quoted(text) => text.parse::<char>().ok(),
            Kind::Name(name) if !self.names.all.contains(name) => name.parse().ok(),
            _ => None,
        };
        let has_dots = dots > 1 || dots == 1 && rest[first_dot].is('…');
        let ends = character(&rest[0]).zip(rest.get(last).and_then(character));
        let Some((low, high)) = ends.filter(|_| has_dots) else { return Ok(None) };
        // Without quotes, `i .. n` is a range of the language itself.
        let is_run = low.is_ascii_digit() && high.is_ascii_digit()
            || low.is_ascii_alphabetic()
                && high.is_ascii_alphabetic()
                && low.is_lowercase() == high.is_lowercase()
                && (first_dot > 1 || low.eq_ignore_ascii_case(&'a') && high as u8 > low as u8 + 2);
        if rest[0].name().is_some() && !is_run {
            return Ok(None);
        }
        self.at += last + 1;
        characters(&[(low, high)], rest[0].place.to(rest[last].place)).map(Some)
    }

    /// What starts with a sign that is no operator, after that sign.
    fn signs(&mut self, first: char, mut place: Place) -> Reading<Term> {
        let special = self.tokens[self.at..]
            .iter()
            .take_while(|token| !token.starts_line)
            .take(MAX_WORDS)
            .position(|token| token.is('?'));
        if self.style.quotes
            && first == '?'
            && let Some(length) = special
            && let Some(words) = joined(&self.tokens[self.at..self.at + length])
        {
            // ISO's `? any letter ?` describes a terminal.
            self.at += length + 1;
            return Ok(symbol(AtomKind::Literal(words.text), words.place));
        }
        if self.style.quotes
            && first == '-'
            && self.at > 1
            && !matches!(self.tokens[self.at - 2].kind, Kind::Sign('|' | '(' | '[' | '{'))
        {
            return error(
                Code::Unsupported,
                place,
                "an exception, `a - b`, is not context-free, so clr1 does not read it",
                "list what is left, or as a terminal write `'-'`",
            );
        }
        if self.style.quotes
            && matches!(first, '.' | ';')
            && let Some(next) = self.peek(0).filter(|next| next.starts_line)
        {
            let help = format!("the `{first}` above ends the rule before it");
            return error(
                Code::Syntax,
                next.place,
                "expected a rule: one name, and an arrow or `=`",
                &help,
            );
        }
        if self.style.quotes && first != '$' {
            let help = format!("this file quotes its terminals, so write `'{first}'`");
            return error(
                Code::Syntax,
                place,
                format!("expected a symbol, found `{first}`"),
                &help,
            );
        }
        let is_apart = |sign: char| "()[]{}|".contains(sign);
        let mut name = String::from(first);
        while let Some(&Token { kind: Kind::Sign(sign), touches: true, place: last, .. }) =
            self.peek(0)
            && !(is_apart(first) || is_apart(sign) || self.style.has_commas && sign == ',')
        {
            name.push(sign);
            (place, self.at) = (place.to(last), self.at + 1);
        }
        Ok(symbol(AtomKind::Name(name), place))
    }
}
