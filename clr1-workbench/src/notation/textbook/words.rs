//! Splits a line into symbols and bars. A bare word is a name, and a quoted one a literal.

use clr1_grammar::place::FileId;
use clr1_grammar::syntax::{Atom, AtomKind};

use crate::notation::signs::{ARROWS, BARS, EMPTY, END, PRIMES, closing_quotes, is_space, plain};
use crate::notation::terminals::text;

/// The most quotes inside a quoted word, as in `'''`, before one is taken for no quote at all.
const MAX_INNER_QUOTES: usize = 4;

/// The words of `line`, which starts at `offset` in its file.
/// With `compact`, each character is one.
pub(super) fn words(file: FileId, offset: usize, line: &str, compact: bool) -> Vec<Atom> {
    let mut found = Vec::new();
    let mut rest = line.trim_start_matches(is_space);
    while let Some(first) = rest.chars().next() {
        let (kind, length) = enclosed(rest, first, compact).unwrap_or_else(|| {
            let length = bare_length(rest, first, compact);
            (AtomKind::Name(plain(&rest[..length])), length)
        });
        let start = offset + line.len() - rest.len();
        found.push(Atom { kind, place: file.bytes(start..start + length) });
        rest = rest[length..].trim_start_matches(is_space);
    }
    found
}

/// The words of a text that is in no file.
pub(super) fn words_of(text: &str, compact: bool) -> Vec<Atom> {
    words(FileId::FIRST, 0, text, compact)
}

/// The word in quotes or angle brackets that starts the text, if one does, and its length.
fn enclosed(text: &str, opener: char, compact: bool) -> Option<(AtomKind, usize)> {
    let inside = &text[opener.len_utf8()..];
    let closers: &[char] = match opener {
        '<' if inside.starts_with(char::is_alphabetic) => &['>'],
        _ => closing_quotes(opener)?,
    };
    let is_apart = |next| is_space(next) || BARS.contains(&next) || opener == '<' && next == '<';
    let ends_word = |after: &str| compact || after.chars().next().is_none_or(is_apart);
    let mut candidates = inside.match_indices(closers).take(MAX_INNER_QUOTES);
    let (at, closer) =
        candidates.find(|&(at, closer)| at > 0 && ends_word(&inside[at + closer.len()..]))?;
    let length = opener.len_utf8() + at + closer.len();
    let kind = match opener {
        '<' => AtomKind::Name(text[..length].replace(is_space, " ")),
        _ => AtomKind::Literal(inside[..at].to_owned()),
    };
    Some((kind, length))
}

fn bare_length(text: &str, first: char, compact: bool) -> usize {
    let after_first = &text[first.len_utf8()..];
    let is_bar = BARS.contains(&first);
    let rest = if is_bar && !after_first.starts_with(first) {
        after_first
    } else if compact {
        text.strip_prefix("epsilon").unwrap_or(after_first.trim_start_matches(PRIMES))
    } else if is_bar {
        // Such as `||`.
        text.trim_start_matches(first)
    } else {
        text.trim_start_matches(|next| !is_space(next) && !BARS.contains(&next))
    };
    text.len() - rest.len()
}

/// Whether the word, on a right side, is read as one symbol of this name.
pub(crate) fn reads_as(word: &str, name: &str) -> bool {
    let is_special = name == "|" || name == END || ARROWS.contains(&name) || EMPTY.contains(&name);
    // An open quote or bracket would be closed by a later symbol.
    match &words_of(&format!("{word} x' x\" x>"), false)[..] {
        [own, _, _, _] => text(own) == name && (own.name().is_none() || !is_special),
        _ => false,
    }
}
