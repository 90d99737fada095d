//! Questions about Rust tokens.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};

use crate::syntax::MAX_NESTING;

/// Opens the invisible brackets that `macro_rules!` puts around what it passes on.
pub(crate) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(flatten(group.stream()));
            }
            _ => flat.push(token),
        }
    }
    flat
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

/// The number of tokens, with those in brackets.
pub(super) fn count(tokens: TokenStream) -> usize {
    let mut total = 0;
    for token in tokens {
        total += 1;
        if let TokenTree::Group(group) = token {
            total += count(group.stream());
        }
    }
    total
}

/// The first bracket that nests too deep. Everything after this check may recurse.
pub(super) fn too_deep(tokens: TokenStream) -> Option<Span> {
    let mut open = vec![tokens.into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING => {
                return Some(group.span_open());
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    None
}

/// How many columns lie between two tokens. `None` for those of different lines or macros.
pub(super) fn gap(left: Option<&TokenTree>, right: Option<&TokenTree>) -> Option<usize> {
    let left = left?.span();
    let right = right?.span();
    if left.end().line != right.start().line || left.start() == right.start() {
        return None;
    }
    right.start().column.checked_sub(left.end().column)
}
