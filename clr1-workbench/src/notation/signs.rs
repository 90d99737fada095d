//! The signs of textbook notation and EBNF, in all the forms that books and slides give them.

/// The name of the end marker.
pub(super) const END: &str = "$";
/// Longer ones first. U+F0E0 and U+F0AE are what slides in Wingdings and Symbol paste as.
pub(super) const ARROWS: [&str; 14] =
    ["-->", "::=", "->", "–>", "—>", "−>", "→", "⟶", "➔", "➝", "⇒", "⩴", "\u{f0e0}", "\u{f0ae}"];
pub(super) const EMPTY: [&str; 7] = ["ε", "ϵ", "λ", "epsilon", "ɛ", "𝜀", "%empty"];
pub(super) const BARS: [char; 3] = ['|', '∣', '│'];

pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// With the ASCII signs that typographic ones stand for.
pub(super) fn plain(word: &str) -> String {
    word.replace(['’', '′'], "'").replace(['−', '–'], "-").replace(BARS, "|")
}

/// Without what a slide puts before a rule: `1.`, `(2)`, `3:` or a bullet.
pub(super) fn without_label(line: &str) -> &str {
    let after_digits = line
        .trim_start_matches(['(', '['])
        .trim_start_matches(|character: char| character.is_ascii_digit());
    let has_digits = after_digits.len() < line.trim_start_matches(['(', '[']).len();
    let rest = match line
        .strip_prefix(['•', '◦', '▪', '*', '-'])
        .filter(|rest| rest.starts_with(is_space))
    {
        Some(rest) => rest,
        None if has_digits
            && after_digits.starts_with(|next| is_space(next) || ".):]".contains(next)) =>
        {
            after_digits.trim_start_matches(['.', ')', ':', ']'])
        }
        None => line,
    };
    rest.trim_start_matches(is_space)
}
