//! What points the engine at a tree's outlines, and at a table that reduces by every production.

use clr1_core::pack::Packed;
use proc_macro2::TokenStream;
use quote::quote;

use super::functions::{TreeParameters, entry_points};
use super::kinds;
use crate::arrays::{Kind, OutlineArrays};
use crate::emit::context::Context;
use crate::emit::tokens::{number, words};
use crate::emit::{judge, language, scanner, tables};

/// The table of `context` skips no unit production. `usual` is that of the parser with values.
pub(in crate::emit) fn items(
    context: &Context,
    usual: &Packed,
    import: &TokenStream,
) -> TokenStream {
    let Context { model, program, .. } = *context;
    let kinds = Kind::all(model, program, model.lexicon.as_ref());
    let syntax = kinds::module(context, &kinds, import);
    let parameters = TreeParameters::new(context);
    let functions = entry_points(context, &parameters);

    let has_own_table = context.packed != *usual;
    let module = if has_own_table { quote!(__tree_tables) } else { quote!(tables) };
    let own_table = has_own_table.then(|| {
        let machine = tables::machine(context);
        quote!(mod #module { #import #machine })
    });
    let language_impl = language::tree_language_impl(context, module);

    let TreeParameters { indices, generics, name, .. } = &parameters;
    let types = indices.iter().map(|&index| &program.parameters[index].stored);
    let copy = quote!(#[derive(::core::clone::Clone, ::core::marker::Copy)]);
    let copy_if_empty = indices.is_empty().then_some(&copy);
    let judge_impl =
        program.external.is_none().then(|| judge::judge_impl(program, (generics, name), indices));
    let outlines = outlines(context, &kinds);
    quote! {
        #syntax
        #functions
        #own_table

        #[doc(hidden)]
        #[non_exhaustive]
        #copy
        pub struct __TreeLanguage;

        #[doc(hidden)]
        #[non_exhaustive]
        #copy_if_empty
        pub struct #name(#(#types),*);

        #language_impl
        #judge_impl

        impl #generics __clr1::Outlined for #name {
            type Kind = syntax::Kind;
            type Language = __TreeLanguage;
            type Tokens = __Language;

            #[inline(always)]
            fn language(&self) -> __TreeLanguage {
                __TreeLanguage
            }

            #[inline(always)]
            fn tokens(&self) -> __Language {
                __Language
            }

            #[inline(always)]
            fn outlines(&self) -> &'static __clr1::Outlines {
                static OUTLINES: __clr1::Outlines = #outlines;
                &OUTLINES
            }
        }
    }
}

fn outlines(context: &Context, kinds: &[Kind]) -> TokenStream {
    let arrays = OutlineArrays::new(context.model, context.program, kinds);
    let [starts, strokes, terminals, roots] =
        [&arrays.starts, &arrays.strokes, &arrays.terminals, &arrays.roots].map(|own| words(own));
    let skips = scanner::skip_kinds(context);
    let [error, first_rule] = [arrays.error, arrays.first_rule].map(|kind| number(kind.into()));
    quote! {
        __clr1::Outlines {
            starts: #starts,
            strokes: #strokes,
            terminals: #terminals,
            roots: #roots,
            skips: #skips,
            error: #error,
            first_rule: #first_rule,
        }
    }
}
