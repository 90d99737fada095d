//! Finds the end of a piece of C in a yacc file. Braces don't count in strings, characters and
//! comments.

/// A character in quotes, with its escape, is at most this long.
const LONGEST_CHARACTER: usize = 12;
/// What may stand before the `R` of a raw string of C++.
const ENCODING_PREFIXES: [&str; 5] = ["", "L", "u", "U", "u8"];

/// How code is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Manner {
    /// As Bison does: each quote is closed on its line.
    Strict,
    /// For code that Bison refuses: raw strings, `1'000`, and the lifetimes of Rust.
    Lenient,
}

/// What is left open.
pub(super) struct Unclosed {
    pub(super) start: usize,
    /// Its name in the message.
    pub(super) what: &'static str,
}

/// Steps through the code in a file's text.
pub(super) struct Code<'a> {
    pub(super) text: &'a str,
    pub(super) at: usize,
    pub(super) manner: Manner,
}

impl Code<'_> {
    /// Moves past the `}` of the braces that were opened at `start`.
    pub(super) fn skip_braces(&mut self, start: usize) -> Result<(), Unclosed> {
        let mut depth = 0;
        loop {
            if self.skip_comment_or_literal()? || self.eat_pair('<', '<') {
                continue;
            }
            // These two stand for braces, but only a real one ends the code.
            if self.eat_pair('<', '%') {
                depth += 1;
            } else if self.eat_pair('%', '>') {
                depth -= 1;
            } else {
                match self.next_character() {
                    Some('{') => depth += 1,
                    Some('}') if depth <= 0 => return Ok(()),
                    Some('}') => depth -= 1,
                    Some(_) => {}
                    None => return Err(Unclosed { start, what: "code" }),
                }
            }
        }
    }

    /// Moves past the `%}` of the prologue that was opened at `start`.
    pub(super) fn skip_prologue(&mut self, start: usize) -> Result<(), Unclosed> {
        while !self.rest().starts_with("%}") {
            if !self.skip_comment_or_literal()? && self.next_character().is_none() {
                return Err(Unclosed { start, what: "code" });
            }
        }
        self.at += "%}".len();
        Ok(())
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn next_character(&mut self) -> Option<char> {
        let next = self.rest().chars().next()?;
        self.at += next.len_utf8();
        Some(next)
    }

    /// Passes over each backslash that joins its line to the next.
    fn skip_splices(&mut self) {
        const BLANKS: [char; 4] = [' ', '\t', '\x0b', '\x0c'];
        while let Some(rest) = self.rest().strip_prefix('\\')
            && let Some(rest) = rest.trim_start_matches(BLANKS).strip_prefix('\n')
        {
            self.at = self.text.len() - rest.len();
        }
    }

    /// Passes over the two characters if they come next, even with splices between them.
    fn eat_pair(&mut self, first: char, second: char) -> bool {
        let start = self.at;
        if self.next_character() == Some(first) {
            self.skip_splices();
            if self.next_character() == Some(second) {
                return true;
            }
        }
        self.at = start;
        false
    }

    /// Says whether there was one.
    fn skip_comment_or_literal(&mut self) -> Result<bool, Unclosed> {
        let start = self.at;
        if self.eat_pair('/', '*') {
            while !self.eat_pair('*', '/') {
                if self.next_character().is_none() {
                    return Err(Unclosed { start, what: "comment" });
                }
            }
        } else if self.eat_pair('/', '/') {
            self.skip_splices();
            while self.next_character().is_some_and(|character| character != '\n') {
                self.skip_splices();
            }
        } else if let Some(length) = self.raw_string_length() {
            self.at += length;
        } else if let Some(quote @ ('"' | '\'')) = self.rest().chars().next() {
            let is_closed = self.skip_literal(quote);
            let is_long = quote == '\'' && self.at - start > LONGEST_CHARACTER;
            match self.manner {
                Manner::Strict if !is_closed => return Err(Unclosed { start, what: "quote" }),
                // It starts no literal, so the code goes on after it.
                Manner::Lenient if !is_closed || is_long => self.at = start + 1,
                _ => {}
            }
        }
        Ok(self.at > start)
    }

    /// Says whether it is closed on its line.
    fn skip_literal(&mut self, quote: char) -> bool {
        let start = self.at;
        self.at += quote.len_utf8();
        // A line of many lifetimes must not be searched to its end for each.
        let is_bounded = self.manner == Manner::Lenient && quote == '\'';
        while !is_bounded || self.at - start <= LONGEST_CHARACTER {
            self.skip_splices();
            match self.next_character() {
                None | Some('\n') => return false,
                Some('\\') => {
                    self.skip_splices();
                    if !self.rest().starts_with('\n') {
                        self.next_character();
                    }
                }
                Some(character) if character == quote => return true,
                Some(_) => {}
            }
        }
        false
    }

    /// The length of a raw string of C++, such as `R"x(…)x"`, if one starts here.
    fn raw_string_length(&self) -> Option<usize> {
        if self.manner == Manner::Strict {
            return None;
        }
        let inside = self.rest().strip_prefix("R\"")?;
        let before = &self.text[..self.at];
        let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
        let prefix = &before[before.trim_end_matches(is_in_word).len()..];
        let (delimiter, contents) = inside.split_at(inside.find(['(', '"', ' ', '\n'])?);
        if !ENCODING_PREFIXES.contains(&prefix) || !contents.starts_with('(') {
            return None;
        }
        let closer = format!("){delimiter}\"");
        Some(self.rest().find(&closer)? + closer.len())
    }
}
