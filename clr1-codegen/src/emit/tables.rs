//! The `tables` module.

use clr1_encoding::table::Columns;
use clr1_encoding::words::{Halves, Words};
use clr1_grammar::spelling::{Unique, type_name};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::enums::{Variant, Wording, named_enum};
use super::tokens::{number, word, words};

/// `import` brings `__clr1` into scope.
pub(super) fn module(context: &Context, import: &TokenStream) -> TokenStream {
    let terminals = terminal_enum(context);
    let nonterminals = nonterminal_enum(context);

    let skips = skip_enum(context);

    let packed = &context.packed;
    let states = word(packed.states);
    let targets = words(&packed.targets);
    let lookaheads = words(&packed.lookaheads);
    let action_table = match packed.forks.is_empty() {
        true => quote!(__clr1::action_table),
        false => quote!(FORKS.action_table),
    };
    let machine = machine(context);
    quote! {
        /// The parser's tables.
        pub mod tables {
            #import
            #terminals
            #nonterminals
            #skips

            /// What to do, by state and next token.
            pub static ACTION: __clr1::ActionTable<Terminal> = #action_table(&TEXTBOOK);
            /// Where to go, by state and finished rule.
            pub static GOTO: __clr1::GotoTable<Nonterminal> = __clr1::goto_table(&TEXTBOOK);

            #machine
            static TEXTBOOK: __clr1::Textbook = __clr1::Textbook {
                machine: MACHINE,
                states: #states,
                targets: #targets,
                lookaheads: #lookaheads
            };
        }
    }
}

/// The constant `MACHINE`, and `FORKS` if the table has any, with their arrays.
pub(super) fn machine(context: &Context) -> TokenStream {
    let packed = &context.packed;
    // A stub has no table, but the engine counts on a column for the end marker.
    let columns = if context.is_stub { Columns::new(1) } else { context.columns() };
    let width = word(packed.width);
    let action_columns = word(columns.actions);
    let exact = packed.exact;
    let arrays = [
        static_bytes("CELLS", &Words::encode(&packed.cells)),
        static_bytes("CHECKS", &Halves::encode(&packed.checks)),
        static_bytes("ROWS", &Words::encode(&packed.rows)),
        static_bytes("SHAPES", &Words::encode(&packed.shapes)),
    ];
    let forks = (!packed.forks.is_empty()).then(|| forks(context));
    quote! {
        pub(super) const MACHINE: __clr1::Machine = __clr1::Machine {
            width: #width,
            terminals: #action_columns,
            exact: #exact,
            cells: __clr1::Words::new(&CELLS),
            checks: __clr1::Halves::new(&CHECKS),
            rows: __clr1::Words::new(&ROWS),
            shapes: __clr1::Words::new(&SHAPES),
        };
        #(#arrays)*
        #forks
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
    let wording = column_wording("The columns of `ACTION`. `End` is the end marker, `$`.");
    named_enum("Terminal", &wording, &variants)
}

fn nonterminal_enum(context: &Context) -> TokenStream {
    let mut names = Unique::default();
    let mut variants = Vec::new();
    for rule in context.grammar.rules() {
        let name = names.take(&context.program.rule_names[rule]);
        variants.push(Variant::new(&name, context.grammar.name(rule)));
    }
    named_enum("Nonterminal", &column_wording("The columns of `GOTO`."), &variants)
}

fn column_wording(summary: &'static str) -> Wording {
    let of_all = "All of them, in the order of the columns.";
    Wording { summary, of_variant: "The column of", of_all }
}

/// `Skip`, if any skip has a name.
fn skip_enum(context: &Context) -> Option<TokenStream> {
    let lexicon = context.model.lexicon.as_ref()?;
    let mut names = Unique::default();
    let mut variants = Vec::new();
    for rule in lexicon.named_skips() {
        let name = &lexicon.rules[rule].name;
        variants.push(Variant::new(&names.take(&type_name(name)), name));
    }
    let wording = Wording {
        summary: "The skips that have names.",
        of_variant: "The skip",
        of_all: "All of them, in written order.",
    };
    (!variants.is_empty()).then(|| named_enum("Skip", &wording, &variants))
}
