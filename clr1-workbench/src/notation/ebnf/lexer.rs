//! Splits a file into tokens, and passes over comments and the numbers before rules.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::File;
use unicode_width::UnicodeWidthChar;

use super::classes::is_class;
use super::comments::{self, Comment, Surroundings};
use super::errors::Parsed;
use super::style::Style;
use super::text::{code_point, nearby};
use super::tokens::{Kind, Token};
use crate::notation::signs::{
    ARROWS, PRIMES, closing_quotes, is_space, plain, plain_sign, without_label,
};

/// With `compact`, each character of a name on a right side is a name.
pub(super) fn lex(file: File, style: &Style, compact: bool) -> Parsed<Vec<Token>> {
    let mut lexer = Lexer {
        file,
        style,
        at: 0,
        starts_line: true,
        indent: indent_of(file.text),
        last_closer: file.text.rfind("*)"),
    };
    let mut tokens = Vec::new();
    let mut previous_end = None;
    while lexer.at < file.text.len() {
        if lexer.skip_ignored()? {
            continue;
        }
        let Lexer { at: start, starts_line, indent, .. } = lexer;
        let Match { kind, length } = token(lexer.rest(), style, compact && !starts_line);
        lexer.at += length;
        lexer.starts_line = false;
        let place = file.place(start..lexer.at);
        let touches = previous_end == Some(start);
        tokens.push(Token { kind, place, starts_line, indent, touches });
        previous_end = Some(lexer.at);
    }
    Ok(tokens)
}

struct Lexer<'a> {
    file: File<'a>,
    style: &'a Style,
    at: usize,
    /// Whether the line has had no token yet.
    starts_line: bool,
    /// That of the line.
    indent: usize,
    /// Where the file's last `*)` is.
    last_closer: Option<usize>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    /// Passes over a space, a label or a comment, and says whether there was one.
    fn skip_ignored(&mut self) -> Parsed<bool> {
        let start = self.at;
        let rest = self.rest();
        if let Some(space) = rest.chars().next().filter(|&first| is_space(first)) {
            self.at += space.len_utf8();
            if space == '\n' {
                self.starts_line = true;
                self.indent = indent_of(self.rest());
            }
        } else if self.starts_line
            && let Some(length) = label_length(rest)
        {
            self.at += length;
        } else {
            self.at += self.comment_length()?;
        }
        Ok(self.at > start)
    }

    /// That of the comment that comes next, or 0.
    fn comment_length(&self) -> Parsed<usize> {
        let surroundings = Surroundings {
            has_quotes: self.style.has_quotes,
            starts_line: self.starts_line,
            has_closer: self.last_closer.is_some_and(|closer| closer >= self.at + "(*".len()),
        };
        match comments::at_start(self.rest(), surroundings) {
            None => Ok(0),
            Some(Comment::Closed { length }) => Ok(length),
            Some(Comment::Unclosed) => {
                let opener = self.file.place(self.at..self.at + "/*".len());
                Err(Diagnostic::error(Code::Syntax, opener, "this comment is never closed").into())
            }
        }
    }
}

/// That of the text's first line.
fn indent_of(text: &str) -> usize {
    text.chars().take_while(|&character| is_space(character) && character != '\n').count()
}

/// The length of a number or a bullet before a rule, or before a further alternative.
fn label_length(text: &str) -> Option<usize> {
    let line = nearby(text);
    let rest = after_w3c_number(line).unwrap_or_else(|| without_label(line));
    let label = &line[..line.len() - rest.len()];
    if label.is_empty() || rest.is_empty() {
        return None;
    }
    let first = token(rest, &Style::default(), false);
    let is_label = match first.kind {
        Kind::Name(_) => {
            // The arrow may be on the next line.
            let after = text[label.len() + first.length..].trim_start_matches(is_space);
            after.starts_with(['=', ':']) || ARROWS.iter().any(|arrow| after.starts_with(arrow))
        }
        // In `1 | 2`, the number is a terminal.
        Kind::Sign('|') => label.contains(['.', ')', ':']),
        _ => false,
    };
    is_label.then_some(label.len())
}

/// The W3C's numbers may end in a letter, as `[4a]` does.
fn after_w3c_number(line: &str) -> Option<&str> {
    let (number, rest) = line.strip_prefix('[')?.split_once(']')?;
    let is_number = number.starts_with(|first: char| first.is_ascii_digit())
        && number.chars().all(char::is_alphanumeric);
    is_number.then_some(rest.trim_start_matches(is_space))
}

