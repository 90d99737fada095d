//! The `Language` that points the engine at the tables.

use clr1_core::pack::Values;
use clr1_core::sorting::sort_by_key;
use clr1_core::{Production, Symbol, Terminal};
use clr1_grammar::scanner::Lexicon;
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use super::dispatch::inlines_reductions;
use super::tokens::{number, option, words};

/// The length of the engine's `LEAVES`.
const LEAF_COUNT: usize = 2;

/// That of the parser with values.
pub(super) fn language_impl(context: &Context) -> TokenStream {
    let names = (quote!(__Language), quote!(tables));
    implement(context, names, context.program.needs_spans(), &leaves(context))
}

/// That of the parser of lossless trees. The table of its context skips no unit production, and
/// lies in `module`.
pub(super) fn tree_language_impl(context: &Context, module: TokenStream) -> TokenStream {
    implement(context, (quote!(__TreeLanguage), module), false, &[])
}

fn implement(
    context: &Context,
    (name, module): (TokenStream, TokenStream),
    spans: bool,
    leaves: &[Leaf],
) -> TokenStream {
    let has_guarded = context.model.lexicon.as_ref().is_some_and(Lexicon::has_guarded);
    let contextual = has_guarded || context.minds_line_ends();
    let same_line = words(&context.same_line);
    let leaves = leaves_constant(leaves);
    let forks = (!context.packed.forks.is_empty()).then(|| forks_constant(&module));
    let names = &context.names;
    let details = details(context);
    quote! {
        impl __clr1::LanguageV3 for #name {
            const SPANS: bool = #spans;
            const CONTEXTUAL: bool = #contextual;
            #leaves
            #forks

            #[inline(always)]
            fn machine(self) -> &'static __clr1::Machine {
                &#module::MACHINE
            }

            #[inline(always)]
            fn same_line(self) -> __clr1::Words {
                #same_line
            }

            #[inline]
            fn names(self) -> &'static [&'static str] {
                &[#(#names),*]
            }

            #[inline]
            fn details(self) -> &'static __clr1::Details {
                static DETAILS: __clr1::Details = #details;
                &DETAILS
            }
        }
    }
}

fn forks_constant(module: &TokenStream) -> TokenStream {
    quote! {
        const FORKS: ::core::option::Option<__clr1::Forks> =
            ::core::option::Option::Some(#module::FORKS);
    }
}

fn details(context: &Context) -> TokenStream {
    let arrays = &context.details;
    let storage = words(&arrays.storage);
    let symbols = words(&arrays.symbols);
    let forced = words(&arrays.forced);
    let side_starts = words(&arrays.side_starts);
    let sides = words(&arrays.sides);
    let error = option(arrays.error.map(column));
    let sync = words(&arrays.sync);
    quote! {
        __clr1::Details {
            shelves: #storage,
            symbols: #symbols,
            forced: #forced,
            side_starts: #side_starts,
            sides: #sides,
            error: #error,
            sync: #sync,
        }
    }
}

fn column(index: usize) -> TokenStream {
    let column = number(index);
    quote!(__clr1::Column(#column))
}

/// A fused shift of a token with a value, such as that of a number for `Atom -> Number`.
struct Leaf {
    terminal: Terminal,
    production: Production,
    /// How many cells hold it.
    cells: usize,
}

impl Leaf {
    fn pair(&self) -> TokenStream {
        let column = column(self.terminal.index());
        let production = number(self.production.index());
        quote!((#column, __clr1::Production(#production)))
    }
}

/// The leaves that most cells hold. They only gain where their reductions are part of the loop.
fn leaves(context: &Context) -> Vec<Leaf> {
    if context.is_stub || !inlines_reductions(context) {
        return Vec::new();
    }
    let mut leaves = Vec::new();
    for production in context.grammar.written() {
        let cells = context.packed.uses[production].fused;
        let last = context.grammar.alternative(production).symbols.last();
        if let Some(&Symbol::Terminal(terminal)) = last
            && context.layout.has_value(terminal)
            && cells > 0
        {
            leaves.push(Leaf { terminal, production, cells });
        }
    }
    sort_by_key(&mut leaves, |leaf| u64::MAX - leaf.cells as u64);
    leaves
}

fn leaves_constant(leaves: &[Leaf]) -> TokenStream {
    let slots = (0..LEAF_COUNT).map(|index| option(leaves.get(index).map(Leaf::pair)));
    let count = number(LEAF_COUNT);
    quote! {
        const LEAVES: [::core::option::Option<(__clr1::Column, __clr1::Production)>; #count] = [
            #(#slots),*
        ];
    }
}
