//! The `Actions` of a parser: a method for each distinct reduction, and the `match` that picks one.

use std::collections::HashMap;

use clr1_core::Production;
use clr1_core::pack::Uses;
use clr1_grammar::program::Type;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::context::Context;
use super::reduction::{self, Reduction};
use super::tokens::{number, or_return, stack_field, word};
use super::types::Types;

/// Up to this many productions, all reductions become part of the engine's loop.
/// Guards: `bench/run race` for speed, and `bench/run edits` for what it costs rustc.
const MAX_INLINED: usize = 64;
/// Beyond this many, their shapes are read from a table, so that equal reductions share an arm.
/// Guards: `bench/run lua` for speed, and `bench/run edits` for what it costs rustc.
const MAX_OWN_ARMS: usize = 256;

pub(super) fn inlines_reductions(context: &Context) -> bool {
    context.grammar.production_count() <= MAX_INLINED
}

pub(super) fn actions_impl(context: &Context) -> TokenStream {
    let Types { generics, bounds, token, error, parameters, values, .. } = &context.types;
    let inline = inline_attribute(context);
    let methods = if context.is_stub { Vec::new() } else { methods(context) };
    let definitions = methods.iter().map(|method| method.definition(context));
    let dispatch = if context.is_stub {
        quote!(__clr1::impossible())
    } else if context.grammar.production_count() <= MAX_OWN_ARMS {
        arm_for_each_production(context, &methods)
    } else {
        arm_for_each_method(&methods)
    };
    let find_source = find_source(context);
    let recovery_methods = recovery_methods(context);
    // Each is read once, so that one which no action names is not dead code.
    let parameter_fields = (0..context.program.parameters.len()).map(number);
    quote! {
        use __clr1::Lend as _;
        #find_source

        impl #generics #values #bounds {
            #(#definitions)*
        }

        impl #generics __clr1::Actions<#token, #error> for #parameters #bounds {
            type Language = __Language;
            type Values = #values;

            #[inline(always)]
            fn language(&self) -> __Language {
                #(let _ = &self.#parameter_fields;)*
                __Language
            }

            #inline
            fn reduce<const WAYS: u8>(
                &mut self,
                values: &mut Self::Values,
                production: __clr1::Production,
                reduction: &mut __clr1::Reduction<'_, #token>,
            ) -> ::core::result::Result<__clr1::Shape, __clr1::Failed<#error>> {
                #dispatch
            }

            #recovery_methods
        }
    }
}

/// Reductions are never inlined in a debug build, where each would add to one stack frame.
fn inline_attribute(context: &Context) -> TokenStream {
    if inlines_reductions(context) {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    } else {
        quote!(#[inline])
    }
}

/// The function that gives an error of the user's own type as a source, if it is an `Error`.
fn find_source(context: &Context) -> Option<TokenStream> {
    let error = context.program.error.as_ref()?;
    Some(quote! {
        fn __find_source(error: &dyn ::core::any::Any) -> __clr1::Source<'_> {
            use __clr1::{InnerSource as _, NoSource as _, OwnSource as _};
            (&&&__clr1::Probe::<#error>::new(error)).source()
        }
    })
}

/// The methods by which recovery changes the value stacks.
fn recovery_methods(context: &Context) -> TokenStream {
    let mut discard_arms = Vec::new();
    let mut push_error = None;
    for (stack, value) in context.layout.numbered_stacks() {
        let number = word(stack);
        let field = stack_field(stack);
        discard_arms.push(quote!(#number => __clr1::discard(&mut values.#field, above),));
        if *value == Type::Error {
            push_error = Some(quote!(values.#field.push(error);));
        }
    }
    quote! {
        #[inline]
        fn discard(values: &mut Self::Values, stack: u32, above: usize) {
            match stack {
                #(#discard_arms)*
                _ => __clr1::impossible(),
            }
        }

        fn push_error(values: &mut Self::Values, error: __clr1::ParseError) {
            #push_error
        }
    }
}

/// A method of `__Values`.
struct Method {
    name: Ident,
    reduction: Reduction,
    /// The productions whose reductions have this code.
    productions: Vec<Production>,
}

/// The methods of all productions that have anything to do.
fn methods(context: &Context) -> Vec<Method> {
    let mut methods = Vec::new();
    let mut by_code = HashMap::new();
    for production in context.grammar.written() {
        if context.layout.is_idle(production) {
            continue;
        }
        let reduction = reduction::write(context, production);
        let index = *by_code.entry(reduction.statements.to_string()).or_insert(methods.len());
        if index == methods.len() {
            let name = format_ident!("reduce{}", production.index());
            methods.push(Method { name, reduction, productions: Vec::new() });
        }
        methods[index].productions.push(production);
    }
    methods
}

impl Method {
    fn definition(&self, context: &Context) -> TokenStream {
        let Types { token, error, parameters, .. } = &context.types;
        let Reduction { statements, may_fail } = &self.reduction;
        let inline = inline_attribute(context);
        let name = &self.name;
        let result =
            may_fail.then(|| quote!(-> ::core::result::Result<(), __clr1::Failed<#error>>));
        let success = may_fail.then(|| quote!(::core::result::Result::Ok(())));
        quote! {
            #inline
            fn #name(
                &mut self,
                parameters: &mut #parameters,
                reduction: &mut __clr1::Reduction<'_, #token>
            ) #result {
                #statements
                #success
            }
        }
    }

    /// The statement that calls it.
    fn call(&self) -> TokenStream {
        let name = &self.name;
        let mut call = quote!(values.#name(self, reduction));
        if self.reduction.may_fail {
            call = or_return(&call, &quote!(error));
        }
        quote!(#call;)
    }
}

/// A constant shape lets the processor go on to the goto without waiting for a load.
fn arm_for_each_production(context: &Context, methods: &[Method]) -> TokenStream {
    let mut calls = vec![None; context.grammar.production_count()];
    for method in methods {
        let call = method.call();
        for &production in &method.productions {
            calls[production] = Some(call.clone());
        }
    }
    let mut arms = Vec::new();
    for production in context.grammar.written() {
        let alternative = context.grammar.alternative(production);
        let pattern = number(production.index());
        let guard = guard(context.packed.uses[production]);
        let call = &calls[production];
        let length = number(alternative.symbols.len());
        let rule = word(context.columns().nonterminal(alternative.rule.index() as u32));
        arms.push(quote! {
            #pattern #guard => {
                #call
                __clr1::Shape::new(#length, #rule)
            }
        });
    }
    quote! {
        ::core::result::Result::Ok(match production.0 {
            #(#arms)*
            _ => __clr1::impossible()
        })
    }
}

/// The engine has a copy of `reduce` for each of the `WAYS` in which it reduces. The guard keeps an
/// arm out of the copies that can never take it. `bench/run race size` guards this.
fn guard(uses: Uses) -> TokenStream {
    match (uses.unfused, uses.fused > 0) {
        (true, true) => quote!(),
        (true, false) => quote!(if WAYS != __clr1::ways::FUSED),
        (false, true) => quote!(if WAYS != __clr1::ways::UNFUSED),
        (false, false) => quote!(if WAYS == __clr1::ways::ANY),
    }
}

fn arm_for_each_method(methods: &[Method]) -> TokenStream {
    let mut arms = Vec::new();
    for method in methods {
        let patterns = method.productions.iter().map(|production| number(production.index()));
        let call = method.call();
        arms.push(quote!(#(#patterns)|* => { #call }));
    }
    quote! {
        match production.0 {
            #(#arms)*
            _ => {}
        }
        ::core::result::Result::Ok(tables::MACHINE.shape(production))
    }
}
