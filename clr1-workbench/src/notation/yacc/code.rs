//! Finds the end of a piece of C in a yacc file. Braces don't count in strings, characters and
//! comments.

/// How code is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Manner {
    /// As Bison does: each quote is closed on its line.
    Strict,
    /// For code that Bison refuses: raw strings, `1'000`, and the lifetimes of Rust.
    Lenient,
}

/// What is left open, and where that starts.
pub type Unclosed = (usize, &'static str);

/// A character in quotes, with its escape, is at most this long.
const LONGEST_CHARACTER: usize = 12;

pub struct Code<'a> {
    pub text: &'a str,
    pub at: usize,
    pub manner: Manner,
}

impl Code<'_> {
    /// Moves past the `}` of the braces that were opened at `start`.
    pub fn braces(&mut self, start: usize) -> Result<(), Unclosed> {
        let mut depth = 0;
        loop {
            if self.comment_or_literal()? || self.eat_spliced('<', '<') {
                continue;
            }
            // These two stand for braces, but only a real one ends the code.
            if self.eat_spliced('<', '%') {
                depth += 1;
            } else if self.eat_spliced('%', '>') {
                depth -= 1;
            } else {
                match self.character().ok_or((start, "code"))? {
                    '{' => depth += 1,
                    '}' if depth <= 0 => return Ok(()),
                    '}' => depth -= 1,
                    _ => {}
                }
            }
        }
    }

    /// Moves past the `%}` of the prologue that was opened at `start`.
    pub fn prologue(&mut self, start: usize) -> Result<(), Unclosed> {
        while !self.rest().starts_with("%}") {
            if !self.comment_or_literal()? {
                self.character().ok_or((start, "code"))?;
            }
        }
        self.at += "%}".len();
        Ok(())
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn character(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    /// Passes over each backslash that joins its line to the next.
    fn splices(&mut self) {
        while let Some(rest) = self.rest().strip_prefix('\\')
            && let Some(rest) =
                rest.trim_start_matches([' ', '\t', '\x0b', '\x0c']).strip_prefix('\n')
        {
            self.at = self.text.len() - rest.len();
        }
    }

    fn eat_spliced(&mut self, first: char, second: char) -> bool {
        let start = self.at;
        if self.character() == Some(first) {
            self.splices();
            if self.character() == Some(second) {
                return true;
            }
        }
        self.at = start;
        false
    }

    /// Passes over one, and says whether there was one.
    fn comment_or_literal(&mut self) -> Result<bool, Unclosed> {
        let start = self.at;
        if self.eat_spliced('/', '*') {
            while !self.eat_spliced('*', '/') {
                self.character().ok_or((start, "comment"))?;
            }
        } else if self.eat_spliced('/', '/') {
            self.splices();
            while self.character().is_some_and(|character| character != '\n') {
                self.splices();
            }
        } else if let Some(length) = self.raw_string() {
            self.at += length;
        } else if let Some(quote @ ('"' | '\'')) = self.rest().chars().next() {
            let is_closed = self.literal(quote);
            let is_long = quote == '\'' && self.at - start > LONGEST_CHARACTER;
            match self.manner {
                Manner::Strict if !is_closed => return Err((start, "quote")),
                Manner::Lenient if !is_closed || is_long => self.at = start + 1,
                _ => {}
            }
        }
        Ok(self.at > start)
    }

    /// Says whether it is closed on its line.
    fn literal(&mut self, quote: char) -> bool {
        let start = self.at;
        self.at += 1;
        // A line of many lifetimes must not be searched to its end for each.
        let is_bounded = self.manner == Manner::Lenient && quote == '\'';
        while !is_bounded || self.at - start <= LONGEST_CHARACTER {
            self.splices();
            match self.character() {
                None | Some('\n') => return false,
                Some('\\') => {
                    self.splices();
                    self.at += self
                        .rest()
                        .chars()
                        .next()
                        .filter(|&next| next != '\n')
                        .map_or(0, char::len_utf8);
                }
                Some(character) if character == quote => return true,
                Some(_) => {}
            }
        }
        false
    }

    /// The length of a raw string of C++, such as `R"x(…)x"`, if one starts here.
    fn raw_string(&self) -> Option<usize> {
        let inside = self.rest().strip_prefix("R\"").filter(|_| self.manner == Manner::Lenient)?;
        let before = &self.text[..self.at];
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let prefix = &before[before.trim_end_matches(is_in_word).len()..];
        let (delimiter, _) = inside.split_at(inside.find(['(', '"', ' ', '\n'])?);
        if !["", "L", "u", "U", "u8"].contains(&prefix)
            || !inside[delimiter.len()..].starts_with('(')
        {
            return None;
        }
        let closer = format!("){delimiter}\"");
        Some(self.rest().find(&closer)? + closer.len())
    }
}
