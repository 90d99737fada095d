//! Text and bytes, as the scanner reads them.

use alloc::borrow::ToOwned;
use alloc::string::String;
use core::fmt;

use crate::error::{excerpt, excerpt_of_bytes};
use crate::hints::impossible;

/// What a scanner reads: `str`, or under `%bytes` `[u8]`.
///
/// ```
/// use clr1::Parser;
/// use clr1::bounds::{Input, TextGrammar};
///
/// fn accepts<'a, G, T, E, I>(parser: Parser<'a, G, T, E, I>, input: &'a I) -> bool
/// where
///     G: TextGrammar<'a, E, I>,
///     I: Input + ?Sized,
/// {
///     parser.parse(input).is_ok()
/// }
///
/// clr1::grammar! { %bytes; Marker -> b"\xff" r"[\xd0-\xd9]"; }
///
/// assert!(accepts(parser(), b"\xff\xd8"));
/// ```
pub trait Input: Sealed + ToOwned + 'static {}

impl Input for str {}
impl Input for [u8] {}

/// What lies after the part of some bytes that is input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Remainder {
    /// Nothing, or the start of a character.
    Unfinished,
    /// This many bytes that no more can make a character of, and perhaps others.
    Invalid(usize),
}

pub trait Sealed {
    const IS_BYTES: bool;

    fn raw(&self) -> &[u8];

    /// Whether the place is in range, and not inside a character.
    fn can_cut(&self, at: usize) -> bool;

    /// Both are places where it can be cut.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// In quotes, on one line, and not too long.
    fn quoted(&self) -> String;

    /// As a literal of Rust, whole.
    fn write_quoted(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// Whether it has nothing but white space.
    fn is_blank(&self) -> bool;

    /// As much as is input.
    fn decode(bytes: &[u8]) -> (&Self, Remainder);
}

impl Sealed for str {
    const IS_BYTES: bool = false;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn can_cut(&self, at: usize) -> bool {
        self.is_char_boundary(at)
    }

    /// It makes the checks of slicing in an order that needs no jump. Guard: `bench/run race`.
    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &str {
        #[cold]
        #[inline(never)]
        fn at_edge(text: &str, start: usize, end: usize) -> &str {
            &text[start..end]
        }
        // The later bytes of a character are 0x80 to 0xbf, which as signed numbers are the lowest.
        let starts_character = |at: usize| self.as_bytes()[at] as i8 >= -0x40;
        if start < end && end < self.len() && starts_character(start) && starts_character(end) {
            return self.get(start..end).unwrap_or_else(|| impossible());
        }
        at_edge(self, start, end)
    }

    #[inline]
    fn quoted(&self) -> String {
        excerpt(self)
    }

    #[inline]
    fn write_quoted(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{self:?}")
    }

    #[inline]
    fn is_blank(&self) -> bool {
        self.trim_start().is_empty()
    }

    fn decode(bytes: &[u8]) -> (&str, Remainder) {
        match str::from_utf8(bytes) {
            Ok(text) => (text, Remainder::Unfinished),
            Err(error) => {
                let (text, _) = str::decode(&bytes[..error.valid_up_to()]);
                (text, error.error_len().map_or(Remainder::Unfinished, Remainder::Invalid))
            }
        }
    }
}

impl Sealed for [u8] {
    const IS_BYTES: bool = true;

    #[inline(always)]
    fn raw(&self) -> &[u8] {
        self
    }

    #[inline(always)]
    fn can_cut(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[inline(always)]
    fn part(&self, start: usize, end: usize) -> &[u8] {
        &self[start..end]
    }

    #[inline]
    fn quoted(&self) -> String {
        excerpt_of_bytes(self)
    }

    #[inline]
    fn write_quoted(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "b\"{}\"", self.escape_ascii())
    }

    #[inline]
    fn is_blank(&self) -> bool {
        self.trim_ascii_start().is_empty()
    }

    fn decode(bytes: &[u8]) -> (&[u8], Remainder) {
        (bytes, Remainder::Unfinished)
    }
}

/// Whether a line end starts with this byte. One is LF, CRLF or a lone CR.
#[inline(always)]
pub(super) fn starts_line_end(byte: u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Whether a line starts between two bytes.
#[inline(always)]
pub(super) fn line_starts_between(before: u8, after: Option<u8>) -> bool {
    before == b'\n' || before == b'\r' && after != Some(b'\n')
}
