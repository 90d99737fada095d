//! What the macro expands to: the parser, and its diagnostics in forms that stable Rust shows.

use proc_macro2::{Delimiter, Group, Ident, Literal, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::Options;
use crate::emit::{Target, emit};
use clr1_grammar::check;
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};

struct Macro(TokenStream);

impl Target for Macro {
    fn runtime(&self) -> Option<TokenStream> {
        Some(self.0.clone())
    }
}

/// The input is the path of the `clr1` crate, a `;`, and the grammar.
pub fn expand(input: TokenStream) -> TokenStream {
    let mut input = input.into_iter();
    let runtime = input
        .by_ref()
        .take_while(|token| !matches!(token, TokenTree::Punct(sign) if sign.as_char() == ';'))
        .collect();
    let (options, mut diagnostics) = (Options::default(), Vec::new());
    let parser = match check(
        clr1_grammar::MacroInput(input.collect()),
        &Default::default(),
        &mut diagnostics,
    ) {
        Some(checked) => emit(&checked, has_errors(&diagnostics), &options, &mut Macro(runtime)),
        None => quote! {
            /// Stands in for the parser of a grammar with errors.
            pub fn parse(_: &str) -> ::core::result::Result<(), #runtime::ParseError> {
                #runtime::__v2::impossible()
            }
        },
    };
    let reports = diagnostics.iter().map(|diagnostic| {
        if diagnostic.is_error() { error(diagnostic) } else { warning(diagnostic) }
    });
    quote!(#(#reports)* #parser)
}

/// One message can point at one place, so the others are given by their lines.
fn text(diagnostic: &Diagnostic) -> String {
    let mut text = diagnostic.message.clone();
    let related = diagnostic
        .related
        .iter()
        .map(|(place, label)| (format!("line {}", place.token_line()), label));
    let label = Some(&diagnostic.label)
        .filter(|label| !label.is_empty())
        .map(|label| ("here".to_owned(), label));
    let notes = diagnostic.notes.iter().map(|note| ("note".to_owned(), note));
    let helps = diagnostic.helps.iter().map(|help| ("help".to_owned(), &help.text));
    for (kind, body) in label.into_iter().chain(related).chain(notes).chain(helps) {
        let indent = format!("\n{}", " ".repeat(kind.len() + 2));
        text += &format!("\n{kind}: {}", body.replace('\n', &indent));
    }
    text
}

/// rustc underlines from the span of the macro's path to that of its braces.
fn error(diagnostic: &Diagnostic) -> TokenStream {
    let first = diagnostic.place.first_span();
    let last = diagnostic.place.last_span();
    let mut message =
        Group::new(Delimiter::Brace, TokenTree::Literal(Literal::string(&text(diagnostic))).into());
    message.set_span(last);
    quote_spanned!(first=> ::core::compile_error! #message)
}

/// A warning is the use of something deprecated, at the user's place.
fn warning(diagnostic: &Diagnostic) -> TokenStream {
    let code = diagnostic.code.name();
    let mut text = text(diagnostic);
    if Code::WARNINGS.contains(&diagnostic.code) {
        text += &format!("\nnote: `%allow {code};` silences this");
    }
    let (declared, used) =
        (Ident::new(code, Span::call_site()), Ident::new(code, diagnostic.place.first_span()));
    quote! {
        const _: () = {
            #[deprecated(note = #text)]
            const #declared: () = ();
            #used
        };
    }
}
