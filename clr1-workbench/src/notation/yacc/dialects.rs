//! Tells the relatives of yacc apart, for a file that could not be read.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{File, Place};

use super::lexer::{Kind, Lexed};

/// Each dialect with the declarations that only it has.
const DECLARATIONS: [(&str, &[&str]); 7] = [
    (
        "grmtools",
        &[
            "grmtools",
            "actiontype",
            "avoid-insert",
            "epp",
            "expect-unused",
            "implicit-tokens",
            "parse-generics",
        ],
    ),
    (
        "Lemon",
        &[
            "token-type",
            "token-prefix",
            "extra-argument",
            "syntax-error",
            "start-symbol",
            "fallback",
            "stack-size",
            "default-type",
        ],
    ),
    (
        "Lrama",
        &[
            "rule",
            "after-shift",
            "before-reduce",
            "after-reduce",
            "after-pop-stack",
            "error-token",
            "no-stdlib",
        ],
    ),
    ("Menhir", &["public", "inline", "parameter", "on-error-reduce"]),
    ("Happy", &["tokentype", "monad", "lexer", "partial"]),
    ("Jison", &["lex", "options", "ebnf"]),
    ("BtYacc", &["location"]),
];

/// What shows a file's dialect.
struct Clue {
    dialect: &'static str,
    place: Place,
}

/// One error that names the dialect.
pub(super) fn recognise(file: File, lexed: &Lexed) -> Option<Diagnostic> {
    let Clue { dialect, place } = by_declaration(lexed)
        .or_else(|| by_lines(file, lexed))
        .or_else(|| by_stray_sign(file, lexed))?;
    let message = format!("this is the dialect of {dialect}, which clr1 does not read");
    let help = "clr1 reads what Bison 3.8 does: write the rules in that form, or as a `.clr1` file";
    Some(Diagnostic::error(Code::Unsupported, place, message).help(help))
}

fn by_declaration(lexed: &Lexed) -> Option<Clue> {
    for lexeme in &lexed.lexemes {
        let Kind::Directive(_, word) = &lexeme.kind else { continue };
        for (dialect, words) in DECLARATIONS {
            if words.contains(&word.as_str()) {
                return Some(Clue { dialect, place: lexeme.place });
            }
        }
    }
    None
}

/// For the dialects that have no `%%`.
fn by_lines(file: File, lexed: &Lexed) -> Option<Clue> {
    if lexed.has_divider {
        return None;
    }
    if first_line(file, |line| line.starts_with("class ")).is_some()
        && let Some(place) = first_line(file, |line| line.split_whitespace().next() == Some("rule"))
    {
        return Some(Clue { dialect: "Racc", place });
    }
    let is_rule = |line: &str| line.split_once("::=").is_some_and(|(_, right)| right.contains('.'));
    Some(Clue { dialect: "Lemon", place: first_line(file, is_rule)? })
}

/// The first line that passes the test, which gets it without the white space around it.
fn first_line(file: File, test: fn(&str) -> bool) -> Option<Place> {
    let mut start = 0;
    for line in file.text.split_inclusive('\n') {
        if test(line.trim()) {
            return Some(file.place(start..start + line.trim_end().len()));
        }
        start += line.len();
    }
    None
}

/// By what comes after the last lexeme, where the lexer has stopped.
fn by_stray_sign(file: File, lexed: &Lexed) -> Option<Clue> {
    let last = lexed.lexemes.last();
    let end = last.map_or(0, |last| last.place.bytes().end);
    let rest = file.text[end..].trim_start();
    let start = file.text.len() - rest.len();
    let is_in_rules = lexed.has_divider;
    let touches_symbol = start == end && last.is_some_and(|last| last.kind.is_symbol());
    let dialect = match rest.chars().next()? {
        '>' if is_in_rules && file.text[..start].ends_with('-') => "grmtools",
        '(' if rest.starts_with("(*") => "Menhir or ocamlyacc",
        '(' | '?' | '*' | '+' if is_in_rules && touches_symbol => "Lrama or Menhir",
        _ => return None,
    };
    Some(Clue { dialect, place: file.character(start) })
}
