//! The part of the program that comes from declarations alone: what `parse` takes and gives.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use crate::diagnostic::{Code, Diagnostic};
use crate::program::{Parameter, Program};
use crate::rust;
use crate::syntax::{self, Keyword, RustType};

/// The most symbols on a parser's stack, unless `%max_depth` says otherwise.
const DEFAULT_MAX_DEPTH: usize = 10_000_000;

pub(super) fn program(syntax: &syntax::Grammar, diagnostics: &mut Vec<Diagnostic>) -> Program {
    let parameters = parameters(&syntax.parameters, diagnostics);
    let token_type = match &syntax.external {
        Some(external) => external.token_type.tokens.clone(),
        None => quote!(&str),
    };
    let mut inputs = rust::borrowing_input(token_type);
    inputs.extend(parameters.iter().map(|parameter| parameter.stored.clone()));
    Program {
        uses: syntax.uses.clone(),
        lifetimes: rust::lifetimes(inputs).iter().map(ToString::to_string).collect(),
        parameters,
        has_visitors: syntax.declaration(Keyword::Visit).is_some(),
        has_tree: syntax.declaration(Keyword::Tree).is_some(),
        reads_bytes: syntax.declaration(Keyword::Bytes).is_some(),
        error: syntax.error.as_ref().and_then(|error| error_type(error, diagnostics)),
        max_depth: syntax.max_depth.unwrap_or(DEFAULT_MAX_DEPTH),
        derive: syntax.derive.clone().unwrap_or_else(standard_traits),
        ..Program::default()
    }
}

fn standard_traits() -> Vec<TokenStream> {
    vec![quote!(::core::fmt::Debug), quote!(::core::clone::Clone), quote!(::core::cmp::PartialEq)]
}

fn parameters(declared: &[syntax::Parameter], diagnostics: &mut Vec<Diagnostic>) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    let mut unnamed_lifetimes = 0;
    for (index, syntax::Parameter { name, value }) in declared.iter().enumerate() {
        if let Some(first) = declared[..index].iter().find(|first| first.name.text == name.text) {
            let what = format!("parameter `{}`", name.text);
            diagnostics.push(Diagnostic::duplicate(&what, name.place, first.name.place));
            continue;
        }
        let written = without_impl(value, diagnostics);
        let stored = rust::name_lifetimes(written.clone(), &mut || {
            unnamed_lifetimes += 1;
            format!("__{unnamed_lifetimes}")
        });
        let place = value.place.first_span();
        parameters.push(Parameter { name: name.identifier(), place, written, stored });
    }
    parameters
}

/// Reports each `impl`, and puts `dyn` in its place so that rustc has nothing to add.
fn without_impl(value: &RustType, diagnostics: &mut Vec<Diagnostic>) -> TokenStream {
    rust::rewrite(value.tokens.clone(), &mut |window| {
        let span = window.word(0).filter(|word| *word == "impl")?.span();
        let place = value.place.file().token(span);
        let error = Diagnostic::error(Code::Misuse, place, "a parameter's type cannot have `impl`");
        diagnostics.push(error.help("take a `&dyn Trait` or a `&mut dyn Trait`"));
        Some(quote_spanned!(span=> dyn))
    })
}

pub(super) fn borrows(written: &RustType) -> bool {
    !rust::lifetimes(rust::borrowing_input(written.tokens.clone())).is_empty()
}

fn error_type(error: &RustType, diagnostics: &mut Vec<Diagnostic>) -> Option<TokenStream> {
    if !borrows(error) {
        return Some(error.tokens.clone());
    }
    diagnostics.push(
        Diagnostic::error(Code::Misuse, error.place, "the `%error` type cannot borrow")
            .help("an error outlives the parse: let it own its text, or hold a `&'static str`"),
    );
    None
}
