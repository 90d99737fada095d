//! Questions about the text that the lexer has come to.

/// The closing quote or bracket of a symbol is looked for in this many bytes.
const LONGEST_SYMBOL: usize = 1_000;

/// The start of the text, up to the end of its line or as far as a symbol may go.
pub(super) fn nearby(text: &str) -> &str {
    let mut end = text.len().min(LONGEST_SYMBOL);
    while !text.is_char_boundary(end) {
        end -= 1;
    }
    let near = &text[..end];
    near.split_once('\n').map_or(near, |(line, _)| line)
}

/// The W3C's `#x20` and its length, if the text starts with one.
pub(super) fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("#x")?;
    let digits = rest.find(|digit: char| !digit.is_ascii_hexdigit()).unwrap_or(rest.len());
    let number = u32::from_str_radix(&rest[..digits], 16).ok()?;
    Some((char::from_u32(number)?, "#x".len() + digits))
}
