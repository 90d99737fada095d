//! The token of `%implied`, and the line ends that a `~` forbids.
//!
//! The next token is scanned first. If an implied one comes in its place, it is scanned again
//! later, since what the parser can take has then changed. What was skipped before it stays
//! skipped, so a stream need not keep that.

use clr1_encoding::forms::Traits;

use super::choice::{Chooser, Flaw};
use super::context::Context;
use super::input::starts_line_end;
use super::language::Scan;
use super::situation::Tiers;
use super::steps::{aligned, before_token, counts_line_ends, has_line_end, textless};
use crate::engine::source::{Cursor, Lexeme, Scanned};
use crate::engine::table::Column;

/// Whether a line has ended before the token at a cursor, which starts at `start`.
#[inline(always)]
pub(super) fn is_on_new_line<L: Scan>(
    language: L,
    bytes: &[u8],
    cursor: Cursor<Context>,
    start: usize,
) -> bool {
    counts_line_ends(&language.forms(), cursor.memory)
        && (cursor.memory.has_line_end || has_line_end::<L>(&bytes[cursor.offset..start]))
}

/// What `%implied` and `~` make of the token that is `next` at a cursor.
#[inline(always)]
pub(super) fn at_line_end<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (bytes, tiers): (&[u8], Tiers),
    cursor: Cursor<Context>,
    next: Scanned<Context>,
    mut accepts: impl FnMut(Column) -> bool,
) -> Scanned<Context> {
    let language = chooser.walker.language;
    let forms = language.forms();
    let table = language.table();
    let Lexeme { terminal, start, end } = next.token;
    let traits = forms.traits(terminal);
    let previous = Column::new(cursor.memory.previous);
    let could_be_next = tiers == Tiers::Full || forms.traits(previous).has(Traits::BEFORE_IMPLIED);
    // It never comes twice in a row, or a rule could take it for ever.
    let implied = forms.implied.filter(|&implied| could_be_next && implied != previous);
    if implied.is_none() && !traits.has(Traits::SAME_LINE) {
        return next;
    }

    let is_newline = forms.layout.is_some_and(|layout| layout.newline == terminal);
    let is_line_end =
        is_newline || start < end && bytes.get(start).copied().is_some_and(starts_line_end);
    let is_on_new_line = is_on_new_line(language, bytes, cursor, start);
    if !(is_on_new_line || is_line_end || traits.has(Traits::IMPLIES))
        || terminal == table.end() && !chooser.walker.store().is_last
    {
        return next;
    }
    let must_stay = is_on_new_line && traits.has(Traits::SAME_LINE);
    if accepts(if must_stay { terminal.on_new_line() } else { terminal }) {
        return next;
    }
    if let Some(implied) = implied
        && accepts(implied)
    {
        let Context { level, target, .. } = next.after.memory;
        let line = aligned(&forms, cursor.memory.line);
        let context =
            before_token(chooser, Context { level, target, line, ..cursor.memory }, start);
        let mut next = textless(language, implied, cursor.offset, start, context);
        next.after.memory.has_line_end = is_on_new_line;
        return next;
    }
    if must_stay && accepts(terminal) {
        return Scanned { token: chooser.invalid(Flaw::OnNewLine(terminal), start, end), ..next };
    }
    next
}
