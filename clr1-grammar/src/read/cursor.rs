//! Steps through Rust tokens.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::{Atom, AtomKind, Name, Reading, RustType};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::rust;
use crate::spelling::shortened;

/// syn reads types, patterns and attributes by recursion, so a longer one is refused.
const MAX_RUST_TOKENS: usize = 200;

/// Opens the invisible brackets that `macro_rules!` puts around what it passes on.
pub(super) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(flatten(group.stream()))
            }
            _ => flat.push(token),
        }
    }
    flat
}

/// The same for an attribute from a `$meta`. Those around an expression in it must stay.
fn opened(attribute: TokenStream) -> Vec<TokenTree> {
    let mut tokens: Vec<_> = attribute.into_iter().collect();
    while let Some(TokenTree::Group(group)) = tokens.first()
        && group.delimiter() == Delimiter::None
    {
        let inside = group.stream();
        tokens.splice(..1, inside);
    }
    tokens
}

pub(super) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub(super) fn is_braces(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}

pub(super) fn name(token: Ident) -> Name {
    let text = token.to_string();
    Name { text: text.strip_prefix("r#").unwrap_or(&text).to_owned(), token }
}

pub(super) fn syntax_error(place: Place, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Code::Syntax, place, message)
}

fn size(tokens: TokenStream) -> usize {
    tokens
        .into_iter()
        .map(|token| if let TokenTree::Group(group) = token { 1 + size(group.stream()) } else { 1 })
        .sum()
}

pub(super) fn check_size(tokens: &TokenStream, what: &str, place: Place) -> Reading<()> {
    if size(tokens.clone()) <= MAX_RUST_TOKENS {
        return Ok(());
    }
    let error = Diagnostic::error(
        Code::Limit,
        place,
        format!("expected {what} of at most {MAX_RUST_TOKENS} tokens"),
    );
    Err(error.help("give it a name outside the grammar").into())
}

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    tokens: &'a [TokenTree],
    at: usize,
    /// What closes these tokens.
    end: Place,
}

impl<'a> Cursor<'a> {
    /// Over a statement, which is not empty, without its `;`.
    pub(super) fn statement(tokens: &'a [TokenTree]) -> Self {
        let last = &tokens[tokens.len() - 1];
        Cursor {
            tokens: &tokens[..tokens.len() - usize::from(is_sign(last, ';'))],
            at: 0,
            end: Place::of(last.span()),
        }
    }

    pub(super) fn inside(group: &Group, tokens: &'a [TokenTree]) -> Self {
        Cursor { tokens, at: 0, end: Place::of(group.span_close()) }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&'a TokenTree> {
        self.tokens.get(self.at + ahead)
    }

