//! Finds and names the lifetimes in a type.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use super::tokens::{Window, is_sign, regroup, rewrite, walk};
use crate::spelling::identifier;

/// The tokens of `'name`.
pub fn lifetime(name: &str) -> TokenStream {
    let tick = TokenTree::Punct(Punct::new('\'', Spacing::Joint));
    [tick, TokenTree::Ident(lifetime_name(name, Span::call_site()))].into_iter().collect()
}

/// Raw only if it must be, so that `'r#a` and `'a` are one name.
fn lifetime_name(name: &str, span: Span) -> Ident {
    match name.trim_start_matches("r#") {
        name @ ("static" | "_") => Ident::new(name, span),
        name => identifier(name, span),
    }
}

/// The name of the lifetime in the window, in its one spelling.
fn lifetime_at(window: &Window) -> Option<Ident> {
    window.lifetime().map(|name| lifetime_name(&name.to_string(), name.span()))
}

/// The lifetimes that a type takes from outside, each once.
pub fn lifetimes(tokens: TokenStream) -> Vec<Ident> {
    let mut found: Vec<Ident> = Vec::new();
    let mut bound = vec!["static".to_owned(), "_".to_owned()];
    // Whether we are between the brackets of a `for<'a>`.
    let mut in_binder = false;
    walk(tokens, &mut |window| {
        if window.word(0).is_some_and(|word| word == "for") {
            in_binder = true;
        } else if window.is_sign(0, '>') {
            in_binder = false;
        }
        let Some(name) = lifetime_at(window) else { return };
        if in_binder {
            bound.push(name.to_string());
        } else if !bound.contains(&name.to_string()) && !found.contains(&name) {
            found.push(name);
        }
    });
    found
}

/// The type with `'input` for each lifetime that it leaves out.
pub(crate) fn borrowing_input(tokens: TokenStream) -> TokenStream {
    name_lifetimes(tokens, &mut || "input".to_owned())
}

/// Writes `'name` where a type leaves a lifetime out, except in the signature of a function.
pub(crate) fn name_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    let mut result_angles = None;
    rewrite(tokens, &mut |window| {
        let token = window.get(0)?.clone();
        result_angles = follow_result_type(result_angles, window);
        let is_arguments = window.word(-1).is_some_and(is_function_word);
        let named = if is_arguments || result_angles.is_some() {
            token.into()
        } else if let TokenTree::Group(group) = &token {
            regroup(group, name_lifetimes(group.stream(), name)).into()
        } else if window.is_sign(0, '&') && !window.is_sign(1, '\'') {
            TokenStream::from(token).into_iter().chain(lifetime(&name())).collect()
        } else if window.lifetime().is_some_and(|own| own == "_") {
            TokenTree::Ident(lifetime_name(&name(), token.span())).into()
        } else {
            token.into()
        };
        Some(named)
    })
}

/// The number of `<` that are open in a function's result type, after the token in the window.
/// It is `None` outside such a type.
fn follow_result_type(open_angles: Option<usize>, window: &Window) -> Option<usize> {
    let ends_arrow = window.is_sign(0, '>') && window.is_sign(-1, '-');
    let closes = window.is_sign(0, '>') && !ends_arrow;
    let separates = [',', ';', '+'].iter().any(|&sign| window.is_sign(0, sign));
    match open_angles {
        None if ends_arrow => Some(0),
        None => None,
        Some(0) if closes || separates => None,
        Some(open) if closes => Some(open - 1),
        Some(open) if window.is_sign(0, '<') => Some(open + 1),
        Some(open) => Some(open),
    }
}

/// Whether the arguments of a function's type come after it.
pub(crate) fn is_function_word(word: &Ident) -> bool {
    ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|function| word == function)
}

/// Adds the pairs `(long, short)` for which a type has `&'short T<'long>`.
pub fn outlives(tokens: TokenStream, pairs: &mut Vec<(String, String)>) {
    walk(tokens, &mut |window| {
        let Some(short) = lifetime_at(window) else { return };
        if !window.is_sign(-2, '&') {
            return;
        }
        for long in lifetimes(first_type(window.rest()).iter().cloned().collect()) {
            let pair = (long.to_string(), short.to_string());
            if long != short && !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    });
}

/// The tokens up to a `,` or a `>` that belongs to something around them.
fn first_type(tokens: &[TokenTree]) -> &[TokenTree] {
    let mut open_angles = 0;
    for (index, token) in tokens.iter().enumerate() {
        let ends_arrow = index > 0 && is_sign(&tokens[index - 1], '-');
        let closes = is_sign(token, '>') && !ends_arrow;
        if open_angles == 0 && (closes || is_sign(token, ',')) {
            return &tokens[..index];
        } else if closes {
            open_angles -= 1;
        } else if is_sign(token, '<') {
            open_angles += 1;
        }
    }
    tokens
}
