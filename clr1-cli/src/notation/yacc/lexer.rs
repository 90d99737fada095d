//! The tokens of a yacc file. Code is passed over, and the epilogue is not read.

use clr1_codegen::diagnostic::{Code, Diagnostic, Place};

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// Without its `%`, and with `-` for each `_`.
    Directive(String),
    Name(String),
    Character(String),
    Text(String),
    Number(usize),
    /// `<type>`.
    Tag,
    /// `{ … }`.
    Code,
    /// `%%`.
    Divider,
    Sign(char),
}

pub type Lexeme = (Kind, Place);
type Lexing<T> = Result<T, Box<Diagnostic>>;

struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

pub fn lex(text: &str) -> Lexing<Vec<Lexeme>> {
    let mut lexer = Lexer { text, at: 0 };
    let (mut lexemes, mut dividers) = (Vec::new(), 0);
    while lexer.at < text.len() && dividers < 2 {
        let start = lexer.at;
        if let Some(kind) = lexer.next()? {
            dividers += usize::from(kind == Kind::Divider);
            lexemes.extend((dividers < 2).then_some((kind, Place::Bytes(start, lexer.at))));
        }
    }
    Ok(lexemes)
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
        let length = self.text[start..].chars().next().map_or(0, char::len_utf8);
        Box::new(Diagnostic::error(Code::Syntax, Place::Bytes(start, start + length), message))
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
            let text = self.quoted(start, '"')?;
            return if self.eat(")") {
                Ok(Some(Kind::Text(text)))
            } else {
                Err(self.error(start, "this `_(` is never closed"))
            };
        }
        Ok(Some(match self.character().unwrap_or(' ') {
            '%' if self.eat("%") => Kind::Divider,
            '%' if self.eat("?") => Kind::Directive("?".to_owned()),
            '%' => Kind::Directive(self.take_while(is_in_name).replace('_', "-")),
            '{' => self.code(start, false).map(|()| Kind::Code)?,
            '"' => Kind::Text(self.quoted(start, '"')?),
            '\'' => Kind::Character(self.quoted(start, '\'')?),
            '<' => self.tag(start)?,
            // A name for an action's use, or a line of the preprocessor's.
            '[' if !self
                .take_while(|character| is_in_name(character) || character == ' ')
                .is_empty()
                && self.eat("]") =>
            {
                return Ok(None);
            }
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

    fn quoted(&mut self, start: usize, quote: char) -> Lexing<String> {
        let mut value = String::new();
        loop {
            match self.character().filter(|&character| character != '\n') {
                None => return Err(self.error(start, "this quote is never closed")),
                Some(character) if character == quote => return Ok(value),
                Some('\\') => value.push(
                    self.escape()
                        .ok_or_else(|| self.error(start, "this has an escape that C lacks"))?,
                ),
                Some(character) => value.push(character),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let (radix, most) = match self.rest().chars().next()? {
            '0'..='7' => (8, 3),
            _ => match self.character()? {
                'x' | 'U' => (16, 8),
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

    /// Passes over C or C++, whose braces don't count in strings, characters and comments.
    fn code(&mut self, start: usize, is_prologue: bool) -> Lexing<()> {
        let mut depth = 1;
        while depth > 0 && !(is_prologue && self.eat("%}")) {
            if self.comment()? {
                continue;
            }
            if self.eat("R\"") {
                let closer =
                    format!("){}\"", self.take_while(|character| !"(\" \n".contains(character)));
                match self.rest().find(&closer).filter(|_| self.rest().starts_with('(')) {
                    Some(at) => self.at += at + closer.len(),
                    None => self.literal('"'),
                }
                continue;
            }
            match self.character().ok_or_else(|| self.error(start, "this code is never closed"))? {
                quote @ ('"' | '\'') => self.literal(quote),
                '{' if !is_prologue => depth += 1,
                '}' if !is_prologue => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// A quote without a partner close by, as in `1'000` or a lifetime, is just a character.
    fn literal(&mut self, quote: char) {
        let mut escaped = false;
        let end = self.rest().char_indices().take(if quote == '"' { 100_000 } else { 12 }).find(
            |&(_, character)| {
                let ends = !escaped && (character == quote || character == '\n');
                escaped = !escaped && character == '\\';
                ends
            },
        );
        self.at += end.filter(|&(_, character)| character == quote).map_or(0, |(at, _)| at + 1);
    }
}
