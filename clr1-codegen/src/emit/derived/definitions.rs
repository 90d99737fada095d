//! The structs and enums themselves.

use clr1_grammar::program::{Derived, Field, Type, Variant};
use clr1_grammar::rust;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::serde::{SerdeHelpers, SerdeTraits};
use super::variants::{has_named_fields, in_brackets, label, path};
use crate::emit::context::Context;
use crate::emit::tokens::documentation;

pub(in crate::emit) fn definitions(context: &Context) -> TokenStream {
    let mut helpers = SerdeHelpers::new(context);
    let mut items = TokenStream::new();
    for derived in &context.program.derived {
        items.extend(definition(context, derived, &mut helpers));
    }
    items.extend(helpers.finish());
    items
}

fn definition(context: &Context, derived: &Derived, helpers: &mut SerdeHelpers) -> TokenStream {
    let attributes = attributes(context, derived);
    let traits = SerdeTraits::derived_by(&attributes);
    let name = &derived.name;
    let generics = context.types.generics_of(&derived.lifetimes);
    if !derived.is_enum {
        let only = &derived.variants[0];
        let own_attributes = &only.attributes;
        let fields = fields(context, derived, only, traits, helpers);
        let semicolon = if has_named_fields(only) { quote!() } else { quote!(;) };
        return quote! {
            #attributes
            #own_attributes
            pub struct #name #generics #fields #semicolon
        };
    }
    let mut variants = Vec::new();
    for variant in &derived.variants {
        let Variant { name, attributes, text, .. } = variant;
        let comment = if has_comment(attributes) { quote!() } else { documentation("From", text) };
        let fields = fields(context, derived, variant, traits, helpers);
        variants.push(quote! {
            #comment
            #attributes
            #name #fields
        });
    }
    quote! {
        #attributes
        pub enum #name #generics {
            #(#variants),*
        }
    }
}

/// Ours, then the user's.
fn attributes(context: &Context, derived: &Derived) -> TokenStream {
    let mut attributes = TokenStream::new();
    if !is_documented(derived) {
        attributes.extend(documentation("The value of", &derived.text));
    }
    if !derived.is_visible {
        attributes.extend(quote!(#[doc(hidden)]));
    }
    attributes.extend(context.allow_deprecated());
    let traits = if derived.is_visible { &context.program.derive[..] } else { &[] };
    if may_also_be_eq(derived, traits) {
        // This lint sees into any macro.
        attributes.extend(quote!(#[allow(clippy::derive_partial_eq_without_eq)]));
    }
    attributes.extend(quote!(#[derive(#(#traits),*)]));
    attributes.extend(derived.attributes.clone());
    attributes
}

fn has_comment(attributes: &TokenStream) -> bool {
    rust::attributes(attributes).any(|(word, _)| word == "doc")
}

/// A struct also gets the comment of its alternative.
fn is_documented(derived: &Derived) -> bool {
    has_comment(&derived.attributes)
        || (!derived.is_enum && derived.variants.iter().any(|only| has_comment(&only.attributes)))
}

/// Whether it derives `PartialEq` alone, and holds no derived type that would keep it from `Eq`.
fn may_also_be_eq(derived: &Derived, traits: &[TokenStream]) -> bool {
    let derives = |name| traits.iter().any(|path| ends_in(path, name));
    let mut fields = derived.fields();
    let is_leaf = !fields.any(|field| field.value.has(&|part| matches!(part, Type::Derived(_))));
    is_leaf && derives("PartialEq") && !derives("Eq")
}

fn ends_in(path: &TokenStream, name: &str) -> bool {
    path.clone().into_iter().last().is_some_and(|last| last.to_string() == name)
}

/// The fields of a variant, in their brackets.
fn fields(
    context: &Context,
    derived: &Derived,
    variant: &Variant,
    traits: SerdeTraits,
    helpers: &mut SerdeHelpers,
) -> TokenStream {
    let visibility = if derived.is_enum { quote!() } else { quote!(pub) };
    let mut fields = Vec::new();
    for field in &variant.fields {
        // Only the fields of a tuple need no comment.
        let comment = field.name.is_some().then(|| documentation("The value of", &field.text));
        let serde = helpers.attribute(&field.value, traits);
        let label = label(field);
        let value = context.types.show(&field.value);
        fields.push(quote! {
            #comment
            #serde
            #visibility #label #value
        });
    }
    in_brackets(variant, &fields)
}

/// Reads the fields that are nothing but a type of the user's. Lints take those for the user's
/// own, and would call them dead.
pub(in crate::emit) fn field_reads(context: &Context) -> TokenStream {
    let is_bare = |field: &Field| field.name.is_none() && matches!(field.value, Type::Written(_));
    let mut reads = TokenStream::new();
    for derived in &context.program.derived {
        for variant in &derived.variants {
            if variant.fields.iter().any(is_bare) {
                let names = (0..variant.fields.len()).map(|index| format_ident!("field{index}"));
                let path = path(derived, variant);
                reads.extend(quote! {
                    let _ = |value| if let #path(#(#names),*) = value {};
                });
            }
        }
    }
    reads
}
