//! Reads classes and ranges of characters. Each becomes a choice of terminals.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use clr1_grammar::diagnostic::Code;
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Atom, AtomKind, Term};

use super::cursor::Cursor;
use super::errors::{Parsed, fail};
use super::text::code_point;
use super::tokens::{Kind, Token};
use crate::notation::counts::group;

/// The most characters in a class or a range.
const MAX_CHOICES: usize = 256;
/// The most dots between the ends of a range.
const MAX_DOTS: usize = 4;

const HELP_FOR_WIDE_CLASS: &str = "give it a name that has no rule, which is then a terminal; a \
                                   `.clr1` file can give that a pattern";

/// `inside` is what stands in its square brackets.
pub(super) fn class(inside: &str, place: Place) -> Parsed<Term> {
    if inside.starts_with('^') {
        let message = "a class that starts with `^` has too many characters for this notation";
        return fail(Code::Unsupported, place, message, HELP_FOR_WIDE_CLASS);
    }
    let mut ranges = Vec::new();
    let mut rest = inside;
    while let Some((low, after_low)) = split_character(rest) {
        let end = after_low.strip_prefix('-').and_then(split_character);
        let (high, after_high) = end.unwrap_or((low, after_low));
        ranges.push(low..=high);
        rest = after_high;
    }
    choice(&ranges, place)
}

/// The first character, which may be written as `#x20`, and the text after it.
fn split_character(text: &str) -> Option<(char, &str)> {
    let first = text.chars().next()?;
    let (character, length) = code_point(text).unwrap_or((first, first.len_utf8()));
    Some((character, &text[length..]))
}

fn choice(ranges: &[RangeInclusive<char>], place: Place) -> Parsed<Term> {
    let characters: BTreeSet<char> =
        ranges.iter().flat_map(|range| range.clone().take(MAX_CHOICES + 1)).collect();
    if characters.len() > MAX_CHOICES {
        let message = format!("this has more than {MAX_CHOICES} characters");
        return fail(Code::Limit, place, &message, HELP_FOR_WIDE_CLASS);
    }
    if ranges.iter().any(RangeInclusive::is_empty) {
        let message = "this range ends before it starts";
        return fail(Code::Syntax, place, message, "put the lower character first");
    }
    let row =
        |character: char| vec![Atom { kind: AtomKind::Literal(character.into()), place }.into()];
    Ok(group(characters.into_iter().map(row).collect(), place))
}

impl Cursor<'_> {
    /// Reads `"a" … "z"`, `0..9` or `0 | ... | 9`, if that comes next.
    pub(super) fn range(&mut self) -> Option<Parsed<Term>> {
        let (first, rest) = self.rest().split_first()?;
        let has_bar = rest.first()?.is('|');
        let rest = after_bar(after_dots(after_bar(rest))?);
        let (last, rest) = rest.split_first()?;
        let low = self.character(first)?;
        let high = self.character(last)?;
        if first.is_name() && !is_plainly_a_range(low, high, has_bar) {
            return None;
        }
        self.advance(self.rest().len() - rest.len());
        Some(choice(&[low..=high], first.place.to(last.place)))
    }

    /// That of a terminal of one character.
    fn character(&self, token: &Token) -> Option<char> {
        match &token.kind {
            Kind::Quoted(text) => text.parse().ok(),
            Kind::Name(name) if !self.rules.contains(name) => name.parse().ok(),
            _ => None,
        }
    }
}

fn after_bar(tokens: &[Token]) -> &[Token] {
    match tokens {
        [bar, rest @ ..] if bar.is('|') => rest,
        _ => tokens,
    }
}

/// After an ellipsis or several dots, if they come first.
fn after_dots(tokens: &[Token]) -> Option<&[Token]> {
    let count = tokens.iter().take(MAX_DOTS).take_while(|dot| dot.is_one_of(&['.', '…'])).count();
    let is_ellipsis = count > 1 || tokens.first()?.is('…');
    is_ellipsis.then_some(&tokens[count..])
}

/// Without quotes, `i .. n` and `a .. b` may be text of the language, and `a .. z` is a range.
fn is_plainly_a_range(low: char, high: char, has_bar: bool) -> bool {
    let are_digits = low.is_ascii_digit() && high.is_ascii_digit();
    let are_letters = low.is_ascii_lowercase() && high.is_ascii_lowercase()
        || low.is_ascii_uppercase() && high.is_ascii_uppercase();
    let starts_alphabet = low.eq_ignore_ascii_case(&'a') && high.to_ascii_lowercase() > 'c';
    are_digits || are_letters && (has_bar || starts_alphabet)
}
