//! The `tables` module.

use clr1_encoding::table::Columns;
use clr1_encoding::words::{Halves, Words};
use clr1_grammar::spelling::Unique;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::tokens::{comment, documentation, number, word, words};

/// `import` brings `__clr1` into scope.
pub(super) fn module(context: &Context, import: &TokenStream) -> TokenStream {
    let terminals = terminal_enum(context);
    let nonterminals = nonterminal_enum(context);

    let packed = &context.packed;
    // A stub has no table, but the engine counts on a column for the end marker.
    let columns = if context.is_stub { Columns::new(1) } else { context.columns() };
    let width = word(packed.width);
    let action_columns = word(columns.actions);
    let exact = packed.exact;
    let states = word(packed.states);
    let targets = words(&packed.targets);
    let lookaheads = words(&packed.lookaheads);
    let arrays = [
        static_bytes("CELLS", &Words::encode(&packed.cells)),
        static_bytes("CHECKS", &Halves::encode(&packed.checks)),
        static_bytes("ROWS", &Words::encode(&packed.rows)),
        static_bytes("SHAPES", &Words::encode(&packed.shapes)),
    ];
    let (action_table, forks) = if packed.forks.is_empty() {
        (quote!(__clr1::action_table), None)
    } else {
        (quote!(FORKS.action_table), Some(forks(context)))
    };
    quote! {
        /// The parser's tables.
        pub mod tables {
            #import
            #terminals
            #nonterminals

            /// What to do, by state and next token.
            pub static ACTION: __clr1::ActionTable<Terminal> = #action_table(&TEXTBOOK);
            /// Where to go, by state and finished rule.
            pub static GOTO: __clr1::GotoTable<Nonterminal> = __clr1::goto_table(&TEXTBOOK);

            pub(super) const MACHINE: __clr1::Machine = __clr1::Machine {
                width: #width,
                terminals: #action_columns,
                exact: #exact,
                cells: __clr1::Words::new(&CELLS),
                checks: __clr1::Halves::new(&CHECKS),
                rows: __clr1::Words::new(&ROWS),
                shapes: __clr1::Words::new(&SHAPES),
            };
            static TEXTBOOK: __clr1::Textbook = __clr1::Textbook {
                machine: MACHINE,
                states: #states,
                targets: #targets,
                lookaheads: #lookaheads
            };
            #(#arrays)*
            #forks
        }
    }
}

fn forks(context: &Context) -> TokenStream {
    let choices = static_bytes("CHOICES", &Words::encode(&context.packed.forks));
    let ranks = words(&context.packed.ranks);
    quote! {
        pub(super) const FORKS: __clr1::Forks =
            __clr1::Forks { forks: __clr1::Words::new(&CHOICES), ranks: #ranks };
        #choices
    }
}

/// A static for an array of a constant. Each use of a constant may else get its own copy.
fn static_bytes(name: &str, bytes: &[u8]) -> TokenStream {
    let name = format_ident!("{name}");
    let length = number(bytes.len());
    let bytes = Literal::byte_string(bytes);
    quote!(static #name: [u8; #length] = *#bytes;)
}

/// A variant of `Terminal` or `Nonterminal`.
struct Variant<'a> {
    name: Ident,
    name_in_grammar: &'a str,
}

impl<'a> Variant<'a> {
    fn new(name: &str, name_in_grammar: &'a str) -> Self {
        Variant { name: Ident::new(name, Span::call_site()), name_in_grammar }
    }
}

fn terminal_enum(context: &Context) -> TokenStream {
    let grammar = context.grammar;
    let mut names = Unique::default();
    names.reserve("End");
    let mut variants = Vec::new();
    for terminal in grammar.terminals() {
        let wish = &context.program.terminal_names[terminal];
        let name = if terminal == grammar.end() { wish.clone() } else { names.take(wish) };
        variants.push(Variant::new(&name, grammar.name(terminal)));
    }
    symbol_enum("Terminal", "The columns of `ACTION`. `End` is the end marker, `$`.", &variants)
}

fn nonterminal_enum(context: &Context) -> TokenStream {
    let mut names = Unique::default();
    let mut variants = Vec::new();
    for rule in context.grammar.rules() {
        let name = names.take(&context.program.rule_names[rule]);
        variants.push(Variant::new(&name, context.grammar.name(rule)));
    }
    symbol_enum("Nonterminal", "The columns of `GOTO`.", &variants)
}

fn symbol_enum(name: &str, summary: &str, variants: &[Variant]) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let summary = comment(summary);
    let count = number(variants.len());
    let in_grammar: Vec<&str> = variants.iter().map(|variant| variant.name_in_grammar).collect();
    let comments = in_grammar.iter().map(|name| documentation("The column of", name));
    let variants: Vec<&Ident> = variants.iter().map(|variant| &variant.name).collect();
    // Clippy can ask for `non_exhaustive` on all that is exported, even from a macro.
    quote! {
        #[doc = #summary]
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
        #[cfg_attr(clippy, non_exhaustive)]
        pub enum #name {
            #(#comments #variants),*
        }

        impl #name {
            /// All of them, in the order of the columns.
            pub fn all() -> &'static [Self] {
                &[#(Self::#variants),*]
            }

            /// Its name in the grammar.
            pub fn name(self) -> &'static str {
                static NAMES: [&str; #count] = [#(#in_grammar),*];
                NAMES.get(self as usize).copied().unwrap_or_default()
            }
        }

        impl ::core::convert::From<#name> for usize {
            fn from(symbol: #name) -> usize {
                symbol as usize
            }
        }
    }
}
