//! Reads the pieces of Rust in a grammar: attributes, types, paths and `use` trees.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::cursor::{Cursor, Parsed, nesting_error, syntax_error};
use super::tokens::{count, flatten};
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::rust;
use crate::syntax::{Attribute, MAX_NESTING, RustType};

/// syn reads types, patterns and attributes by recursion, so a longer one is refused.
const MAX_RUST_TOKENS: usize = 200;

pub(super) fn check_size(tokens: &TokenStream, what: &str, place: Place) -> Parsed<()> {
    if count(tokens.clone()) <= MAX_RUST_TOKENS {
        return Ok(());
    }
    let message = format!("expected {what} of at most {MAX_RUST_TOKENS} tokens");
    let error = Diagnostic::error(Code::Limit, place, message);
    Err(error.help("give it a name outside the grammar").into())
}

/// The inside of an attribute, without the invisible brackets that a `$meta` comes in. Those
/// around an expression in it must stay.
fn opened(brackets: &Group) -> Vec<TokenTree> {
    let mut tokens: Vec<_> = brackets.stream().into_iter().collect();
    while let Some(TokenTree::Group(group)) = tokens.first()
        && group.delimiter() == Delimiter::None
    {
        let inside = group.stream();
        tokens.splice(..1, inside);
    }
    tokens
}

impl Cursor<'_> {
    /// How many tokens the attributes that come next have.
    pub(super) fn attributes_length(&self) -> usize {
        let mut length = 0;
        while self.sees_sign('#', length) && self.sees_group(Delimiter::Bracket, length + 1) {
            length += 2;
        }
        length
    }

    /// Each `#[…]`. Inner doc comments, `//!`, are passed over.
    pub(super) fn attributes(&mut self) -> Parsed<Vec<Attribute>> {
        let mut attributes = Vec::new();
        while self.sees_sign('#', 0) {
            let is_inner = self.sees_sign('!', 1);
            let signs = if is_inner { 2 } else { 1 };
            let Some(TokenTree::Group(brackets)) = self.peek(signs) else { break };
            if brackets.delimiter() != Delimiter::Bracket {
                break;
            }
            let place = self.place_of(brackets.span());
            let inside = opened(brackets);
            let word = inside.first().map(TokenTree::to_string);
            let mut tokens: TokenStream = self.advance(signs).iter().cloned().collect();
            tokens.extend([rust::regroup(brackets, inside.into_iter().collect())]);
            self.advance(1);
            check_size(&tokens, "an attribute", place)?;
            if !is_inner {
                attributes.push(Attribute { tokens, word, place });
            } else if !word.is_some_and(|word| word.starts_with("doc")) {
                return Err(syntax_error(place, "a grammar cannot have inner attributes").into());
            }
        }
        Ok(attributes)
    }

    /// Rust tokens up to where `stops` holds outside `<…>`, checked to be a `T`.
    pub(super) fn rust<T: syn::parse::Parse>(
        &mut self,
        what: &str,
        stops: fn(&Cursor) -> bool,
    ) -> Parsed<RustType> {
        let start = self.place();
        let tokens = self.rust_tokens(stops);
        if tokens.is_empty() {
            return Err(self.expected(what).into());
        }
        let place = self.since(start);
        check_size(&tokens, what, place)?;
        if let Err(error) = syn::parse2::<T>(tokens.clone()) {
            let error = syntax_error(place, format!("expected {what}")).label(error.to_string());
            return Err(error.into());
        }
        Ok(RustType { tokens, place })
    }

    fn rust_tokens(&mut self, stops: fn(&Cursor) -> bool) -> TokenStream {
        let first = self.passed().len();
        let mut open_angles = 0usize;
        while !self.is_done() {
            if self.sees_arrow(0) && (open_angles > 0 || self.sees_result_type(first, stops)) {
                self.advance(2);
                continue;
            }
            if open_angles == 0 && stops(self) {
                break;
            }
            if self.sees_sign('<', 0) {
                open_angles += 1;
            } else if self.sees_sign('>', 0) {
                open_angles = open_angles.saturating_sub(1);
            }
            self.advance(1);
        }
        self.passed()[first..].iter().cloned().collect()
    }

    /// Whether the arrow that comes next is that of `fn() -> T`, in a type that starts at `first`.
    /// Where an arrow would end the type, another must follow.
    fn sees_result_type(&self, first: usize, stops: fn(&Cursor) -> bool) -> bool {
        let [.., TokenTree::Ident(word), TokenTree::Group(_)] = &self.passed()[first..] else {
            return false;
        };
        let has_later_arrow = (1..self.rest().len()).any(|ahead| self.sees_arrow(ahead));
        rust::is_function_word(word) && (has_later_arrow || !stops(self))
    }

    /// Passes over what follows `use`.
    pub(super) fn use_tree(&mut self) -> Parsed<()> {
        self.eat_pair(':', ':');
        for _ in 0..MAX_NESTING {
            if let Some(braces) = self.eat_group(Delimiter::Brace) {
                return self.inside(braces, &flatten(braces.stream())).use_trees();
            }
            if self.eat_sign('*') {
                return Ok(());
            }
            self.name("a path")?;
            if !self.eat_pair(':', ':') {
                if self.eat_word("as") {
                    self.name("a name")?;
                }
                return Ok(());
            }
        }
        Err(nesting_error(self.place()).into())
    }

    fn use_trees(&mut self) -> Parsed<()> {
        while !self.is_done() {
            self.use_tree()?;
            if !self.is_done() {
                self.sign(',')?;
            }
        }
        Ok(())
    }
}
