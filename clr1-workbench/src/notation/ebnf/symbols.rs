//! Reads one symbol. It can be several tokens: ISO's `two words`, or a bare `:=`.

use clr1_grammar::diagnostic::Code;
use clr1_grammar::syntax::{Atom, AtomKind, Term};

use super::cursor::Cursor;
use super::errors::{EXPECTED_RULE, Parsed, fail};
use super::ranges;
use super::tokens::{Kind, Token, joined};
use crate::notation::signs::EMPTY;

/// The most words between the marks of `? any letter ?`.
const MAX_WORDS: usize = 64;

impl Cursor<'_> {
    /// `None` for a word that means the empty text. A token must come next.
    pub(super) fn symbol(&mut self) -> Parsed<Option<Term>> {
        let token = &self.rest()[0];
        let place = token.place;
        let term = match &token.kind {
            Kind::Name(name) if EMPTY.contains(&name.as_str()) => None,
            Kind::Name(_) => return Ok(self.name().map(Term::from)),
            Kind::Quoted(text) if text.is_empty() => None,
            Kind::Quoted(text) => {
                Some(Atom { kind: AtomKind::Literal(text.clone()), place }.into())
            }
            Kind::Class(inside) => Some(ranges::class(inside, place)?),
            Kind::Sign(sign) => return Ok(Some(self.terminal_of_signs(*sign)?.into())),
            Kind::Arrow(_) => {
                let help = "start each rule on a line of its own, with one name, or put the \
                            terminal in quotes";
                return fail(Code::Syntax, place, "a second arrow in one rule", help);
            }
        };
        self.advance(1);
        Ok(term)
    }

    fn name(&mut self) -> Option<Atom> {
        let words = self.advance(self.words_in_name());
        Some(joined(words)?.atom())
    }

    /// Commas show where a name ends. Without them it is the longest that a rule has, or one word.
    fn words_in_name(&self) -> usize {
        let rest = self.rest();
        let words = rest.iter().take_while(|token| token.is_name());
        if self.style.has_commas {
            return words.count();
        }
        if self.style.has_arrows {
            return 1;
        }
        let most = words.take(self.rules.most_words).count();
        let is_rule =
            |count| joined(&rest[..count]).is_some_and(|own| self.rules.contains(&own.text));
        (2..=most).rfind(|&count| is_rule(count)).unwrap_or(1)
    }

    /// What starts with `first`, a sign that is neither an operator nor a bracket of a group.
    fn terminal_of_signs(&mut self, first: char) -> Parsed<Atom> {
        if self.style.has_quotes {
            if let Some(described) = self.special_sequence() {
                return Ok(described);
            }
            self.refuse_bare_sign(first)?;
        }
        let start = self.take();
        let mut last = start;
        let mut name = String::from(first);
        while let Some(next) = self.peek(0)
            && let Some(sign) = next.sign()
            && self.continues(start, next)
        {
            name.push(sign);
            last = self.take();
        }
        Ok(Atom { kind: AtomKind::Name(name), place: start.place.to(last.place) })
    }

    /// Whether the sign `next` is part of the terminal that began with `start`.
    fn continues(&self, start: &Token, next: &Token) -> bool {
        let stands_alone = |sign: &Token| sign.is('|') || sign.is_opener() || sign.is_closer();
        let separates = self.style.has_commas && next.is(',');
        next.touches && !separates && !stands_alone(start) && !stands_alone(next)
    }

    /// Reads ISO's `? any letter ?`, which describes a terminal, if that comes next.
    fn special_sequence(&mut self) -> Option<Atom> {
        let (opener, inside) = self.rest().split_first()?;
        if !opener.is('?') {
            return None;
        }
        let on_line = inside.iter().take_while(|token| !token.starts_line);
        let length = on_line.take(MAX_WORDS).position(|token| token.is('?'))?;
        let words = joined(&inside[..length])?;
        self.advance(1 + length + 1);
        Some(Atom { kind: AtomKind::Literal(words.text), place: words.place })
    }

    /// In a file that quotes its terminals, the only sign that is a symbol is the end marker.
    fn refuse_bare_sign(&self, sign: char) -> Parsed<()> {
        let place = self.rest()[0].place;
        let follows_symbol = self.previous().is_some_and(|own| !own.is('|') && !own.is_opener());
        match (sign, self.peek(1)) {
            ('$', _) => Ok(()),
            ('-', _) if follows_symbol => {
                let message =
                    "an exception, `a - b`, is not context-free, so clr1 does not read it";
                let help = "list what is left, or as a terminal write `'-'`";
                fail(Code::Unsupported, place, message, help)
            }
            ('.' | ';', Some(next)) if next.starts_line => {
                let help = format!("the `{sign}` above ends the rule before it");
                fail(Code::Syntax, next.place, EXPECTED_RULE, &help)
            }
            _ => {
                let help = format!("this file quotes its terminals, so write `'{sign}'`");
                fail(Code::Syntax, place, &format!("expected a symbol, found `{sign}`"), &help)
            }
        }
    }
}
