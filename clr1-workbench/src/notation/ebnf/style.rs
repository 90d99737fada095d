//! Finds which of the many forms of EBNF a file is written in.

use std::collections::HashSet;

use super::tokens::{Kind, Token, definer_length};

#[derive(Debug, Default)]
pub(super) struct Style {
    /// Whether rules have arrows, so that `=` and `:` are terminals.
    pub(super) has_arrows: bool,
    /// Whether terminals have quotes, so that no bare sign is one.
    pub(super) has_quotes: bool,
    /// ISO's: commas stand between symbols, and a name may be several words.
    pub(super) has_commas: bool,
    /// Whether it has a class of characters, so that `[+-]` is one too.
    pub(super) has_classes: bool,
    /// The W3C's: `?` makes an option, so square brackets make a class.
    pub(super) is_w3c: bool,
    /// The words that stand before a sign that defines a rule.
    pub(super) defined: HashSet<String>,
}

impl Style {
    pub(super) fn of(tokens: &[Token]) -> Self {
        let has_arrows = has_arrows(tokens);
        let has_quotes = tokens.iter().any(|token| is_quoted_by_choice(token, has_arrows));
        let has_commas = !has_arrows
            && tokens.iter().any(|token| token.is(','))
            && (has_quotes || commas_separate(tokens));
        let has_classes = tokens.iter().any(|token| matches!(token.kind, Kind::Class(_)));

        // Plain BNF has `::=` too, so it takes two more habits of the W3C.
        let has_options = tokens.iter().any(|token| token.is('?') && token.touches);
        let habits = usize::from(has_quotes) + usize::from(has_classes) + usize::from(has_options);
        let is_w3c = habits >= 2 && tokens.iter().any(|token| token.kind == Kind::Arrow("::="));

        let defined = defined_words(tokens, has_arrows);
        Style { has_arrows, has_quotes, has_commas, has_classes, is_w3c, defined }
    }
}

fn has_arrows(tokens: &[Token]) -> bool {
    let first_definer =
        (0..tokens.len()).find(|&at| definer_length(&tokens[at..], false).is_some());
    // A colon before the first arrow says nothing, since a title may end in one.
    let starts_with_equals = first_definer.is_some_and(|at| tokens[at].is('='));
    !starts_with_equals && tokens.iter().any(Token::is_arrow)
}

/// Even a file that quotes nothing else must quote the brackets and the bar.
fn is_quoted_by_choice(token: &Token, has_arrows: bool) -> bool {
    let Kind::Quoted(text) = &token.kind else { return false };
    !has_arrows || !matches!(text.as_str(), "{" | "}" | "[" | "]" | "|")
}

fn defined_words(tokens: &[Token], has_arrows: bool) -> HashSet<String> {
    let mut words = HashSet::new();
    for (at, token) in tokens.iter().enumerate() {
        if let Some(word) = token.name()
            && definer_length(&tokens[at + 1..], has_arrows).is_some()
        {
            words.insert(word.to_owned());
        }
    }
    words
}

/// Whether a file without quotes has its commas as ISO does: between all symbols, and nowhere else.
fn commas_separate(tokens: &[Token]) -> bool {
    tokens.last().is_some_and(|last| last.is(';'))
        && tokens.windows(2).all(|pair| may_be_neighbours_in_iso(&pair[0], &pair[1]))
}

fn may_be_neighbours_in_iso(left: &Token, right: &Token) -> bool {
    let ends_symbol = left.is_name() || left.is_closer();
    let starts_symbol = right.is_name() || right.is_opener();
    if left.is(',') {
        starts_symbol
    } else if right.is(',') {
        ends_symbol || left.is('-')
    } else {
        let is_one_name = left.is_name() && right.is_name();
        is_one_name || !ends_symbol || !starts_symbol
    }
}
