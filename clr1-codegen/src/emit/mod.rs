//! Writes the parser as Rust tokens.
//!
//! The code reaches the `clr1` crate as `__clr1`, and the standard library by absolute paths, so
//! the user's own `Result` or `Ok` does no harm. Helpers start with two underscores and sit in an
//! unnamed constant, which sees the items around it even in a function body. Lints pass over all but
//! the user's own code, as `scaffolding` in the `clr1` crate explains.

mod actions;
mod derived;
mod functions;
mod layout;
mod reductions;
mod scanner;
mod shortcut;
mod tables;
mod unread;

use clr1_core::pack::{self, Packed};
use proc_macro2::{Group, Literal, TokenStream};
use quote::quote;

use self::layout::Layout;
use crate::Options;
use clr1_grammar::Checked;
use clr1_grammar::model::Model;
use clr1_grammar::program::{Action, Program};

/// What differs between the macro's output and a file.
pub(crate) trait Target {
    /// The path of the `clr1` crate. `None` if `__clr1` is in scope already.
    fn runtime(&self) -> Option<TokenStream>;

    /// Items that hold no action, in a form that lints pass over.
    fn unlinted(&mut self, items: TokenStream) -> TokenStream {
        items
    }

    /// The same for the signature of a function whose body is the user's.
    fn half_linted(&mut self, function: TokenStream) -> TokenStream {
        quote!(__clr1::action! { #function })
    }

    /// The action's block, or something that stands for it.
    fn body(&mut self, action: &Action) -> Group {
        action.body.clone()
    }

    /// A comment that says where the action came from.
    fn origin(&self, _action: &Action) -> Option<String> {
        None
    }
}

struct Emitter<'a> {
    model: &'a Model,
    program: &'a Program,
    layout: Layout<'a>,
    /// Empty in a stub.
    packed: Packed,
    /// The grammar has errors. Its items are there so that code which uses them has none.
    is_stub: bool,
}

pub(crate) fn emit(
    checked: &Checked,
    is_stub: bool,
    options: &Options,
    target: &mut dyn Target,
) -> TokenStream {
    let (model, program) = (&checked.model, &checked.program);
    let layout = Layout::new(model, program);
    let table = checked.analysis.table.as_ref().filter(|_| !is_stub);
    let packed = table
        .map(|table| pack::pack(&model.grammar, table, &layout, options.tuning))
        .unwrap_or_default();
    let emitter = Emitter { model, program, layout, packed, is_stub: table.is_none() };

    let runtime = target.runtime().map(|path| quote!(use #path::__v2 as __clr1;));
    let tables = emitter.tables(runtime.clone().unwrap_or(quote!(
        use super::__clr1;
    )));
    let quiet = emitter.is_stub.then(|| quote!(#[allow(unused_imports)]));
    let uses = program.uses.iter().map(|item| quote!(#quiet #item));
    let (types, trees) = (emitter.derived_types(), emitter.trees());
    let (functions, state) = (emitter.functions(), emitter.state());
    let (language, reductions, actions) =
        (emitter.language(), emitter.reductions(), emitter.actions(target));
    let scanner = emitter
        .scanner(checked.analysis.scanner.as_ref().filter(|_| !emitter.is_stub), options.shortcut);
    let classifier = emitter.classifier().map(|function| target.half_linted(function));
    let (allow, field_reads) = (emitter.allow_deprecated(), emitter.field_reads());
    let items = target.unlinted(quote! {
        #types
        #functions
        #tables
        #state
        #allow
        const _: () = {
            #reductions
            #language
            #scanner
            #trees
            #field_reads
        };
    });
    quote!(#runtime #(#uses)* #actions #classifier #items)
}

impl Emitter<'_> {
    /// For items that name derived types. This lint sees into any macro.
    fn allow_deprecated(&self) -> Option<TokenStream> {
        self.program.has_deprecated.then(|| quote!(#[allow(deprecated)]))
    }
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// Text for a comment: on one line, and unable to turn the text around it.
fn comment(text: &str) -> String {
    let escaped = text.chars().map(|character| {
        if "\"'\\".contains(character) {
            character.to_string()
        } else {
            character.escape_debug().to_string()
        }
    });
    format!(" {}", escaped.collect::<String>())
}

/// A doc comment with a part of the grammar in it, which Markdown takes for plain text.
fn documentation(words: &str, part: &str) -> TokenStream {
    let longest_run = part.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let space = if longest_run > 0 { " " } else { "" };
    let text = comment(&format!("{words} {fence}{space}{part}{space}{fence}."));
    quote!(#[doc = #text])
}
