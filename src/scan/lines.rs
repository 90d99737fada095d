//! The tokens without text: those of `%indentation`, and that of `%implied`.
//!
//! # The idea
//!
//! After a line end, the scanner measures the margin and scans on. If it then meets another line
//! end, the line was blank, and its margin means nothing. If it meets a token, the margin is
//! compared with the open blocks. Where they differ, the token is dropped and scanned again later,
//! since what the parser can take has then changed. An implied token comes about in the same way.
//! What was skipped before it stays skipped, so a stream need not keep that.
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

use clr1_encoding::forms::Traits;

use super::choice::{Chooser, Flaw, Surroundings};
use super::context::{Context, Line};
use super::hunger::Hunger;
use super::input::{Sealed, starts_line_end};
use super::language::{Judge, Scan};
use super::levels::{Fit, LevelId, Margin};
use super::memory::Opening;
use super::scanner::{Forms, Layout};
use super::situation::{Tiers, next_token};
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
    if L::USES.line_ends { at_line_end(chooser, input, cursor, next, accepts) } else { next }
}

/// Says that the parser has taken a terminal.
#[inline(always)]
pub(super) fn note<L: Scan>(language: L, context: &mut Context, terminal: Column) {
    note_previous(language, context, terminal);
    if L::USES.indentation {
        let traits = language.forms().traits(terminal);
        let opened = context.brackets.wrapping_add(traits.has(Traits::OPENER).into());
        context.brackets = opened.saturating_sub(traits.has(Traits::CLOSER).into());
    }
}

#[inline(always)]
fn note_previous<L: Scan>(language: L, context: &mut Context, terminal: Column) {
    if L::USES.previous && language.forms().mind_previous() {
        context.previous = terminal.0 as u32;
    }
    if L::USES.line_ends {
        context.has_line_end = false;
    }
}

/// A token without text at `at`, after which the cursor is at `offset`.
#[inline(always)]
fn textless(
    language: impl Scan,
    terminal: Column,
    at: usize,
    offset: usize,
    mut memory: Context,
) -> Scanned<Context> {
    note_previous(language, &mut memory, terminal);
    Scanned { token: Lexeme::empty(terminal, at), after: Cursor { offset, memory } }
}

#[inline(always)]
fn in_layout<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    input: (&G, &[u8], Tiers),
    Cursor { offset, memory: mut context }: Cursor<Context>,
    mut accepts: impl FnMut(Column) -> bool,
) -> Scanned<Context> {
    let language = chooser.walker.language;
    let layout = if L::USES.indentation { language.forms().layout } else { None };
    let (_, bytes, _) = input;
    let mut at = offset;
    loop {
        // That of a line whose first token this may be, and where it ends.
        let mut margin = None;
        let mut is_blank = false;
        if let Some(layout) = layout
            && context.line != Line::Open
        {
            if let Some(dedent) = dedent(chooser, layout, at, &mut context) {
                return dedent;
            }
            is_blank = !language.forms().is_verbatim(&mut accepts);
            if is_blank && context.line == Line::Start {
                let (own, end) = measure(chooser, bytes, at);
                (margin, at) = (Some((own, end)), end);
            }
        }
        let surroundings =
            Surroundings { previous: context.previous, is_in_brackets: context.brackets > 0 };
        let token = next_token(chooser, input, at, surroundings, &mut accepts);
        if L::USES.states {
            context.state = chooser.walker.store().states.current;
        }

        if token.terminal == language.table().end() {
            return at_end(chooser, offset..token.start, margin, context);
        }
        if let Some(layout) = layout {
            if token.terminal == layout.newline {
                let is_return = bytes[token.start] == b'\r';
                let end = token.start
                    + 1
                    + usize::from(is_return && bytes.get(token.start + 1) == Some(&b'\n'));
                if CUT && is_return && token.start + 1 == bytes.len() {
                    chooser.walker.wait_for(Hunger::Bytes(1));
                    return at_end(chooser, offset..token.start, margin, context);
                }
                context.line = Line::Start;
                if !is_blank {
                    return textless(language, layout.newline, token.start, end, context);
                }
                at = end;
                continue;
            }
            if let Some((margin, _)) = margin
                && margin != chooser.walker.store().levels.get(context.level).margin
            {
                at = token.start;
                context = before_token(chooser, context, at);
                match change_level(chooser, layout, margin, at, &mut context) {
                    Some(next) => return next,
                    None => continue,
                }
            }
            context.line = Line::Open;
        }
        note(language, &mut context, token.terminal);
        return Scanned { token, after: Cursor { offset: token.end, memory: context } };
    }
}

