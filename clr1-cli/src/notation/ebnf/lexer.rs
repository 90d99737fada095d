//! The tokens of an EBNF file. What a sign means is left to the parser.

use clr1_codegen::diagnostic::{Code, Diagnostic, Place};

use crate::notation::textbook::{ARROWS, BARS, is_space, plain, without_label};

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
    /// Whether it has no space before it.
    pub touches: bool,
}

impl Token {
    pub fn is(&self, sign: char) -> bool {
        self.kind == Kind::Sign(sign)
    }
}

/// The closing quote or bracket of a symbol is looked for in this many bytes.
const LONGEST_SYMBOL: usize = 1_000;

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// With `compact`, each character of a name is a name.
pub fn lex(text: &str, compact: bool) -> Result<Vec<Token>, Box<Diagnostic>> {
    let (mut tokens, mut rest) = (Vec::new(), text);
    let (mut starts_line, mut touches) = (true, false);
    let last_closer = text.rfind("*)");
    while let Some(first) = rest.chars().next() {
        let start = text.len() - rest.len();
        let passed = if is_space(first) {
            starts_line |= first == '\n';
            first.len_utf8()
        } else if starts_line && let Some(length) = label(rest) {
            length
        } else {
            let has_closer = last_closer.is_some_and(|closer| closer > start + 1);
            comment(rest, starts_line, has_closer).ok_or_else(|| {
                Diagnostic::error(
                    Code::Syntax,
                    Place::Bytes(start, start + 2),
                    "this comment is never closed",
                )
            })?
        };
        if passed > 0 {
            (rest, touches) = (&rest[passed..], false);
            continue;
        }
        let (kind, length) = token(rest, compact && !starts_line);
        tokens.push(Token {
            kind,
            place: Place::Bytes(start, start + length),
            starts_line,
            touches,
        });
        (rest, starts_line, touches) = (&rest[length..], false, true);
    }
    Ok(tokens)
}

/// The start of the text, up to the end of its line or as far as a symbol may go.
fn nearby(text: &str) -> &str {
    let end =
        text.char_indices().find(|&(at, character)| character == '\n' || at >= LONGEST_SYMBOL);
    &text[..end.map_or(text.len(), |(at, _)| at)]
}

/// The length of a number or a bullet before a rule.
fn label(text: &str) -> Option<usize> {
    let line = nearby(text);
    let rule = without_label(line);
    let (Kind::Name(_), length) =
        Some(rule).filter(|rule| !rule.is_empty()).map(|rule| token(rule, false))?
    else {
        return None;
    };
    let own = line.len() - rule.len();
    // The arrow may be on the next line.
    let after = text[own + length..].trim_start_matches(is_space);
    let defines = ARROWS.iter().chain(&["=", ":"]).any(|arrow| after.starts_with(arrow));
    (defines && own > 0).then_some(own)
}

/// The length of the comment that starts here, or 0. `None` if it is never closed.
fn comment(text: &str, starts_line: bool, has_closer: bool) -> Option<usize> {
    let closed_by = |closer: &str| Some(text[2..].find(closer)? + 4);
    // In `(* | /)` and `(/*)`, the star is a token.
    let after = nearby(text.get(2..).unwrap_or_default());
    let is_token = after.trim_start().starts_with([')', '|'])
        && !after.contains(if text.starts_with('/') { "*/" } else { "*)" });
    if starts_line
        && (text.starts_with('#') && code_point(text).is_none() || text.starts_with("//"))
    {
        Some(text.find('\n').unwrap_or(text.len()))
    } else if text.starts_with("/*") && !is_token {
        closed_by("*/")
    } else if text.starts_with("(*") && !is_token && has_closer {
        closed_by("*)")
    } else {
        Some(0)
    }
}

/// The W3C's `#x20`, and its length.
pub fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("#x")?;
    let digits = rest.find(|digit: char| !digit.is_ascii_hexdigit()).unwrap_or(rest.len());
    Some((char::from_u32(u32::from_str_radix(&rest[..digits], 16).ok()?)?, 2 + digits))
}

/// The token that starts the text, which is not empty, and its length.
fn token(text: &str, compact: bool) -> (Kind, usize) {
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
        '[' => class(line),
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

/// Brackets are a class if they hold no space and what no optional part would: a range such as
/// `a-z`, a `^` first, a `#x20`, or nothing but signs.
fn class(line: &str) -> Option<(Kind, usize)> {
    let inside = &line[1..line.find(']')?];
    let characters: Vec<char> = inside.chars().collect();
    let is_range = |start: usize| match characters.get(start..start + 3) {
        Some(&[low, '-', high]) => low < high && low.is_alphanumeric() && high.is_alphanumeric(),
        _ => false,
    };
    // In `[else-part]`, the hyphen joins words.
    let mut words = inside.split('-');
    let is_name = words.any(|word| word.len() > 2 && word.chars().skip(1).all(char::is_lowercase));
    let has_range = !is_name && (0..characters.len()).any(is_range);
    let is_signs = characters.len() > 1
        && characters.iter().all(|sign| sign.is_ascii_punctuation() && !"'\"|[{(".contains(*sign));
    let is_class = has_range
        || is_signs
        || inside.len() > 1 && inside.starts_with('^')
        || inside.contains("#x");
    (is_class && !inside.contains(is_space))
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
