//! Where the engine gets terminals from under `%extern`: a `match` on the user's tokens.

use clr1_grammar::program::External;
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use super::tokens::{number, word};

pub(super) fn classify_impl(context: &Context, external: &External) -> TokenStream {
    let token = &external.token_type;
    let generics = context.types.generics_of(&context.program.lifetimes_in(token));
    quote! {
        impl #generics __clr1::Classify<#token> for __Language {
            #[inline]
            fn classify(self, token: &#token) -> __clr1::Column {
                __classify(token)
            }
        }
    }
}

/// The function that holds the user's patterns, if the parser is one of tokens.
pub(super) fn classifier(context: &Context) -> Option<TokenStream> {
    let external = context.program.external.as_ref()?;
    let token = &external.token_type;
    let indices = context.program.lifetimes_in(token);
    let generics = context.types.generics_of(&indices);
    let lifetimes = context.types.lifetimes(&indices);
    let tests = external.patterns.iter().map(|pattern| &pattern.test);
    let columns = external.patterns.iter().map(|pattern| number(pattern.terminal.index()));
    let invalid = word(context.columns().invalid());
    // A misspelt constant in a pattern would be a variable, and match everything.
    Some(quote! {
        #[deny(unused_variables)]
        fn __classify #generics(__token: &#token) -> __clr1::Column
        where
            #(#lifetimes:),*
        {
            __clr1::classify!(__token, #invalid, #(#columns: (#tests)),*)
        }
    })
}
