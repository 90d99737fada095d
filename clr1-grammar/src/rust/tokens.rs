//! Looks into the user's Rust tokens, and rewrites them, without parsing them.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use crate::spelling::identifier;

fn is_sign(token: Option<&TokenTree>, sign: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == sign)
}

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
        is_sign(self.get(offset), sign)
    }

    pub fn word(&self, offset: isize) -> Option<&'a Ident> {
        if let Some(TokenTree::Ident(word)) = self.get(offset) { Some(word) } else { None }
    }

    /// The name, if this is one of a lifetime.
    pub fn lifetime(&self) -> Option<&'a Ident> {
        self.word(0).filter(|_| self.is_sign(-1, '\''))
    }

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

/// The lifetimes that a type takes from outside, each once.
pub fn lifetimes(tokens: TokenStream) -> Vec<Ident> {
    let (mut found, mut own) = (Vec::<Ident>::new(), vec!["static".to_owned(), "_".to_owned()]);
    let mut in_binder = false;
    walk(tokens, &mut |window| {
        in_binder = in_binder && !window.is_sign(0, '>')
            || window.word(0).is_some_and(|word| word == "for");
        match window.lifetime().map(|name| lifetime_name(&name.to_string(), name.span())) {
            Some(name) if in_binder => own.push(name.to_string()),
            Some(name) if !own.contains(&name.to_string()) && !found.contains(&name) => {
                found.push(name)
            }
            _ => {}
        }
    });
    found
}

/// Writes `'name` where a type leaves a lifetime out, except in the signature of a function.
pub fn name_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    // The brackets that are open in the result type of a function.
    let mut result_angles: Option<usize> = None;
    rewrite(tokens, &mut |window| {
        let token = window.get(0)?.clone();
        let is_arrow_tip = window.is_sign(0, '>') && window.is_sign(-1, '-');
        let closes = window.is_sign(0, '>') && !is_arrow_tip;
        let separates = [',', ';', '+'].iter().any(|&sign| window.is_sign(0, sign));
        result_angles = match result_angles {
            None if is_arrow_tip => Some(0),
            Some(0) if closes || separates => None,
            open => {
                open.map(|open| open + usize::from(window.is_sign(0, '<')) - usize::from(closes))
            }
        };
        let is_arguments = window.word(-1).is_some_and(is_function_word);
        Some(match token {
            _ if is_arguments || result_angles.is_some() => token.into(),
            TokenTree::Group(group) => regroup(&group, name_lifetimes(group.stream(), name)).into(),
            _ if window.is_sign(0, '&') && !window.is_sign(1, '\'') => {
                TokenStream::from(token).into_iter().chain(lifetime(&name())).collect()
            }
            _ if window.lifetime().is_some_and(|name| name == "_") => {
                TokenTree::Ident(lifetime_name(&name(), token.span())).into()
            }
            _ => token.into(),
        })
    })
}

/// Whether the arguments of a function's type come after it.
pub fn is_function_word(word: &Ident) -> bool {
    ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|function| word == function)
}

/// The pairs `(long, short)` for which a type has `&'short T<'long>`.
pub fn outlives(tokens: TokenStream, pairs: &mut Vec<(String, String)>) {
    walk(tokens, &mut |window| {
        let Some(short) = window.lifetime().filter(|_| window.is_sign(-2, '&')) else { return };
        let short = &lifetime_name(&short.to_string(), short.span());
        let (mut angles, mut after_minus) = (0, false);
        let referent = window.tokens[window.index + 1..].iter().take_while(|token| {
            let closes = is_sign(Some(token), '>') && !after_minus;
            after_minus = is_sign(Some(token), '-');
            angles += i32::from(is_sign(Some(token), '<')) - i32::from(closes);
            angles > 0 || angles == 0 && !is_sign(Some(token), ',')
        });
        for long in lifetimes(referent.cloned().collect()) {
            let pair = (long.to_string(), short.to_string());
            if long != *short && !pairs.contains(&pair) {
                pairs.push(pair);
            }
        }
    });
}

/// What an action's code asks of us.
#[derive(Debug, Default)]
pub struct Needs {
    pub may_fail: bool,
    pub span: bool,
    /// The names in `span!(name)`.
    pub spans: Vec<Ident>,
    /// Its identifiers, and its literals, in which a format string may name a variable.
    pub words: Vec<String>,
}

/// These never return from the function around them. Any other macro might.
const HARMLESS_MACROS: &str = "span vec format format_args print println eprint eprintln write writeln matches \
    panic unreachable assert assert_eq assert_ne debug_assert concat stringify dbg";

pub fn needs(body: &Group) -> Needs {
    let mut needs = Needs::default();
    walk(body.stream(), &mut |window| {
        needs.may_fail |= window.is_sign(0, '?');
        if let Some(TokenTree::Literal(literal)) = window.get(0) {
            needs.words.push(literal.to_string());
        }
        let Some(word) = window.word(0).map(Ident::to_string) else { return };
        needs.may_fail |= word == "return";
        if let Some(TokenTree::Group(arguments)) = window.get(2).filter(|_| window.is_sign(1, '!'))
        {
            needs.may_fail |= !HARMLESS_MACROS.split(' ').any(|harmless| harmless == word);
            if word == "span" && !window.follows_path() && arguments.delimiter() != Delimiter::None
            {
                match &arguments.stream().into_iter().collect::<Vec<_>>()[..] {
                    [] => needs.span = true,
                    [TokenTree::Ident(name)] => needs.spans.push(name.clone()),
                    _ => {}
                }
            }
        }
        needs.words.push(word);
    });
    needs
}
