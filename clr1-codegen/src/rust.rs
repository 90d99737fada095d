//! Looks into the user's Rust tokens, and rewrites them, without parsing them.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};

fn is_sign(token: Option<&TokenTree>, sign: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == sign)
}

pub fn lifetime(name: &str) -> TokenStream {
    let tick = TokenTree::Punct(Punct::new('\'', Spacing::Joint));
    [tick, TokenTree::Ident(Ident::new(name, Span::call_site()))].into_iter().collect()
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
                let mut rewritten = Group::new(group.delimiter(), rewrite(group.stream(), replace));
                rewritten.set_span(group.span());
                result.push(rewritten.into());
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
        match window.lifetime() {
            Some(name) if in_binder => own.push(name.to_string()),
            Some(name) if !own.contains(&name.to_string()) && !found.contains(name) => {
                found.push(name.clone())
            }
            _ => {}
        }
    });
    found
}

/// Writes `'name` where a type leaves a lifetime out, except in the signature of a function.
pub fn name_lifetimes(tokens: TokenStream, name: &mut dyn FnMut() -> String) -> TokenStream {
    let mut in_signature = false;
    rewrite(tokens, &mut |window| {
        let token = window.get(0)?.clone();
        in_signature |= window.word(0).is_some_and(|word| {
            ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|function| word == function)
        });
        if in_signature {
            None
        } else if window.is_sign(0, '&') && !window.is_sign(1, '\'') {
            Some(TokenStream::from(token).into_iter().chain(lifetime(&name())).collect())
        } else if window.lifetime().is_some_and(|name| name == "_") {
            Some(TokenTree::Ident(Ident::new(&name(), token.span())).into())
        } else {
            None
        }
    })
}

/// The pairs `(long, short)` for which a type has `&'short T<'long>`.
pub fn outlives(tokens: TokenStream, pairs: &mut Vec<(String, String)>) {
    walk(tokens, &mut |window| {
        let Some(short) = window.lifetime().filter(|_| window.is_sign(-2, '&')) else { return };
        let mut angles = 0;
        let referent = window.tokens[window.index + 1..].iter().take_while(|token| {
            angles += i32::from(is_sign(Some(token), '<')) - i32::from(is_sign(Some(token), '>'));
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
