//! `syntax_tree`, `lossless_parser`, and the same two for each `pub` rule.

use clr1_grammar::program::Entry;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::emit::context::Context;
use crate::emit::functions::own_name;
use crate::emit::judge;
use crate::emit::tokens::number;

/// The `%param`s that a tree needs, because `with` functions read them.
pub(super) struct TreeParameters {
    pub(super) indices: Vec<usize>,
    names: Vec<Ident>,
    /// As those of a function.
    declared: TokenStream,
    /// Their lifetimes.
    pub(super) generics: TokenStream,
    /// The struct that holds them.
    pub(super) name: TokenStream,
}

impl TreeParameters {
    pub(super) fn new(context: &Context) -> Self {
        let program = context.program;
        let indices = judge::read_parameters(program);
        let parameters = || indices.iter().map(|&index| &program.parameters[index]);
        let names: Vec<Ident> = parameters().map(own_name).collect();
        let types = parameters().map(|parameter| &parameter.stored);
        let declared = quote!(#(#names: #types),*);
        let generics = context.types.generics_of(&program.lifetimes_in(&declared));
        let name = quote!(__TreeParameters #generics);
        TreeParameters { indices, names, declared, generics, name }
    }
}

pub(super) fn entry_points(context: &Context, parameters: &TreeParameters) -> TokenStream {
    let mut functions = TokenStream::new();
    for (index, entry) in context.program.entries.iter().enumerate() {
        let first = (index == 0).then(|| ["syntax_tree", "lossless_parser"].map(str::to_owned));
        for names in first.into_iter().chain(entry.name.as_deref().map(Entry::tree_functions)) {
            functions.extend(pair(context, parameters, index, names));
        }
    }
    functions
}

/// The two functions of the entry point at `index`.
fn pair(
    context: &Context,
    parameters: &TreeParameters,
    index: usize,
    [tree_name, parser_name]: [String; 2],
) -> TokenStream {
    let program = context.program;
    let TreeParameters { names, declared, generics, name, .. } = parameters;
    let rule = context.grammar.name(context.grammar.starts()[index]);
    let tree_summary = format!(" The lossless tree of a `{rule}`, whatever the text.");
    let parser_summary = format!(" The parser of such trees of `{rule}`: for limits and options.");
    let [tree_name, parser_name] = [tree_name, parser_name].map(|own| format_ident!("{own}"));
    let (index, max_depth) = (number(index), number(program.max_depth));
    let is_name_taken = names.iter().any(|name| name == "text");
    let text = if is_name_taken { format_ident!("__text") } else { format_ident!("text") };

    let tree_function = match &program.external {
        Some(external) => {
            let token = &external.token_type;
            let lifetimes = context.types.lifetimes(&program.lifetimes_in(token));
            // This lint sees into any macro.
            quote! {
                #[allow(clippy::impl_trait_in_params)]
                pub fn #tree_name<#(#lifetimes,)* __Item: __clr1::HasSpan<#token>>(
                    text: &str,
                    tokens: impl ::core::iter::IntoIterator<Item = __Item>
                ) -> syntax::Tree<__Item::Error> {
                    #parser_name().syntax_tree_of_tokens::<#token, _, _>(text, tokens)
                }
            }
        }
        None => {
            let input = program.input_type();
            quote! {
                pub fn #tree_name #generics(#text: &#input, #declared) -> syntax::Tree {
                    #parser_name(#(#names),*).syntax_tree(#text)
                }
            }
        }
    };
    quote! {
        #[doc = #tree_summary]
        #tree_function

        #[doc = #parser_summary]
        pub fn #parser_name #generics(#declared) -> __clr1::TreeParser<#name> {
            __clr1::tree_parser(__TreeParameters(#(#names),*), #index, #max_depth)
        }
    }
}
