//! Recursive fields hold their values in boxes. This converts between values with and without them.

use clr1_grammar::program::Type;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::tokens::number;

pub(super) fn has_box(value: &Type) -> bool {
    value.has(&|part| matches!(part, Type::Boxed(_)))
}

pub(super) fn without_boxes(value: &Type) -> Type {
    match value {
        Type::Boxed(inner) => without_boxes(inner),
        Type::Option(inner) => Type::Option(Box::new(without_boxes(inner))),
        Type::List(inner) => Type::List(Box::new(without_boxes(inner))),
        Type::Tuple(parts) => Type::Tuple(parts.iter().map(without_boxes).collect()),
        _ => value.clone(),
    }
}

/// Turns a value without boxes into one of the field's type.
pub(super) fn add_boxes(value: TokenStream, field: &Type) -> TokenStream {
    if !has_box(field) {
        return value;
    }
    match field {
        Type::Option(inner) => {
            let part = add_boxes(quote!(part), inner);
            quote!(::core::option::Option::map(#value, |part| #part))
        }
        Type::List(inner) => {
            let part = add_boxes(quote!(part), inner);
            quote!(#value.into_iter().map(|part| #part).collect::<__clr1::Vec<_>>())
        }
        Type::Tuple(types) => {
            let mut parts = Vec::new();
            for (index, inner) in types.iter().enumerate() {
                let index = number(index);
                parts.push(add_boxes(quote!(tuple.#index), inner));
            }
            quote!({
                let tuple = #value;
                (#(#parts,)*)
            })
        }
        _ => quote!(__clr1::Boxed::new(#value)),
    }
}

/// Turns a reference to a field into something of the same shape without boxes.
pub(super) fn see_through(reference: TokenStream, field: &Type) -> TokenStream {
    if !has_box(field) {
        return reference;
    }
    match field {
        Type::Option(inner) => {
            let part = see_through(quote!(part), inner);
            quote!(#reference.as_ref().map(|part| #part))
        }
        Type::List(inner) => {
            let part = see_through(quote!(part), inner);
            quote!(#reference.iter().map(|part| #part).collect::<__clr1::Vec<_>>())
        }
        Type::Tuple(types) => {
            let mut parts = Vec::new();
            for (index, inner) in types.iter().enumerate() {
                let index = number(index);
                parts.push(see_through(quote!((&#reference.#index)), inner));
            }
            quote!((#(#parts,)*))
        }
        _ => quote!((&**#reference)),
    }
}
