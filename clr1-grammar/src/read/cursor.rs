//! Steps through Rust tokens.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenTree};

use super::tokens::is_group;
use crate::diagnostic::{Code, Diagnostic};
use crate::place::{FileId, Place};
use crate::rust::{is_sign, plain_name};
use crate::spelling::shortened;
use crate::syntax::{self, Atom, AtomKind, Name};

/// What was read, or why it could not be.
pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

pub(super) fn syntax_error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, place, message)
}

pub(super) fn nesting_error(place: Place) -> Diagnostic {
    syntax::nesting_error(place).help("move the inner part to a rule or a function of its own")
}

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    file: FileId,
    tokens: &'a [TokenTree],
    at: usize,
    /// How many tokens of the file come before these, if these are outside all brackets.
    offset: Option<usize>,
    /// What closes these tokens.
    end: Span,
}

impl<'a> Cursor<'a> {
    /// Over a statement, which is not empty, without its `;`. It follows `offset` other tokens.
    pub(super) fn statement(file: FileId, tokens: &'a [TokenTree], offset: usize) -> Self {
        let last = &tokens[tokens.len() - 1];
        let length = if is_sign(last, ';') { tokens.len() - 1 } else { tokens.len() };
        Cursor { file, tokens: &tokens[..length], at: 0, offset: Some(offset), end: last.span() }
    }

