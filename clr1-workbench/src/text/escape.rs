//! Keeps a grammar's symbols text, in each format that we write.

use clr1_grammar::spelling::shortened;

/// What turns the text around it, and what XML forbids.
const TURNS: [char; 11] = [
    '\u{202a}', '\u{202b}', '\u{202c}', '\u{202d}', '\u{202e}', '\u{2066}', '\u{2067}', '\u{2068}',
    '\u{2069}', '\u{fffe}', '\u{ffff}',
];

/// Without characters that would steer a terminal or break a line.
pub fn terminal(text: &str) -> String {
    text.chars()
        .map(|character| {
            if character.is_control() || TURNS.contains(&character) {
                character.escape_debug().to_string()
            } else {
                character.to_string()
            }
        })
        .collect()
}

/// For the inside of a quoted label. Graphviz reads no long string, and draws no very wide box.
pub fn dot(text: &str) -> String {
    shortened(terminal(text)).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// For text and attribute values in HTML and SVG.
pub fn markup(text: &str) -> String {
    terminal(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

pub fn markdown(text: &str) -> String {
    let escaped = |character: char| {
        if "\\`*_[]<>|&~$#!".contains(character) {
            format!("\\{character}")
        } else {
            character.to_string()
        }
    };
    terminal(text).chars().map(escaped).collect()
}

/// A spreadsheet takes a field that starts with `=`, `+`, `-` or `@` for a formula.
pub fn csv(text: &str) -> String {
    let text = terminal(text);
    let text = if text.starts_with(['=', '+', '-', '@']) { format!("'{text}") } else { text };
    if text.contains([',', ';', '"', ' ']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
