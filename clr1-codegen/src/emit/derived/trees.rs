//! Lets each recursive type hand over its boxes, so that a deep tree drops without recursion.

use clr1_grammar::program::{Derived, Program, Type, Variant};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::variants::{in_brackets, label, path};
use crate::emit::context::Context;
use crate::emit::tokens::number;

pub(in crate::emit) fn tree_impls(context: &Context) -> TokenStream {
    let recursive = context.program.derived.iter().filter(|derived| derived.is_recursive);
    recursive.map(|derived| tree_impl(context, derived)).collect()
}

fn tree_impl(context: &Context, derived: &Derived) -> TokenStream {
    let name = &derived.name;
    let generics = context.types.generics_of(&derived.lifetimes);
    let arms = derived.variants.iter().map(|variant| arm(context.program, derived, variant));
    quote! {
        impl #generics __clr1::Tree for #name #generics {
            fn detach<'__tree>(&mut self, pending: &mut __clr1::Pending<'__tree>)
            where
                Self: '__tree
            {
                match self {
                    #(#arms)*
                }
            }
        }
    }
}

fn arm(program: &Program, owner: &Derived, variant: &Variant) -> TokenStream {
    let mut patterns = Vec::new();
    let mut statements = Vec::new();
    for (index, field) in variant.fields.iter().enumerate() {
        let label = label(field);
        if leads_back(program, owner, &field.value) {
            let name = format_ident!("field{index}");
            patterns.push(quote!(#label #name));
            statements.push(detach(program, owner, &name, &field.value));
        } else {
            patterns.push(quote!(#label _));
        }
    }
    let path = path(owner, variant);
    let patterns = in_brackets(variant, &patterns);
    quote! {
        #path #patterns => {
            #(#statements)*
        }
    }
}

/// Whether the value has a type of the owner's strongly connected component in it.
fn leads_back(program: &Program, owner: &Derived, value: &Type) -> bool {
    value.has(&|part| match part {
        Type::Derived(id) => program.derived[*id].component == owner.component,
        _ => false,
    })
}

/// The statements that hand over the boxes of a value that leads back to its owner.
fn detach(program: &Program, owner: &Derived, name: &Ident, value: &Type) -> TokenStream {
    let part = format_ident!("part");
    match value {
        Type::Option(inner) | Type::List(inner) => {
            let detach_part = detach(program, owner, &part, inner);
            quote! {
                for #part in #name.iter_mut() {
                    #detach_part
                }
            }
        }
        Type::Tuple(types) => {
            let mut blocks = TokenStream::new();
            for (index, inner) in types.iter().enumerate() {
                if leads_back(program, owner, inner) {
                    let index = number(index);
                    let detach_part = detach(program, owner, &part, inner);
                    blocks.extend(quote!({
                        let #part = &mut #name.#index;
                        #detach_part
                    }));
                }
            }
            blocks
        }
        Type::Spanned(inner) => {
            let detach_part = detach(program, owner, &part, inner);
            quote!({
                let #part = &mut #name.value;
                #detach_part
            })
        }
        _ => quote!(__clr1::Tree::detach(#name, pending);),
    }
}
