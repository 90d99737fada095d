//! Finds the named skips in a gap between tokens.
//!
//! The scanner passes over skips in many places, and is fastest if it forgets them. So a parse that
//! wants them matches them again, once the next token says where the gap ends. Each is the longest
//! match at its place, or was stopped short by that token.

use core::ops::Range;

use clr1_encoding::outlines::UNNAMED_SKIP;

use super::choice::Chooser;
use super::input::Sealed;
use super::language::{Called, Judge};
use super::memory::Memory;
use super::runs::{run, within};
use super::walk::Match;
use crate::engine::journal::{Aside, Journal, SkipKinds};

/// Whether the gap is worth matching again. Most are blank. Guard: `bench/run trees`.
#[inline(always)]
pub(super) fn may_have_any(kinds: SkipKinds, bytes: &[u8], gap: Range<usize>) -> bool {
    if kinds.of_ranks.is_empty() || kinds.can_start_blank {
        return !kinds.of_ranks.is_empty() && !gap.is_empty();
    }
    // With a word to spare, the search takes whole words up to the gap's end.
    let bytes = &bytes[..bytes.len().min(gap.end + size_of::<u64>())];
    run(bytes, gap.start, |word| word | !within(word, 0, b' ')) < gap.end
}

/// The `%state`s must be those at the start of the gap.
#[inline(never)]
pub(super) fn note<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (parameters, journal): (&G, &mut Journal),
    Range { mut start, end }: Range<usize>,
) {
    let text = chooser.walker.text;
    while start < end {
        // What no skip matches is a margin, a line end of `%indentation` or a byte order mark.
        let Some(found) = match_at(chooser, parameters, start) else {
            start = (start + 1..end).find(|&next| text.can_cut(next)).unwrap_or(end);
            continue;
        };
        let span = start..found.end.min(end);
        start = span.end;
        let kind = journal.skip_kinds.of_ranks.get(found.rank as usize) as u16;
        if kind != UNNAMED_SKIP {
            journal.asides.push(Aside { span, skip: Some(kind) });
        }
    }
}

#[inline(always)]
fn match_at<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    parameters: &G,
    start: usize,
) -> Option<Match> {
    let starts = chooser.walker.starts(start, false);
    // It may be about the token after the gap.
    let flaw = chooser.flaw;
    let found = loop {
        let longest = chooser.walker.plain_longest(starts.ordinary, start).longest;
        let Some(skip @ Match { terminal: None, function: Some(function), .. }) = longest else {
            break longest;
        };
        match chooser.call(parameters, function, start..skip.end) {
            Called::Taken(end) => break Some(Match { end, ..skip }),
            Called::Failed(_) => break None,
            Called::Declined => chooser.walker.store().declined.push(function),
        }
    };
    chooser.flaw = flaw;
    if L::Memory::IS_STATEFUL {
        chooser.walker.store().declined.clear();
    }
    found
}
