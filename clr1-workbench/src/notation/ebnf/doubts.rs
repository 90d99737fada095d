//! Warnings for what is read one way, and may be meant in another.

use clr1_grammar::diagnostic::Diagnostic;

use super::rules::Statement;
use super::style::Style;
use super::tokens::{Kind, Token};
use crate::notation::messages::{doubt, read_as_terminal};

/// How many tokens after `//` or `#` are searched for a word that looks like a comment's.
const PROSE_TOKENS: usize = 8;
/// A shorter word, such as `id` or `num`, is likelier a terminal.
const SHORTEST_PROSE_WORD: usize = 4;

/// The first doubt about each rule, and one about their ends.
pub(super) fn of(statements: &[Statement], style: &Style) -> Vec<Diagnostic> {
    let mut doubts: Vec<_> = statements.iter().filter_map(|own| of_rule(own, style)).collect();
    doubts.extend(semicolons(statements));
    doubts
}

fn of_rule(statement: &Statement, style: &Style) -> Option<Diagnostic> {
    let body = statement.body;
    leading_bar(statement)
        .or_else(|| stray_line(statement))
        .or_else(|| (0..body.len()).find_map(|at| of_token(body, at, style)))
}

fn leading_bar(statement: &Statement) -> Option<Diagnostic> {
    let bar = statement.body.first().filter(|first| first.is('|') && first.starts_line)?;
    let help = "if that is meant, write `ε`; if not, take this bar out";
    Some(doubt(bar.place, "before this bar stands an empty alternative", help))
}

/// A heading, or a rule with the wrong arrow.
fn stray_line(statement: &Statement) -> Option<Diagnostic> {
    if statement.is_terminated {
        return None;
    }
    let mut depth = 0;
    for (before, token) in statement.body.iter().zip(statement.body.iter().skip(1)) {
        if before.is_opener() {
            depth += 1;
        } else if before.is_closer() {
            depth -= 1;
        }
        let is_apart = token.starts_line && token.indent <= statement.indent;
        if is_apart && depth == 0 && !before.is('|') && !token.is('|') {
            let message = "this line starts no rule, so it goes on with the one above";
            let help = "if that is meant, indent it; a comment starts with `#`";
            return Some(doubt(token.place, message, help));
        }
    }
    None
}

fn of_token(body: &[Token], at: usize, style: &Style) -> Option<Diagnostic> {
    let token = &body[at];
    let (message, help) = match &token.kind {
        Kind::Sign('*' | '+') if style.has_quotes && looks_infix(body, at) => (
            "this sign repeats what stands before it",
            "this file quotes its terminals, so as a terminal it needs quotes too",
        ),
        Kind::Class(class) if class.len() > 2 && class.chars().all(char::is_alphabetic) => (
            "this is read as a class of characters",
            "for an optional word, put spaces inside the brackets",
        ),
        Kind::Sign(_) if looks_like_comment(&body[at..], style) => (
            "this is read as a terminal, and so are the words after it",
            "in a file without quotes, a comment has a line of its own, or is `/* so */`",
        ),
        _ => return None,
    };
    Some(doubt(token.place, message, help))
}

/// As in `E + T`, but not in ISO's `3 * x`.
fn looks_infix(body: &[Token], at: usize) -> bool {
    let Some(before) = body[..at].last() else { return false };
    let Some(next) = body.get(at + 1) else { return false };
    let is_before_symbol = matches!(next.kind, Kind::Name(_) | Kind::Quoted(_));
    is_before_symbol && !body[at].touches && !before.is_number()
}

/// Whether the tokens start with a `#` or a `//` that stands apart, and go on with prose.
fn looks_like_comment(tokens: &[Token], style: &Style) -> bool {
    let text = match tokens {
        [first, ..] if first.touches => return false,
        [hash, text @ ..] if hash.is('#') => text,
        [first, second, text @ ..] if first.is('/') && second.is('/') && second.touches => text,
        _ => return false,
    };
    let on_line = text.iter().take(PROSE_TOKENS).take_while(|token| !token.starts_line);
    let mut words = on_line.filter_map(Token::name);
    words.any(|word| word.len() >= SHORTEST_PROSE_WORD && !style.defined.contains(word))
}

/// Several rules that all end in a `;`, where that is no part of the notation.
fn semicolons(statements: &[Statement]) -> Option<Diagnostic> {
    let [first, _, ..] = statements else { return None };
    let ends_in_one = |own: &Statement| own.body.last().is_some_and(|last| last.is(';'));
    if first.is_terminated || !statements.iter().all(ends_in_one) {
        return None;
    }
    Some(read_as_terminal(";", first.body.last()?.place, "a rule with an arrow needs no `;`"))
}
