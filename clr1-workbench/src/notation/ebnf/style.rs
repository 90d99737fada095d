//! Finds which of the many forms of EBNF a file is written in.

use std::collections::HashSet;

use super::lexer::{Kind, Token};
use super::rules::definer;

#[derive(Debug, Default)]
pub struct Style {
    /// Whether rules have arrows, so that `=` and `:` are terminals.
    pub has_arrows: bool,
    /// Whether terminals have quotes, so that no bare sign is one.
    pub quotes: bool,
    /// ISO's: commas stand between symbols, and a name may be several words.
    pub has_commas: bool,
    /// Whether it has a class of characters, so that `[+-]` is one too.
    pub has_classes: bool,
    /// The W3C's: `?` makes an option, so square brackets make a class.
    pub is_w3c: bool,
    /// The words that stand before a sign that defines a rule.
    pub defined: HashSet<String>,
}

impl Style {
    pub fn of(tokens: &[Token]) -> Self {
        let has_arrows = has_arrows(tokens);
        // Even a file that quotes nothing else must quote the brackets and the bar.
        let quotes = tokens.iter().any(|token| match &token.kind {
            Kind::Quoted(text) => {
                !has_arrows || !["{", "}", "[", "]", "|"].contains(&text.as_str())
            }
            _ => false,
        });
        let has_commas = !has_arrows
            && tokens.iter().any(|token| token.is(','))
            && (quotes || commas_separate(tokens));
        let has_classes = tokens.iter().any(|token| matches!(token.kind, Kind::Class(_)));
        let has_options = tokens.iter().any(|token| token.is('?') && token.touches);
        let is_w3c = tokens.iter().any(|token| token.kind == Kind::Arrow("::="))
            && [quotes, has_classes, has_options].into_iter().filter(|&holds| holds).count() > 1;
        let defined = (1..tokens.len())
            .filter(|&at| definer(&tokens[at..], has_arrows).is_some())
            .filter_map(|at| tokens[at - 1].name().map(str::to_owned))
            .collect();
        Style { has_arrows, quotes, has_commas, has_classes, is_w3c, defined }
    }
}

fn has_arrows(tokens: &[Token]) -> bool {
    let first_definer = (0..tokens.len()).find(|&at| definer(&tokens[at..], false).is_some());
    // A title may end in a colon.
    tokens.iter().any(|token| matches!(token.kind, Kind::Arrow(_)))
        && first_definer.is_none_or(|at| !tokens[at].is('='))
}

/// Whether a file without quotes has its commas as ISO does: between all symbols, and nowhere else.
fn commas_separate(tokens: &[Token]) -> bool {
    let is_any = |token: &Token, signs: &str| signs.chars().any(|sign| token.is(sign));
    let ends_symbol = |token: &Token| token.name().is_some() || is_any(token, ")]}");
    let starts_symbol = |token: &Token| token.name().is_some() || is_any(token, "([{");
    let fits = |pair: &[Token]| match pair {
        [left, right] if left.is(',') => starts_symbol(right),
        [left, right] if right.is(',') => ends_symbol(left) || left.is('-'),
        [left, right] if left.name().is_some() && right.name().is_some() => true,
        [left, right] => !ends_symbol(left) || !starts_symbol(right),
        _ => true,
    };
    tokens.last().is_some_and(|last| last.is(';')) && tokens.windows(2).all(fits)
}