/// The context with which to scan the token at `start` again. Its line's margin is dealt with.
#[inline(always)]
fn before_token<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    mut context: Context,
    start: usize,
) -> Context {
    if L::USES.states {
        let states = &mut chooser.walker.store().states;
        context.state = states.before_token(start);
        states.go_to(context.state);
    }
    context.line = aligned(&chooser.walker.language.forms(), context.line);
    context
}

/// How far a line has come once its margin is dealt with.
#[inline(always)]
pub(super) fn aligned(forms: &Forms, line: Line) -> Line {
    if line == Line::Start && forms.layout.is_some() { Line::Aligned } else { line }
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
    let token = misaligned(chooser, message, at);
    Some(Scanned { token, after: Cursor { offset: at, memory: *context } })
}

#[cold]
fn misaligned<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    message: &str,
    at: usize,
) -> Lexeme {
    let flaw = chooser.refusal(message.into());
    chooser.invalid(flaw, at, at)
}

/// The text, or what can be scanned of it, ends with a gap that has no token.
#[cold]
fn at_end<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    Range { start, end }: Range<usize>,
    margin: Option<(Margin, usize)>,
    mut context: Context,
) -> Scanned<Context> {
    let language = chooser.walker.language;
    let bytes = chooser.walker.bytes();
    let store = chooser.walker.store();
    if !store.is_last {
        context.has_line_end |= has_line_end::<L>(&bytes[start..end]);
        let opening = store.opening;
        store.closing = Some(Opening {
            last_byte: bytes[..end].last().copied().unwrap_or(opening.last_byte),
            margin: margin.map_or(Margin::NONE, |(margin, _)| margin),
            is_margin_over: margin
                .is_some_and(|(_, at)| end > at || at == 0 && opening.is_margin_over),
        });
    } else if let Some(layout) = language.forms().layout
        && context.brackets == 0
    {
        if core::mem::replace(&mut context.line, Line::Aligned) == Line::Open {
            return textless(language, layout.newline, end, end, context);
        }
        context.target = LevelId::ROOT;
        if let Some(dedent) = dedent(chooser, layout, end, &mut context) {
            return dedent;
        }
    }
    Scanned {
        token: Lexeme::empty(language.table().end(), end),
        after: Cursor { offset: end, memory: context },
    }
}

/// In text, JavaScript's line and paragraph separators count too.
#[inline(always)]
fn has_line_end<L: Scan>(bytes: &[u8]) -> bool {
    let starts_separator = |at: usize| {
        bytes[at] == 0xe2 && matches!(bytes.get(at + 1..at + 3), Some([0x80, 0xa8 | 0xa9]))
    };
    (0..bytes.len())
        .any(|at| starts_line_end(bytes[at]) || !L::Input::IS_BYTES && starts_separator(at))
}

/// Before the first token of a line, `%indentation` has dealt with them.
#[inline(always)]
pub(super) fn counts_line_ends(forms: &Forms, context: Context) -> bool {
    forms.layout.is_none() || context.line == Line::Open
}

/// What `%implied` and `~` make of the token that is `next` at a cursor.
#[inline(always)]
fn at_line_end<G, L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (_, bytes, tiers): (&G, &[u8], Tiers),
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
    let is_on_new_line = counts_line_ends(&forms, cursor.memory)
        && (cursor.memory.has_line_end || has_line_end::<L>(&bytes[cursor.offset..start]));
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
        let context = before_token(chooser, Context { level, target, ..cursor.memory }, start);
        let mut next = textless(language, implied, cursor.offset, start, context);
        next.after.memory.has_line_end = is_on_new_line;
        return next;
    }
    if must_stay && accepts(terminal) {
        return Scanned { token: chooser.invalid(Flaw::OnNewLine(terminal), start, end), ..next };
    }
    next
}
