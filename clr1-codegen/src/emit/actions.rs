//! A function for each of the user's actions. Its block keeps its spans, so errors point into it.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::{Emitter, Target, comment};
use clr1_grammar::program::{Action, ActionId, Parameter, Type};
use clr1_grammar::rust;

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

/// Clippy warns of a function with more, in any macro. So more are passed as one tuple.
pub(super) const MOST_ARGUMENTS: usize = 7;

impl Emitter<'_> {
    pub(super) fn actions(&self, target: &mut dyn Target) -> TokenStream {
        let actions = ActionId::range(self.program.actions.len()).zip(&self.program.actions);
        actions
            .filter(|(_, action)| !self.has_type(action, |part| *part == Type::Unknown))
            .map(|(id, action)| self.action(id, action, target))
            .collect()
    }

    /// Whether some part of the types that the action takes or gives passes the test.
    fn has_type(&self, action: &Action, test: fn(&Type) -> bool) -> bool {
        let mut found = false;
        let arguments = action.arguments.iter().map(|argument| &argument.value);
        for value in arguments.chain([&action.result]) {
            self.program.visit_deep(value, &mut |part| found |= test(part));
        }
        found
    }

    fn action(&self, id: ActionId, action: &Action, target: &mut dyn Target) -> TokenStream {
        let show = |value| self.layout.show_by_alias(value);
        let span = show(&Type::Span);
        let (mut inputs, mut spans) = (Vec::new(), Vec::new());
        let (mut span_rules, mut touched) = (Vec::new(), Vec::new());
        for parameter in action.parameters.iter().map(|&index| &self.program.parameters[index]) {
            let (name, value) = (&parameter.name, lent_type(parameter));
            inputs.push((quote!(#name), value));
            touched.push(name);
        }
        for argument in &action.arguments {
            let (name, mutable, value) = (&argument.name, &argument.mutable, show(&argument.value));
            inputs.push((quote!(#mutable #name), value));
            if argument.wants_span {
                let own = format_ident!("__span_{}", argument.item);
                spans.push((quote!(#own), span.clone()));
                span_rules.push(quote!((#name) => { __clr1::span(&#own) };));
                touched.push(name);
            }
        }
        if action.wants_span {
            spans.push((quote!(__span), span));
            span_rules.push(quote!(() => { __clr1::span(&__span) };));
        }
        let (patterns, types): (Vec<_>, Vec<_>) = inputs.into_iter().chain(spans).unzip();
        let inputs = if patterns.len() > MOST_ARGUMENTS {
            quote!((#(#patterns),*): __clr1::bundle!(#(#types),*))
        } else {
            quote!(#(#patterns: #types),*)
        };
        let mut prelude = TokenStream::new();
        if !span_rules.is_empty() {
            prelude.extend(quote!(
                macro_rules! span { #(#span_rules)* }
            ));
        }
        if !touched.is_empty() {
            prelude.extend(quote!(__clr1::touch!(#(#touched),*);));
        }

        let (body, value) = (target.body(action), show(&action.result));
        let error = self.program.error.clone().unwrap_or(quote!(__clr1::alias::ActionError));
        let (result, body) = match &action.result {
            _ if action.may_fail => (
                quote!(-> __clr1::alias::Result<#value, #error>),
                quote!({ #prelude __clr1::attempt!(#value, #body) }),
            ),
            result => (
                if *result == Type::Unit { quote!() } else { quote!(-> #value) },
                rust::regroup(&body, prelude.into_iter().chain(body.stream()).collect()).into(),
            ),
        };
        let origin = target.origin(action).map(|text| comment(&text)).into_iter();
        let (name, generics, bounds) =
            (action_name(id), &self.layout.generics, self.layout.bounds_on_all());
        let (lints, quiet) = (&action.lints, self.is_stub.then(|| quote!(#[allow(unused)])));
        let is_derived = |part: &Type| matches!(part, Type::Derived(_));
        let allow = self.allow_deprecated().filter(|_| self.has_type(action, is_derived));
        target.half_linted(quote! {
            #(#[doc = #origin])*
            #quiet
            #allow
            #lints
            fn #name #generics(#inputs) #result #bounds #body
        })
    }
}