    /// Over the `tokens` of a group in the same file.
    pub(super) fn inside<'b>(&self, group: &Group, tokens: &'b [TokenTree]) -> Cursor<'b> {
        Cursor { file: self.file, tokens, at: 0, offset: None, end: group.span_close() }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&'a TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    pub(super) fn passed(&self) -> &'a [TokenTree] {
        &self.tokens[..self.at]
    }

    pub(super) fn previous(&self) -> Option<&'a TokenTree> {
        self.passed().last()
    }

    pub(super) fn rest(&self) -> &'a [TokenTree] {
        &self.tokens[self.at..]
    }

    /// The tokens up to the next `|`, or to the end.
    pub(super) fn rest_of_alternative(&self) -> &'a [TokenTree] {
        let rest = self.rest();
        &rest[..rest.iter().position(|token| is_sign(token, '|')).unwrap_or(rest.len())]
    }

    /// Passes over some tokens, and gives them.
    pub(super) fn advance(&mut self, count: usize) -> &'a [TokenTree] {
        let passed = &self.rest()[..count.min(self.rest().len())];
        self.at += passed.len();
        passed
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub(super) fn place_of(&self, span: Span) -> Place {
        self.file.token(span)
    }

    /// That of the token at `index`, or past the last token that of what closes them.
    fn place_at(&self, index: usize) -> Place {
        let span = self.tokens.get(index).map_or(self.end, TokenTree::span);
        match self.offset {
            Some(offset) => self.file.outer_token(span, offset + index),
            None => self.file.token(span),
        }
    }

    /// That of the next token.
    pub(super) fn place(&self) -> Place {
        self.place_at(self.at)
    }

    /// That of the last token passed, or if there is none, of the next.
    pub(super) fn previous_place(&self) -> Place {
        self.place_at(self.at.saturating_sub(1))
    }

    /// From `start` to the last token passed.
    pub(super) fn since(&self, start: Place) -> Place {
        start.to(self.previous_place())
    }

    pub(super) fn sees_sign(&self, sign: char, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|token| is_sign(token, sign))
    }

    /// Two signs with nothing between them.
    pub(super) fn sees_pair(&self, first: char, second: char, ahead: usize) -> bool {
        let Some(TokenTree::Punct(sign)) = self.peek(ahead) else { return false };
        sign.as_char() == first
            && sign.spacing() == Spacing::Joint
            && self.sees_sign(second, ahead + 1)
    }

    pub(super) fn sees_arrow(&self, ahead: usize) -> bool {
        self.sees_pair('-', '>', ahead)
    }

    /// How far ahead the next `->` is.
    pub(super) fn find_arrow(&self) -> Option<usize> {
        (0..self.rest().len()).find(|&ahead| self.sees_arrow(ahead))
    }

    /// A `:` that is not the start of a `::`.
    pub(super) fn sees_lone_colon(&self, ahead: usize) -> bool {
        self.sees_sign(':', ahead) && !self.sees_pair(':', ':', ahead)
    }

    pub(super) fn sees_name(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(_)))
    }

    pub(super) fn sees_word(&self, word: &str, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(found)) if found == word)
    }

    pub(super) fn sees_group(&self, delimiter: Delimiter, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|token| is_group(token, delimiter))
    }

    pub(super) fn sees_literal(&self) -> bool {
        matches!(self.peek(0), Some(TokenTree::Literal(_)))
    }

    pub(super) fn sees_atom(&self) -> bool {
        self.sees_name(0) || self.sees_literal() || self.sees_sign('$', 0)
    }

    /// Passes over `count` tokens if they were `seen`, and says so.
    fn eat(&mut self, seen: bool, count: usize) -> bool {
        if seen {
            self.at += count;
        }
        seen
    }

    pub(super) fn eat_sign(&mut self, sign: char) -> bool {
        self.eat(self.sees_sign(sign, 0), 1)
    }

    pub(super) fn eat_pair(&mut self, first: char, second: char) -> bool {
        self.eat(self.sees_pair(first, second, 0), 2)
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        self.eat(self.sees_word(word, 0), 1)
    }

    /// Passes over `%word`.
    pub(super) fn eat_directive(&mut self, word: &str) -> bool {
        self.eat(self.sees_sign('%', 0) && self.sees_word(word, 1), 2)
    }

    pub(super) fn eat_group(&mut self, delimiter: Delimiter) -> Option<&'a Group> {
        match self.peek(0)? {
            TokenTree::Group(group) if group.delimiter() == delimiter => {
                self.at += 1;
                Some(group)
            }
            _ => None,
        }
    }

    pub(super) fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek(0) {
            None => return syntax_error(self.place(), format!("expected {what} here")),
            Some(TokenTree::Group(group)) => group.to_string().chars().take(1).collect(),
            Some(token) => shortened(token.to_string()),
        };
        syntax_error(self.place(), format!("expected {what}, found `{found}`"))
    }

    pub(super) fn sign(&mut self, sign: char) -> Parsed<()> {
        if self.eat_sign(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`")).into()) }
    }

    pub(super) fn finish(&self) -> Parsed<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("`;`").into()) }
    }

    pub(super) fn name(&mut self, what: &str) -> Parsed<Name> {
        let Some(TokenTree::Ident(word)) = self.peek(0) else {
            return Err(self.expected(what).into());
        };
        let name = Name::new(plain_name(word), self.place());
        self.at += 1;
        Ok(name)
    }

    pub(super) fn atom(&mut self, what: &str) -> Parsed<Atom> {
        let kind = match self.peek(0) {
            Some(TokenTree::Ident(word)) => AtomKind::Name(plain_name(word)),
            Some(TokenTree::Literal(literal)) => {
                literal_atom(literal).map_err(|help| self.expected(what).help(help))?
            }
            Some(token) if is_sign(token, '$') => AtomKind::End,
            _ => return Err(self.expected(what).into()),
        };
        let atom = Atom { kind, place: self.place() };
        self.at += 1;
        Ok(atom)
    }

    /// One or more, with or without commas.
    pub(super) fn atoms(&mut self, what: &str) -> Parsed<Vec<Atom>> {
        let mut atoms = Vec::new();
        loop {
            atoms.push(self.atom(what)?);
            self.eat_sign(',');
            if !self.sees_atom() {
                return Ok(atoms);
            }
        }
    }
}

/// A string or a character is a literal, and a raw string a pattern. So are those of bytes. The
/// error is advice.
fn literal_atom(literal: &proc_macro2::Literal) -> Result<AtomKind, String> {
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Str(text) if text.suffix().is_empty() => {
            let is_raw = literal.to_string().starts_with('r');
            Ok(if is_raw {
                AtomKind::Pattern(text.value())
            } else {
                AtomKind::Literal(text.value())
            })
        }
        syn::Lit::Char(character) if character.suffix().is_empty() => {
            Ok(AtomKind::Literal(character.value().into()))
        }
        syn::Lit::ByteStr(bytes) if bytes.suffix().is_empty() => {
            let is_raw = literal.to_string().starts_with("br");
            Ok(match bytes_atom(bytes.value()) {
                AtomKind::Literal(text) if is_raw => AtomKind::Pattern(text),
                other => other,
            })
        }
        syn::Lit::Byte(byte) if byte.suffix().is_empty() => Ok(bytes_atom(vec![byte.value()])),
        syn::Lit::Int(_) | syn::Lit::Float(_) => {
            Err(format!("a token needs quotes: `\"{literal}\"`"))
        }
        _ => Err("a token is a plain string, with a space before the next symbol".to_owned()),
    }
}

/// `b"a"` and `"a"` are one token.
fn bytes_atom(bytes: Vec<u8>) -> AtomKind {
    match String::from_utf8(bytes) {
        Ok(text) => AtomKind::Literal(text),
        Err(error) => AtomKind::Bytes(error.into_bytes()),
    }
}
