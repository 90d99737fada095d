//! The tokens of an EBNF file. What a sign means is left to the parser.

use clr1_grammar::place::Place;
use clr1_grammar::syntax::Name;

use crate::notation::signs::{CLOSERS, OPENERS};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Name(String),
    Quoted(String),
    /// What is in the brackets of a class of characters, such as `[a-z]`.
    Class(String),
    /// One of those that textbook notation has.
    Arrow(&'static str),
    Sign(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) place: Place,
    pub(super) starts_line: bool,
    /// The white space at the start of its line, in characters.
    pub(super) indent: usize,
    /// Whether it has no space before it.
    pub(super) touches: bool,
}

impl Token {
    pub(super) fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub(super) fn is_one_of(&self, signs: &[char]) -> bool {
        self.sign().is_some_and(|sign| signs.contains(&sign))
    }

    pub(super) fn is_opener(&self) -> bool {
        self.is_one_of(&OPENERS)
    }

    pub(super) fn is_closer(&self) -> bool {
        self.is_one_of(&CLOSERS)
    }

    pub(super) fn is_arrow(&self) -> bool {
        matches!(self.kind, Kind::Arrow(_))
    }

    pub(super) fn is_name(&self) -> bool {
        self.name().is_some()
    }

    pub(super) fn is_number(&self) -> bool {
        self.name().is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub(super) fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }

    pub(super) fn sign(&self) -> Option<char> {
        if let Kind::Sign(sign) = self.kind { Some(sign) } else { None }
    }
}

/// The place of all these tokens, if there are any.
pub(super) fn place_of(tokens: &[Token]) -> Option<Place> {
    Some(tokens.first()?.place.to(tokens.last()?.place))
}

/// The words among these tokens, as one name. `None` if there are no tokens.
pub(super) fn joined(tokens: &[Token]) -> Option<Name> {
    let words: Vec<_> = tokens.iter().filter_map(Token::name).collect();
    Some(Name::new(words.join(" "), place_of(tokens)?))
}

/// How many tokens the sign that defines a rule has, if one comes first. In a file whose rules have
/// arrows, `=` and `:` are terminals.
pub(super) fn definer_length(tokens: &[Token], has_arrows: bool) -> Option<usize> {
    match tokens {
        [first, ..] if first.is_arrow() => Some(1),
        _ if has_arrows => None,
        [colon, equals, ..] if colon.is(':') && equals.is('=') && equals.touches => Some(2),
        [first, ..] if first.is_one_of(&['=', ':']) => Some(1),
        _ => None,
    }
}
