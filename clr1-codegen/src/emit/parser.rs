//! Puts the parts of a parser together.

use clr1_core::pack::Tuning;
use clr1_grammar::Checked;
use proc_macro2::TokenStream;
use quote::quote;

use super::context::Context;
use super::target::Target;
use super::{actions, derived, dispatch, functions, language, lexer, scanner, tables, tree};
use crate::options::Options;

/// For a grammar with errors this is a stub, which has the items of a parser and no tables.
pub(crate) fn emit(
    checked: &Checked,
    has_errors: bool,
    options: &Options,
    target: &mut dyn Target,
) -> TokenStream {
    let context = &Context::new(checked, has_errors, options.tuning);

    let import = target.runtime().map(|path| quote!(use #path::__v3 as __clr1;));
    let allow_unused = context.is_stub.then(|| quote!(#[allow(unused_imports)]));
    let uses = context.program.uses.iter().map(|item| quote!(#allow_unused #item));
    let actions = actions::functions(context, target);
    let classifier = lexer::classifier(context).map(|function| target.half_linted(function));
    let items = target.unlinted(unlinted_items(context, checked, options, import.as_ref()));
    quote! {
        #import
        #(#uses)*
        #actions
        #classifier
        #items
    }
}

/// All items that hold none of the user's actions and patterns.
fn unlinted_items(
    context: &Context,
    checked: &Checked,
    options: &Options,
    import: Option<&TokenStream>,
) -> TokenStream {
    let derived_types = derived::definitions(context);
    let entry_points = functions::entry_points(context);
    // Without an import, a module takes `__clr1` from its parent.
    let import = import.cloned().unwrap_or(quote! { use super::__clr1; });
    let visitors = derived::visitors(context, &import);
    let tables = tables::module(context, &import);
    let hidden_types = functions::hidden_types(context);
    let tree = context.program.has_tree.then(|| {
        let tuning = Tuning { skip_units: false, ..options.tuning };
        tree::items(&Context::new(checked, context.is_stub, tuning), &context.packed, &import)
    });
    let allow_deprecated = context.allow_deprecated();
    let actions_impl = dispatch::actions_impl(context);
    let language_impl = language::language_impl(context);
    let input_impl = match &context.program.external {
        Some(external) => lexer::classify_impl(context, external),
        None => scanner::scan_impl(context, checked.analysis.scanner.as_ref(), options.shortcut),
    };
    let tree_impls = derived::tree_impls(context);
    let field_reads = derived::field_reads(context);
    quote! {
        #derived_types
        #visitors
        #entry_points
        #tables
        #hidden_types
        #tree
        #allow_deprecated
        const _: () = {
            #actions_impl
            #language_impl
            #input_impl
            #tree_impls
            #field_reads
        };
    }
}
