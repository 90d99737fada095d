//! Where something stands: in which file, and where in it.

use std::num::NonZeroU32;
use std::ops::Range;

use clr1_core::index_type;
use proc_macro2::Span;

index_type! {
    /// A file of a grammar. The macro's input counts as one.
    pub FileId
}

impl FileId {
    /// The file that was asked for, or the macro's input.
    pub const FIRST: FileId = FileId(0);

    /// The place of a Rust token of this file.
    pub fn token(self, span: Span) -> Place {
        let token = Token { span, ordinal: None };
        Place { file: self, extent: Extent::Tokens { first: token, last: token } }
    }

    /// The same for one outside all brackets, which has `index` such tokens before it.
    pub(crate) fn outer_token(self, span: Span, index: usize) -> Place {
        let ordinal = u32::try_from(index + 1).ok().and_then(NonZeroU32::new);
        let token = Token { span, ordinal };
        Place { file: self, extent: Extent::Tokens { first: token, last: token } }
    }

    /// The place of some bytes of this file.
    pub fn bytes(self, Range { start, end }: Range<usize>) -> Place {
        Place { file: self, extent: Extent::Bytes { start, end } }
    }

    /// The place for what concerns the whole file.
    pub fn start(self) -> Place {
        self.bytes(0..0)
    }
}

/// A stretch of one file.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    file: FileId,
    extent: Extent,
}

/// A macro has tokens and no text, and the other notations have text and no Rust tokens.
#[derive(Clone, Copy, Debug)]
enum Extent {
    Tokens { first: Token, last: Token },
    Bytes { start: usize, end: usize },
}

/// A span does not tell tokens apart: all uses of a `$name` of `macro_rules!` have the same, and so
/// have the `#` and the brackets of a doc comment.
#[derive(Clone, Copy, Debug)]
struct Token {
    span: Span,
    /// Which of the tokens outside all brackets it is, from 1.
    ordinal: Option<NonZeroU32>,
}

/// Where a place starts, for sorting places and for telling them apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    pub file: FileId,
    /// Later places in the file have greater ranks.
    pub rank: u64,
}

impl Place {
    pub fn file(self) -> FileId {
        self.file
    }

    /// From here to the end of `last`, which is in the same file.
    #[must_use]
    pub fn to(self, last: Place) -> Self {
        debug_assert_eq!(self.file, last.file);
        let extent = match (self.extent, last.extent) {
            (Extent::Tokens { first, .. }, Extent::Tokens { last, .. }) => {
                Extent::Tokens { first, last }
            }
            (Extent::Bytes { start, .. }, Extent::Bytes { end, .. }) => {
                Extent::Bytes { start, end }
            }
            (own, _) => own,
        };
        Place { extent, ..self }
    }

    /// The span of its first token.
    pub fn first_span(self) -> Span {
        match self.extent {
            Extent::Tokens { first, .. } => first.span,
            Extent::Bytes { .. } => Span::call_site(),
        }
    }

    /// The span of its last token.
    pub fn last_span(self) -> Span {
        match self.extent {
            Extent::Tokens { last, .. } => last.span,
            Extent::Bytes { .. } => Span::call_site(),
        }
    }

    /// Its bytes. The macro's input has none.
    pub fn bytes(self) -> Range<usize> {
        match self.extent {
            Extent::Tokens { first, last } => {
                first.span.byte_range().start..last.span.byte_range().end
            }
            Extent::Bytes { start, end } => start..end,
        }
    }

    /// Which of the tokens outside all brackets it has, if it starts and ends with such tokens.
    pub(crate) fn outer_tokens(self) -> Option<Range<usize>> {
        let Extent::Tokens { first, last } = self.extent else { return None };
        Some(first.ordinal?.get() as usize - 1..last.ordinal?.get() as usize)
    }

    /// The line of its first token, from 1. For a place in any other notation, ask its file.
    pub fn token_line(self) -> usize {
        self.first_span().start().line
    }

    pub fn position(self) -> Position {
        let rank = match self.extent {
            Extent::Tokens { first, .. } => {
                let start = first.span.start();
                (start.line as u64) << u32::BITS | start.column as u64
            }
            Extent::Bytes { start, .. } => start as u64,
        };
        Position { file: self.file, rank }
    }
}

/// The text of a file, for a reader.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    pub id: FileId,
    pub text: &'a str,
}

impl<'a> File<'a> {
    /// The only file of a grammar.
    pub fn only(text: &'a str) -> Self {
        File { id: FileId::FIRST, text }
    }

    pub fn place(self, bytes: Range<usize>) -> Place {
        self.id.bytes(bytes)
    }

    /// The place of the character at `start`, or of the end.
    pub fn character(self, start: usize) -> Place {
        let length = self.text[start..].chars().next().map_or(0, char::len_utf8);
        self.place(start..start + length)
    }
}
