//! What an error consists of.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::failed::FindSource;
use super::position::Position;

/// The name of the end marker.
pub(super) const END: &str = "end of input";

/// What stood where something else was expected. Texts are quoted and shortened.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Found {
    End,
    /// A token of the user's lexer has no text.
    Token {
        name: &'static str,
        text: Option<String>,
    },
    /// Text that is no token, or a token of the user's lexer that the grammar does not use.
    Unknown(Option<String>),
    /// What is left of an error of the user's lexer.
    Invalid,
    /// A token inside which the text ends.
    Unfinished(String),
    /// A token whose `with` function gave this impossible length.
    BadLength(String, usize),
    /// Text that the scanner refuses in words of its own, which are the whole message.
    Refused(String),
    /// The token, as it is shown, that a `~` wants on the line before.
    OnNewLine(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause<E, L> {
    Found(Found),
    Lexer(L),
    Action(E),
    /// A stream has no value, because of an action's error that it has already returned.
    EarlierAction,
    /// The stack would pass this limit.
    TooDeep(usize),
    /// The text has more bytes than a lossless tree can have.
    TooLong,
    Ambiguous,
    /// Lookahead has taken this many steps without a decision.
    Undecided(usize),
}

/// What recovery did.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Remedy {
    pub(super) inserted: Vec<&'static str>,
    pub(super) removed: Option<Range<usize>>,
    pub(super) removed_count: usize,
    /// Whether these edits are a repair, and not just what was skipped to go on.
    pub(super) is_repair: bool,
}

/// All but the cause, and so nothing of the user's types.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Facts {
    pub(super) span: Range<usize>,
    pub(super) position: Option<Position>,
    /// Whether the span counts tokens, and not bytes.
    pub(super) counts_tokens: bool,
    pub(super) expected: Vec<&'static str>,
    pub(super) remedy: Remedy,
    pub(super) source: Option<FindSource>,
}
