//! Lines and columns.

/// Editors don't show one at the start of a text, and the scanner passes over it.
pub(crate) const BYTE_ORDER_MARK: &str = "\u{feff}";

/// Both count from 1. A line ends at LF, CRLF or a lone CR. A column is a character, or under
/// `%bytes` a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
    /// The bytes of the last character before it that is no ASCII white space.
    pub(super) last_visible_start: usize,
    pub(super) last_visible_end: usize,
}

/// Counts on from the place last asked for, so that many errors take one pass over the text.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Locator {
    offset: usize,
    position: Position,
    after_return: bool,
    reads_bytes: bool,
}

impl Default for Locator {
    #[inline]
    fn default() -> Self {
        Locator::new(false)
    }
}

impl Locator {
    #[inline]
    pub(crate) fn new(reads_bytes: bool) -> Self {
        let position = Position { line: 1, column: 1, last_visible_start: 0, last_visible_end: 0 };
        Locator { offset: 0, position, after_return: false, reads_bytes }
    }

    pub(crate) fn find(&mut self, text: &[u8], offset: usize) -> Position {
        let offset = offset.min(text.len());
        if offset < self.offset {
            *self = Locator::new(self.reads_bytes);
        }
        self.pass(&text[self.offset..offset])
    }

    /// Moves over more bytes, and gives the position after them.
    pub(crate) fn pass(&mut self, mut bytes: &[u8]) -> Position {
        if self.offset == 0
            && !self.reads_bytes
            && let Some(shown) = bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes())
        {
            self.offset = BYTE_ORDER_MARK.len();
            bytes = shown;
        }
        self.count_lines_and_columns(bytes);
        self.note_last_visible(bytes);
        self.offset += bytes.len();
        self.position
    }

    fn count_lines_and_columns(&mut self, bytes: &[u8]) {
        let Position { line, column, .. } = &mut self.position;
        for &byte in bytes {
            if byte == b'\r' || byte == b'\n' && !self.after_return {
                *line += 1;
                *column = 1;
            } else if byte != b'\n' && (self.reads_bytes || starts_character(byte)) {
                *column += 1;
            }
            self.after_return = byte == b'\r';
        }
    }

    fn note_last_visible(&mut self, bytes: &[u8]) {
        let visible = bytes.trim_ascii_end();
        if !visible.is_empty() {
            self.position.last_visible_end = self.offset + visible.len();
        }
        if let Some(start) =
            visible.iter().rposition(|&byte| self.reads_bytes || starts_character(byte))
        {
            self.position.last_visible_start = self.offset + start;
        }
    }

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }
}

fn starts_character(byte: u8) -> bool {
    !matches!(byte, 0x80..0xc0)
}
