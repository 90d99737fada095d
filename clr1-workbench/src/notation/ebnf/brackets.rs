//! Pairs the brackets of a right side.
//!
//! In a file without quotes, parentheses are terminals, as in `F -> ( E )`, and need not be paired.
//! There they group only if they have a bar in them or an operator after them.

use std::collections::HashMap;

use clr1_grammar::diagnostic::Code;
use clr1_grammar::place::Place;

use super::errors::{Parsed, fail};
use super::operators::starts_with_operator;
use super::style::Style;
use super::tokens::Token;

/// A bracket that is not closed yet.
struct Open {
    sign: char,
    index: usize,
    /// Whether a bar stands directly in it.
    has_bar: bool,
}

/// For the index of each bracket that groups, that of its closer.
pub(super) fn pair(tokens: &[Token], style: &Style) -> Parsed<HashMap<usize, usize>> {
    let may_be_terminal = |opener: char| opener == '(' && !style.has_quotes;
    let mut open: Vec<Open> = Vec::new();
    let mut closers = HashMap::new();
    for (index, token) in tokens.iter().enumerate() {
        let Some(sign) = token.sign() else { continue };
        if token.is_opener() {
            open.push(Open { sign, index, has_bar: false });
        } else if sign == '|' {
            if let Some(innermost) = open.last_mut() {
                innermost.has_bar = true;
            }
        } else if let Some(opener) = opener_of(sign) {
            // The `(` of `[ ( ]` is a terminal.
            while open.pop_if(|own| own.sign != opener && may_be_terminal(own.sign)).is_some() {}
            match open.pop_if(|own| own.sign == opener) {
                Some(own) if may_be_terminal(opener) && !groups(tokens, &own, index) => {}
                Some(own) => {
                    closers.insert(own.index, index);
                }
                None if may_be_terminal(opener) => {}
                None => return unpaired(sign, token.place, "closes nothing, or the wrong bracket"),
            }
        }
    }
    match open.iter().rfind(|own| !may_be_terminal(own.sign)) {
        Some(own) => unpaired(own.sign, tokens[own.index].place, "is never closed"),
        None => Ok(closers),
    }
}

fn opener_of(closer: char) -> Option<char> {
    match closer {
        ')' => Some('('),
        ']' => Some('['),
        '}' => Some('{'),
        _ => None,
    }
}

/// Whether parentheses that could be terminals make a group.
fn groups(tokens: &[Token], open: &Open, closer: usize) -> bool {
    let has_symbol = tokens[open.index + 1..closer].iter().any(|inner| !inner.is('|'));
    has_symbol && (open.has_bar || starts_with_operator(&tokens[closer + 1..]))
}

fn unpaired<T>(sign: char, place: Place, fault: &str) -> Parsed<T> {
    let help = format!("as a terminal it needs quotes: `'{sign}'`");
    fail(Code::Syntax, place, &format!("this `{sign}` {fault}"), &help)
}
