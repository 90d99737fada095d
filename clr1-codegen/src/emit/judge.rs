//! The calls of the `with` functions, and the type that holds their `%state`s.

use clr1_grammar::program::{Function, Lent, Program};
use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::quote;

use super::context::Context;
use super::tokens::number;

/// Its definition, if there is any `%state`.
pub(super) fn states_type(context: &Context) -> Option<TokenStream> {
    let types = &context.program.states;
    (!types.is_empty()).then(|| {
        quote! {
            #[doc(hidden)]
            #[non_exhaustive]
            #[derive(::core::clone::Clone, ::core::default::Default, ::core::cmp::PartialEq)]
            pub struct __States(#(#types),*);
        }
    })
}

/// Its name, or `()`.
pub(super) fn states_name(program: &Program) -> TokenStream {
    if program.states.is_empty() { quote!(()) } else { quote!(__States) }
}

/// The `%param`s that any of them reads, by their indices, in order.
pub(super) fn read_parameters(program: &Program) -> Vec<usize> {
    let arguments = || program.functions.iter().flat_map(|own| own.arguments.iter().flatten());
    let is_read = |&index: &usize| arguments().any(|argument| *argument == Lent::Parameter(index));
    (0..program.parameters.len()).filter(is_read).collect()
}

/// `parameters` is a struct that has the `%param`s with the indices `held`, and these generics.
pub(super) fn judge_impl(
    program: &Program,
    (generics, parameters): (&TokenStream, &TokenStream),
    held: &[usize],
) -> TokenStream {
    let input = program.input_type();
    let states = states_name(program);
    let numbers = (0..program.functions.len()).map(number);
    let calls = program.functions.iter().map(|function| call(function, held));
    quote! {
        impl #generics __clr1::Judge<#parameters> for __Language {
            #[inline]
            fn judge(
                self,
                __parameters: &#parameters,
                __function: u32,
                __candidate: __clr1::Candidate<'_, #input>,
                __states: &mut __clr1::Cow<'_, #states>
            ) -> __clr1::Answer {
                match __function {
                    #(#numbers => #calls,)*
                    _ => __clr1::impossible(),
                }
            }
        }
    }
}

fn call(Function { path, arguments }: &Function, held: &[usize]) -> TokenStream {
    let Some(arguments) = arguments else {
        let call = call_at(path, quote!(__candidate.text, __candidate.rest));
        return quote!(__clr1::Answer::Length(#call));
    };
    let mut copy_states = None;
    let mut lent = Vec::new();
    for &argument in arguments {
        lent.push(match argument {
            Lent::Parameter(index) => {
                let field = number(held.partition_point(|&own| own < index));
                quote!(&__parameters.#field)
            }
            Lent::State(index) => {
                copy_states = Some(quote!(let __copy = __states.to_mut();));
                let field = number(index);
                quote!(&mut __copy.#field)
            }
        });
    }
    let call = call_at(path, quote!(__candidate, #(#lent),*));
    quote!({
        #copy_states
        __clr1::Answer::Verdict(#call)
    })
}

/// A call whose result rustc blames on the user's path, and not on the whole macro.
fn call_at(path: &TokenStream, arguments: TokenStream) -> TokenStream {
    let mut parentheses = Group::new(Delimiter::Parenthesis, arguments);
    parentheses
        .set_span(path.clone().into_iter().last().map_or(Span::call_site(), |own| own.span()));
    quote!(#path #parentheses)
}
