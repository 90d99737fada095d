//! Grammars in files, for the build script and the command. Nothing here touches the disk.

mod decode;
mod render;

use proc_macro2::{Delimiter, Group, Ident, LexError, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

pub use self::decode::{decode, decode_exactly, normal, normal_place};
pub use self::render::Source;
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::emit::{Target, emit};
use crate::program::Action;
use crate::{Checked, Options, rust};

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

/// Puts a word in place of each action, so that its text can be pasted in as it was written. And it
/// puts a module in place of each macro around items, since the formatter does not look into macros.
struct File<'a> {
    name: &'a str,
    text: &'a str,
    runtime: Option<TokenStream>,
    /// What the words start with. If the grammar holds it too, another is tried.
    marker: String,
    bodies: Vec<&'a str>,
    modules: usize,
}

impl File<'_> {
    fn module(&mut self, name: &str, items: &TokenStream) -> TokenStream {
        self.modules += 1;
        let name = format_ident!("{}{name}_", self.marker);
        quote!(mod #name { #items })
    }
}

impl Target for File<'_> {
    fn runtime(&self) -> Option<TokenStream> {
        self.runtime.clone()
    }

    fn unlinted(&mut self, items: TokenStream) -> TokenStream {
        // The macro gives them the edition of the `clr1` crate, in which `gen` is a keyword.
        let items = rust::rewrite(items, &mut |window| {
            let word = window.word(0).filter(|word| *word == "gen")?;
            Some(TokenTree::Ident(Ident::new_raw("gen", word.span())).into())
        });
        self.module("generated", &items)
    }

    fn half_linted(&mut self, function: TokenStream) -> TokenStream {
        self.module("action", &function)
    }

    fn body(&mut self, action: &Action) -> Group {
        if action.is_implied {
            return action.body.clone();
        }
        let range = action.body.span().byte_range();
        self.bodies.push(self.text[range.start + 1..range.end - 1].trim());
        let word =
            Ident::new(&format!("{}{}_", self.marker, self.bodies.len() - 1), Span::call_site());
        Group::new(Delimiter::Brace, TokenTree::Ident(word).into())
    }

    fn origin(&self, action: &Action) -> Option<String> {
        Some(format!("{}:{}: {}", self.name, action.place.order().0, action.text))
    }
}

/// The parser of a grammar without errors, formatted. `name` is the file's name in comments.
///
/// `runtime` is the path of the `clr1` crate, or `None` for code that `include_parser!` includes.
///
/// # Errors
/// If an attribute or a pattern of the user's is not Rust.
pub fn generate(
    checked: &Checked,
    name: &str,
    text: &str,
    runtime: Option<&str>,
    options: &Options,
) -> Result<String, Box<Diagnostic>> {
    let not_rust = |error: syn::Error| {
        Box::new(Diagnostic::error(
            Code::Syntax,
            Place::of(error.span()),
            format!("this is not valid Rust: {error}"),
        ))
    };
    let runtime = runtime
        .map(|path| syn::parse_str::<syn::Path>(path).map(|path| quote!(#path)))
        .transpose()
        .map_err(not_rust)?;
    let mut file =
        File { name, text, runtime, marker: String::new(), bodies: Vec::new(), modules: 0 };
    for attempt in 0.. {
        (file.marker, file.bodies, file.modules) =
            (format!("__action{attempt}_body"), Vec::new(), 0);
        let code = prettyplease::unparse(
            &syn::parse2(emit(checked, false, options, &mut file)).map_err(not_rust)?,
        );
        if code.matches(&file.marker).count() != file.bodies.len() + file.modules {
            continue;
        }
        let code = ["generated", "action"].iter().fold(code, |code, name| {
            code.replace(&format!("mod {}{name}_", file.marker), &format!("__clr1::{name}!"))
        });
        let mut pieces = code.split(&file.marker);
        let mut pasted = format!(
            "// @generated by clr1 from {name:?}, in format 2. Do not edit.\n\n{}",
            pieces.next().unwrap_or_default()
        );
        for (number, rest) in pieces.filter_map(|piece| piece.split_once('_')) {
            let body = number
                .parse()
                .ok()
                .and_then(|number: usize| file.bodies.get(number))
                .copied()
                .unwrap_or_default();
            // A line comment at its end must not swallow the closing brace.
            let line_end = if body.lines().last().is_some_and(|last| last.contains("//"))
                && !rest.starts_with('\n')
            {
                "\n"
            } else {
                ""
            };
            pasted.extend([body, line_end, rest]);
        }
        return Ok(pasted);
    }
    unreachable!("a grammar cannot hold every marker")
}
