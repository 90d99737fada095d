//! The patterns of `%extern`, by which the tokens of the user's lexer are recognised.

use clr1_core::Terminal;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

use super::expressions::{ExpressionKind, Expressions};
use super::symbols::{Meaning, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::program::{ExternPattern, External};
use crate::rust::{self, is_sign};
use crate::syntax::{self, Extern, ExternToken, Keyword, Role};

pub(super) fn lower(
    external: &Extern,
    symbols: &Symbols,
    expressions: &Expressions,
    diagnostics: &mut Vec<Diagnostic>,
) -> External {
    refuse_scanner(symbols.syntax, external, diagnostics);
    refuse_same_line(expressions, diagnostics);
    let path = enum_path(&external.token_type.tokens);
    let mut patterns = Vec::new();
    for token in &external.tokens {
        if let Some(Meaning::Terminal(terminal)) = symbols.meaning(&token.name.kind) {
            let pattern = pattern(terminal, qualified(token.pattern.clone(), &path));
            diagnostics.extend(fault_in_value(token, &pattern));
            patterns.push(pattern);
        }
    }
    External { token_type: rust::borrowing_input(external.token_type.tokens.clone()), patterns }
}

fn refuse_scanner(syntax: &syntax::Grammar, external: &Extern, diagnostics: &mut Vec<Diagnostic>) {
    for (keyword, word) in Keyword::ALL.into_iter().filter(|(own, _)| own.is_for_scanner()) {
        let first_use = match keyword {
            Keyword::Token => {
                let mut tokens = syntax.tokens.iter().filter(|token| token.role == Role::Token);
                tokens.find_map(|token| Some(token.name.as_ref()?.place))
            }
            Keyword::Contextual => syntax.contextual.first().map(|atom| atom.place),
            _ => syntax.declaration(keyword).map(|own| own.keyword_place),
        };
        let Some(place) = first_use else { continue };
        let message = format!("`%{word}` is for clr1's scanner, and this grammar has `%extern`");
        let error = Diagnostic::error(Code::Misuse, place, message)
            .related(external.token_type.place, "the lexer's tokens");
        diagnostics.push(error.help("leave this to the lexer"));
    }
}

fn refuse_same_line(expressions: &Expressions, diagnostics: &mut Vec<Diagnostic>) {
    for expression in expressions.ids().map(|id| &expressions[id]) {
        if let ExpressionKind::SameLine(_) = expression.kind {
            let message = "`~` needs clr1's scanner: under `%extern` the parser sees no lines";
            let error = Diagnostic::error(Code::Misuse, expression.place, message);
            diagnostics.push(error.help("let the lexer make line ends tokens"));
        }
    }
}

/// Gives each `_` of the test a name, for the form that takes the token's value out.
fn pattern(terminal: Terminal, test: TokenStream) -> ExternPattern {
    let mut names = Vec::new();
    let binder = rust::rewrite(test.clone(), &mut |window| {
        let hole = window.word(0).filter(|word| *word == "_")?;
        let span = Span::call_site().located_at(hole.span());
        let name = Ident::new(&format!("part{}", names.len()), span);
        names.push(name.clone());
        Some(TokenTree::Ident(name).into())
    });
    ExternPattern { terminal, test, binder, names }
}

fn fault_in_value(token: &ExternToken, pattern: &ExternPattern) -> Option<Diagnostic> {
    let value = token.value.as_ref()?;
    if pattern.names.is_empty() {
        let message = format!("`{}` has a type, but its pattern has no `_`", token.name.kind);
        let error = Diagnostic::error(Code::Misuse, value.place, message);
        return Some(error.help("write `_` where the value is, as in `Int: i64 = Token::Int(_)`"));
    }
    if pattern.test.clone().into_iter().any(|part| is_sign(&part, '|')) {
        let message = "a token with a value can have only one pattern";
        let error = Diagnostic::error(Code::Misuse, token.name.place.to(value.place), message);
        return Some(error.help("give each pattern a token, and join them in a rule"));
    }
    None
}

/// `lexer::Token` of `&lexer::Token<'input>`.
fn enum_path(token_type: &TokenStream) -> TokenStream {
    let starts_path = |part: &TokenTree| matches!(part, TokenTree::Ident(_)) || is_sign(part, ':');
    let from_path = token_type.clone().into_iter().skip_while(|part| !starts_path(part));
    from_path.take_while(|part| !is_sign(part, '<')).collect()
}

/// Writes the enum's path before a bare `Plus`, which if misspelt would else match every token.
fn qualified(pattern: TokenStream, path: &TokenStream) -> TokenStream {
    rust::rewrite(pattern, &mut |window| {
        let token = window.get(0)?;
        let is_edge = |side| window.get(side).is_none() || window.is_sign(side, '|');
        let is_name =
            window.word(0).is_some_and(|word| word != "_" && word != "true" && word != "false");
        if is_name && is_edge(-1) && is_edge(1) {
            Some(quote!(#path::#token))
        } else {
            // As it is, so that nothing inside brackets is changed.
            Some(token.clone().into())
        }
    })
}
