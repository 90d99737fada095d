//! Splits the tokens of a file into rules.

use std::collections::HashSet;

use clr1_grammar::diagnostic::Diagnostic;
use clr1_grammar::syntax::Name;

use super::errors::EXPECTED_RULE;
use super::style::Style;
use super::tokens::{Token, definer_length, joined, place_of};
use crate::notation::messages::{not_one_name, title};

/// Where no commas show its end, a name of more words than this is not looked for.
const MOST_WORDS: usize = 12;

/// A rule whose right side is still tokens.
pub(super) struct Statement<'a> {
    pub(super) name: Name,
    /// The first token of the sign that defines it.
    pub(super) arrow: &'a Token,
    pub(super) body: &'a [Token],
    /// That of its first line.
    pub(super) indent: usize,
    /// Whether a `;` or a `.` ends it, which is then no part of the body.
    pub(super) is_terminated: bool,
}

pub(super) struct RuleNames {
    all: HashSet<String>,
    /// Those of the longest name that is looked for.
    pub(super) most_words: usize,
}

impl RuleNames {
    pub(super) fn of(statements: &[Statement]) -> Self {
        let all: HashSet<String> = statements.iter().map(|own| own.name.text.clone()).collect();
        let most_words = all.iter().map(|name| name.split(' ').count()).max().unwrap_or(1);
        RuleNames { all, most_words: most_words.min(MOST_WORDS) }
    }

    pub(super) fn contains(&self, name: &str) -> bool {
        self.all.contains(name)
    }
}

/// Where the parts of a rule start, as indices of tokens.
#[derive(Clone, Copy)]
struct Head {
    name: usize,
    arrow: usize,
    body: usize,
}

pub(super) fn split<'a>(
    tokens: &'a [Token],
    style: &Style,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement<'a>> {
    let heads = heads(tokens, style);
    // Where a rule starts, or after the last rule the file ends.
    let start_of = |number: usize| heads.get(number).map_or(tokens.len(), |head| head.name);
    diagnostics.extend(stray_start(&tokens[..start_of(0)], !heads.is_empty()));

    let mut statements: Vec<Statement> = Vec::new();
    for (number, head) in heads.iter().enumerate() {
        // An arrow with nothing before it goes on with the rule above.
        let above = statements.last().map(|last| last.name.clone());
        let Some(name) = joined(&tokens[head.name..head.arrow]).or(above) else { continue };
        statements.push(Statement {
            name,
            arrow: &tokens[head.arrow],
            body: &tokens[head.body..start_of(number + 1)],
            indent: tokens[head.name].indent,
            is_terminated: false,
        });
    }
    take_off_terminators(&mut statements, style);
    statements
}

fn is_terminator(token: &Token) -> bool {
    token.is_one_of(&[';', '.'])
}

/// A rule can start on a new line, or after the `;` or the `.` of the one before.
fn heads(tokens: &[Token], style: &Style) -> Vec<Head> {
    let may_have_terminators = style.has_quotes || !style.has_arrows;
    let mut heads: Vec<Head> = Vec::new();
    for (start, token) in tokens.iter().enumerate() {
        let follows_rule =
            may_have_terminators && tokens[..start].last().is_some_and(is_terminator);
        let is_in_head = heads.last().is_some_and(|last| start < last.body);
        if is_in_head || !token.starts_line && !follows_rule {
            continue;
        }
        let words = words_on_line(&tokens[start..]);
        let is_name = match words {
            0 => style.has_arrows && !heads.is_empty(),
            1 => true,
            _ => !style.has_arrows,
        };
        let arrow = start + words;
        if is_name && let Some(length) = definer_length(&tokens[arrow..], style.has_arrows) {
            heads.push(Head { name: start, arrow, body: arrow + length });
        }
    }
    heads
}

/// How many words come first, up to the end of their line.
fn words_on_line(tokens: &[Token]) -> usize {
    match tokens {
        [first, rest @ ..] if first.is_name() => {
            1 + rest.iter().take_while(|word| word.is_name() && !word.starts_line).count()
        }
        _ => 0,
    }
}

/// Without quotes, a `;` may be a terminal. There it ends rules only if each has one.
fn take_off_terminators(statements: &mut [Statement], style: &Style) {
    let all_have_one = statements.iter().all(|own| own.body.last().is_some_and(is_terminator));
    let are_terminators = style.has_quotes || !style.has_arrows && all_have_one;
    if !are_terminators {
        return;
    }
    for statement in statements {
        if let [body @ .., last] = statement.body
            && is_terminator(last)
        {
            statement.body = body;
            statement.is_terminated = true;
        }
    }
}

/// What there is to say of the tokens before the first rule, if there are any.
fn stray_start(tokens: &[Token], has_rules: bool) -> Option<Diagnostic> {
    let (first, rest) = tokens.split_first()?;
    let is_one_line = rest.iter().all(|token| !token.starts_line);
    let looks_like_rule = tokens.iter().any(|own| own.is_arrow() || own.is_one_of(&['|', '=']));
    if has_rules && is_one_line && !looks_like_rule {
        place_of(tokens).map(title)
    } else {
        Some(not_one_name(first.place, EXPECTED_RULE))
    }
}
