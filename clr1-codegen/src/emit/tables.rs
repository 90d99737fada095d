//! The `tables` module, and the `Language` that points the engine at it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::{Emitter, comment, documentation, number};
use crate::arrays::{DetailArrays, half_bytes, word_bytes};
use clr1_grammar::spelling::Unique;

pub(super) fn words(values: &[u32]) -> TokenStream {
    let bytes = Literal::byte_string(&word_bytes(values));
    quote!(__clr1::Words::new(#bytes))
}

pub(super) fn halves(values: &[u16]) -> TokenStream {
    let bytes = Literal::byte_string(&half_bytes(values));
    quote!(__clr1::Halves::new(#bytes))
}

/// A static for an array of a constant. Each use of a constant may else get its own copy.
fn shared(name: &str, bytes: &[u8]) -> TokenStream {
    let (name, length, bytes) =
        (format_ident!("{name}"), number(bytes.len()), Literal::byte_string(bytes));
    quote!(static #name: [u8; #length] = *#bytes;)
}

impl Emitter<'_> {
    pub(super) fn tables(&self, runtime: TokenStream) -> TokenStream {
        let (grammar, packed) = (&self.model.grammar, &self.packed);
        let mut terminal_names = Unique::default();
        terminal_names.reserve("End");
        let terminals = grammar.terminals().map(|terminal| {
            let wish = &self.program.terminal_names[terminal];
            (
                if terminal == grammar.end() { wish.clone() } else { terminal_names.take(wish) },
                grammar.name(terminal),
            )
        });
        let terminals = symbols(
            "Terminal",
            "The columns of `ACTION`. `End` is the end marker, `$`.",
            terminals.collect(),
        );
        let mut rule_names = Unique::default();
        let rules = grammar
            .rules()
            .map(|rule| (rule_names.take(&self.program.rule_names[rule]), grammar.name(rule)));
        let rules = symbols("Nonterminal", "The columns of `GOTO`.", rules.collect());
        let arrays = [
            shared("CELLS", &word_bytes(&packed.cells)),
            shared("CHECKS", &half_bytes(&packed.checks)),
            shared("ROWS", &word_bytes(&packed.rows)),
            shared("SHAPES", &word_bytes(&packed.shapes)),
        ];
        let [width, columns, states] =
            [packed.width, packed.terminals.max(2), packed.states].map(Literal::u32_unsuffixed);
        let (exact, targets, lookaheads) =
            (packed.exact, words(&packed.targets), words(&packed.lookaheads));
        quote! {
            /// The parser's tables.
            pub mod tables {
                #runtime
                #terminals
                #rules
                /// What to do, by state and next token.
                pub static ACTION: __clr1::ActionTable<Terminal> = __clr1::action_table(&TEXTBOOK);
                /// Where to go, by state and finished rule.
                pub static GOTO: __clr1::GotoTable<Nonterminal> = __clr1::goto_table(&TEXTBOOK);
                pub(super) const MACHINE: __clr1::Machine = __clr1::Machine {
                    width: #width,
                    terminals: #columns,
                    exact: #exact,
                    cells: __clr1::Words::new(&CELLS),
                    checks: __clr1::Halves::new(&CHECKS),
                    rows: __clr1::Words::new(&ROWS),
                    shapes: __clr1::Words::new(&SHAPES),
                };
                static TEXTBOOK: __clr1::Textbook =
                    __clr1::Textbook { machine: MACHINE, states: #states, targets: #targets, lookaheads: #lookaheads };
                #(#arrays)*
            }
        }
    }

    pub(super) fn language(&self) -> TokenStream {
        let model = self.model;
        let spans = self.program.actions.iter().any(|action| {
            action.may_fail
                || action.wants_span
                || action.arguments.iter().any(|argument| argument.wants_span)
        });
        let contextual =
            model.lexicon.iter().flat_map(|lexicon| &lexicon.rules).any(|rule| rule.is_contextual);
        let leaves = self.leaves();
        let names = model.display_names();
        let arrays = DetailArrays::new(&model.grammar, &self.packed, &self.layout, &|symbol| {
            self.layout.shelf(symbol)
        });
        let [shelves, symbols, forced, side_starts, sides] =
            [&arrays.shelves, &arrays.symbols, &arrays.forced, &arrays.side_starts, &arrays.sides]
                .map(|array| words(array));
        let sync =
            words(&model.sync.iter().map(|terminal| terminal.index() as u32).collect::<Vec<_>>());
        let error = match model.error.map(|terminal| number(terminal.index())) {
            Some(column) => quote!(::core::option::Option::Some(__clr1::Column(#column))),
            None => quote!(::core::option::Option::None),
        };
        quote! {
            impl __clr1::Language for __Language {
                const SPANS: bool = #spans;
                const CONTEXTUAL: bool = #contextual;
                #leaves

                #[inline(always)]
                fn machine(self) -> &'static __clr1::Machine {
                    &tables::MACHINE
                }

                #[inline]
                fn names(self) -> &'static [&'static str] {
                    &[#(#names),*]
                }

                #[inline]
                fn details(self) -> &'static __clr1::Details {
                    static DETAILS: __clr1::Details = __clr1::Details {
                        shelves: #shelves,
                        symbols: #symbols,
                        forced: #forced,
                        side_starts: #side_starts,
                        sides: #sides,
                        error: #error,
                        sync: #sync,
                    };
                    &DETAILS
                }
            }
        }
    }
}

/// An enum of symbols, from each one's name in Rust and in the grammar.
fn symbols(name: &str, summary: &str, symbols: Vec<(String, &str)>) -> TokenStream {
    let (name, summary) = (Ident::new(name, Span::call_site()), comment(summary));
    let comments = symbols.iter().map(|(_, name)| documentation("The column of", name));
    let variants: Vec<_> =
        symbols.iter().map(|(variant, _)| Ident::new(variant, Span::call_site())).collect();
    let (names, count) = (symbols.iter().map(|(_, name)| name), number(symbols.len()));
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
                static NAMES: [&str; #count] = [#(#names),*];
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
