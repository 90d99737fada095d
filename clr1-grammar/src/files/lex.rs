//! The Rust tokens of a `.clr1` file.

use proc_macro2::{LexError, TokenStream};

use crate::diagnostic::{Code, Diagnostic};
use crate::place::File;
use crate::syntax;

/// Reads the grammar language from a file. `None` if its text is not made of Rust's tokens.
pub fn read(file: File, diagnostics: &mut Vec<Diagnostic>) -> Option<syntax::Grammar> {
    match file.text.parse::<TokenStream>() {
        Ok(tokens) => Some(crate::read::read(file.id, tokens, diagnostics)),
        Err(error) => {
            diagnostics.push(explain(file, &error));
            None
        }
    }
}

/// The lexer only says where it stopped, so the cause is told from the character there.
fn explain(file: File, error: &LexError) -> Diagnostic {
    let start = error.span().byte_range().start.min(file.text.len());
    let first = file.text.get(start..).and_then(|rest| rest.chars().next()).unwrap_or(' ');
    let place = file.place(start..start + first.len_utf8());
    let error = |message: &str| Diagnostic::error(Code::Syntax, place, message);
    let needs_quotes = format!("as a token it needs quotes: `\"{first}\"`");
    match first {
        '(' | '[' | '{' => error(&format!("this `{first}` is never closed")).help(needs_quotes),
        ')' | ']' | '}' => error(&format!("this `{first}` closes nothing, or the wrong bracket"))
            .help(needs_quotes),
        '/' => error("this comment is never closed"),
        '"' => error("this string is never closed, or has an escape that Rust lacks")
            .help(r#"a pattern is a raw string: `r"\d+"`"#),
        'r' | 'b' | 'c' => error("this string is never closed"),
        '\'' => error("this quote starts no character")
            .help("names cannot have a `'`, and a token of several characters takes double quotes"),
        _ => {
            let code_point = u32::from(first);
            error(&format!("the character {first:?} (U+{code_point:04X}) cannot stand here")).help(
                "a grammar is made of Rust's tokens: write `->` and straight quotes, and put \
                 anything else in a string",
            )
        }
    }
}
