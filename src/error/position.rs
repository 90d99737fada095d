//! Lines and columns.

/// Both count from 1. A line ends at LF, CRLF or a lone CR. A column is a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
    /// The bytes of the last character before it that is no ASCII white space.
    pub(crate) last_mark: (usize, usize),
}

/// Counts on from the place last asked for, so that many errors take one pass over the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Locator {
    offset: usize,
    position: Position,
    after_return: bool,
}

impl Default for Locator {
    fn default() -> Self {
        Locator {
            offset: 0,
            position: Position { line: 1, column: 1, last_mark: (0, 0) },
            after_return: false,
        }
    }
}

impl Locator {
    pub(crate) fn find(&mut self, text: &str, offset: usize) -> Position {
        let offset = offset.min(text.len());
        if offset < self.offset {
            *self = Locator::default();
        }
        self.pass(&text.as_bytes()[self.offset..offset])
    }

    /// Moves over more bytes, and gives the position after them.
    pub(crate) fn pass(&mut self, bytes: &[u8]) -> Position {
        // Editors don't show a byte order mark.
        let shown =
            bytes.strip_prefix("\u{feff}".as_bytes()).filter(|_| self.offset == 0).unwrap_or(bytes);
        for (&byte, at) in shown.iter().zip(self.offset + bytes.len() - shown.len()..) {
            match byte {
                0x80..0xc0 => self.position.last_mark.1 = at + 1,
                _ if !byte.is_ascii_whitespace() => self.position.last_mark = (at, at + 1),
                _ => {}
            }
            match byte {
                b'\n' if self.after_return => {}
                b'\n' | b'\r' => {
                    self.position =
                        Position { line: self.position.line + 1, column: 1, ..self.position }
                }
                0x80..0xc0 => {}
                _ => self.position.column += 1,
            }
            self.after_return = byte == b'\r';
        }
        self.offset += bytes.len();
        self.position
    }

    pub(crate) fn offset(&self) -> usize {
        self.offset
    }
}
