//! A function for each of the user's actions. Its block keeps its spans, so errors point into it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{Emitter, Target, comment};
use crate::program::{Action, ActionId, Parameter, Type};

pub(super) fn action_name(action: ActionId) -> Ident {
    format_ident!("__action_{}", action.index())
}

/// Whether the parameter is a `&` or `&mut`, which each action borrows anew. Others are cloned.
pub(super) fn is_reference(parameter: &Parameter) -> bool {
    parameter.written.to_string().starts_with('&')
}

/// The type that an action sees. A `&'a mut T` is lent for the call, not for all of `'a`.
fn lent_type(parameter: &Parameter) -> TokenStream {
    match &parameter.stored.clone().into_iter().collect::<Vec<_>>()[..] {
        [_, _, _, TokenTree::Ident(word), referent @ ..]
            if is_reference(parameter) && word == "mut" =>
        {
            quote!(&mut #(#referent)*)
        }
        _ => parameter.stored.clone(),
    }
}

impl Emitter<'_> {
    pub(super) fn actions(&self, target: &mut dyn Target) -> TokenStream {
        let is_known = |action: &Action| {
            let mut types =
                action.arguments.iter().map(|argument| &argument.value).chain([&action.result]);
            let mut is_known = true;
            types.by_ref().for_each(|value| {
                self.program.visit_deep(value, &mut |part| is_known &= *part != Type::Unknown)
            });
            is_known
        };
        let actions = ActionId::range(self.program.actions.len()).zip(&self.program.actions);
        actions
            .filter(|(_, action)| is_known(action))
            .map(|(id, action)| self.action(id, action, target))
            .collect()
    }

    fn action(&self, id: ActionId, action: &Action, target: &mut dyn Target) -> TokenStream {
        let span = self.layout.show(&Type::Span);
        let (mut inputs, mut spans, mut span_rules, mut touches) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for parameter in action.parameters.iter().map(|&index| &self.program.parameters[index]) {
            let (name, value) = (&parameter.name, lent_type(parameter));
            inputs.push(quote!(#[allow(unused_variables)] #name: #value));
        }
        for argument in &action.arguments {
            let (name, mutable, value) =
                (&argument.name, &argument.mutable, self.layout.show(&argument.value));
            inputs.push(quote!(#mutable #name: #value));
            if argument.wants_span {
                let own = format_ident!("__span_{}", argument.item);
                spans.push(quote!(#own: #span));
                span_rules.push(quote!((#name) => { ::core::clone::Clone::clone(&#own) };));
                touches.push(quote!(let _ = &#name;));
            }
        }
        if action.wants_span {
            spans.push(quote!(__span: #span));
            span_rules.push(quote!(() => { ::core::clone::Clone::clone(&__span) };));
        }
        let prelude =
            (!spans.is_empty()).then(|| quote!(macro_rules! span { #(#span_rules)* } #(#touches)*));
        let (body, value, error) =
            (target.body(action), self.layout.show(&action.result), self.layout.error_type());
        let (result, body) = if action.may_fail {
            let body = quote!({
                #prelude
                let __value: #value = #body;
                #[allow(unreachable_code)]
                return ::core::result::Result::Ok(__value);
            });
            (quote!(::core::result::Result<#value, #error>), body)
        } else {
            (value, if prelude.is_some() { quote!({ #prelude #body }) } else { quote!(#body) })
        };
        let origin = target.origin(action).map(|text| comment(&text)).into_iter();
        let (name, generics, bounds) =
            (action_name(id), &self.layout.generics, &self.layout.bounds);
        let lints = &action.lints;
        let quiet = if self.is_stub { quote!(unused) } else { quote!(unused_braces) };
        quote! {
            #(#[doc = #origin])*
            #[inline]
            #[allow(#quiet)]
            #lints
            fn #name #generics(#(#inputs,)* #(#spans),*) -> #result #bounds #body
        }
    }
}
