//! An error in words.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::error::Error;
use core::fmt::{self, Debug, Display, Formatter};

use super::facts::{Cause, END, Facts, Found};
use super::parse_error::ParseError;

const AND: &str = " and ";
const OR: &str = " or ";
/// A longer list of tokens is cut short in a message.
const LISTED: usize = 8;
/// A longer token is cut short in a message.
const QUOTED: usize = 40;

/// The text in quotes, on one line, and not too long.
pub(crate) fn excerpt(text: &str) -> String {
    let mut quoted = String::from('"');
    for (count, character) in text.chars().enumerate() {
        if count == QUOTED {
            quoted.push('…');
            break;
        }
        match character {
            '\'' => quoted.push(character),
            _ => quoted.extend(character.escape_debug()),
        }
    }
    quoted + "\""
}

/// The same for bytes, which are shown as in a byte string.
pub(crate) fn excerpt_of_bytes(bytes: &[u8]) -> String {
    let mut quoted = String::from('"');
    for &byte in bytes.iter().take(QUOTED) {
        match byte {
            b'\'' => quoted.push('\''),
            _ => quoted.extend(byte.escape_ascii().map(char::from)),
        }
    }
    quoted + if bytes.len() > QUOTED { "…\"" } else { "\"" }
}

impl Display for Found {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Found::End => formatter.write_str(END),
            Found::Token { name, text: Some(text) } if name.starts_with('"') => {
                formatter.write_str(text)
            }
            Found::Token { name, text: Some(text) } => write!(formatter, "{name} {text}"),
            Found::Token { name, text: None } => formatter.write_str(name),
            Found::Unknown(Some(text)) => write!(formatter, "invalid text {text}"),
            Found::Unknown(None) => formatter.write_str("a token that the grammar does not use"),
            Found::Invalid => formatter.write_str("an invalid token"),
            Found::Unfinished(text) => write!(formatter, "unfinished token {text}"),
            Found::Refused(message) => formatter.write_str(message),
            Found::OnNewLine(token) => write!(formatter, "a line cannot end before {token}"),
            Found::BadLength(text, length) => write!(
                formatter,
                "{text}, whose `with` function gave the length {length}: \
                 that is past the end or inside a character"
            ),
        }
    }
}

/// Writes `a, b or c`, with `last` as the final separator.
fn list(formatter: &mut Formatter<'_>, names: &[&str], last: &str) -> fmt::Result {
    let shown = if names.len() > LISTED { LISTED - 2 } else { names.len() };
    for (index, name) in names[..shown].iter().enumerate() {
        if index > 0 {
            formatter.write_str(if index + 1 == names.len() { last } else { ", " })?;
        }
        formatter.write_str(name)?;
    }
    if shown < names.len() {
        write!(formatter, "{last}{} more", names.len() - shown)?;
    }
    Ok(())
}

/// A lexer's error need only be `Debug`, as logos's default is. Known types do better.
fn lexer_error<E: Display + 'static, L: Debug + 'static>(
    formatter: &mut Formatter<'_>,
    error: &L,
) -> fmt::Result {
    fn shown<T: Display + 'static>(error: &dyn Any) -> Option<&dyn Display> {
        error.downcast_ref::<T>().map(|error| error as &dyn Display)
    }
    let known = [
        shown::<E>,
        shown::<String>,
        shown::<&str>,
        shown::<Box<dyn Error>>,
        shown::<Box<dyn Error + Send + Sync>>,
    ];
    match known.iter().find_map(|shown| shown(error)) {
        Some(error) => error.fmt(formatter),
        None if (error as &dyn Any).is::<()>() => formatter.write_str("invalid token"),
        None => write!(formatter, "invalid token: {error:?}"),
    }
}

impl<E: Display + 'static, L: Debug + 'static> ParseError<E, L> {
    /// What is wrong, without the place.
    pub fn message(&self) -> impl Display + '_ {
        Message(self)
    }
}

struct Message<'a, E, L>(&'a ParseError<E, L>);

