//! The tokens of a stateful scanner, with those of `%indentation` among them.
//!
//! # The idea
//!
//! After a line end, the scanner measures the margin and passes over the skips. If it then meets
//! another line end, the line was blank, and its margin means nothing. If it meets a token, the
//! margin is compared with the open blocks. That token counts only once they are dealt with, since
//! what the parser can take may then have changed.
//!
//! # An example
//!
//! | Text before the cursor | Line | Next token |
//! |---|---|---|
//! | `a:` | open | `Newline` |
//! | `a:⏎` | at its start | `Indent`, since `b` lies deeper |
//! | `a:⏎··` | aligned | `b` |
//! | `a:⏎··b⏎` | at its start | `Dedent`, at the end of the input |
//!
//! # Invariants
//!
//! - Each level that is open and not hidden has given the parser one `Indent` and no `Dedent`.
//! - Each token without text changes the context, so none comes twice from one cursor.

use core::ops::Range;

use super::choice::{Chooser, Surroundings};
use super::context::{Context, Line};
use super::guards::Accepts;
use super::hunger::Hunger;
use super::implied::at_line_end;
use super::language::{Judge, Scan};
use super::levels::{Fit, LevelId, Margin};
use super::memory::Opening;
use super::scanner::{Layout, Starts};
use super::situation::{Tiers, next_token};
use super::steps::{before_token, has_line_end, note, textless};
use crate::engine::source::{Cursor, Lexeme, Scanned};
use crate::engine::table::Column;

const NO_OUTER_BLOCK: &str = "this line's indentation matches no outer block";
const MIXED_BLANKS: &str =
    "this line's indentation mixes tabs and spaces, so its depth depends on the width of a tab";

/// The next token at a cursor of a stateful scanner. `input` is as for `next_token`.
#[inline(always)]
pub(super) fn next<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    input: (&G, &[u8], Tiers),
    cursor: Cursor<Context>,
    mut accepts: impl FnMut(Column) -> bool,
) -> Scanned<Context> {
    if L::USES.states {
        chooser.walker.store().states.go_to(cursor.memory.state);
    }
    let next = in_layout(chooser, input, cursor, &mut accepts);
    let (_, bytes, tiers) = input;
    if L::USES.line_ends {
        at_line_end(chooser, (bytes, tiers), cursor, next, accepts)
    } else {
        next
    }
}

#[inline(always)]
fn in_layout<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    input: (&G, &[u8], Tiers),
    mut cursor: Cursor<Context>,
    mut accepts: impl FnMut(Column) -> bool,
) -> Scanned<Context> {
    let language = chooser.walker.language;
    let layout = if L::USES.indentation { language.forms().layout } else { None };
    if let Some(layout) = layout
        && cursor.memory.line != Line::Open
        && let Some(next) = begin_line(chooser, input, layout, &mut cursor, &mut accepts)
    {
        return next;
    }

    let token =
        next_token(chooser, input, cursor.offset, surroundings(cursor.memory), &mut accepts);
    let mut context = cursor.memory;
    if L::USES.states {
        context.state = chooser.walker.store().states.current;
    }
    if token.terminal == language.table().end() {
        return at_end(chooser, cursor.offset..token.start, None, context);
    }
    if let Some(layout) = layout {
        if token.terminal == layout.newline {
            return match after_line_end(chooser, token.start) {
                Some(end) => {
                    context.line = Line::Start;
                    textless(language, layout.newline, token.start, end, context)
                }
                None => at_end(chooser, cursor.offset..token.start, None, context),
            };
        }
        context.line = Line::Open;
    }
    note(language, &mut context, token.terminal);
    Scanned { token, after: Cursor { offset: token.end, memory: context } }
}

#[inline(always)]
fn surroundings(context: Context) -> Surroundings {
    Surroundings { previous: context.previous, is_in_brackets: context.brackets > 0 }
}

/// The place after the line end at `at`, unless the text is cut between a CR and what follows.
#[inline(always)]
fn after_line_end<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    at: usize,
) -> Option<usize> {
    match chooser.walker.bytes()[at..] {
        [b'\r', b'\n', ..] => Some(at + 2),
        [b'\r'] if CUT => {
            chooser.walker.wait_for(Hunger::Bytes(1));
            None
        }
        _ => Some(at + 1),
    }
}

/// Moves the cursor to the first token of a line, unless one without text comes before that.
#[inline(always)]
fn begin_line<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (parameters, bytes, tiers): (&G, &[u8], Tiers),
    layout: Layout,
    cursor: &mut Cursor<Context>,
    mut accepts: impl FnMut(Column) -> bool,
) -> Option<Scanned<Context>> {
    let language = chooser.walker.language;
    loop {
        if let Some(dedent) = dedent(chooser, layout, cursor.offset, &mut cursor.memory) {
            return Some(dedent);
        }
        if language.forms().is_verbatim(&mut accepts) {
            return None;
        }
        let mut margin = None;
        if cursor.memory.line == Line::Start {
            let own;
            (own, cursor.offset) = measure(chooser, bytes, cursor.offset);
            margin = Some(own);
        }
        if !starts_no_skip(language, bytes, cursor.offset) {
            let (input, around) = ((parameters, tiers), surroundings(cursor.memory));
            let (terminal, start) = if L::CONTEXTUAL {
                pass_skips(chooser, input, cursor.offset, around, &mut accepts)
            } else {
                pass_skips(chooser, input, cursor.offset, around, &mut |_| false)
            };
            cursor.memory = before_token(chooser, cursor.memory, start);
            let is_blank = terminal == layout.newline;
            if is_blank && let Some(end) = after_line_end(chooser, start) {
                (cursor.offset, cursor.memory.line) = (end, Line::Start);
                continue;
            }
            if is_blank || terminal == language.table().end() {
                return Some(at_end(chooser, cursor.offset..start, margin, cursor.memory));
            }
            cursor.offset = start;
        }
        cursor.memory.line = Line::Aligned;
        let own = chooser.walker.store().levels.get(cursor.memory.level).margin;
        let margin = margin.filter(|&margin| margin != own)?;
        if let Some(next) = change_level(chooser, layout, margin, cursor.offset, &mut cursor.memory)
        {
            return Some(next);
        }
    }
}

