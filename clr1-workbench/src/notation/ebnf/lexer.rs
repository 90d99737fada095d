//! The tokens of an EBNF file. What a sign means is left to the parser.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{File, Place};
use unicode_width::UnicodeWidthChar;

use super::classes::{code_point, is_class};
use super::comments;
use super::style::Style;
use crate::notation::signs::{ARROWS, BARS, is_space, plain, without_label};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Name(String),
    Quoted(String),
    /// What is in the brackets of a class of characters, such as `[a-z]`.
    Class(String),
    /// One of those that textbook notation has.
    Arrow(&'static str),
    Sign(char),
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub place: Place,
    pub starts_line: bool,
    /// The white space at the start of its line, in characters.
    pub indent: usize,
    /// Whether it has no space before it.
    pub touches: bool,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }

    pub fn is_number(&self) -> bool {
        self.name().is_some_and(|name| name.bytes().all(|byte| byte.is_ascii_digit()))
    }

    pub fn name(&self) -> Option<&str> {
        if let Kind::Name(name) = &self.kind { Some(name) } else { None }
    }
}

/// The closing quote or bracket of a symbol is looked for in this many bytes.
const LONGEST_SYMBOL: usize = 1_000;

fn is_in_name(character: char) -> bool {
    // An accent may be a character of its own, which has no width.
    let is_mark = character.width() == Some(0) && !is_space(character);
    character.is_alphanumeric() || character == '_' || is_mark
}

/// With `compact`, each character of a name is a name.
pub fn lex(file: File, style: &Style, compact: bool) -> Result<Vec<Token>, Box<Diagnostic>> {
    let text = file.text;
    let (mut tokens, mut rest) = (Vec::new(), text);
    let (mut starts_line, mut touches) = (true, false);
    let (mut indent, mut is_blank) = (0, true);
    let last_closer = text.rfind("*)");
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        is_blank = first == '\n' || is_blank && is_space(first);
        indent = if first == '\n' { 0 } else { indent + usize::from(is_blank) };
        let passed = if is_space(first) {
            starts_line |= first == '\n';
            first.len_utf8()
        } else if starts_line && let Some(length) = label(rest) {
            length
        } else {
            let has_closer = last_closer.is_some_and(|closer| closer > start + 1);
            comments::length(rest, style, starts_line, has_closer).ok_or_else(|| {
                Diagnostic::error(
                    Code::Syntax,
                    file.place(start..start + 2),
                    "this comment is never closed",
                )
            })?
        };
        if passed > 0 {
            (rest, touches) = (&rest[passed..], false);
            continue;
        }
        let (kind, length) = token(rest, style, compact && !starts_line);
        tokens.push(Token {
            kind,
            place: file.place(start..start + length),
            starts_line,
            indent,
            touches,
        });
        (rest, starts_line, touches) = (&rest[length..], false, true);
    }
    Ok(tokens)
}

/// The start of the text, up to the end of its line or as far as a symbol may go.
pub fn nearby(text: &str) -> &str {
    let end = (0..=LONGEST_SYMBOL.min(text.len())).rfind(|&at| text.is_char_boundary(at));
    text[..end.unwrap_or_default()].split('\n').next().unwrap_or_default()
}

/// The length of a number or a bullet before a rule, or before a further alternative.
fn label(text: &str) -> Option<usize> {
    let line = nearby(text);
    // The W3C's may end in a letter, as `[4a]` does.
    let numbered =
        line.strip_prefix('[').and_then(|rest| rest.split_once(']')).filter(|(own, _)| {
            own.starts_with(|first: char| first.is_ascii_digit())
                && own.chars().all(char::is_alphanumeric)
        });
    let rule = numbered.map_or(without_label(line), |(_, rest)| rest.trim_start_matches(is_space));
    let own = Some(line.len() - rule.len()).filter(|&own| own > 0 && !rule.is_empty())?;
    let defines = match token(rule, &Style::default(), false) {
        (Kind::Name(_), length) => {
            // The arrow may be on the next line.
            let after = text[own + length..].trim_start_matches(is_space);
            ARROWS.iter().chain(&["=", ":"]).any(|arrow| after.starts_with(arrow))
        }
        (Kind::Sign('|'), _) => line[..own].contains(['.', ')', ':']),
        _ => false,
    };
    defines.then_some(own)
}

