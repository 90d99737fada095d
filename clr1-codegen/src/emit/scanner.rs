//! The scanner of a parser that reads text or bytes.

use clr1_grammar::scanner::{Lexicon, Scanner};
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use super::tokens::{halves, option, word, words};
use super::{judge, shortcut};
use crate::arrays::{FormArrays, ScannerArrays, SkipArrays, StartArrays};

pub(super) fn scan_impl(
    context: &Context,
    scanner: Option<&Scanner>,
    with_shortcut: bool,
) -> TokenStream {
    let program = context.program;
    let mut automaton = quote!(__clr1::impossible());
    let mut forms = quote!(&__clr1::Forms::NONE);
    let mut uses = quote!(__clr1::Uses::NONE);
    let mut is_stateful = !program.states.is_empty();
    let mut shortcut = None;
    if let Some(arrays) = &context.scanning
        && let Some(scanner) = scanner
        && let Some(lexicon) = &context.model.lexicon
    {
        automaton = static_automaton(&arrays.automaton);
        if scanner.is_stateful(lexicon) || context.minds_line_ends() {
            is_stateful = true;
            forms = static_forms(&arrays.forms);
            uses = uses_of(context, lexicon);
        }
        if with_shortcut {
            shortcut = shortcut::method(scanner, lexicon, &arrays.neighbours, context.columns());
        }
    }
    let input = program.input_type();
    let states = judge::states_name(program);
    let memory = if is_stateful { quote!(Stateful<#states>) } else { quote!(Stateless) };
    let shortcut = shortcut.unwrap_or_else(shortcut::idle_method);
    let all_parameters: Vec<usize> = (0..program.parameters.len()).collect();
    let parameters = (&context.types.generics, &context.types.parameters);
    let judge_impl = judge::judge_impl(program, parameters, &all_parameters);
    let named_skips = named_skips_impl(context);
    quote! {
        impl __clr1::ScanV3 for __Language {
            type Input = #input;
            type Memory = __clr1::#memory;

            const USES: __clr1::Uses = #uses;

            #shortcut

            #[inline(always)]
            fn scanner(self) -> &'static __clr1::Scanner {
                #automaton
            }

            #[inline(always)]
            fn forms(self) -> &'static __clr1::Forms {
                #forms
            }
        }

        #judge_impl
        #named_skips
    }
}

fn named_skips_impl(context: &Context) -> Option<TokenStream> {
    context.model.lexicon.as_ref()?.named_skips().first()?;
    let kinds = skip_kinds(context);
    Some(quote! {
        impl __clr1::NamedSkips for __Language {
            type Skip = tables::Skip;

            const KINDS: __clr1::SkipKinds = #kinds;

            fn all() -> &'static [tables::Skip] {
                tables::Skip::all()
            }
        }
    })
}

pub(super) fn skip_kinds(context: &Context) -> TokenStream {
    let none = SkipArrays::default();
    let arrays = context.scanning.as_ref().map_or(&none, |scanning| &scanning.skips);
    let (of_ranks, can_start_blank) = (words(&arrays.of_ranks), arrays.can_start_blank);
    quote!(__clr1::SkipKinds { of_ranks: #of_ranks, can_start_blank: #can_start_blank })
}

fn uses_of(context: &Context, lexicon: &Lexicon) -> TokenStream {
    let previous = lexicon.minds_previous();
    let indentation = lexicon.indentation.is_some();
    let line_ends = context.minds_line_ends();
    let states = !context.program.states.is_empty();
    let parameters = !judge::read_parameters(context.program).is_empty();
    quote! {
        __clr1::Uses {
            previous: #previous,
            indentation: #indentation,
            line_ends: #line_ends,
            states: #states,
            parameters: #parameters,
        }
    }
}

fn static_automaton(arrays: &ScannerArrays) -> TokenStream {
    let ascii = halves(&arrays.ascii);
    let range_starts = words(&arrays.range_starts);
    let range_classes = halves(&arrays.range_classes);
    let rows = words(&arrays.rows);
    let matches = words(&arrays.matches);
    let [start, start_without_skips, start_of_contextual, contextual_patterns] =
        start_fields(&arrays.starts);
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

fn start_fields(starts: &StartArrays) -> [TokenStream; 4] {
    let [ordinary, without_skips, literals] =
        [starts.ordinary, starts.without_skips, starts.guarded_literals].map(word);
    [quote!(#ordinary), quote!(#without_skips), quote!(#literals), words(&starts.guarded_patterns)]
}

fn starts(arrays: &StartArrays) -> TokenStream {
    let [ordinary, without_skips, guarded_literals, guarded_patterns] = start_fields(arrays);
    quote! {
        __clr1::Starts {
            ordinary: #ordinary,
            without_skips: #without_skips,
            guarded_literals: #guarded_literals,
            guarded_patterns: #guarded_patterns,
        }
    }
}

fn static_forms(arrays: &FormArrays) -> TokenStream {
    let at_line_start = starts(&arrays.at_line_start);
    let in_verbatim = starts(&arrays.in_verbatim);
    let in_verbatim_at_line_start = starts(&arrays.in_verbatim_at_line_start);
    let look_ahead_rows = words(&arrays.look_ahead_rows);
    let look_aheads = words(&arrays.look_aheads);
    let traits = halves(&arrays.traits);
    let after = words(&arrays.after);
    let verbatim = words(&arrays.verbatim);
    let layout = option(arrays.layout.map(|terminals| {
        let terminals = terminals.map(word);
        quote!([#(#terminals),*])
    }));
    let implied = option(arrays.implied.map(word).map(|terminal| quote!(#terminal)));
    quote! {
        static FORMS: __clr1::Forms = __clr1::Forms {
            at_line_start: #at_line_start,
            in_verbatim: #in_verbatim,
            in_verbatim_at_line_start: #in_verbatim_at_line_start,
            look_ahead_rows: #look_ahead_rows,
            look_aheads: #look_aheads,
            traits: #traits,
            after: #after,
            verbatim: #verbatim,
            layout: #layout,
            implied: #implied,
        };
        &FORMS
    }
}
