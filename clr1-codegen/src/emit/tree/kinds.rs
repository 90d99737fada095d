//! The module `syntax`, with the enums of a tree's kinds and fields.

use clr1_grammar::spelling::{Unique, camel_case, type_name};
use proc_macro2::TokenStream;
use quote::quote;

use crate::arrays::Kind;
use crate::emit::context::Context;
use crate::emit::enums::{Variant, Wording, named_enum};

/// `import` brings `__clr1` into scope.
pub(super) fn module(context: &Context, kinds: &[Kind], import: &TokenStream) -> TokenStream {
    let kind = kind_enum(context, kinds);
    let field = field_enum(&context.program.outline_names.fields);
    let input = context.program.input_type();
    quote! {
        /// The types of the lossless tree.
        pub mod syntax {
            #import

            /// A lossless tree of this grammar. `L` is the error of a lexer.
            pub type Tree<L = ::core::convert::Infallible> = __clr1::SyntaxTree<Kind, #input, L>;
            /// A node or a leaf of such a tree.
            pub type Node<'tree> = __clr1::Node<'tree, Kind, #input>;

            #kind
            #field

            impl __clr1::Kinds for Kind {
                type Field = Field;

                #[inline]
                fn from_number(number: u16) -> Self {
                    __clr1::variant(Kind::all(), usize::from(number))
                }

                #[inline]
                fn number(self) -> u16 {
                    self as u16
                }

                fn kind_name(self) -> &'static str {
                    self.name()
                }

                #[inline]
                fn field(number: usize) -> Field {
                    __clr1::variant(Field::all(), number)
                }

                fn field_name(field: Field) -> &'static str {
                    field.name()
                }
            }
        }
    }
}

/// Where names clash, ours come first, and then those of rules.
fn kind_enum(context: &Context, kinds: &[Kind]) -> TokenStream {
    let mut order: Vec<usize> = (0..kinds.len()).collect();
    clr1_core::sorting::sort_by_key(&mut order, |&index| match kinds[index] {
        Kind::Skipped | Kind::Error => 0,
        Kind::Rule(_) => 1,
        Kind::Skip(_) | Kind::Token(_) => 2,
    });
    let mut taken = Unique::default();
    let mut names = vec![String::new(); kinds.len()];
    for index in order {
        let (wish, suffix) = match kinds[index] {
            Kind::Skipped => ("Skipped".to_owned(), ""),
            Kind::Error => ("Error".to_owned(), ""),
            Kind::Skip(name) => (type_name(name), "Skip"),
            Kind::Token(terminal) => (context.program.terminal_names[terminal].clone(), "Token"),
            Kind::Rule(name) => (type_name(name), "Rule"),
        };
        names[index] = if taken.reserve(&wish) { wish } else { taken.take(&(wish + suffix)) };
    }
    let variants = kinds.iter().zip(&names);
    let variants: Vec<_> =
        variants.map(|(kind, name)| Variant::new(name, kind.name(context.model))).collect();
    let wording = Wording {
        summary: "What a node or a leaf is: skipped text, an error, a token or a rule.",
        of_variant: "The kind",
        of_all: "All of them, in the order of their numbers.",
    };
    named_enum("Kind", &wording, &variants)
}

fn field_enum(fields: &[String]) -> TokenStream {
    let mut names = Unique::default();
    let variants: Vec<_> =
        fields.iter().map(|name| Variant::new(&names.take(&camel_case(name)), name)).collect();
    let wording = Wording {
        summary: "The names of the bindings, by which a node finds its children.",
        of_variant: "The binding",
        of_all: "All of them, in written order.",
    };
    named_enum("Field", &wording, &variants)
}
