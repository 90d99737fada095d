//! Where the engine gets terminals from: the scanner's arrays, or a `match` on the user's tokens.

use clr1_grammar::program::External;
use clr1_grammar::scanner::Scanner;
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use super::shortcut;
use super::tokens::{halves, number, word, words};
use crate::arrays::ScannerArrays;

/// For a parser of text.
pub(super) fn scan_impl(
    context: &Context,
    scanner: Option<&Scanner>,
    with_shortcut: bool,
) -> TokenStream {
    let mut arrays = quote!(__clr1::impossible());
    let mut shortcut = None;
    if let Some(scanner_arrays) = &context.scanner
        && let Some(scanner) = scanner
        && let Some(lexicon) = &context.model.lexicon
    {
        arrays = static_scanner(scanner_arrays);
        if with_shortcut {
            shortcut = shortcut::method(scanner, lexicon);
        }
    }
    let shortcut = shortcut.unwrap_or_else(shortcut::idle_method);
    let functions = &context.program.functions;
    let numbers = (0..functions.len()).map(number);
    quote! {
        impl __clr1::Scan for __Language {
            #[inline(always)]
            fn scanner(self) -> &'static __clr1::Scanner {
                #arrays
            }

            #shortcut

            #[inline]
            fn extend(
                self,
                __function: u32,
                __matched: &str,
                __rest: &str
            ) -> ::core::option::Option<usize> {
                match __function {
                    #(#numbers => #functions(__matched, __rest),)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    }
}

fn static_scanner(arrays: &ScannerArrays) -> TokenStream {
    let ascii = halves(&arrays.ascii);
    let range_starts = words(&arrays.range_starts);
    let range_classes = halves(&arrays.range_classes);
    let rows = words(&arrays.rows);
    let matches = words(&arrays.matches);
    let start = word(arrays.start);
    let start_without_skips = word(arrays.start_without_skips);
    let start_of_contextual = word(arrays.start_of_contextual);
    let contextual_patterns = words(&arrays.contextual_patterns);
    quote! {
        static SCANNER: __clr1::Scanner = __clr1::Scanner {
            ascii: #ascii,
            range_starts: #range_starts,
            range_classes: #range_classes,
            rows: #rows,
            matches: #matches,
            start: #start,
            start_without_skips: #start_without_skips,
            start_of_contextual: #start_of_contextual,
            contextual_patterns: #contextual_patterns,
        };
        &SCANNER
    }
}

/// For a parser of the user's tokens.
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
