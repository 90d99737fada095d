//! The functions that users call, and the types that their signatures need.

use clr1_core::Nonterminal;
use clr1_encoding::symbols::Storage;
use clr1_grammar::program::{Entry, Parameter, Type};
use clr1_grammar::rust;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::actions::MAX_ARGUMENTS;
use super::context::Context;
use super::judge;
use super::tokens::{number, stack_field};
use super::types::Types;

/// `parse` and `parser` for the first entry point, and a pair of functions for each `pub` rule.
pub(super) fn entry_points(context: &Context) -> TokenStream {
    let mut functions = TokenStream::new();
    for (index, entry) in context.program.entries.iter().enumerate() {
        let point = EntryPoint::new(context, index);
        // The examples in a comment should run once. So it goes on the derived type if there is
        // one, and otherwise on one function.
        let is_derived = matches!(context.program.rule_types[point.rule], Type::Derived(_));
        let has_comment = !is_derived && !entry.documentation.is_empty();
        let comment = if has_comment { Some(&entry.documentation) } else { None };
        if index == 0 {
            let comment = if entry.name.is_none() { comment } else { None };
            functions.extend(point.parse_function("parse", comment));
            functions.extend(point.parser_function("parser"));
        }
        if let Some(name) = &entry.name {
            let [parse, parser] = Entry::functions(name);
            functions.extend(point.parse_function(&parse, comment));
            functions.extend(point.parser_function(&parser));
        }
    }
    functions
}

/// The name of a `%param` in a function of ours, where the user's lints pass over it.
pub(super) fn own_name(parameter: &Parameter) -> Ident {
    let mut name = parameter.name.clone();
    name.set_span(rust::ours(name.span()));
    name
}

struct EntryPoint<'a> {
    context: &'a Context<'a>,
    index: usize,
    rule: Nonterminal,
    /// The type of the rule's value.
    value: TokenStream,
    /// The names of the `%param`s.
    names: Vec<Ident>,
}

impl<'a> EntryPoint<'a> {
    fn new(context: &'a Context<'a>, index: usize) -> Self {
        let rule = context.grammar.starts()[index];
        let value = context.types.show(&context.program.rule_types[rule]);
        let names = context.program.parameters.iter().map(own_name).collect();
        EntryPoint { context, index, rule, value, names }
    }

    fn reads_tokens(&self) -> bool {
        self.context.program.external.is_some()
    }

