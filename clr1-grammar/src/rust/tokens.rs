//! Walks and rewrites tokens.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

pub(crate) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// The name without its `r#`.
pub(crate) fn plain_name(word: &Ident) -> String {
    let text = word.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// A place in the grammar, for a name that we define. Errors point there, and lints pass over it.
pub fn ours(place: Span) -> Span {
    place.resolved_at(Span::call_site())
}

/// Each attribute's first word, with its brackets.
pub fn attributes(attributes: &TokenStream) -> impl Iterator<Item = (String, TokenTree)> {
    attributes.clone().into_iter().filter_map(|token| match &token {
        TokenTree::Group(brackets) => {
            Some((brackets.stream().into_iter().next()?.to_string(), token))
        }
        _ => None,
    })
}

/// The token at an index, with those around it.
pub struct Window<'a> {
    tokens: &'a [TokenTree],
    index: usize,
}

impl<'a> Window<'a> {
    pub fn get(&self, offset: isize) -> Option<&'a TokenTree> {
        self.tokens.get(self.index.checked_add_signed(offset)?)
    }

    pub fn is_sign(&self, offset: isize, sign: char) -> bool {
        self.get(offset).is_some_and(|token| is_sign(token, sign))
    }

    pub fn word(&self, offset: isize) -> Option<&'a Ident> {
        if let Some(TokenTree::Ident(word)) = self.get(offset) { Some(word) } else { None }
    }

    /// The name, if this is one of a lifetime.
    pub fn lifetime(&self) -> Option<&'a Ident> {
        self.word(0).filter(|_| self.is_sign(-1, '\''))
    }

    /// The tokens after this one, as far as the bracket around it.
    pub(super) fn rest(&self) -> &'a [TokenTree] {
        &self.tokens[self.index + 1..]
    }

    /// Whether this is the name on its own, and not the end of a longer path.
    pub fn is_variable(&self, name: &Ident) -> bool {
        self.word(0) == Some(name) && !self.follows_path()
    }

    /// Whether a `::` comes before it.
    pub fn follows_path(&self) -> bool {
        self.is_sign(-1, ':') && self.is_sign(-2, ':')
    }
}

/// Visits every token, also those in brackets.
pub fn walk(tokens: TokenStream, visit: &mut dyn FnMut(&Window)) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        visit(&Window { tokens: &tokens, index });
        if let TokenTree::Group(group) = token {
            walk(group.stream(), visit);
        }
    }
}

/// The same brackets, in the same place, around other tokens.
pub fn regroup(group: &Group, inside: TokenStream) -> TokenTree {
    let mut changed = Group::new(group.delimiter(), inside);
    changed.set_span(group.span());
    changed.into()
}

/// Replaces each token for which `replace` gives something. It sees a bracket before its inside.
pub fn rewrite(
    tokens: TokenStream,
    replace: &mut dyn FnMut(&Window) -> Option<TokenStream>,
) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut result = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match (replace(&Window { tokens: &tokens, index }), token) {
            (Some(replacement), _) => result.extend(replacement),
            (None, TokenTree::Group(group)) => {
                result.push(regroup(group, rewrite(group.stream(), replace)));
            }
            (None, _) => result.push(token.clone()),
        }
    }
    result.into_iter().collect()
}

/// Whether the word is among the tokens, at any depth.
pub(crate) fn has_word(tokens: TokenStream, word: &str) -> bool {
    let mut found = false;
    walk(tokens, &mut |window| found |= window.word(0).is_some_and(|own| own == word));
    found
}
