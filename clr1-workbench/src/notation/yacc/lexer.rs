//! The lexemes of a yacc file. Code is passed over, and the epilogue is not read.

use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::place::{File, Place};

use super::code::{self, Manner, Unclosed};
use super::directives::Directive;

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    /// With its word, which has no `%`, and `-` for each `_`.
    Directive(Directive, String),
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

impl Kind {
    pub(super) fn is_symbol(&self) -> bool {
        matches!(self, Kind::Name(_) | Kind::Character(_) | Kind::Text { .. })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub(super) kind: Kind,
    pub(super) place: Place,
}

/// A file's lexemes up to the first fault.
pub(super) struct Lexed {
    pub(super) lexemes: Vec<Lexeme>,
    /// Whether they have the `%%` that starts the rules.
    pub(super) has_divider: bool,
    pub(super) fault: Option<Diagnostic>,
}

pub(super) fn lex(file: File, manner: Manner) -> Lexed {
    let mut lexer = Lexer { file, at: 0, manner };
    let mut lexed = Lexed { lexemes: Vec::new(), has_divider: false, fault: None };
    while lexer.at < file.text.len() {
        let start = lexer.at;
        match lexer.next() {
            Ok(None) => {}
            // The epilogue starts here.
            Ok(Some(Kind::Divider)) if lexed.has_divider => break,
            Ok(Some(kind)) => {
                lexed.has_divider |= kind == Kind::Divider;
                lexed.lexemes.push(Lexeme { kind, place: file.place(start..lexer.at) });
            }
            Err(fault) => {
                lexed.fault = Some(*fault);
                break;
            }
        }
    }
    lexed
}

type Lexing<T> = Result<T, Box<Diagnostic>>;

/// Its methods take the `start` of the lexeme that they are in, which is where a fault is reported.
struct Lexer<'a> {
    file: File<'a>,
    at: usize,
    manner: Manner,
}

impl<'a> Lexer<'a> {
    /// `None` for what has no meaning here.
    fn next(&mut self) -> Lexing<Option<Kind>> {
        let start = self.at;
        if self.skip_ignored()? {
            return Ok(None);
        }
        // A string that is to be translated.
        if self.eat("_(\"") {
            return self.string(start, "\")").map(Some);
        }
        let Some(first) = self.next_character() else { return Ok(None) };
        let kind = match first {
            '%' if self.eat("%") => Kind::Divider,
            '%' => self.directive(),
            '{' => {
                self.skip_code(|code| code.skip_braces(start))?;
                Kind::Code(self.file.text[start + 1..self.at - 1].to_owned())
            }
            '"' => self.string(start, "\"")?,
            '\'' => Kind::Character(self.quoted(start, "'")?),
            '<' => self.tag(start)?,
            ':' | '|' | ';' | '=' => Kind::Sign(first),
            _ if is_in_name(first) => {
                self.take_while(is_in_name);
                name_or_number(&self.file.text[start..self.at])
            }
            _ => {
                let message = format!(
                    "the character {first:?} cannot stand here; as a token it needs quotes"
                );
                return Err(self.error(start, &message));
            }
        };
        Ok(Some(kind))
    }

    /// Passes over one thing that has no meaning here, and says whether there was one.
    fn skip_ignored(&mut self) -> Lexing<bool> {
        let start = self.at;
        if self.eat("%{") {
            self.skip_code(|code| code.skip_prologue(start))?;
        } else if self.eat("[") {
            self.skip_reference(start)?;
        } else if self.eat("#line") {
            self.skip_line();
        } else if !self.skip_comment()? {
            self.take_while(is_blank);
        }
        Ok(self.at > start)
    }

    /// Says whether there was one.
    fn skip_comment(&mut self) -> Lexing<bool> {
        let start = self.at;
        if self.eat("//") {
            self.skip_line();
        } else if self.eat("/*") {
            let Some(length) = self.rest().find("*/") else {
                return Err(self.error(start, "this comment is never closed"));
            };
            self.at += length + "*/".len();
        }
        Ok(self.at > start)
    }

