//! How a context changes from token to token.

use clr1_encoding::forms::Traits;

use super::choice::Chooser;
use super::context::{Context, Line};
use super::input::{Sealed, starts_line_end};
use super::language::Scan;
use super::scanner::Forms;
use crate::engine::source::{Cursor, Lexeme, Scanned};
use crate::engine::table::Column;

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
pub(super) fn textless(
    language: impl Scan,
    terminal: Column,
    at: usize,
    offset: usize,
    mut memory: Context,
) -> Scanned<Context> {
    note_previous(language, &mut memory, terminal);
    Scanned { token: Lexeme::empty(terminal, at), after: Cursor { offset, memory } }
}

/// The context with which to scan the token at `start` again.
#[inline(always)]
pub(super) fn before_token<L: Scan, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    mut context: Context,
    start: usize,
) -> Context {
    if L::USES.states {
        let states = &mut chooser.walker.store().states;
        context.state = states.before_token(start);
        states.go_to(context.state);
    }
    context
}

/// How far a line has come once its margin is dealt with.
#[inline(always)]
pub(super) fn aligned(forms: &Forms, line: Line) -> Line {
    if line == Line::Start && forms.layout.is_some() { Line::Aligned } else { line }
}

/// In text, JavaScript's line and paragraph separators count too.
#[inline(always)]
pub(super) fn has_line_end<L: Scan>(bytes: &[u8]) -> bool {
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