/// The token that starts the text, which is not empty, and its length.
fn token(text: &str, style: &Style, compact: bool) -> (Kind, usize) {
    let (line, first) = (nearby(text), text.chars().next().unwrap_or(' '));
    if let Some(arrow) = ARROWS.iter().find(|arrow| text.starts_with(**arrow)) {
        return (Kind::Arrow(arrow), arrow.len());
    }
    if let Some((character, length)) = code_point(text) {
        return (Kind::Quoted(character.into()), length);
    }
    if text.starts_with("%empty") {
        return (Kind::Name("ε".to_owned()), "%empty".len());
    }
    let enclosed = match first {
        '<' => bracketed_name(line),
        '[' => class(line, style, compact),
        _ => quoted(line, first),
    };
    if let Some(found) = enclosed {
        return found;
    }
    if !is_in_name(first) {
        let sign = if BARS.contains(&first) {
            '|'
        } else {
            plain(&first.to_string()).chars().next().unwrap_or(first)
        };
        return (Kind::Sign(sign), first.len_utf8());
    }
    let mut length = first.len_utf8();
    if compact && text.starts_with("epsilon") {
        length = "epsilon".len();
    }
    loop {
        let rest = &text[length..];
        let mut characters = rest.chars();
        length += match characters.next() {
            Some(next) if is_in_name(next) && !compact => next.len_utf8(),
            Some('-') if characters.next().is_some_and(is_in_name) && !compact => 1,
            Some(prime @ ('\'' | '’' | '′')) => prime.len_utf8(),
            _ => return (Kind::Name(plain(&text[..length])), length),
        };
    }
}

fn bracketed_name(line: &str) -> Option<(Kind, usize)> {
    let inside = &line[1..line.find('>')?];
    let is_name = inside.starts_with(char::is_alphabetic)
        && !inside.ends_with(is_space)
        && inside.chars().all(|character| {
            is_in_name(character) || is_space(character) || "-'.".contains(character)
        });
    let words: Vec<_> = inside.split(is_space).collect();
    is_name.then(|| (Kind::Name(format!("<{}>", words.join(" "))), inside.len() + 2))
}

fn class(line: &str, style: &Style, compact: bool) -> Option<(Kind, usize)> {
    let inside = &line[1..line.find(']')?];
    let is_symbols = compact && !inside.contains('-');
    (!is_symbols && is_class(inside, style))
        .then(|| (Kind::Class(inside.to_owned()), inside.len() + 2))
}

fn quoted(line: &str, opener: char) -> Option<(Kind, usize)> {
    let closers: &[char] = match opener {
        '\'' | '‘' => &['\'', '’'],
        '"' | '“' | '„' => &['"', '”', '“'],
        '`' => &['`', '\''],
        _ => return None,
    };
    let inside = &line[opener.len_utf8()..];
    let first: Vec<char> = inside.chars().take(3).collect();
    // One character that could not stand there as it is: `"\""`, `'\n'`, `""""` or `'''`.
    let escaped = match first[..] {
        ['\\', letter, closer] if closers.contains(&closer) => "nrt\\'\""
            .find(letter)
            .and_then(|index| "\n\r\t\\'\"".chars().nth(index))
            .map(|own| (own, 3)),
        _ if first == [opener; 3] => Some((opener, 3)),
        _ if first.starts_with(&[opener; 2]) => Some((opener, 2)),
        _ => None,
    };
    if let Some((character, count)) = escaped {
        let length: usize = first[..count].iter().map(|own| own.len_utf8()).sum();
        return Some((Kind::Quoted(character.into()), opener.len_utf8() + length));
    }
    let (at, closer) = inside.match_indices(closers).next()?;
    Some((Kind::Quoted(inside[..at].to_owned()), opener.len_utf8() + at + closer.len()))
}
