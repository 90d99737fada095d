//! A variant as a definition, a pattern or an expression. A struct counts as its only variant.

use clr1_grammar::program::{Derived, Field, Type, Variant};
use proc_macro2::TokenStream;
use quote::quote;

use super::boxes::{add_boxes, has_box};
use crate::emit::context::Context;

pub(super) fn path(derived: &Derived, variant: &Variant) -> TokenStream {
    let name = &derived.name;
    let variant = &variant.name;
    if derived.is_enum { quote!(#name::#variant) } else { quote!(#name) }
}

pub(super) fn has_named_fields(variant: &Variant) -> bool {
    variant.fields.first().is_some_and(|field| field.name.is_some())
}

/// `name:`, if the field has one.
pub(super) fn label(field: &Field) -> Option<TokenStream> {
    field.name.as_ref().map(|name| quote!(#name:))
}

/// Something for each field, in the brackets that the variant has.
pub(super) fn in_brackets(variant: &Variant, fields: &[TokenStream]) -> TokenStream {
    if variant.fields.is_empty() {
        quote!()
    } else if has_named_fields(variant) {
        quote!({ #(#fields),* })
    } else {
        quote!((#(#fields),*))
    }
}

/// The expression that makes a variant from a symbol's value for each field.
pub(in crate::emit) fn construct(
    context: &Context,
    derived: &Derived,
    variant: &Variant,
    values: impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let mut fields = Vec::new();
    for (field, value) in variant.fields.iter().zip(values) {
        let label = label(field);
        let value = field_value(context, value, &field.value);
        fields.push(quote!(#label #value));
    }
    let path = path(derived, variant);
    let fields = in_brackets(variant, &fields);
    quote!(#path #fields)
}

/// A symbol's value as that of a field.
fn field_value(context: &Context, value: TokenStream, field: &Type) -> TokenStream {
    if matches!(field, Type::Boxed(_)) || !has_box(field) {
        return add_boxes(value, field);
    }
    // The value may be a bare `None`, which says too little of its type.
    let plain_type = context.types.show(&field.without_boxes());
    let boxed = add_boxes(quote!(plain), field);
    quote!({
        let plain: #plain_type = #value;
        #boxed
    })
}
