//! Where the terminals come from: the scanner's rules, or the patterns of `%extern`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::symbols::{Meaning, Source, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::program::{ExternPattern, External, Program};
use crate::rust;
use crate::scanner::{Lexicon, Matcher, TokenRule};
use crate::syntax::{self, Atom, AtomKind};

pub(super) fn lexicon(
    syntax: &syntax::Grammar,
    symbols: &Symbols,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Lexicon {
    let contextual: Vec<_> =
        syntax.contextual.iter().filter_map(|atom| symbols.terminal(atom, diagnostics)).collect();
    let mut rules = Vec::new();
    let mut add = |name: Option<&str>, atom: &Atom, terminal, function: Option<&TokenStream>| {
        let matcher = match &atom.kind {
            AtomKind::Pattern(text) => Matcher::Pattern(text.clone()),
            AtomKind::Literal(text) | AtomKind::Name(text) => Matcher::Literal(text.clone()),
            AtomKind::End => return,
        };
        let function = function.map(|function| {
            program.functions.push(function.clone());
            program.functions.len() as u32 - 1
        });
        let name = name.map_or_else(|| atom.kind.to_string(), str::to_owned);
        let is_contextual = contextual.iter().any(|&listed| Some(listed) == terminal);
        rules.push(TokenRule {
            name,
            matcher,
            terminal,
            is_contextual,
            function,
            place: atom.place,
        });
    };
    // Declared patterns rank before those that are written in rules.
    for declaration in &syntax.tokens {
        let name = declaration.name.as_ref().map(|name| name.text.as_str());
        let terminal = match name.map(|name| symbols.meaning(&AtomKind::Name(name.to_owned()))) {
            None => None,
            Some(Some(Meaning::Terminal(terminal)))
                if symbols.is_declared_by(terminal, declaration) =>
            {
                Some(terminal)
            }
            Some(_) => continue,
        };
        add(name, &declaration.spelling, terminal, declaration.function.as_ref());
    }
    for (terminal, token) in symbols.terminals() {
        if let Source::Inline(atom) = token.source {
            add(None, atom, Some(terminal), None);
        }
    }
    Lexicon {
        rules,
        ignore_case: syntax.ignore_case.is_some(),
        skips_white_space: syntax.skip.is_none(),
    }
}

pub(super) fn external(
    syntax: &syntax::Grammar,
    external: &syntax::Extern,
    symbols: &Symbols,
    diagnostics: &mut Vec<Diagnostic>,
) -> External {
    let scanner_parts = [
        ("%token", syntax.tokens.iter().find_map(|token| Some(token.name.as_ref()?.place()))),
        ("%skip", syntax.skip),
        ("%ignore_case", syntax.ignore_case),
        ("%contextual", syntax.contextual.first().map(|atom| atom.place)),
    ];
    for (name, place) in scanner_parts {
        if let Some(place) = place {
            let error = Diagnostic::error(
                Code::Misuse,
                place,
                format!("`{name}` is for clr1's scanner, and this grammar has `%extern`"),
            );
            diagnostics.push(
                error
                    .related(external.token_type.place, "the lexer's tokens")
                    .help("leave this to the lexer"),
            );
        }
    }
    let mut patterns = Vec::new();
    for token in &external.tokens {
        let Some(Meaning::Terminal(terminal)) = symbols.meaning(&token.name.kind) else { continue };
        let test = qualify(token.pattern.clone(), &external.token_type.tokens);
        let mut names = Vec::new();
        let binder = rust::rewrite(test.clone(), &mut |window| {
            let hole = window.word(0).filter(|word| *word == "_")?;
            names.push(Ident::new(
                &format!("part{}", names.len()),
                Span::call_site().located_at(hole.span()),
            ));
            Some(TokenTree::Ident(names.last()?.clone()).into())
        });
        match &token.value {
            Some(value) if names.is_empty() => {
                let error = Diagnostic::error(
                    Code::Misuse,
                    value.place,
                    format!("`{}` has a type, but its pattern has no `_`", token.name.kind),
                );
                diagnostics.push(
                    error.help("write `_` where the value is, as in `Int: i64 = Token::Int(_)`"),
                );
            }
            Some(value)
                if test.clone().into_iter().any(
                    |part| matches!(part, TokenTree::Punct(sign) if sign.as_char() == '|'),
                ) =>
            {
                let error = Diagnostic::error(
                    Code::Misuse,
                    token.name.place.to(value.place),
                    "a token with a value can have only one pattern",
                );
                diagnostics.push(error.help("give each pattern a token, and join them in a rule"));
            }
            _ => {}
        }
        patterns.push(ExternPattern { terminal, test, binder, names });
    }
    External {
        token_type: rust::name_lifetimes(external.token_type.tokens.clone(), &mut || {
            "input".to_owned()
        }),
        patterns,
    }
}

/// Writes the enum's name before a bare `Plus`, which would else match every token if it is misspelt.
fn qualify(pattern: TokenStream, token_type: &TokenStream) -> TokenStream {
    let path: Vec<_> = token_type
        .clone()
        .into_iter()
        .skip_while(|part| !matches!(part, TokenTree::Ident(_)) && part.to_string() != ":")
        .collect();
    let path: TokenStream = path.into_iter().take_while(|part| part.to_string() != "<").collect();
    rust::rewrite(pattern, &mut |window| {
        let token = window.get(0)?;
        let stands_alone =
            [-1, 1].iter().all(|&side| window.get(side).is_none() || window.is_sign(side, '|'));
        let is_name = window
            .word(0)
            .is_some_and(|word| !["_", "true", "false"].iter().any(|other| word == other));
        Some(if is_name && stands_alone { quote!(#path::#token) } else { token.clone().into() })
    })
}
