//! What the macro expands to: the parser, and its diagnostics in forms that stable Rust shows.

use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::{MacroInput, check};
use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::emit::{Target, emit};
use crate::options::Options;

struct Macro {
    runtime: TokenStream,
}

impl Target for Macro {
    fn runtime(&self) -> Option<TokenStream> {
        Some(self.runtime.clone())
    }
}

/// The input is the path of the `clr1` crate, a `;`, and the grammar.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let runtime = input.by_ref().take_while(|token| !is_semicolon(token)).collect();
    let mut diagnostics = Vec::new();
    let parser = match check(MacroInput(input.collect()), &Default::default(), &mut diagnostics) {
        Some(checked) => {
            emit(&checked, has_errors(&diagnostics), &Options::default(), &mut Macro { runtime })
        }
        None => stand_in(&runtime),
    };
    let reports = diagnostics.iter().map(report);
    quote! {
        #(#reports)*
        #parser
    }
}

fn is_semicolon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(sign) if sign.as_char() == ';')
}

/// For a grammar of which nothing could be understood.
fn stand_in(runtime: &TokenStream) -> TokenStream {
    quote! {
        /// Stands in for the parser of a grammar with errors.
        pub fn parse(_: &str) -> ::core::result::Result<(), #runtime::ParseError> {
            #runtime::__v3::impossible()
        }
    }
}

fn report(diagnostic: &Diagnostic) -> TokenStream {
    if diagnostic.is_error() { error(diagnostic) } else { warning(diagnostic) }
}

/// rustc underlines from the span of the macro's path to that of its braces.
fn error(diagnostic: &Diagnostic) -> TokenStream {
    let first = diagnostic.place.first_span();
    let text = TokenTree::Literal(Literal::string(&text(diagnostic)));
    let mut braces = Group::new(Delimiter::Brace, text.into());
    braces.set_span(diagnostic.place.last_span());
    quote_spanned!(first=> ::core::compile_error! #braces)
}

/// A warning is the use of something deprecated, at the user's place.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let code = diagnostic.code.name();
    let mut text = text(diagnostic);
    if Code::WARNINGS.contains(&diagnostic.code) {
        add_paragraph(&mut text, "note", &format!("`%allow {code};` silences this"));
    }
    let declared = Ident::new(code, Span::call_site());
    let used = Ident::new(code, diagnostic.place.first_span());
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const #declared: () = ();
            #used
        };
    }
}

/// One message can point at one place, so the others are given by their lines.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    if !diagnostic.label.is_empty() {
        add_paragraph(&mut text, "here", &diagnostic.label);
    }
    for (place, label) in &diagnostic.related {
        add_paragraph(&mut text, &format!("line {}", place.token_line()), label);
    }
    for note in &diagnostic.notes {
        add_paragraph(&mut text, "note", note);
    }
    for help in &diagnostic.helps {
        add_paragraph(&mut text, "help", &help.text);
    }
    text
}

/// Adds `heading: body`, with all lines of the body under each other.
fn add_paragraph(text: &mut String, heading: &str, body: &str) {
    let lead = format!("{heading}: ");
    let body = body.replace('\n', &format!("\n{}", " ".repeat(lead.len())));
    text.push_str(&format!("\n{lead}{body}"));
}
