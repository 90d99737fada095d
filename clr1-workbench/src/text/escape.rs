//! Keeps a grammar's symbols text, in each format that we write.

use clr1_grammar::spelling::shortened;

/// The characters that turn the text around them, and two that XML forbids.
const UNPRINTABLE: [char; 11] = [
    '\u{202a}', '\u{202b}', '\u{202c}', '\u{202d}', '\u{202e}', '\u{2066}', '\u{2067}', '\u{2068}',
    '\u{2069}', '\u{fffe}', '\u{ffff}',
];
const MARKDOWN_SIGNS: &str = "\\`*_[]<>|&~$#!";

/// Without characters that would steer a terminal or break a line.
pub(crate) fn terminal(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() || UNPRINTABLE.contains(&character) {
            escaped.extend(character.escape_debug());
        } else {
            escaped.push(character);
        }
    }
    escaped
}

/// For the inside of a quoted label. Graphviz reads no long string, and draws no very wide box.
pub(crate) fn dot(text: &str) -> String {
    shortened(terminal(text)).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For text and attribute values in HTML and SVG.
pub(crate) fn markup(text: &str) -> String {
    terminal(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub(crate) fn markdown(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in terminal(text).chars() {
        if MARKDOWN_SIGNS.contains(character) {
            escaped.push('\\');
        }
        escaped.push(character);
    }
    escaped
}

/// A spreadsheet takes a field that starts with `=`, `+`, `-` or `@` for a formula.
pub(crate) fn csv(text: &str) -> String {
    let mut text = terminal(text);
    if text.starts_with(['=', '+', '-', '@']) {
        text.insert(0, '\'');
    }
    if text.contains([',', ';', '"', ' ']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
