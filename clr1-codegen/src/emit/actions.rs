//! A function for each of the user's actions. Its block keeps its spans, so errors point into it.

use clr1_grammar::program::{Action, ActionId, Argument, Parameter, Program, Type};
use clr1_grammar::rust::{self, WrittenStretch};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::context::Context;
use super::target::Target;
use super::tokens::comment;

/// Clippy warns of a function with more, in any macro. So more are passed as one tuple.
pub(super) const MAX_ARGUMENTS: usize = 7;

pub(super) fn function_name(action: ActionId) -> Ident {
    format_ident!("__action_{}", action.index())
}

/// Whether the parameter is a `&` or `&mut`, which each action borrows anew. Others are cloned.
pub(super) fn is_reference(parameter: &Parameter) -> bool {
    parameter.written.to_string().starts_with('&')
}

pub(super) fn functions(context: &Context, target: &mut dyn Target) -> TokenStream {
    let program = context.program;
    let mut functions = TokenStream::new();
    for (id, action) in ActionId::range(program.actions.len()).zip(&program.actions) {
        // Its errors would only follow from the undefined name.
        if !has_type(program, action, |part| *part == Type::Unknown) {
            functions.extend(function(context, id, action, target));
        }
    }
    functions
}

/// Whether some part of the types that the action takes or gives passes the test.
fn has_type(program: &Program, action: &Action, test: fn(&Type) -> bool) -> bool {
    let mut found = false;
    let arguments = action.arguments.iter().map(|argument| &argument.value);
    for value in arguments.chain([&action.result]) {
        program.visit_deep(value, &mut |part| found |= test(part));
    }
    found
}

fn function(
    context: &Context,
    id: ActionId,
    action: &Action,
    target: &mut dyn Target,
) -> TokenStream {
    let attributes = attributes(context, action, target);
    let name = function_name(id);
    let generics = &context.types.generics;
    let inputs = inputs(context, action);
    let result = result(context, action);
    let bounds = context.types.bounds_on_all();
    let body = body(context, action, target);
    target.half_linted(quote! {
        #attributes
        fn #name #generics(#inputs) #result #bounds #body
    })
}

fn attributes(context: &Context, action: &Action, target: &dyn Target) -> TokenStream {
    let mut attributes = TokenStream::new();
    if let Some(origin) = target.origin(action) {
        let origin = comment(&origin);
        attributes.extend(quote!(#[doc = #origin]));
    }
    if context.is_stub {
        attributes.extend(quote!(#[allow(unused)]));
    }
    if let Some(allow) = context.allow_deprecated()
        && has_type(context.program, action, |part| matches!(part, Type::Derived(_)))
    {
        attributes.extend(allow);
    }
    attributes.extend(action.lints.clone());
    attributes
}

/// The `%param`s that the action mentions, its arguments, their spans, and last its own span.
fn inputs(context: &Context, action: &Action) -> TokenStream {
    let mut patterns = Vec::new();
    let mut types = Vec::new();
    for &index in &action.parameters {
        let parameter = &context.program.parameters[index];
        let name = &parameter.name;
        patterns.push(quote!(#name));
        types.push(lent_type(parameter));
    }
    for argument in &action.arguments {
        let mutable = &argument.mutable;
        let name = &argument.name;
        patterns.push(quote!(#mutable #name));
        types.push(context.types.show_by_alias(&argument.value));
    }
    for SpanInput { variable, .. } in span_inputs(action) {
        patterns.push(quote!(#variable));
        types.push(context.types.show_by_alias(&Type::Span));
    }
    if patterns.len() > MAX_ARGUMENTS {
        quote!((#(#patterns),*): __clr1::bundle!(#(#types),*))
    } else {
        quote!(#(#patterns: #types),*)
    }
}

/// The type that an action sees. A `&'a mut T` is lent for the call, not for all of `'a`.
fn lent_type(parameter: &Parameter) -> TokenStream {
    let tokens: Vec<TokenTree> = parameter.stored.clone().into_iter().collect();
    if let [_ampersand, _tick, _lifetime, TokenTree::Ident(word), referent @ ..] = &tokens[..]
        && is_reference(parameter)
        && word == "mut"
    {
        return quote!(&mut #(#referent)*);
    }
    parameter.stored.clone()
}

/// A span that the action asks for.
struct SpanInput<'a> {
    /// What stands in the parentheses of `span!`.
    pattern: TokenStream,
    /// The bindings in that.
    names: Vec<&'a Ident>,
    variable: Ident,
}

fn span_inputs(action: &Action) -> Vec<SpanInput<'_>> {
    let mut spans = Vec::new();
    for (index, stretch) in action.stretches.iter().enumerate() {
        let WrittenStretch { first, last, has_equals } = &stretch.written;
        let dots = if *has_equals { quote!(..=) } else { quote!(..) };
        let names = first.iter().chain(last).collect();
        let variable = format_ident!("__stretch_{index}");
        spans.push(SpanInput { pattern: quote!(#first #dots #last), names, variable });
    }
    for Argument { name, item, .. } in action.arguments.iter().filter(|own| own.wants_span) {
        let variable = format_ident!("__span_{item}");
        spans.push(SpanInput { pattern: quote!(#name), names: vec![name], variable });
    }
    if action.wants_span {
        let variable = format_ident!("__span");
        spans.push(SpanInput { pattern: quote!(), names: Vec::new(), variable });
    }
    spans
}

/// The arrow and the result type, if there is one.
fn result(context: &Context, action: &Action) -> TokenStream {
    let value = context.types.show_by_alias(&action.result);
    if action.may_fail {
        let error = context.program.error.clone().unwrap_or(quote!(__clr1::alias::ActionError));
        quote!(-> __clr1::alias::Result<#value, #error>)
    } else if action.result == Type::Unit {
        quote!()
    } else {
        quote!(-> #value)
    }
}

fn body(context: &Context, action: &Action, target: &mut dyn Target) -> TokenStream {
    let mut prelude = prelude(context.program, action);
    let block = target.body(action);
    if action.may_fail {
        let value = context.types.show_by_alias(&action.result);
        return quote!({
            #prelude
            __clr1::attempt!(#value, #block)
        });
    }
    prelude.extend(block.stream());
    rust::regroup(&block, prelude).into()
}

/// What comes before the user's code: `span!`, and a use of each name that it may not need.
fn prelude(program: &Program, action: &Action) -> TokenStream {
    let mut touched = Vec::new();
    for &index in &action.parameters {
        touched.push(&program.parameters[index].name);
    }
    let mut rules = Vec::new();
    for SpanInput { pattern, names, variable } in span_inputs(action) {
        rules.push(quote!((#pattern) => { __clr1::span(&#variable) };));
        touched.extend(names);
    }
    let mut prelude = TokenStream::new();
    // Ours hides the user's own macro of that name, so it hands over all other shapes.
    if action.has_other_span && !rules.is_empty() {
        let own = Ident::new("span", action.body.span());
        prelude.extend(quote!(use #own as __own_span;));
        rules.push(quote!(($($other:tt)*) => { __own_span!($($other)*) };));
    }
    if !rules.is_empty() {
        prelude.extend(quote! {
            macro_rules! span {
                #(#rules)*
            }
        });
    }
    if !touched.is_empty() {
        prelude.extend(quote!(__clr1::touch!(#(#touched),*);));
    }
    prelude
}