    pub(super) fn previous(&self) -> Option<&'a TokenTree> {
        self.tokens.get(self.at.checked_sub(1)?)
    }

    pub(super) fn rest(&self) -> &'a [TokenTree] {
        &self.tokens[self.at..]
    }

    pub(super) fn advance(&mut self, count: usize) -> &'a [TokenTree] {
        let passed = &self.rest()[..count.min(self.rest().len())];
        self.at += passed.len();
        passed
    }

    pub(super) fn is_done(&self) -> bool {
        self.at == self.tokens.len()
    }

    pub(super) fn place(&self) -> Place {
        self.peek(0).map_or(self.end, |token| Place::of(token.span()))
    }

    /// From `start` to the last token passed.
    pub(super) fn since(&self, start: Place) -> Place {
        self.previous().map_or(start, |last| start.to(Place::of(last.span())))
    }

    pub(super) fn sees_sign(&self, sign: char, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|token| is_sign(token, sign))
    }

    /// Two signs with nothing between them.
    pub(super) fn sees_pair(&self, first: char, second: char, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Punct(punct)) if punct.as_char() == first && punct.spacing() == Spacing::Joint)
            && self.sees_sign(second, ahead + 1)
    }

    pub(super) fn sees_arrow(&self, ahead: usize) -> bool {
        self.sees_pair('-', '>', ahead)
    }

    pub(super) fn sees_name(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(_)))
    }

    pub(super) fn sees_word(&self, word: &str, ahead: usize) -> bool {
        matches!(self.peek(ahead), Some(TokenTree::Ident(found)) if found == word)
    }

    pub(super) fn sees_atom(&self) -> bool {
        matches!(self.peek(0), Some(TokenTree::Ident(_) | TokenTree::Literal(_)))
            || self.sees_sign('$', 0)
    }

    pub(super) fn eat_sign(&mut self, sign: char) -> bool {
        let seen = self.sees_sign(sign, 0);
        self.at += usize::from(seen);
        seen
    }

    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let seen = self.sees_word(word, 0);
        self.at += usize::from(seen);
        seen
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
            None => return syntax_error(self.end, format!("expected {what} here")),
            Some(TokenTree::Group(group)) => group.to_string().chars().take(1).collect(),
            Some(token) => shortened(token.to_string()),
        };
        syntax_error(self.place(), format!("expected {what}, found `{found}`"))
    }

    pub(super) fn sign(&mut self, sign: char) -> Reading<()> {
        if self.eat_sign(sign) { Ok(()) } else { Err(self.expected(&format!("`{sign}`")).into()) }
    }

    pub(super) fn finish(&self) -> Reading<()> {
        if self.is_done() { Ok(()) } else { Err(self.expected("`;`").into()) }
    }

    pub(super) fn name(&mut self, what: &str) -> Reading<Name> {
        let Some(TokenTree::Ident(token)) = self.peek(0) else {
            return Err(self.expected(what).into());
        };
        self.at += 1;
        Ok(name(token.clone()))
    }

    pub(super) fn atom(&mut self, what: &str) -> Reading<Atom> {
        let place = self.place();
        let kind = match self.peek(0) {
            Some(TokenTree::Ident(token)) => AtomKind::Name(name(token.clone()).text),
            Some(token) if is_sign(token, '$') => AtomKind::End,
            Some(TokenTree::Literal(literal)) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Str(text)
                    if text.suffix().is_empty() && literal.to_string().starts_with('r') =>
                {
                    AtomKind::Pattern(text.value())
                }
                syn::Lit::Str(text) if text.suffix().is_empty() => AtomKind::Literal(text.value()),
                syn::Lit::Char(character) if character.suffix().is_empty() => {
                    AtomKind::Literal(character.value().into())
                }
                syn::Lit::Int(_) | syn::Lit::Float(_) => {
                    return Err(self
                        .expected(what)
                        .help(format!("a token needs quotes: `\"{literal}\"`"))
                        .into());
                }
                _ => {
                    return Err(self
                        .expected(what)
                        .help("a token is a plain string, with a space before the next symbol")
                        .into());
                }
            },
            _ => return Err(self.expected(what).into()),
        };
        self.at += 1;
        Ok(Atom { kind, place })
    }

    /// One or more, with or without commas.
    pub(super) fn atoms(&mut self, what: &str) -> Reading<Vec<Atom>> {
        let mut atoms = vec![self.atom(what)?];
        loop {
            self.eat_sign(',');
            if !self.sees_atom() {
                return Ok(atoms);
            }
            atoms.push(self.atom(what)?);
        }
    }

    /// How many tokens the attributes that come next have.
    pub(super) fn attributes_length(&self) -> usize {
        let is_brackets = |token: &TokenTree| match token {
            TokenTree::Group(group) => group.delimiter() == Delimiter::Bracket,
            _ => false,
        };
        let is_attribute = |pair: &&[TokenTree]| is_sign(&pair[0], '#') && is_brackets(&pair[1]);
        2 * self.rest().chunks_exact(2).take_while(is_attribute).count()
    }

    /// Each `#[…]`. Inner doc comments, `//!`, are passed over.
    pub(super) fn attributes(&mut self) -> Reading<Vec<TokenStream>> {
        let mut attributes = Vec::new();
        loop {
            let inner = usize::from(self.sees_sign('!', 1));
            match self.peek(1 + inner) {
                Some(TokenTree::Group(group))
                    if self.sees_sign('#', 0) && group.delimiter() == Delimiter::Bracket =>
                {
                    let inside: TokenStream = opened(group.stream()).into_iter().collect();
                    let signs = self.advance(2 + inner)[..=inner].iter().cloned();
                    let tokens = signs.chain([rust::regroup(group, inside)]).collect();
                    check_size(&tokens, "an attribute", Place::of(group.span()))?;
                    if inner == 0 {
                        attributes.push(tokens);
                    } else if !group.stream().to_string().starts_with("doc") {
                        return Err(syntax_error(
                            Place::of(group.span()),
                            "a grammar cannot have inner attributes",
                        )
                        .into());
                    }
                }
                _ => return Ok(attributes),
            }
        }
    }

    /// Rust tokens up to where `stops` holds outside `<…>`, checked to be a `T`.
    pub(super) fn rust<T: syn::parse::Parse>(
        &mut self,
        what: &str,
        stops: impl Fn(&Self) -> bool,
    ) -> Reading<RustType> {
        let (start, first) = (self.place(), self.at);
        let mut angles = 0usize;
        while !self.is_done() {
            // The arrow of `fn() -> T` belongs to the type.
            let after_arguments = self.at >= first + 2
                && matches!(&self.tokens[self.at - 2..self.at], [TokenTree::Ident(word), TokenTree::Group(_)]
                    if rust::is_function_word(word))
                && (1..self.rest().len()).any(|ahead| self.sees_arrow(ahead) || !stops(self));
            if self.sees_arrow(0) && (after_arguments || angles > 0) {
                self.at += 2;
                continue;
            }
            if angles == 0 && stops(self) {
                break;
            }
            angles = (angles + usize::from(self.sees_sign('<', 0)))
                .saturating_sub(usize::from(self.sees_sign('>', 0)));
            self.at += 1;
        }
        if self.at == first {
            return Err(self.expected(what).into());
        }
        let (tokens, place): (TokenStream, _) =
            (self.tokens[first..self.at].iter().cloned().collect(), self.since(start));
        check_size(&tokens, what, place)?;
        match syn::parse2::<T>(tokens.clone()) {
            Ok(_) => Ok(RustType { tokens, place }),
            Err(error) => {
                Err(syntax_error(place, format!("expected {what}")).label(error.to_string()).into())
            }
        }
    }
}
