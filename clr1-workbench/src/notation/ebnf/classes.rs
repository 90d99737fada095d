//! Tells a class of characters, such as `[a-z]`, from an optional part.

use std::collections::HashSet;

use super::style::Style;
use crate::notation::signs::{OPENERS, is_space};

/// Whether this text in square brackets is a class.
pub(super) fn is_class(inside: &str, style: &Style) -> bool {
    let is_symbols = inside.contains(is_space) || style.defined.contains(inside);
    if inside.is_empty() || is_symbols || is_quoted(inside) {
        return false;
    }
    is_no_option(inside)
        || (style.has_quotes || style.has_classes) && is_row_of_signs(inside)
        || style.is_w3c && !repeats_a_character(inside) && !has_parts(inside)
}

fn is_quoted(inside: &str) -> bool {
    let is_in = |quote: char| inside.starts_with(quote) && inside.matches(quote).count() > 1;
    is_in('\'') || is_in('"')
}

/// Whether it has what no optional part would: `a-z`, `eE`, `01`, `#x20`, or a `^` first.
fn is_no_option(inside: &str) -> bool {
    let characters: Vec<char> = inside.chars().collect();
    let has_range = characters.windows(3).any(is_range) && !has_word(inside);
    let is_either_case = match characters[..] {
        [first, second] => first != second && first.eq_ignore_ascii_case(&second),
        _ => false,
    };
    let is_negated = inside.len() > 1 && inside.starts_with('^');
    let is_digits = inside.len() > 1 && "0123456789".starts_with(inside);
    has_range || is_either_case || is_negated || is_digits || inside.contains("#x")
}

fn is_range(characters: &[char]) -> bool {
    match *characters {
        [low, '-', high] => low < high && low.is_alphanumeric() && high.is_alphanumeric(),
        _ => false,
    }
}

/// In `[else-part]`, the hyphen joins words.
fn has_word(inside: &str) -> bool {
    inside.split('-').any(|word| word.len() > 2 && word.chars().skip(1).all(char::is_lowercase))
}

/// As in `[+-]`.
fn is_row_of_signs(inside: &str) -> bool {
    let is_notation = |sign| matches!(sign, '\'' | '"' | '|') || OPENERS.contains(&sign);
    inside.len() > 1 && inside.chars().all(|sign| sign.is_ascii_punctuation() && !is_notation(sign))
}

fn repeats_a_character(inside: &str) -> bool {
    let mut seen = HashSet::new();
    inside.chars().any(|character| !seen.insert(character))
}

/// As in `[a|b]` and `[<sign>]`.
fn has_parts(inside: &str) -> bool {
    (inside.contains(['|', '<']) || inside.contains(OPENERS))
        && inside.contains(char::is_alphabetic)
}