    fn parse_function(&self, name: &str, comment: Option<&TokenStream>) -> TokenStream {
        let name = Ident::new(name, Span::call_site());
        let comment = comment.map(|comment| quote!(#comment #[doc = ""]));
        let rule = self.context.grammar.name(self.rule);
        let summary = format!(" Parses a whole `{rule}`, and stops at the first error.");
        // This lint sees into any macro.
        let allow_impl =
            self.reads_tokens().then(|| quote!(#[allow(clippy::impl_trait_in_params)]));
        let allow_many = self.allow_many_arguments();
        let allow_deprecated = self.context.allow_deprecated();

        let is_name_taken = self.names.iter().any(|name| name == "input");
        let input = if is_name_taken { format_ident!("__input") } else { format_ident!("input") };
        let signature = self.parse_signature(&input);
        let bounds = &self.context.types.bounds;
        let parser_type = self.parser_type();
        let parser = self.parser();
        quote! {
            #comment
            #allow_impl
            #allow_many
            #[doc = #summary]
            #allow_deprecated
            pub fn #name #signature #bounds {
                let __parser: #parser_type = #parser;
                __parser.parse(#input)
            }
        }
    }

    /// From the generics to the result type.
    fn parse_signature(&self, input: &Ident) -> TokenStream {
        let Types { generics, token, error, .. } = &self.context.types;
        let parameters = self.parameters();
        let value = &self.value;
        if !self.reads_tokens() {
            return quote! {
                #generics(
                    #input: #token,
                    #parameters
                ) -> ::core::result::Result<#value, __clr1::ParseError<#error>>
            };
        }
        let lifetimes = self.context.types.all_lifetimes();
        quote! {
            <#(#lifetimes,)* __Item: __clr1::IntoToken<#token>>(
                #input: impl ::core::iter::IntoIterator<Item = __Item>,
                #parameters
            ) -> ::core::result::Result<#value, __clr1::ParseError<#error, __Item::Error>>
        }
    }

    fn parser_function(&self, name: &str) -> TokenStream {
        let Types { generics, bounds, .. } = &self.context.types;
        let name = Ident::new(name, Span::call_site());
        let rule = self.context.grammar.name(self.rule);
        let summary =
            format!(" The parser of `{rule}`: for recovery, completion, streams and limits.");
        let allow_many = self.allow_many_arguments();
        let allow_deprecated = self.context.allow_deprecated();
        let parameters = self.parameters();
        let parser_type = self.parser_type();
        let parser = self.parser();
        quote! {
            #[doc = #summary]
            #allow_many
            #allow_deprecated
            pub fn #name #generics(#parameters) -> #parser_type #bounds {
                #parser
            }
        }
    }

    /// This lint sees into any macro. `parse` takes the input besides the `%param`s.
    fn allow_many_arguments(&self) -> Option<TokenStream> {
        let has_many = 1 + self.names.len() > MAX_ARGUMENTS;
        has_many.then(|| quote!(#[allow(clippy::too_many_arguments)]))
    }

    /// The `%param`s as those of a function.
    fn parameters(&self) -> TokenStream {
        let names = &self.names;
        let types = self.context.program.parameters.iter().map(|parameter| &parameter.stored);
        quote!(#(#names: #types),*)
    }

    fn parser_type(&self) -> TokenStream {
        let Types { token, error, parameters, .. } = &self.context.types;
        let value = &self.value;
        if self.reads_tokens() {
            quote!(__clr1::TokenParser<#token, #parameters, #value, #error>)
        } else if self.context.program.reads_bytes {
            quote!(__clr1::Parser<'input, #parameters, #value, #error, [u8]>)
        } else {
            quote!(__clr1::Parser<'input, #parameters, #value, #error>)
        }
    }

    /// The expression that makes the parser.
    fn parser(&self) -> TokenStream {
        let values = &self.context.types.values;
        let take_result = match self.context.layout.storage(self.rule.into()) {
            Storage::Stack(stack) => {
                let stack = stack_field(stack);
                quote!(|mut __values: #values| __clr1::pop(&mut __values.#stack))
            }
            Storage::Nowhere | Storage::Tokens => quote!(|_: #values| ()),
        };
        let names = &self.names;
        let index = number(self.index);
        let max_depth = number(self.context.program.max_depth);
        let for_input = if self.reads_tokens() { quote!(for_tokens) } else { quote!(for_input) };
        quote! {
            __clr1::Entry::new(__Parameters(#(#names),*), #index, #take_result, #max_depth)
                .#for_input()
        }
    }
}

/// These are in the type of `parser()`, so they cannot be hidden in the unnamed constant.
pub(super) fn hidden_types(context: &Context) -> TokenStream {
    let Types { parameters, values, .. } = &context.types;
    let allow_deprecated = context.allow_deprecated();
    let copy = quote!(#[derive(::core::clone::Clone, ::core::marker::Copy)]);
    let copy_if_empty = context.program.parameters.is_empty().then_some(&copy);
    let parameter_types = context.program.parameters.iter().map(|parameter| &parameter.stored);
    let mut stacks = Vec::new();
    for (stack, value) in context.layout.numbered_stacks() {
        let field = stack_field(stack);
        let value = context.types.show(value);
        stacks.push(quote!(#field: __clr1::Vec<#value>));
    }
    let states = judge::states_type(context);
    quote! {
        #[doc(hidden)]
        #[non_exhaustive]
        #copy
        pub struct __Language;

        #states

        #[doc(hidden)]
        #[non_exhaustive]
        #allow_deprecated
        #copy_if_empty
        pub struct #parameters(#(#parameter_types),*);

        #[doc(hidden)]
        #[non_exhaustive]
        #allow_deprecated
        #[derive(::core::default::Default)]
        pub struct #values {
            #(#stacks),*
        }
    }
}
