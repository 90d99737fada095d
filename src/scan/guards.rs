//! Where a guarded token may come, and how it makes a skip stop short.

use clr1_encoding::forms::Traits;
use clr1_encoding::scanner::{NO_MATCH, Row};

use super::input::starts_line_end;
use super::language::Scan;
use super::memory::Memory;
use super::walk::{Match, Walker};
use crate::engine::table::Column;

/// Says whether the parser could take a terminal here.
pub(super) type Accepts<'a> = &'a mut dyn FnMut(Column) -> bool;

/// What holds from one token to the next.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) previous: u32,
    pub(super) is_verbatim: bool,
    /// The token that a line end is here.
    pub(super) newline: Option<Column>,
}

/// Whether the guard of a terminal holds.
pub(super) fn allows(
    language: impl Scan,
    terminal: Column,
    setting: Setting,
    accepts: Accepts<'_>,
) -> bool {
    let forms = language.forms();
    let needs_parser = setting.is_verbatim || forms.traits(terminal).has(Traits::CONTEXTUAL);
    forms.may_follow(terminal, setting.previous) && (!needs_parser || accepts(terminal))
}

/// The skip, in the list from `place` on, that ends at `at` because a token starts there: a line
/// end of `%indentation`, or one that has `after`. Within a line, a comment never ends so. Only a
/// skip does that could have begun with the character, as white space can.
#[inline(always)]
pub(super) fn stopped_skip<L: Scan, const CUT: bool>(
    walker: &mut Walker<'_, L, CUT>,
    mut place: u32,
    at: usize,
    setting: Setting,
    accepts: Accepts<'_>,
) -> Option<Match> {
    let forms = walker.language.forms();
    let awaits_token = forms.traits(Column::new(setting.previous)).has(Traits::IN_AFTER);
    if !awaits_token && setting.newline.is_none() {
        return None;
    }
    let bytes = walker.bytes();
    let is_line_end = starts_line_end(*bytes.get(at)?) && bytes[at - 1..=at] != *b"\r\n";
    while place != NO_MATCH {
        let found = walker.read(place, at);
        if found.terminal.is_none() && (is_line_end || matches_alone(walker, found.rank, at)) {
            let has_token = is_line_end && setting.newline.is_some()
                || awaits_token && has_token_with_after(walker, at, setting, accepts);
            return has_token.then_some(found);
        }
        place = walker.next_holding(place, at);
    }
    None
}

/// Whether the skip of this rank matches just the character at `at`.
fn matches_alone<L: Scan, const CUT: bool>(
    walker: &mut Walker<'_, L, CUT>,
    rank: u32,
    at: usize,
) -> bool {
    let scanner = walker.language.scanner();
    let Some(character) = scanner.character_at(walker.bytes(), at) else { return false };
    let end = at + character.length;
    let state = scanner.step(scanner.starts.ordinary, character);
    let mut place = walker.first_holding(Row::read_accepted(scanner.rows, state), end);
    while place != NO_MATCH && walker.read(place, end).rank != rank {
        place = walker.next_holding(place, end);
    }
    place != NO_MATCH
}

fn has_token_with_after<L: Scan, const CUT: bool>(
    walker: &mut Walker<'_, L, CUT>,
    at: usize,
    setting: Setting,
    accepts: Accepts<'_>,
) -> bool {
    let language = walker.language;
    let forms = language.forms();
    let starts = walker.starts(at, false);
    let mut counts = |terminal| {
        forms.traits(terminal).has(Traits::HAS_AFTER)
            && allows(language, terminal, setting, accepts)
    };
    swap_dead_ends(walker);
    let walk = walker.guarded(&starts, at, &mut counts);
    swap_dead_ends(walker);
    walk.longest.is_some()
}

fn swap_dead_ends<L: Scan, const CUT: bool>(walker: &mut Walker<'_, L, CUT>) {
    let inner = &mut L::Memory::open(&mut walker.store).inner_dead_ends;
    core::mem::swap(&mut walker.dead_ends, inner);
}
