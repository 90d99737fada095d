//! Where the engine gets terminals from: the scanner's arrays, or a `match` on the user's tokens.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::{halves, words};
use super::{Emitter, number, shortcut};
use crate::arrays::ScannerArrays;
use clr1_grammar::program::External;
use clr1_grammar::rust;
use clr1_grammar::scanner::Scanner;

impl Emitter<'_> {
    pub(super) fn scanner(&self, scanner: Option<&Scanner>, with_shortcut: bool) -> TokenStream {
        if let Some(external) = &self.program.external {
            let (token, generics) = (&external.token_type, self.token_generics(external));
            return quote! {
                impl #generics __clr1::Classify<#token> for __Language {
                    #[inline]
                    fn classify(self, token: &#token) -> __clr1::Column {
                        __classify(token)
                    }
                }
            };
        }
        let built = scanner.zip(self.model.lexicon.as_ref());
        let arrays = built.map_or(quote!(__clr1::impossible()), |(scanner, lexicon)| {
            arrays(&ScannerArrays::new(scanner, lexicon))
        });
        let shortcut = built
            .filter(|_| with_shortcut)
            .and_then(|(scanner, lexicon)| shortcut::method(scanner, lexicon));
        let (numbers, functions) =
            ((0..self.program.functions.len()).map(number), &self.program.functions);
        let shortcut = shortcut.unwrap_or(quote! {
            #[inline(always)]
            fn shortcut(self, _: &[u8], start: usize) -> __clr1::Lexeme {
                __clr1::Lexeme::undecided(start)
            }
        });
        quote! {
            impl __clr1::Scan for __Language {
                #[inline(always)]
                fn scanner(self) -> &'static __clr1::Scanner {
                    #arrays
                }

                #shortcut

                #[inline]
                fn extend(self, __function: u32, __matched: &str, __rest: &str) -> ::core::option::Option<usize> {
                    match __function {
                        #(#numbers => #functions(__matched, __rest),)*
                        _ => ::core::option::Option::None,
                    }
                }
            }
        }
    }

    fn token_generics(&self, external: &External) -> TokenStream {
        self.layout.lifetimes(&self.program.lifetimes_in(&external.token_type))
    }

    /// The function that holds the user's patterns.
    pub(super) fn classifier(&self) -> Option<TokenStream> {
        let external = self.program.external.as_ref()?;
        let (token, generics) = (&external.token_type, self.token_generics(external));
        let used = self.program.lifetimes_in(token).into_iter();
        let used = used.map(|index| rust::lifetime(&self.program.lifetimes[index]));
        let tests = external.patterns.iter().map(|pattern| &pattern.test);
        let columns = external.patterns.iter().map(|pattern| number(pattern.terminal.index()));
        let invalid = number(self.model.grammar.terminal_count());
        // A misspelt constant in a pattern would be a variable, and match everything.
        Some(quote! {
            #[deny(unused_variables)]
            fn __classify #generics(__token: &#token) -> __clr1::Column where #(#used:),* {
                __clr1::classify!(__token, #invalid, #(#columns: (#tests)),*)
            }
        })
    }
}

fn arrays(arrays: &ScannerArrays) -> TokenStream {
    let [ascii, range_classes] = [&arrays.ascii, &arrays.range_classes].map(|array| halves(array));
    let [range_starts, rows, matches, patterns] =
        [&arrays.range_starts, &arrays.rows, &arrays.matches, &arrays.contextual_patterns]
            .map(|array| words(array));
    let [start, without_skips, contextual] =
        [arrays.start, arrays.start_without_skips, arrays.start_of_contextual]
            .map(Literal::u32_unsuffixed);
    quote! {
        static SCANNER: __clr1::Scanner = __clr1::Scanner {
            ascii: #ascii,
            range_starts: #range_starts,
            range_classes: #range_classes,
            rows: #rows,
            matches: #matches,
            start: #start,
            start_without_skips: #without_skips,
            start_of_contextual: #contextual,
            contextual_patterns: #patterns,
        };
        &SCANNER
    }
}
