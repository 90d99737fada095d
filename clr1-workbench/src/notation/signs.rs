//! The signs of textbook notation and EBNF, in all the forms that books and slides give them.

/// The name of the end marker.
pub(super) const END: &str = "$";
/// Longer ones first. U+F0E0 and U+F0AE are what slides in Wingdings and Symbol paste as.
pub(super) const ARROWS: [&str; 14] =
    ["-->", "::=", "->", "–>", "—>", "−>", "→", "⟶", "➔", "➝", "⇒", "⩴", "\u{f0e0}", "\u{f0ae}"];
pub(super) const EMPTY: [&str; 7] = ["ε", "ϵ", "λ", "epsilon", "ɛ", "𝜀", "%empty"];
pub(super) const BARS: [char; 3] = ['|', '∣', '│'];
pub(super) const PRIMES: [char; 3] = ['\'', '’', '′'];
pub(super) const OPENERS: [char; 3] = ['(', '[', '{'];
pub(super) const CLOSERS: [char; 3] = [')', ']', '}'];

const DASHES: [char; 2] = ['−', '–'];
const BULLETS: [char; 5] = ['•', '◦', '▪', '*', '-'];
/// What stands between a rule's number and the rule.
const NUMBER_ENDS: [char; 4] = ['.', ')', ':', ']'];

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// The quotes that can close this one, if it is a quote.
pub(super) fn closing_quotes(opener: char) -> Option<&'static [char]> {
    match opener {
        '\'' | '‘' => Some(&['\'', '’']),
        '"' | '“' | '„' => Some(&['"', '”', '“']),
        _ => None,
    }
}

/// The ASCII sign that a typographic one stands for. Any other stays as it is.
pub(super) fn plain_sign(sign: char) -> char {
    if PRIMES.contains(&sign) {
        '\''
    } else if DASHES.contains(&sign) {
        '-'
    } else if BARS.contains(&sign) {
        '|'
    } else {
        sign
    }
}

/// The word with ASCII signs in place of typographic ones.
pub(super) fn plain(word: &str) -> String {
    word.chars().map(plain_sign).collect()
}

/// Without what a slide puts before a rule: `1.`, `(2)`, `3:` or a bullet.
pub(super) fn without_label(line: &str) -> &str {
    let rest = after_bullet(line).or_else(|| after_number(line)).unwrap_or(line);
    rest.trim_start_matches(is_space)
}

fn after_bullet(line: &str) -> Option<&str> {
    line.strip_prefix(BULLETS).filter(|rest| rest.starts_with(is_space))
}

fn after_number(line: &str) -> Option<&str> {
    let number = line.trim_start_matches(['(', '[']);
    let rest = number.trim_start_matches(|character: char| character.is_ascii_digit());
    let has_digits = rest.len() < number.len();
    let is_apart = rest.starts_with(is_space) || rest.starts_with(NUMBER_ENDS);
    if has_digits && is_apart { Some(rest.trim_start_matches(NUMBER_ENDS)) } else { None }
}
