//! Warnings for what is read one way, and may be meant in another.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::Place;

use super::lexer::{Kind, Token};
use super::rules::Head;
use super::style::Style;

fn doubt(place: Place, message: &str, help: &str) -> Diagnostic {
    Diagnostic::warning(Code::Notation, place, message).help(help)
}

/// The first doubt about each rule, and one about their ends.
pub fn of(heads: &[Head], style: &Style) -> Vec<Diagnostic> {
    let of_rule = |head: &Head| {
        (leading_bar(head).or_else(|| stray_line(head)))
            .or_else(|| (0..head.body.len()).find_map(|at| of_token(head.body, at, style)))
    };
    heads.iter().filter_map(of_rule).chain(semicolons(heads)).collect()
}

fn leading_bar(head: &Head) -> Option<Diagnostic> {
    let bar = head.body.first().filter(|first| first.is('|') && first.starts_line)?;
    let help = "if that is meant, write `ε`; if not, take this bar out";
    Some(doubt(bar.place, "before this bar stands an empty alternative", help))
}

/// A heading, or a rule with the wrong arrow.
fn stray_line(head: &Head) -> Option<Diagnostic> {
    let mut depth = 0;
    let stray = head.body.windows(2).filter(|_| !head.is_terminated).find(|pair| {
        depth += match pair[0].kind {
            Kind::Sign('[' | '{' | '(') => 1,
            Kind::Sign(']' | '}' | ')') => -1,
            _ => 0,
        };
        let is_apart = pair[1].starts_line && pair[1].indent <= head.indent;
        is_apart && depth == 0 && !pair[0].is('|') && !pair[1].is('|')
    })?;
    let help = "if that is meant, indent it; a comment starts with `#`";
    Some(doubt(stray[1].place, "this line starts no rule, so it goes on with the one above", help))
}

fn of_token(body: &[Token], at: usize, style: &Style) -> Option<Diagnostic> {
    let (token, next) = (&body[at], body.get(at + 1));
    let is_infix = || {
        let is_symbol = |next: &Token| matches!(next.kind, Kind::Name(_) | Kind::Quoted(_));
        !token.touches && at > 0 && !body[at - 1].is_number() && next.is_some_and(is_symbol)
    };
    let (message, help) = match &token.kind {
        Kind::Sign('*' | '+') if style.quotes && is_infix() => (
            "this sign repeats what stands before it",
            "this file quotes its terminals, so as a terminal it needs quotes too",
        ),
        Kind::Class(class) if class.len() > 2 && class.chars().all(char::is_alphabetic) => (
            "this is read as a class of characters",
            "for an optional word, put spaces inside the brackets",
        ),
        Kind::Sign(sign @ ('/' | '#')) if !token.touches => {
            let after = if *sign == '#' { at + 1 } else { at + 2 };
            let is_opener = *sign == '#' || next?.is('/') && next?.touches;
            let is_prose = |word: &Token| {
                !word.starts_line
                    && word
                        .name()
                        .is_some_and(|name| name.len() > 3 && !style.defined.contains(name))
            };
            let mut words =
                body.get(after..)?.iter().take(PROSE).take_while(|word| !word.starts_line);
            (is_opener && words.any(is_prose)).then_some((
                "this is read as a terminal, and so are the words after it",
                "in a file without quotes, a comment has a line of its own, or is `/* so */`",
            ))?
        }
        _ => return None,
    };
    Some(doubt(token.place, message, help))
}

/// How many tokens after `//` or `#` are searched for a word that looks like a comment's.
const PROSE: usize = 8;

fn semicolons(heads: &[Head]) -> Option<Diagnostic> {
    let ends: Option<Vec<&Token>> =
        heads.iter().map(|head| head.body.last().filter(|last| last.is(';'))).collect();
    let ends = ends.filter(|ends| ends.len() > 1 && !heads[0].is_terminated)?;
    Some(doubt(ends[0].place, "`;` is read as a terminal", "a rule with an arrow needs no `;`"))
}
