//! The functions that users call, and the types that their signatures need.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::actions::MOST_ARGUMENTS;
use super::reductions::stack;
use super::{Emitter, number};
use crate::arrays::Shelf;
use clr1_grammar::program::Entry;
use clr1_grammar::rust;

impl Emitter<'_> {
    pub(super) fn functions(&self) -> TokenStream {
        let mut functions = self.entry(0, "parse", "parser");
        for (index, entry) in self.program.entries.iter().enumerate() {
            if let Some(name) = &entry.name {
                let [parse, parser] = Entry::functions(name);
                functions.extend(self.entry(index, &parse, &parser));
            }
        }
        functions
    }

    fn entry(&self, index: usize, parse: &str, parser: &str) -> TokenStream {
        let (program, layout, rule) =
            (self.program, &self.layout, self.model.grammar.starts()[index]);
        let name = self.model.grammar.name(rule);
        let parse_summary = format!(" Parses a whole `{name}`, and stops at the first error.");
        let parser_summary =
            format!(" The parser of `{name}`: for recovery, completion, streams and limits.");
        let documentation = &program.entries[index].documentation;
        // A comment on a derived type is on that type, and its examples should run once.
        let own_comment = !documentation.is_empty()
            && !matches!(program.rule_types[rule], clr1_grammar::program::Type::Derived(_));
        let is_last_use = index > 0 || parse != "parse" || program.entries[0].name.is_none();
        let documentation =
            (own_comment && is_last_use).then(|| quote!(#documentation #[doc = ""]));
        let (parse, parser) =
            (Ident::new(parse, Span::call_site()), Ident::new(parser, Span::call_site()));

        let mut names: Vec<_> =
            program.parameters.iter().map(|parameter| parameter.name.clone()).collect();
        names.iter_mut().for_each(|name| name.set_span(rust::ours(name.span())));
        let types: Vec<_> = program.parameters.iter().map(|parameter| &parameter.stored).collect();
        let input = if names.iter().any(|name| name == "input") {
            format_ident!("__input")
        } else {
            format_ident!("input")
        };
        let (value, error, token) =
            (layout.show(&program.rule_types[rule]), layout.error_type(), layout.token_type());
        let (generics, bounds, parameters, values) =
            (&layout.generics, &layout.bounds, layout.parameters_type(), layout.values_type());
        let finish = match layout.shelf(rule.into()) {
            Shelf::Stack(number) => {
                let stack = stack(number);
                quote!(|mut __values: #values| __clr1::pop(&mut __values.#stack))
            }
            _ => quote!(|_: #values| ()),
        };
        let (entry, depth, allow) =
            (number(index), number(program.max_depth), self.allow_deprecated());
        let entry = quote!(__clr1::Entry::new(__Parameters(#(#names),*), #entry, #finish, #depth));
        let lifetimes = program.lifetimes.iter().map(|name| rust::lifetime(name));
        let (signature, parser_type, make) = match program.external {
            None => (
                quote! {
                    #generics(#input: #token, #(#names: #types),*)
                        -> ::core::result::Result<#value, __clr1::ParseError<#error>>
                },
                quote!(__clr1::Parser<'input, #parameters, #value, #error>),
                quote!(for_text),
            ),
            Some(_) => (
                quote! {
                    <#(#lifetimes,)* __Item: __clr1::IntoToken<#token>>(
                        #input: impl ::core::iter::IntoIterator<Item = __Item>,
                        #(#names: #types),*
                    ) -> ::core::result::Result<#value, __clr1::ParseError<#error, __Item::Error>>
                },
                quote!(__clr1::TokenParser<#token, #parameters, #value, #error>),
                quote!(for_tokens),
            ),
        };
        // These lints see into any macro.
        let allow_many =
            (names.len() >= MOST_ARGUMENTS).then(|| quote!(#[allow(clippy::too_many_arguments)]));
        let allow_impl =
            program.external.is_some().then(|| quote!(#[allow(clippy::impl_trait_in_params)]));
        quote! {
            #documentation
            #allow_impl
            #allow_many
            #[doc = #parse_summary]
            #allow
            pub fn #parse #signature #bounds {
                let __parser: #parser_type = #entry.#make();
                __parser.parse(#input)
            }

            #[doc = #parser_summary]
            #allow_many
            #allow
            pub fn #parser #generics(#(#names: #types),*) -> #parser_type #bounds {
                #entry.#make()
            }
        }
    }

    /// These are in the type of `parser()`, so they cannot be hidden in the unnamed constant.
    pub(super) fn state(&self) -> TokenStream {
        let (parameters, values, allow) =
            (self.layout.parameters_type(), self.layout.values_type(), self.allow_deprecated());
        let types = self.program.parameters.iter().map(|parameter| &parameter.stored);
        let copy = quote!(#[derive(::core::clone::Clone, ::core::marker::Copy)]);
        let copy_parameters = self.program.parameters.is_empty().then_some(&copy);
        let stacks = (0..self.layout.stacks.len()).map(stack);
        let stack_types = self.layout.stacks.iter().map(|value| self.layout.show(value));
        quote! {
            #[doc(hidden)]
            #[non_exhaustive]
            #copy
            pub struct __Language;

            #[doc(hidden)]
            #[non_exhaustive]
            #allow
            #copy_parameters
            pub struct #parameters(#(#types),*);

            #[doc(hidden)]
            #[non_exhaustive]
            #allow
            #[derive(::core::default::Default)]
            pub struct #values {
                #(#stacks: __clr1::Vec<#stack_types>),*
            }
        }
    }
}
