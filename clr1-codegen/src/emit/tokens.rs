//! Small pieces of Rust that many parts need.

use clr1_encoding::words::{Halves, Words};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A number without a suffix.
pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// The same for a word of the encoding.
pub(super) fn word(value: u32) -> Literal {
    Literal::u32_unsuffixed(value)
}

pub(super) fn words(values: &[u32]) -> TokenStream {
    let bytes = Literal::byte_string(&Words::encode(values));
    quote!(__clr1::Words::new(#bytes))
}

pub(super) fn halves(values: &[u16]) -> TokenStream {
    let bytes = Literal::byte_string(&Halves::encode(values));
    quote!(__clr1::Halves::new(#bytes))
}

/// An expression of the type `Option`.
pub(super) fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

/// As `?`, which a lint can forbid even in a macro's output. `failure` is made from `error`.
pub(super) fn or_return(result: &TokenStream, failure: &TokenStream) -> TokenStream {
    quote! {
        match #result {
            ::core::result::Result::Ok(value) => value,
            ::core::result::Result::Err(error) => return ::core::result::Result::Err(#failure),
        }
    }
}

/// The field of `__Values` that holds a stack.
pub(super) fn stack_field(stack: u32) -> Ident {
    format_ident!("stack{stack}")
}

/// Text for a comment: on one line, and unable to turn the text around it.
pub(super) fn comment(text: &str) -> String {
    let mut comment = String::from(" ");
    for character in text.chars() {
        if matches!(character, '"' | '\'' | '\\') {
            comment.push(character);
        } else {
            comment.extend(character.escape_debug());
        }
    }
    comment
}

/// A doc comment with a part of the grammar in it, which Markdown takes for plain text.
pub(super) fn documentation(words: &str, part: &str) -> TokenStream {
    let longest_run = part.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run + 1);
    let space = if longest_run > 0 { " " } else { "" };
    let text = comment(&format!("{words} {fence}{space}{part}{space}{fence}."));
    quote!(#[doc = #text])
}