/// The next terminal and its start. This copy of the shortcut keeps the margin out of the fast
/// loop, which has too few registers for it. Guard: `bench/run tokens`.
#[inline(never)]
fn pass_skips<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (parameters, tiers): (&G, Tiers),
    at: usize,
    surroundings: Surroundings,
    accepts: Accepts<'_>,
) -> (Column, usize) {
    let input = (parameters, chooser.walker.bytes(), tiers);
    let token = next_token(chooser, input, at, surroundings, accepts);
    (token.terminal, token.start)
}

/// Whether there is a character at `at`, and it can only be the start of a token or of an error.
#[inline(always)]
fn starts_no_skip(language: impl Scan, bytes: &[u8], at: usize) -> bool {
    let scanner = language.scanner();
    let Starts { ordinary, without_skips, .. } = language.forms().at_line_start;
    let first = scanner.character_at(bytes, at);
    first.is_some_and(|own| scanner.step(ordinary, own) == scanner.step(without_skips, own))
}

/// The margin of the line that starts at `at`, and where it ends.
#[inline(always)]
fn measure<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    bytes: &[u8],
    mut at: usize,
) -> (Margin, usize) {
    let mut margin = Margin::NONE;
    if at == 0 {
        let opening = chooser.walker.store().opening;
        margin = opening.margin;
        if opening.is_margin_over {
            return (margin, at);
        }
        at = chooser.walker.mark_length();
    }
    let end = margin.extend(bytes, at);
    (margin, end)
}

/// The end of the innermost block, if the line lies outside it.
#[inline(always)]
fn dedent<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    layout: Layout,
    at: usize,
    context: &mut Context,
) -> Option<Scanned<Context>> {
    while context.level != context.target {
        let level = chooser.walker.store().levels.get(context.level);
        context.level = level.outer;
        if !level.is_hidden {
            return Some(textless(chooser.walker.language, layout.dedent, at, at, *context));
        }
    }
    None
}

/// For a line whose first token starts at `at`. If blocks are to be ended, it only says so in the
/// context.
#[inline(always)]
fn change_level<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    layout: Layout,
    margin: Margin,
    at: usize,
    context: &mut Context,
) -> Option<Scanned<Context>> {
    let store = chooser.walker.store();
    let (nearest, message) = match store.levels.fit(context.level, margin) {
        Fit::Deeper => {
            context.level = store.levels.open(context.level, margin, false);
            context.target = context.level;
            return Some(textless(chooser.walker.language, layout.indent, at, at, *context));
        }
        Fit::Level(level) => {
            context.target = level;
            return None;
        }
        Fit::Between(nearest) => (nearest, NO_OUTER_BLOCK),
        Fit::Ambiguous(nearest) => (nearest, MIXED_BLANKS),
    };
    context.target = nearest;
    misalign(chooser, message);
    let token = Lexeme::empty(chooser.walker.language.table().invalid(), at);
    Some(Scanned { token, after: Cursor { offset: at, memory: *context } })
}

#[cold]
fn misalign<L: Scan, const CUT: bool>(chooser: &mut Chooser<'_, L, CUT>, message: &str) {
    chooser.flaw = chooser.refusal(message.into());
}

/// The text, or what can be scanned of it, ends with a gap that has no token. It comes after
/// the `margin`, if that was measured.
#[inline(always)]
fn at_end<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    gap: Range<usize>,
    margin: Option<Margin>,
    context: Context,
) -> Scanned<Context> {
    let end = gap.end;
    // Only a copy has its address taken, so the context can stay in registers.
    let mut copy = context;
    let terminal = last_terminal(chooser, gap, margin, &mut copy);
    Scanned { token: Lexeme::empty(terminal, end), after: Cursor { offset: end, memory: copy } }
}

#[cold]
#[inline(never)]
fn last_terminal<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    Range { start, end }: Range<usize>,
    margin: Option<Margin>,
    context: &mut Context,
) -> Column {
    let language = chooser.walker.language;
    let bytes = chooser.walker.bytes();
    let mark = chooser.walker.mark_length();
    let store = chooser.walker.store();
    if !store.is_last {
        context.has_line_end |= L::USES.line_ends && has_line_end::<L>(&bytes[start..end]);
        let opening = store.opening;
        store.closing = Some(Opening {
            last_byte: bytes[mark.min(end)..end].last().copied().unwrap_or(opening.last_byte),
            margin: margin.unwrap_or_default(),
            is_margin_over: margin.is_some()
                && (end > start || start == 0 && opening.is_margin_over),
        });
    } else if let Some(layout) = language.forms().layout
        && context.brackets == 0
    {
        if core::mem::replace(&mut context.line, Line::Aligned) == Line::Open {
            note(language, context, layout.newline);
            return layout.newline;
        }
        context.target = LevelId::ROOT;
        if let Some(dedent) = dedent(chooser, layout, end, context) {
            *context = dedent.after.memory;
            return layout.dedent;
        }
    }
    language.table().end()
}
