//! Where the engine gets terminals from: the scanner's arrays, or a `match` on the user's tokens.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::{halves, words};
use super::{Emitter, number, shortcut};
use crate::arrays::ScannerArrays;
use crate::program::External;
use crate::scanner::Scanner;

impl Emitter<'_> {
    pub(super) fn scanner(&self, scanner: Option<&Scanner>, with_shortcut: bool) -> TokenStream {
        if let Some(external) = &self.program.external {
            return self.classifier(external);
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
        let extend = (!functions.is_empty()).then(|| {
            quote! {
                fn extend(self, __function: u32, __matched: &str, __rest: &str) -> ::core::option::Option<usize> {
                    match __function {
                        #(#numbers => #functions(__matched, __rest),)*
                        _ => ::core::option::Option::None,
                    }
                }
            }
        });
        quote! {
            impl __clr1::Scan for __Language {
                #[inline(always)]
                fn scanner(self) -> &'static __clr1::Scanner {
                    #arrays
                }

                #shortcut
                #extend
            }
        }
    }

    fn classifier(&self, external: &External) -> TokenStream {
        let (token, generics) = (
            &external.token_type,
            self.layout.lifetimes(&self.program.lifetimes_in(&external.token_type)),
        );
        let tests = external.patterns.iter().map(|pattern| &pattern.test);
        let columns = external.patterns.iter().map(|pattern| number(pattern.terminal.index()));
        let invalid = number(self.model.grammar.terminal_count());
        quote! {
            impl #generics __clr1::Classify<#token> for __Language {
                // A misspelt constant in a pattern would be a variable, and match everything.
                #[deny(unused_variables)]
                #[inline]
                fn classify(self, __token: &#token) -> __clr1::Column {
                    __clr1::Column(match *__token {
                        #(#tests => #columns,)*
                        #[allow(unreachable_patterns)]
                        _ => #invalid,
                    })
                }
            }
        }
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
