//! An error with its line of the source.

use alloc::format;
use alloc::string::{String, ToString};
use core::fmt::{Debug, Display};

use unicode_width::UnicodeWidthStr;

use super::{Locator, ParseError};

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
        let boundary = |offset: usize| {
            (0..=offset.min(source.len()))
                .rev()
                .find(|&at| source.is_char_boundary(at))
                .unwrap_or(0)
        };
        let start = boundary(self.span().start);
        let position = Locator::default().find(source, start);
        let on_line = |character: &char| !matches!(character, '\n' | '\r');

        let earlier = &source[..start];
        let earlier = earlier.strip_prefix('\u{feff}').unwrap_or(earlier);
        let length = |characters: &mut dyn Iterator<Item = char>, most| {
            characters.take_while(on_line).take(most).map(char::len_utf8).sum::<usize>()
        };
        let (cut, before) =
            earlier.split_at(earlier.len() - length(&mut earlier.chars().rev(), BEFORE));
        let (shown, rest) = source[start..].split_at(length(&mut source[start..].chars(), AFTER));
        let (marked, after) =
            shown.split_at((boundary(self.span().end).max(start) - start).min(shown.len()));
        let ellipsis = |neighbour: Option<char>| {
            if neighbour.is_some_and(|character| on_line(&character)) { "…" } else { "" }
        };

        let before = ellipsis(cut.chars().next_back()).to_string() + &printable(before);
        let (marked, after) = (printable(marked), printable(after) + ellipsis(rest.chars().next()));
        let (line, column) = (position.line.to_string(), position.column);
        let (margin, indent) = (" ".repeat(line.len()), " ".repeat(before.width()));
        let text = format!("{line} | {before}{marked}{after}");
        format!(
            "error: {}\n{margin}--> {name}:{line}:{column}\n{margin} |\n{}\n{margin} | {indent}{}\n",
            self.message(),
            text.trim_end(),
            "^".repeat(marked.width().max(1)),
        )
    }
}

/// Text that takes a known width and cannot steer a terminal.
fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        match character {
            '\t' => shown.push_str("    "),
            '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => shown.push('\u{fffd}'),
            _ if character.is_control() => shown.push('\u{fffd}'),
            _ => shown.push(character),
        }
    }
    shown
}
