//! What a scanner waits for where its text is cut short.
//!
//! A long token may come in many pieces, and to scan it anew for each would be quadratic. So the
//! search that came to the end is carried on over each new piece alone, and the token is only
//! scanned again once that search is over.

use clr1_encoding::forms::Sighting;
use clr1_encoding::scanner::{DEAD, Row};

use super::language::Scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hunger {
    /// The search for a match is in this state.
    Match(u32),
    /// That for a look-ahead is.
    LookAhead(u32),
    /// At least this many more bytes.
    Bytes(usize),
}

impl Hunger {
    /// What is left of it after these whole characters.
    pub(crate) fn after(self, language: impl Scan, bytes: &[u8]) -> Option<Hunger> {
        match self {
            Hunger::Bytes(wanted) => {
                wanted.checked_sub(bytes.len()).filter(|&left| left > 0).map(Hunger::Bytes)
            }
            Hunger::Match(state) => follow(language, false, state, bytes).map(Hunger::Match),
            Hunger::LookAhead(state) => follow(language, true, state, bytes).map(Hunger::LookAhead),
        }
    }
}

/// The state after the bytes, unless the search is then over.
fn follow(language: impl Scan, is_look_ahead: bool, mut state: u32, bytes: &[u8]) -> Option<u32> {
    let scanner = language.scanner();
    let rows = if is_look_ahead { language.forms().look_ahead_rows } else { scanner.rows };
    let mut at = 0;
    while let Some(character) = scanner.character_at(bytes, at) {
        state = Row::read_next(rows, state, character.class);
        if state == DEAD || is_look_ahead && Row::read_accepted(rows, state) == Sighting::FOUND {
            return None;
        }
        at += character.length;
    }
    if is_look_ahead || scanner.goes_on(rows, state) { Some(state) } else { None }
}
