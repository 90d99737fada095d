//! The enums that stand for a grammar's symbols, skips and bindings.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::tokens::{comment, documentation, number};

pub(super) struct Variant<'a> {
    name: Ident,
    name_in_grammar: &'a str,
}

impl<'a> Variant<'a> {
    pub(super) fn new(name: &str, name_in_grammar: &'a str) -> Self {
        Variant { name: Ident::new(name, Span::call_site()), name_in_grammar }
    }
}

/// What the comments of such an enum say.
pub(super) struct Wording {
    pub(super) summary: &'static str,
    /// Before the name of a variant.
    pub(super) of_variant: &'static str,
    pub(super) of_all: &'static str,
}

/// An enum with the functions `all` and `name`, which converts to its index.
pub(super) fn named_enum(name: &str, wording: &Wording, variants: &[Variant]) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let summary = comment(wording.summary);
    let of_all = comment(wording.of_all);
    let count = number(variants.len());
    let in_grammar: Vec<&str> = variants.iter().map(|variant| variant.name_in_grammar).collect();
    let comments = in_grammar.iter().map(|name| documentation(wording.of_variant, name));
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
            #[doc = #of_all]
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
