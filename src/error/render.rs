//! An error with its line of the source.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display};

use unicode_width::UnicodeWidthStr;

use super::parse_error::ParseError;
use super::position::{BYTE_ORDER_MARK, Locator};

/// Of a longer line, this many characters are shown before the span's start, and after it.
const BEFORE: usize = 40;
const AFTER: usize = 60;

impl<E: Display + 'static, L: Debug + 'static> ParseError<E, L> {
    /// The message, then the line of `source` with the place underlined. `name` is the file's.
    ///
    /// ```text
    /// error: expected "," or "]", found integer "12"
    ///  --> list.txt:2:7
    ///   |
    /// 2 |   [11 12]
    ///   |       ^^
    /// ```
    pub fn render(&self, name: &str, source: &str) -> String {
        if self.facts().counts_tokens {
            return format!("error: {self}\n --> {name}\n");
        }
        let start = boundary(source, self.span().start);
        let end = boundary(source, self.span().end).max(start);
        let position = Locator::default().find(source.as_bytes(), start);
        let Excerpt { before, marked, after } = Excerpt::new(source, start, end);

        let message = self.message();
        let line = position.line.to_string();
        let column = position.column;
        let margin = " ".repeat(line.len());
        let text = format!("{line} | {before}{marked}{after}");
        let text = text.trim_end();
        let indent = " ".repeat(before.width());
        let underline = "^".repeat(marked.width().max(1));
        format!(
            "error: {message}\n\
             {margin}--> {name}:{line}:{column}\n\
             {margin} |\n\
             {text}\n\
             {margin} | {indent}{underline}\n"
        )
    }

    /// As [`render`](Self::render), for a grammar with `%bytes`. Each byte that is not printable
    /// ASCII is shown as `�`.
    pub fn render_bytes(&self, name: &str, source: &[u8]) -> String {
        // A control character is as long as the byte, and is shown as unprintable.
        let shown = |&byte: &u8| if byte.is_ascii() { char::from(byte) } else { '\x7f' };
        self.render(name, &source.iter().map(shown).collect::<String>())
    }
}

/// What is shown of the line on which a span starts.
struct Excerpt {
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    fn new(source: &str, start: usize, end: usize) -> Excerpt {
        let (earlier, later) = source.split_at(start);
        let earlier = earlier.strip_prefix(BYTE_ORDER_MARK).unwrap_or(earlier);
        let before_length = length_on_line(earlier.chars().rev(), BEFORE);
        let (cut_before, before) = earlier.split_at(earlier.len() - before_length);
        let (shown, cut_after) = later.split_at(length_on_line(later.chars(), AFTER));
        let (marked, after) = shown.split_at((end - start).min(shown.len()));
        Excerpt {
            before: ellipsis(cut_before.chars().next_back()).to_string() + &printable(before),
            marked: printable(marked),
            after: printable(after) + ellipsis(cut_after.chars().next()),
        }
    }
}

/// The last place up to `offset` that is not inside a character. A lexer's spans can be anything.
fn boundary(source: &str, offset: usize) -> usize {
    let mut at = offset.min(source.len());
    while !source.is_char_boundary(at) {
        at -= 1;
    }
    at
}

fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\r')
}

/// The bytes of the first characters, up to `most` of them and up to the line's end.
fn length_on_line(characters: impl Iterator<Item = char>, most: usize) -> usize {
    characters.take(most).take_while(|&character| !ends_line(character)).map(char::len_utf8).sum()
}

/// What stands for the rest of the line, given the nearest character that is not shown.
fn ellipsis(neighbour: Option<char>) -> &'static str {
    if neighbour.is_none_or(ends_line) { "" } else { "…" }
}

/// Text that takes a known width and cannot steer a terminal.
fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown.push_str("    "),
            // These change the direction of writing.
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            _ if character.is_control() => shown.push('\u{fffd}'),
            _ => shown.push(character),
        }
    }
    shown
}
