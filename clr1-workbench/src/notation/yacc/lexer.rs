//! The tokens of a yacc file. Code is passed over, and the epilogue is not read.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{File, FileId, Place};

use super::code::{self, Manner};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Without its `%`, and with `-` for each `_`.
    Directive(String),
    Name(String),
    Character(String),
    /// A string. Bison tells strings apart by how they are written, so `"\x61"` is not `"a"`.
    Text {
        value: String,
        written: String,
    },
    Number(usize),
    /// `<type>`.
    Tag,
    /// What is in `{ … }`.
    Code(String),
    /// `%%`.
    Divider,
    Sign(char),
}

pub type Lexeme = (Kind, Place);
type Lexing<T> = Result<T, Box<Diagnostic>>;

struct Lexer<'a> {
    file: FileId,
    text: &'a str,
    at: usize,
    manner: Manner,
}

/// The lexemes up to the first fault, and that fault.
pub fn lex(file: File, manner: Manner) -> (Vec<Lexeme>, Option<Diagnostic>) {
    let text = file.text;
    let mut lexer = Lexer { file: file.id, text, at: 0, manner };
    let (mut lexemes, mut dividers) = (Vec::new(), 0);
    while lexer.at < text.len() && dividers < 2 {
        let start = lexer.at;
        match lexer.next() {
            Ok(Some(kind)) => {
                dividers += usize::from(kind == Kind::Divider);
                lexemes.extend((dividers < 2).then_some((kind, file.place(start..lexer.at))));
            }
            Ok(None) => {}
            Err(fault) => return (lexemes, Some(*fault)),
        }
    }
    (lexemes, None)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_.-".contains(character)
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn character(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|character| !test(character)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn error(&self, start: usize, message: &str) -> Box<Diagnostic> {
        let place = File { id: self.file, text: self.text }.character(start);
        Box::new(Diagnostic::error(Code::Syntax, place, message))
    }

    fn comment(&mut self) -> Lexing<bool> {
        let start = self.at;
        if self.eat("//") {
            self.take_while(|character| character != '\n');
        } else if self.eat("/*") {
            self.at += self
                .rest()
                .find("*/")
                .ok_or_else(|| self.error(start, "this comment is never closed"))?
                + 2;
        }
        Ok(self.at > start)
    }

    /// `None` for what has no meaning here.
    fn next(&mut self) -> Lexing<Option<Kind>> {
        let start = self.at;
        if self.comment()? {
            return Ok(None);
        }
        if self.eat("%{") {
            return self.code(start, true).map(|()| None);
        }
        if self.eat("_(\"") {
            return self.string(start, "\")").map(Some);
        }
        Ok(Some(match self.character().unwrap_or(' ') {
            '%' if self.eat("%") => Kind::Divider,
            '%' if self.eat("?") => Kind::Directive("?".to_owned()),
            '%' => Kind::Directive(self.take_while(is_in_name).replace('_', "-")),
            '{' => {
                self.code(start, false)?;
                Kind::Code(self.text[start + 1..self.at - 1].to_owned())
            }
            '"' => self.string(start, "\"")?,
            '\'' => Kind::Character(self.quoted(start, "'")?),
            '<' => self.tag(start)?,
            '[' => return self.reference(start).map(|()| None),
            '#' if self.eat("line") => {
                self.take_while(|character| character != '\n');
                return Ok(None);
            }
            sign @ (':' | '|' | ';' | '=') => Kind::Sign(sign),
            other if other.is_whitespace() || other == ',' => return Ok(None),
            first if is_in_name(first) => {
                self.take_while(is_in_name);
                let word = &self.text[start..self.at];
                let number = word
                    .strip_prefix("0x")
                    .or(word.strip_prefix("0X"))
                    .map_or(word.parse(), |digits| usize::from_str_radix(digits, 16));
                number.map_or_else(|_| Kind::Name(word.to_owned()), Kind::Number)
            }
            other => {
                return Err(self.error(
                    start,
                    &format!(
                        "the character {other:?} cannot stand here; as a token it needs quotes"
                    ),
                ));
            }
        }))
    }

    fn tag(&mut self, start: usize) -> Lexing<Kind> {
        let mut depth = 1;
        while depth > 0 {
            if !self.eat("->") {
                let character = self
                    .character()
                    .ok_or_else(|| self.error(start, "this `<` is never closed"))?;
                depth += i32::from(character == '<') - i32::from(character == '>');
            }
        }
        Ok(Kind::Tag)
    }

    /// A name in brackets, which only actions use.
    fn reference(&mut self, start: usize) -> Lexing<()> {
        while !self.eat("]") {
            let is_passed = |character: char| {
                is_in_name(character) || character.is_whitespace() || character == ','
            };
            if !self.comment()? && self.take_while(is_passed).is_empty() {
                return Err(self.error(
                    start,
                    "expected one name in these brackets; as a token, `[` needs quotes",
                ));
            }
        }
        Ok(())
    }

    fn string(&mut self, start: usize, closer: &str) -> Lexing<Kind> {
        let first = self.at;
        let value = self.quoted(start, closer)?;
        Ok(Kind::Text {
            value,
            written: format!("\"{}\"", &self.text[first..self.at - closer.len()]),
        })
    }

    fn quoted(&mut self, start: usize, closer: &str) -> Lexing<String> {
        let mut value = String::new();
        while !self.eat(closer) {
            match self.character().filter(|&character| character != '\n') {
                None => return Err(self.error(start, "this quote is never closed")),
                Some('\\') => value.push(
                    self.escape()
                        .ok_or_else(|| self.error(start, "this has an escape that C lacks"))?,
                ),
                Some(character) => value.push(character),
            }
        }
        Ok(value)
    }

    fn escape(&mut self) -> Option<char> {
        let (radix, most) = match self.rest().chars().next()? {
            '0'..='7' => (8, 3),
            _ => match self.character()? {
                'x' => (16, usize::MAX),
                'U' => (16, 8),
                'u' => (16, 4),
                letter => {
                    return "\x07\x08\x0c\n\r\t\x0b\\'\"?"
                        .chars()
                        .nth("abfnrtv\\'\"?".find(letter)?);
                }
            },
        };
        let count =
            self.rest().chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        self.at += count;
        char::from_u32(u32::from_str_radix(&self.text[self.at - count..self.at], radix).ok()?)
    }

    fn code(&mut self, start: usize, is_prologue: bool) -> Lexing<()> {
        let mut code = code::Code { text: self.text, at: self.at, manner: self.manner };
        let passed = if is_prologue { code.prologue(start) } else { code.braces(start) };
        self.at = code.at;
        passed.map_err(|(start, what)| self.error(start, &format!("this {what} is never closed")))
    }
}
