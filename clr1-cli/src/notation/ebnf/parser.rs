//! Reads the right side of a rule.

use std::collections::HashMap;

use clr1_codegen::diagnostic::{Code, Diagnostic, Place};
use clr1_codegen::syntax::MAX_NESTING;

use super::lexer::{Kind, Token, code_point};
use super::rules::{Head, Style, joined};
use super::tree::{Count, Group, Item, Sequence};
use crate::notation::draft::Word;
use crate::notation::textbook::{EMPTY, Piece};

/// The most characters in a class or a range.
const MAX_CHOICES: usize = 256;
/// The greatest product of the counts in a rule, as in `3 * x`.
const MAX_COPIES: usize = 4_096;

type Reading<T> = Result<T, Box<Diagnostic>>;

fn error<T>(code: Code, place: Place, message: impl Into<String>, help: &str) -> Reading<T> {
    Err(Box::new(Diagnostic::error(code, place, message).help(help)))
}

struct Parser<'a> {
    tokens: &'a [Token],
    at: usize,
    style: Style,
    /// For each bracket that groups, the index of its closer. Other parentheses are terminals.
    closers: HashMap<usize, usize>,
    /// By how much `3 * x` may still multiply.
    copies_left: usize,
    /// The groups that are open.
    depth: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

pub fn choices(
    head: &Head,
    style: Style,
    diagnostics: &mut Vec<Diagnostic>,
) -> Reading<Vec<Sequence>> {
    let tokens = head.body;
    let closers = pair_brackets(tokens, style)?;
    let copies_left = MAX_COPIES;
    let mut parser = Parser { tokens, at: 0, style, closers, copies_left, depth: 0, diagnostics };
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

fn pair_brackets(tokens: &[Token], style: Style) -> Reading<HashMap<usize, usize>> {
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

fn symbol(name: String, place: Place, is_quoted: bool) -> Item {
    Item::Symbol(Piece { word: Word { name, place }, is_quoted })
}

fn depth(item: &Item) -> usize {
    let Item::Group(group) = item else { return 0 };
    1 + group.choices.iter().flat_map(|choice| &choice.items).map(depth).max().unwrap_or(0)
}

fn too_deep<T>(place: Place) -> Reading<T> {
    let message = format!("this nests more than {MAX_NESTING} levels deep");
    error(Code::Limit, place, message, "move the inner part to a rule of its own")
}

impl Parser<'_> {
    fn peek(&self, ahead: usize) -> Option<&Token> {
        self.tokens.get(self.at + ahead)
    }

    /// Up to the token at `end`. `opening` is what stands before the first.
    fn choices(&mut self, end: usize, opening: Place) -> Reading<Vec<Sequence>> {
        let mut choices = vec![self.sequence(end, opening)?];
        while self.at < end {
            self.at += 1;
            choices.push(self.sequence(end, self.tokens[self.at - 1].place)?);
        }
        Ok(choices)
    }

    fn sequence(&mut self, end: usize, opening: Place) -> Reading<Sequence> {
        let (start, mut items) = (self.at, Vec::new());
        while self.at < end && !self.tokens[self.at].is('|') {
            if self.style.has_commas && self.tokens[self.at].is(',') {
                self.at += 1;
                continue;
            }
            let copies = self.copies(end)?;
            let parts = self.term(end)?;
            items.extend(std::iter::repeat_n(parts, copies).flatten());
        }
        let own = &self.tokens[start..self.at];
        let place =
            own.first().zip(own.last()).map_or(opening, |(first, last)| first.place.to(last.place));
        Ok(Sequence { items, place })
    }

    /// ISO's `3 * x`.
    fn copies(&mut self, end: usize) -> Reading<usize> {
        if let [Token { kind: Kind::Name(number), place, .. }, star, next, ..] =
            &self.tokens[self.at..end]
            && (self.style.quotes || self.style.has_commas)
            && star.is('*')
            && !next.is('|')
            && let Ok(count @ 1..) = number.parse()
        {
            self.copies_left /= count;
            if self.copies_left == 0 {
                let message = format!("the counts of one rule multiply to more than {MAX_COPIES}");
                return error(Code::Limit, *place, message, "move a part to a rule of its own");
            }
            self.at += 2;
            return Ok(count);
        }
        Ok(1)
    }

    /// A symbol or a group, with its operators. It is no item, one, or those of an idle group.
    fn term(&mut self, end: usize) -> Reading<Vec<Item>> {
        let start = self.at;
        let mut item = self.primary()?;
        while let Some(count) = self.suffix(item.as_ref(), end) {
            let place = self.tokens[start].place.to(self.tokens[self.at].place);
            self.at += 1;
            item = match item {
                // `{ x }+` is how some books write one or more.
                Some(Item::Group(group))
                    if group.count == Count::Once
                        || group.count == count
                        || self.tokens[self.at - 2].is('}') && count.repeats() =>
                {
                    Some(Item::Group(Group { count, place, ..group }))
                }
                Some(inner) if depth(&inner) >= MAX_NESTING => return too_deep(place),
                inner => inner.map(|inner| {
                    Item::Group(Group {
                        choices: vec![Sequence { items: vec![inner], place }],
                        count,
                        place,
                    })
                }),
            };
        }
        Ok(match item {
            Some(Item::Group(mut group))
                if group.count == Count::Once && group.choices.len() == 1 =>
            {
                if self.tokens[start].is('(') {
                    let warning = Diagnostic::warning(
                        Code::Notation,
                        group.place,
                        "these parentheses group nothing",
                    );
                    self.diagnostics.push(warning.help(
                        "this file quotes its terminals, so as terminals they need quotes too",
                    ));
                }
                group.choices.remove(0).items
            }
            item => Vec::from_iter(item),
        })
    }

    fn suffix(&self, item: Option<&Item>, end: usize) -> Option<Count> {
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
                    Some(Item::Group(_)) => sign.touches || before.is(')'),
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
    fn primary(&mut self) -> Reading<Option<Item>> {
        let Token { kind, place, .. } = self.tokens[self.at].clone();
        if let Some(&end) = self.closers.get(&self.at) {
            return self.group(end).map(Some);
        }
        self.at += 1;
        Ok(match kind {
            Kind::Name(name) if EMPTY.contains(&name.as_str()) => None,
            Kind::Quoted(text) if text.is_empty() => None,
            Kind::Name(_) => {
                let start = self.at - 1;
                while self.style.has_commas
                    && self.peek(0).is_some_and(|next| matches!(next.kind, Kind::Name(_)))
                {
                    self.at += 1;
                }
                joined(&self.tokens[start..self.at])
                    .map(|word| symbol(word.name, word.place, false))
            }
            Kind::Quoted(text) => {
                Some(self.range(&text, place)?.unwrap_or(symbol(text, place, true)))
            }
            Kind::Class(class) if self.style.quotes => {
                Some(characters(&class_ranges(&class, place)?, place)?)
            }
            // Without quotes, `[:=]` is an optional sign.
            Kind::Class(signs) => {
                let choices = vec![Sequence { items: vec![symbol(signs, place, true)], place }];
                Some(Item::Group(Group { choices, count: Count::Optional, place }))
            }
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

    fn group(&mut self, end: usize) -> Reading<Item> {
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
        Ok(Item::Group(Group { choices, count, place }))
    }

    /// Wirth's `"a" … "z"`, after its first terminal.
    fn range(&mut self, first: &str, place: Place) -> Reading<Option<Item>> {
        let dots = self.tokens[self.at..]
            .iter()
            .take(4)
            .take_while(|token| token.is('.') || token.is('…'))
            .count();
        let only = |text: &str| text.parse::<char>().ok();
        if (dots > 1 || self.peek(0).is_some_and(|dot| dot.is('…')))
            && let Some(Token { kind: Kind::Quoted(last), place: end, .. }) = self.peek(dots)
            && let Some(range) = only(first).zip(only(last))
        {
            let item = characters(&[range], place.to(*end))?;
            self.at += dots + 1;
            return Ok(Some(item));
        }
        Ok(None)
    }

    /// What starts with a sign that is no operator, after that sign.
    fn signs(&mut self, first: char, mut place: Place) -> Reading<Item> {
        let special = self.tokens[self.at..]
            .iter()
            .take_while(|token| !token.starts_line)
            .take(MAX_CHOICES)
            .position(|token| token.is('?'));
        if self.style.quotes
            && first == '?'
            && let Some(length) = special
            && let Some(words) = joined(&self.tokens[self.at..self.at + length])
        {
            // ISO's `? any letter ?` describes a terminal.
            self.at += length + 1;
            return Ok(symbol(words.name, words.place, true));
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
        Ok(symbol(name, place, false))
    }
}

fn class_ranges(mut class: &str, place: Place) -> Reading<Vec<(char, char)>> {
    if class.starts_with('^') {
        return error(
            Code::Unsupported,
            place,
            "a class that starts with `^` has too many characters for this notation",
            WIDE_CLASS,
        );
    }
    let next = |class: &mut &str| {
        let (character, length) =
            code_point(class).or(class.chars().next().map(|own| (own, own.len_utf8())))?;
        *class = &class[length..];
        Some(character)
    };
    let mut ranges = Vec::new();
    while let Some(low) = next(&mut class) {
        let mut high = low;
        if let Some(mut rest) = class.strip_prefix('-')
            && let Some(last) = next(&mut rest)
        {
            (class, high) = (rest, last);
        }
        ranges.push((low, high));
    }
    Ok(ranges)
}

const WIDE_CLASS: &str = "give it a name that has no rule, which is then a terminal; a `.clr1` file can give that a pattern";

/// A choice of terminals, one for each character.
fn characters(ranges: &[(char, char)], place: Place) -> Reading<Item> {
    let all: std::collections::BTreeSet<char> =
        ranges.iter().flat_map(|&(low, high)| (low..=high).take(MAX_CHOICES + 1)).collect();
    if all.len() > MAX_CHOICES {
        return error(
            Code::Limit,
            place,
            format!("this has more than {MAX_CHOICES} characters"),
            WIDE_CLASS,
        );
    }
    if ranges.iter().any(|(low, high)| low > high) {
        return error(
            Code::Syntax,
            place,
            "this range ends before it starts",
            "put the lower character first",
        );
    }
    let choice =
        |character: char| Sequence { items: vec![symbol(character.into(), place, true)], place };
    Ok(Item::Group(Group {
        choices: all.into_iter().map(choice).collect(),
        count: Count::Once,
        place,
    }))
}
