//! Fields hold their values with boxes and spans. This converts values to and from those forms.

use clr1_grammar::program::Type;
use proc_macro2::TokenStream;
use quote::quote;

use crate::emit::context::Context;
use crate::emit::tokens::number;

pub(super) fn has_box(value: &Type) -> bool {
    value.has(&|part| matches!(part, Type::Boxed(_)))
}

/// Turns a value without boxes into one of the field's type.
pub(super) fn add_boxes(value: TokenStream, field: &Type) -> TokenStream {
    match field {
        Type::Boxed(_) => quote!(__clr1::Boxed::new(#value)),
        _ if has_box(field) => map_parts(value, field, add_boxes),
        _ => value,
    }
}

/// Turns a value of this type into one without the spans that are in it.
pub(in crate::emit) fn drop_spans(
    context: &Context,
    value: TokenStream,
    own: &Type,
) -> TokenStream {
    fn dropped(value: TokenStream, own: &Type) -> TokenStream {
        match own {
            Type::Spanned(inner) => dropped(quote!(#value.value), inner),
            _ if own.has_span() => map_parts(value, own, dropped),
            _ => value,
        }
    }
    // The value may be a bare `None`, which says too little of its type.
    let spanned_type = context.types.show(own);
    let plain = dropped(quote!(spanned), own);
    quote!({
        let spanned: #spanned_type = #value;
        #plain
    })
}

/// Puts each part of a value, which has the shape of `whole`, through `change`.
fn map_parts(
    value: TokenStream,
    whole: &Type,
    change: fn(TokenStream, &Type) -> TokenStream,
) -> TokenStream {
    if let Type::Tuple(types) = whole {
        let parts = types.iter().enumerate().map(|(index, inner)| {
            let index = number(index);
            change(quote!(tuple.#index), inner)
        });
        return quote!({
            let tuple = #value;
            (#(#parts,)*)
        });
    }
    let part = change(quote!(part), &whole.parts()[0]);
    match whole {
        Type::Option(_) => quote!(::core::option::Option::map(#value, |part| #part)),
        Type::Spanned(_) => quote!(__clr1::Spanned::map(#value, |part| #part)),
        _ => quote!(#value.into_iter().map(|part| #part).collect::<__clr1::Vec<_>>()),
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
