//! Without clr1's feature `serde`, `Boxed` knows nothing of serde. So a field that has one is given
//! functions that see through it. One with spans needs the feature anyway.

use clr1_grammar::program::Type;
use clr1_grammar::rust;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::boxes::{add_boxes, has_box, see_through};
use crate::emit::context::Context;

/// Which of serde's traits a type derives.
#[derive(Clone, Copy)]
pub(super) struct SerdeTraits {
    serialize: bool,
    deserialize: bool,
}

impl SerdeTraits {
    pub(super) fn derived_by(attributes: &TokenStream) -> Self {
        SerdeTraits {
            serialize: names_serde_trait(attributes, "Serialize"),
            deserialize: names_serde_trait(attributes, "Deserialize"),
        }
    }
}

/// Whether the attributes have the name alone, or in a path from one of serde's crates.
fn names_serde_trait(attributes: &TokenStream, name: &str) -> bool {
    let mut found = false;
    rust::walk(attributes.clone(), &mut |window| {
        if window.word(0).is_none_or(|word| word != name) {
            return;
        }
        // The two colons lie between the name and its owner.
        let owner = if window.follows_path() { window.get(-3) } else { None };
        found |= match owner {
            None => true,
            Some(TokenTree::Ident(owner)) => owner.to_string().starts_with("serde"),
            Some(_) => false,
        };
    });
    found
}

/// The functions that the fields of all derived types need.
pub(super) struct SerdeHelpers<'a> {
    context: &'a Context<'a>,
    functions: Vec<TokenStream>,
}

impl<'a> SerdeHelpers<'a> {
    pub(super) fn new(context: &'a Context<'a>) -> Self {
        SerdeHelpers { context, functions: Vec::new() }
    }

    pub(super) fn finish(self) -> Vec<TokenStream> {
        self.functions
    }

    /// The `#[serde(…)]` of a field, if it needs one. This adds the functions that it names.
    pub(super) fn attribute(&mut self, field: &Type, traits: SerdeTraits) -> Option<TokenStream> {
        let mut options = Vec::new();
        let needs_help = has_box(field) && !field.has_span();
        if traits.serialize && needs_help {
            let name = self.add_serializer(field).to_string();
            options.push(quote!(serialize_with = #name));
        }
        if traits.deserialize && needs_help {
            let name = self.add_deserializer(field).to_string();
            options.push(quote!(deserialize_with = #name));
        }
        if traits.deserialize && !self.lifetimes(field).is_empty() {
            options.push(quote!(borrow));
        }
        if options.is_empty() { None } else { Some(quote!(#[serde(#(#options),*)])) }
    }

    fn lifetimes(&self, field: &Type) -> Vec<TokenStream> {
        self.context.types.lifetimes(&self.context.program.lifetimes_of(field))
    }

    fn add_serializer(&mut self, field: &Type) -> Ident {
        let name = format_ident!("__serialize_{}", self.functions.len());
        let allow_deprecated = self.context.allow_deprecated();
        let lifetimes = self.lifetimes(field);
        let value = self.context.types.show(field);
        let view = see_through(quote!(field), field);
        self.functions.push(quote! {
            #allow_deprecated
            fn #name<#(#lifetimes,)* __S: ::serde::Serializer>(
                field: &#value,
                to: __S
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                ::serde::Serialize::serialize(&#view, to)
            }
        });
        name
    }

    fn add_deserializer(&mut self, field: &Type) -> Ident {
        let name = format_ident!("__deserialize_{}", self.functions.len());
        let allow_deprecated = self.context.allow_deprecated();
        let lifetimes = self.lifetimes(field);
        let value = self.context.types.show(field);
        let plain = self.context.types.show(&field.without_boxes());
        let boxed = add_boxes(quote!(plain), field);
        self.functions.push(quote! {
            #allow_deprecated
            fn #name<'__de: #(#lifetimes)+*, #(#lifetimes,)* __D: ::serde::Deserializer<'__de>>(
                from: __D
            ) -> ::core::result::Result<#value, __D::Error> {
                <#plain as ::serde::Deserialize>::deserialize(from).map(|plain| #boxed)
            }
        });
        name
    }
}