/// The token at the start of a text.
struct Match {
    kind: Kind,
    /// In bytes.
    length: usize,
}

/// The text is not empty.
fn token(text: &str, style: &Style, compact: bool) -> Match {
    if let Some(arrow) = ARROWS.into_iter().find(|arrow| text.starts_with(arrow)) {
        return Match { kind: Kind::Arrow(arrow), length: arrow.len() };
    }
    if let Some((character, length)) = code_point(text) {
        return Match { kind: Kind::Quoted(character.into()), length };
    }
    if text.starts_with("%empty") {
        return Match { kind: Kind::Name("ε".to_owned()), length: "%empty".len() };
    }
    let first = text.chars().next().unwrap_or(' ');
    if is_in_name(first) {
        let length = if compact { compact_name_length(text, first) } else { name_length(text) };
        return Match { kind: Kind::Name(plain(&text[..length])), length };
    }
    let enclosed = match first {
        '<' => bracketed_name(nearby(text)),
        '[' => class(nearby(text), style, compact),
        _ => quoted(nearby(text), first),
    };
    enclosed.unwrap_or(Match { kind: Kind::Sign(plain_sign(first)), length: first.len_utf8() })
}

fn is_in_name(character: char) -> bool {
    // An accent may be a character of its own, which has no width.
    let is_mark = character.width() == Some(0) && !is_space(character);
    character.is_alphanumeric() || character == '_' || is_mark
}

/// A name may have primes, and hyphens between its words.
fn name_length(text: &str) -> usize {
    let mut rest = text;
    loop {
        rest = rest.trim_start_matches(|next| is_in_name(next) || PRIMES.contains(&next));
        match rest.strip_prefix('-') {
            Some(word) if word.starts_with(is_in_name) => rest = word,
            _ => return text.len() - rest.len(),
        }
    }
}

/// One character or the word `epsilon`, with its primes.
fn compact_name_length(text: &str, first: char) -> usize {
    let rest = text.strip_prefix("epsilon").unwrap_or(&text[first.len_utf8()..]);
    text.len() - rest.trim_start_matches(PRIMES).len()
}

/// Such as `<if statement>`.
fn bracketed_name(line: &str) -> Option<Match> {
    let (inside, _) = line.strip_prefix('<')?.split_once('>')?;
    let may_be_inside = |own| is_in_name(own) || is_space(own) || matches!(own, '-' | '\'' | '.');
    let is_name = inside.starts_with(char::is_alphabetic)
        && !inside.ends_with(is_space)
        && inside.chars().all(may_be_inside);
    if !is_name {
        return None;
    }
    let name = format!("<{}>", inside.replace(is_space, " "));
    Some(Match { kind: Kind::Name(name), length: inside.len() + "<>".len() })
}

fn class(line: &str, style: &Style, compact: bool) -> Option<Match> {
    let (inside, _) = line.strip_prefix('[')?.split_once(']')?;
    let is_row_of_symbols = compact && !inside.contains('-');
    if is_row_of_symbols || !is_class(inside, style) {
        return None;
    }
    Some(Match { kind: Kind::Class(inside.to_owned()), length: inside.len() + "[]".len() })
}

fn quoted(line: &str, opener: char) -> Option<Match> {
    let closers: &[char] = if opener == '`' { &['`', '\''] } else { closing_quotes(opener)? };
    let inside = &line[opener.len_utf8()..];
    let (value, rest) = match escaped_character(inside, opener, closers) {
        Some((character, rest)) => (character.into(), rest),
        None => {
            let (value, rest) = inside.split_once(closers)?;
            (value.to_owned(), rest)
        }
    };
    Some(Match { kind: Kind::Quoted(value), length: line.len() - rest.len() })
}

/// One character that could not stand in quotes as it is: `"\""`, `'\n'`, `""""` or `'''`.
/// `inside` starts after the opening quote, and what follows the closing one is given back.
fn escaped_character<'a>(
    inside: &'a str,
    opener: char,
    closers: &[char],
) -> Option<(char, &'a str)> {
    let Some(escape) = inside.strip_prefix('\\') else {
        let rest = inside.strip_prefix(opener)?.strip_prefix(opener)?;
        return Some((opener, rest.strip_prefix(opener).unwrap_or(rest)));
    };
    let mut characters = escape.chars();
    let character = match characters.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        sign @ ('\\' | '\'' | '"') => sign,
        _ => return None,
    };
    Some((character, characters.as_str().strip_prefix(closers)?))
}