    fn skip_line(&mut self) {
        self.take_while(|character| character != '\n');
    }

    /// A name in brackets, which only actions use.
    fn skip_reference(&mut self, start: usize) -> Lexing<()> {
        let may_be_inside = |character| is_in_name(character) || is_blank(character);
        while !self.eat("]") {
            if !self.skip_comment()? && self.take_while(may_be_inside).is_empty() {
                let message = "expected one name in these brackets; as a token, `[` needs quotes";
                return Err(self.error(start, message));
            }
        }
        Ok(())
    }

    fn skip_code(&mut self, skip: impl Fn(&mut code::Code) -> Result<(), Unclosed>) -> Lexing<()> {
        let mut code = code::Code { text: self.file.text, at: self.at, manner: self.manner };
        if let Err(Unclosed { start, what }) = skip(&mut code) {
            return Err(self.error(start, &format!("this {what} is never closed")));
        }
        self.at = code.at;
        Ok(())
    }

    /// After its `%`.
    fn directive(&mut self) -> Kind {
        let word = if self.eat("?") { "?" } else { self.take_while(is_in_name) };
        let word = word.replace('_', "-");
        Kind::Directive(Directive::from_word(&word), word)
    }

    /// After its `<`.
    fn tag(&mut self, start: usize) -> Lexing<Kind> {
        let mut depth = 1;
        while depth > 0 {
            if self.eat("->") {
                continue;
            }
            match self.next_character() {
                Some('<') => depth += 1,
                Some('>') => depth -= 1,
                Some(_) => {}
                None => return Err(self.error(start, "this `<` is never closed")),
            }
        }
        Ok(Kind::Tag)
    }

    /// After its opening quote.
    fn string(&mut self, start: usize, closer: &str) -> Lexing<Kind> {
        let first = self.at;
        let value = self.quoted(start, closer)?;
        let inside = &self.file.text[first..self.at - closer.len()];
        Ok(Kind::Text { value, written: format!("\"{inside}\"") })
    }

    /// The value of the characters up to `closer`.
    fn quoted(&mut self, start: usize, closer: &str) -> Lexing<String> {
        let mut value = String::new();
        while !self.eat(closer) {
            match self.next_character() {
                None | Some('\n') => return Err(self.error(start, "this quote is never closed")),
                Some('\\') => match self.escape() {
                    Some(character) => value.push(character),
                    None => return Err(self.error(start, "this has an escape that C lacks")),
                },
                Some(character) => value.push(character),
            }
        }
        Ok(value)
    }

    /// After its backslash.
    fn escape(&mut self) -> Option<char> {
        if self.rest().starts_with(|digit: char| digit.is_digit(8)) {
            return self.code_point(8, 3);
        }
        match self.next_character()? {
            'x' => self.code_point(16, usize::MAX),
            'u' => self.code_point(16, 4),
            'U' => self.code_point(16, 8),
            'a' => Some('\x07'),
            'b' => Some('\x08'),
            'f' => Some('\x0c'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'v' => Some('\x0b'),
            sign @ ('\\' | '\'' | '"' | '?') => Some(sign),
            _ => None,
        }
    }

    fn code_point(&mut self, radix: u32, most_digits: usize) -> Option<char> {
        let rest = self.rest();
        let count = rest.chars().take(most_digits).take_while(|own| own.is_digit(radix)).count();
        self.at += count;
        char::from_u32(u32::from_str_radix(&rest[..count], radix).ok()?)
    }

    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        if is_there {
            self.at += prefix.len();
        }
        is_there
    }

    fn next_character(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(test).len();
        self.at += length;
        &rest[..length]
    }

    fn error(&self, start: usize, message: &str) -> Box<Diagnostic> {
        Diagnostic::error(Code::Syntax, self.file.character(start), message).into()
    }
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}

/// Bison takes a stray comma for white space.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == ','
}

fn name_or_number(word: &str) -> Kind {
    let number = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => usize::from_str_radix(digits, 16),
        None => word.parse(),
    };
    match number {
        Ok(number) => Kind::Number(number),
        Err(_) => Kind::Name(word.to_owned()),
    }
}