impl<E: Display + 'static, L: Debug + 'static> Display for Message<'_, E, L> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.0.cause() {
            Cause::Found(found) => self.0.facts().describe(formatter, found),
            Cause::Lexer(error) => lexer_error::<E, L>(formatter, error),
            Cause::Action(error) => error.fmt(formatter),
            Cause::EarlierAction => {
                formatter.write_str("there is no value, because an action has failed")
            }
            Cause::TooDeep(limit) => write!(
                formatter,
                "nested too deeply: the limit is {limit} symbols on the parser's stack"
            ),
            Cause::TooLong => formatter.write_str("too long for a tree: the limit is 4 GiB"),
            Cause::Ambiguous => {
                formatter.write_str("ambiguous input: it has two readings, which part here")
            }
            Cause::Undecided(steps) => write!(
                formatter,
                "lookahead cannot tell how to read this within the limit of {steps} steps"
            ),
        }
    }
}

impl Facts {
    fn describe(&self, formatter: &mut Formatter<'_>, found: &Found) -> fmt::Result {
        let remedy = &self.remedy;
        if let Found::Refused(_) | Found::OnNewLine(_) = found {
            Display::fmt(found, formatter)
        } else if remedy.is_repair && remedy.removed_count == 0 {
            formatter.write_str("missing ")?;
            list(formatter, &remedy.inserted, AND)?;
            let preposition = if *found == Found::End { "at" } else { "before" };
            write!(formatter, " {preposition} {found}")
        } else if !remedy.is_repair && !self.expected.is_empty() {
            formatter.write_str("expected ")?;
            list(formatter, &self.expected, OR)?;
            write!(formatter, ", found {found}")
        } else {
            self.describe_unexpected(formatter, found)
        }
    }

    fn describe_unexpected(&self, formatter: &mut Formatter<'_>, found: &Found) -> fmt::Result {
        let remedy = &self.remedy;
        match found {
            // It takes the rest of its line with it, so what was put in its place means little.
            Found::Unfinished(_) => return Display::fmt(found, formatter),
            Found::Invalid => formatter.write_str("invalid token")?,
            Found::Unknown(None) => {
                formatter.write_str("unexpected token that the grammar does not use")?
            }
            _ => write!(formatter, "unexpected {found}")?,
        }
        match remedy.removed_count {
            0 | 1 => {}
            2 => formatter.write_str(" and the token after it")?,
            count => write!(formatter, " and the {} tokens after it", count - 1)?,
        }
        if !remedy.inserted.is_empty() {
            formatter.write_str(" in place of ")?;
            list(formatter, &remedy.inserted, AND)?;
        } else if !self.expected.is_empty() {
            formatter.write_str(", expected ")?;
            list(formatter, &self.expected, OR)?;
        }
        Ok(())
    }

    fn place(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        match self.position {
            Some(position) => {
                write!(formatter, "line {}, column {}", position.line, position.column)?
            }
            None if self.counts_tokens => write!(formatter, "token {}", self.span.start + 1)?,
            None => write!(formatter, "byte {}", self.span.start)?,
        }
        formatter.write_str(": ")
    }
}

impl<E: Display + 'static, L: Debug + 'static> Display for ParseError<E, L> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        self.facts().place(formatter)?;
        Message(self).fmt(formatter)
    }
}

/// Reads like the message, since this is what `unwrap` and a failing `main` print.
impl<E: Debug, L: Debug> Debug for ParseError<E, L> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        formatter.write_str("ParseError(")?;
        self.facts().place(formatter)?;
        match self.cause() {
            Cause::Found(found) => self.facts().describe(formatter, found)?,
            Cause::Lexer(error) => error.fmt(formatter)?,
            Cause::Action(error) => error.fmt(formatter)?,
            Cause::EarlierAction => formatter.write_str("an action has failed")?,
            Cause::TooDeep(limit) => write!(formatter, "nested deeper than {limit}")?,
            Cause::TooLong => formatter.write_str("too long")?,
            Cause::Ambiguous => formatter.write_str("ambiguous input")?,
            Cause::Undecided(steps) => write!(formatter, "undecided after {steps} steps")?,
        }
        formatter.write_str(")")
    }
}
