//! Grammars in files, for the build script and the command. Nothing here touches the disk.

mod collection;
mod decode;

use proc_macro2::{LexError, TokenStream};

pub use self::collection::Source;
pub use self::decode::{decode, decode_exactly, normal, normal_place};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::{Checked, Options};

/// The Rust tokens of a `.clr1` file.
pub fn lex(text: &str, diagnostics: &mut Vec<Diagnostic>) -> Option<TokenStream> {
    text.parse().map_err(|error| diagnostics.push(lex_error(text, &error))).ok()
}

/// [`crate::check`], from a file's text.
pub fn check(text: &str, options: &Options, diagnostics: &mut Vec<Diagnostic>) -> Option<Checked> {
    crate::check(lex(text, diagnostics)?, options, diagnostics)
}

fn lex_error(text: &str, error: &LexError) -> Diagnostic {
    let start = error.span().byte_range().start.min(text.len());
    let rest = text.get(start..).unwrap_or_default();
    let first = rest.chars().next().unwrap_or(' ');
    let error = |message: String| {
        Diagnostic::error(Code::Syntax, Place::Bytes(start, start + first.len_utf8()), message)
    };
    match first {
        '(' | '[' | '{' => error(format!("this `{first}` is never closed")).help(format!("as a token it needs quotes: `\"{first}\"`")),
        ')' | ']' | '}' => error(format!("this `{first}` closes nothing, or the wrong bracket")).help(format!("as a token it needs quotes: `\"{first}\"`")),
        '/' => error("this comment is never closed".to_owned()),
        '"' => error("this string is never closed, or has an escape that Rust lacks".to_owned()).help("a pattern is a raw string: `r\"\\d+\"`"),
        'r' | 'b' | 'c' => error("this string is never closed".to_owned()),
        '\'' => error("this quote starts no character".to_owned()).help("names cannot have a `'`, and a token of several characters takes double quotes"),
        _ => error(format!("the character {first:?} (U+{:04X}) cannot stand here", u32::from(first)))
            .help("a grammar is made of Rust's tokens: write `->` and straight quotes, and put anything else in a string"),
    }
}
