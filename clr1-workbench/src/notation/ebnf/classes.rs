//! Classes of characters, such as `[a-z]`, which look like optional parts.

use std::collections::BTreeSet;

use clr1_grammar::diagnostic::Code;
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{AtomKind, Term};

use super::counts::group;
use super::parser::{Reading, error, symbol};
use super::style::Style;
use crate::notation::signs::is_space;

/// The most characters in a class or a range.
const MAX_CHOICES: usize = 256;

/// The W3C's `#x20`, and its length.
pub fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("#x")?;
    let digits = rest.find(|digit: char| !digit.is_ascii_hexdigit()).unwrap_or(rest.len());
    Some((char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?, 2 + digits))
}

/// Whether this text in square brackets is a class.
pub fn is_class(inside: &str, style: &Style) -> bool {
    let characters: Vec<char> = inside.chars().collect();
    if characters.is_empty() || inside.contains(is_space) || style.defined.contains(inside) {
        return false;
    }
    let is_quoted = ['\'', '"']
        .iter()
        .any(|&quote| inside.starts_with(quote) && inside.matches(quote).count() > 1);
    let is_signs = characters.len() > 1
        && characters.iter().all(|sign| sign.is_ascii_punctuation() && !"'\"|[{(".contains(*sign));
    let has_no_repeats = characters.iter().collect::<BTreeSet<_>>().len() == characters.len();
    let has_parts =
        inside.contains(['|', '<', '(', '[', '{']) && inside.contains(char::is_alphabetic);
    !is_quoted
        && (is_no_option(inside, &characters)
            || is_signs && (style.quotes || style.has_classes)
            || style.is_w3c && has_no_repeats && !has_parts)
}

/// Whether it has what no optional part would: `a-z`, `eE`, `01`, `#x20`, or a `^` first.
fn is_no_option(inside: &str, characters: &[char]) -> bool {
    let is_range = |three: &[char]| match *three {
        [low, '-', high] => low < high && low.is_alphanumeric() && high.is_alphanumeric(),
        _ => false,
    };
    // In `[else-part]`, the hyphen joins words.
    let mut words = inside.split('-');
    let is_name = words.any(|word| word.len() > 2 && word.chars().skip(1).all(char::is_lowercase));
    let is_either_case = match *characters {
        [first, second] => first != second && first.eq_ignore_ascii_case(&second),
        _ => false,
    };
    !is_name && characters.windows(3).any(is_range)
        || is_either_case
        || inside.len() > 1 && (inside.starts_with('^') || "0123456789".starts_with(inside))
        || inside.contains("#x")
}

pub fn ranges(mut class: &str, place: Place) -> Reading<Vec<(char, char)>> {
    if class.starts_with('^') {
        return error(
            Code::Unsupported,
            place,
            "a class that starts with `^` has too many characters for this notation",
            WIDE_CLASS,
        );
    }
    let next = |class: &mut &str| {
        let (character, length) =
            code_point(class).or(class.chars().next().map(|own| (own, own.len_utf8())))?;
        *class = &class[length..];
        Some(character)
    };
    let mut ranges = Vec::new();
    while let Some(low) = next(&mut class) {
        let mut high = low;
        if let Some(mut rest) = class.strip_prefix('-')
            && let Some(last) = next(&mut rest)
        {
            (class, high) = (rest, last);
        }
        ranges.push((low, high));
    }
    Ok(ranges)
}

const WIDE_CLASS: &str = "give it a name that has no rule, which is then a terminal; a `.clr1` file can give that a pattern";

/// A choice of terminals, one for each character.
pub fn characters(ranges: &[(char, char)], place: Place) -> Reading<Term> {
    let all: BTreeSet<char> =
        ranges.iter().flat_map(|&(low, high)| (low..=high).take(MAX_CHOICES + 1)).collect();
    if all.len() > MAX_CHOICES {
        return error(
            Code::Limit,
            place,
            format!("this has more than {MAX_CHOICES} characters"),
            WIDE_CLASS,
        );
    }
    if ranges.iter().any(|(low, high)| low > high) {
        return error(
            Code::Syntax,
            place,
            "this range ends before it starts",
            "put the lower character first",
        );
    }
    let choice = |character: char| vec![symbol(AtomKind::Literal(character.into()), place)];
    Ok(group(all.into_iter().map(choice).collect(), place))
}
