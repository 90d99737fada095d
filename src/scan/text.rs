//! Tokens from text, or from bytes.

use alloc::string::ToString;
use core::convert::Infallible;

use clr1_encoding::forms::Traits;

use super::choice::{Chooser, Flaw, Surroundings};
use super::context::Context;
use super::dead_ends::DeadEnds;
use super::hunger::Hunger;
use super::implied::is_on_new_line;
use super::input::Sealed;
use super::language::{Judge, Scan, Shortcut, State};
use super::lines;
use super::memory::{Carry, Memory, Opening, Store};
use super::situation::{Tiers, in_full, next_token, shortcut};
use super::skips;
use super::walk::Walker;
use crate::engine::journal::Journal;
use crate::engine::source::{Cursor, END_MARKERS, Lexeme, Scanned, Source};
use crate::engine::table::Column;
use crate::error::{Found, Locator, ParseError};
use crate::hints::cold;

/// What the cursors of a language hold.
pub(crate) type Packed<L> = <<L as Scan>::Memory as Memory>::Context;

/// If it is `CUT`, the text may end inside a token, and the end marker then comes before that.
pub(crate) struct Text<'input, L: Scan, const CUT: bool = false> {
    pub(super) chooser: Chooser<'input, L, CUT>,
    end_markers: usize,
    locator: Locator,
}

pub(crate) struct View<'input, I: ?Sized> {
    pub(super) text: &'input I,
    pub(super) tiers: Tiers,
}

impl<I: ?Sized> Clone for View<'_, I> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<I: ?Sized> Copy for View<'_, I> {}

/// Where in the input a text lies.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) is_first: bool,
    pub(crate) is_last: bool,
}

impl<'input, L: Scan> Text<'input, L> {
    /// For a whole input.
    #[inline(always)]
    pub(crate) fn new(language: L, text: &'input L::Input) -> Self {
        Text::with_store(language, text, true, || Store::new(&mut Carry::default(), true))
    }
}

impl<'input, L: Scan, const CUT: bool> Text<'input, L, CUT> {
    /// For a part of the input. The carry is of no use until `suspend` has been called.
    pub(crate) fn resume(
        language: L,
        text: &'input L::Input,
        part: Part,
        carry: &mut Carry<State<L>>,
    ) -> Self {
        Text::with_store(language, text, part.is_first, || Store::new(carry, part.is_last))
    }

    #[inline(always)]
    fn with_store(
        language: L,
        text: &'input L::Input,
        is_start: bool,
        store: impl FnOnce() -> Store<State<L>>,
    ) -> Self {
        let store = L::Memory::keep(store);
        let walker = Walker {
            language,
            text,
            is_start,
            dead_ends: DeadEnds::default(),
            hunger: None,
            store,
        };
        Text {
            chooser: Chooser { walker, flaw: Flaw::Unknown, skipped: 0..0 },
            end_markers: 0,
            locator: Locator::new(L::Input::IS_BYTES),
        }
    }

    /// Lets the next part go on from a cursor, or without one from where this part began. If the
    /// end marker has been scanned, the cursor is the one after it.
    pub(crate) fn suspend(
        mut self,
        cursor: Option<Cursor<Packed<L>>>,
        carry: &mut Carry<State<L>>,
    ) {
        if !L::Memory::IS_STATEFUL {
            return;
        }
        let bytes = self.chooser.walker.bytes();
        let store = self.chooser.walker.store();
        carry.levels = core::mem::take(&mut store.levels);
        let Some(Cursor { offset, memory }) = cursor else { return };
        let mut context = L::Memory::unpack(memory);
        // The cursors of readings name levels too.
        if context.level == context.target && !(L::FORKS && carry.has_readings()) {
            context.level = carry.levels.tidy(context.level);
            context.target = context.level;
        }
        carry.context = Some(context);
        carry.state.clone_from(store.states.get(context.state));
        match (store.closing, bytes[..offset].last()) {
            (Some(closing), _) => carry.opening = closing,
            (None, Some(&last_byte)) => carry.opening = Opening { last_byte, ..Opening::START },
            (None, None) => {}
        }
    }

    /// To be called before `suspend`, if the next part is to begin at the offset `cut`. It moves
    /// the cursors of the readings that are under way, if any, into that part.
    pub(crate) fn carry_readings(
        &mut self,
        cursors: &mut dyn Iterator<Item = &mut Cursor<Packed<L>>>,
        cut: usize,
        carry: &mut Carry<State<L>>,
    ) {
        carry.states_of_readings.clear();
        for cursor in cursors {
            cursor.offset -= cut;
            if L::Memory::IS_STATEFUL {
                let mut context = L::Memory::unpack(cursor.memory);
                let value = self.chooser.walker.store().states.get(context.state);
                context.state = carry.keep_state_of_reading(value);
                cursor.memory = L::Memory::pack(context);
            }
        }
    }

    /// What the next part would open with, after the end marker that was scanned last.
    pub(crate) fn closing(&mut self) -> Option<&mut Option<Opening>> {
        L::Memory::IS_STATEFUL.then(|| &mut self.chooser.walker.store().closing)
    }

    /// What it would take to get past the end marker.
    pub(crate) fn hunger(&self) -> Option<Hunger> {
        self.chooser.walker.hunger
    }

    #[inline(always)]
    pub(super) fn scan<G>(
        &mut self,
        input: (&G, &[u8], Tiers),
        cursor: Cursor<Packed<L>>,
        accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<Packed<L>>
    where
        L: Judge<G>,
    {
        if L::Memory::IS_STATEFUL {
            let next = lines::next(&mut self.chooser, input, unpack::<L>(cursor), accepts);
            return Scanned { token: next.token, after: pack::<L>(next.after) };
        }
        let token =
            next_token(&mut self.chooser, input, cursor.offset, Surroundings::NONE, accepts);
        Scanned { token, after: Cursor { offset: token.end, ..cursor } }
    }

    /// The token, unless it is one end marker too many.
    #[inline(always)]
    fn hand_out(&mut self, mut token: Lexeme) -> Lexeme {
        let table = self.chooser.walker.language.table();
        if token.terminal == table.end() {
            cold();
            self.end_markers += 1;
            if self.end_markers > END_MARKERS + self.chooser.walker.bytes().len() {
                token.terminal = table.invalid();
            }
        }
        token
    }

    #[cold]
    fn found(&mut self, token: Lexeme) -> Found {
        let walker = &mut self.chooser.walker;
        let names = walker.language.names();
        let text = walker.text.part(token.start, token.end).quoted();
        if token.is_empty() && token.start == walker.bytes().len() {
            return Found::End;
        }
        let named = |terminal: Column, text| Found::Token { name: names[terminal.0], text };
        if token.terminal.0 < names.len() {
            return named(token.terminal, (!token.is_empty()).then_some(text));
        }
        match self.chooser.flaw {
            Flaw::Unfinished => Found::Unfinished(text),
            Flaw::BadLength(length) => Found::BadLength(text, length),
            Flaw::Refused if L::Memory::IS_STATEFUL => {
                Found::Refused(walker.store().refusal.clone())
            }
            Flaw::OnNewLine(terminal) if L::USES.line_ends => {
                Found::OnNewLine(named(terminal, Some(text)).to_string())
            }
            _ => Found::Unknown(Some(text)),
        }
    }
}

/// That of the start of an input.
#[inline(always)]
pub(crate) fn first_cursor<L: Scan>(language: L) -> Cursor<Packed<L>> {
    pack::<L>(Cursor { offset: 0, memory: Context::start(language.table().invalid().0 as u32) })
}

#[inline(always)]
pub(super) fn unpack<L: Scan>(cursor: Cursor<Packed<L>>) -> Cursor<Context> {
    Cursor { offset: cursor.offset, memory: L::Memory::unpack(cursor.memory) }
}

#[inline(always)]
pub(super) fn pack<L: Scan>(cursor: Cursor<Context>) -> Cursor<Packed<L>> {
    Cursor { offset: cursor.offset, memory: L::Memory::pack(cursor.memory) }
}

impl<'input, G, L: Judge<G>, const CUT: bool> Source<G> for Text<'input, L, CUT> {
    type Token = &'input L::Input;
    type Error = Infallible;
    type View = View<'input, L::Input>;
    type Memory = Packed<L>;

    const HAS_EMPTY_TOKENS: bool = L::USES.has_empty_tokens();
    const AWAITS_ACTIONS: bool = L::USES.parameters;
    const FORKS: bool = L::FORKS;

    #[inline(always)]
    fn view(&self) -> Self::View {
        let tiers = if L::OVERSHOOTS { Tiers::MindingDeadEnds } else { Tiers::Both };
        View { text: self.chooser.walker.text, tiers }
    }

    #[inline(always)]
    fn start(&mut self) -> Cursor<Packed<L>> {
        let walker = &mut self.chooser.walker;
        let carried = if L::Memory::IS_STATEFUL { walker.store().first_context } else { None };
        match carried {
            Some(memory) => pack::<L>(Cursor { offset: 0, memory }),
            None => first_cursor(walker.language),
        }
    }

    #[inline(always)]
    fn next(
        &mut self,
        grammar: &G,
        view: Self::View,
        cursor: Cursor<Packed<L>>,
        mut accepts: impl FnMut(Column) -> bool,
    ) -> Scanned<Packed<L>> {
        if L::USES.states {
            self.chooser
                .walker
                .store()
                .states
                .forget_before(L::Memory::unpack(cursor.memory).state);
        }
        let input = (grammar, view.text.raw(), view.tiers);
        if L::Memory::IS_STATEFUL {
            let next = self.scan(input, cursor, accepts);
            return Scanned { token: self.hand_out(next.token), ..next };
        }
        // The shortcut's tokens are spared the test for the end. Guard: `bench/run race`.
        let around = Surroundings::NONE;
        let token = match shortcut(&mut self.chooser, input, cursor.offset, around, &mut accepts) {
            Shortcut::Token(token) => token,
            Shortcut::Undecided(at) => {
                let token = in_full(&mut self.chooser, grammar, at, around, accepts);
                self.hand_out(token)
            }
        };
        Scanned { token, after: Cursor { offset: token.end, ..cursor } }
    }

    /// One copy of the shortcut serves all readings.
    #[inline(never)]
    fn ahead(
        &mut self,
        grammar: &G,
        cursor: Cursor<Packed<L>>,
        accepts: &mut dyn FnMut(Column) -> bool,
    ) -> Scanned<Packed<L>> {
        if CUT {
            self.chooser.walker.hunger = None;
        }
        self.scan((grammar, self.chooser.walker.bytes(), Tiers::Recovering), cursor, accepts)
    }

    #[inline(always)]
    fn as_asked(&self, cursor: Cursor<Packed<L>>, token: Lexeme) -> Column {
        let walker = &self.chooser.walker;
        let must_stay = L::USES.line_ends
            && walker.language.forms().traits(token.terminal).has(Traits::SAME_LINE)
            && is_on_new_line(walker.language, walker.bytes(), unpack::<L>(cursor), token.start);
        if must_stay { token.terminal.on_new_line() } else { token.terminal }
    }

    #[inline(always)]
    fn note_skips(
        &mut self,
        (grammar, journal): (&G, &mut Journal),
        cursor: Cursor<Packed<L>>,
        end: usize,
    ) {
        if !skips::may_have_any(journal.skip_kinds, self.chooser.walker.bytes(), cursor.offset..end)
        {
            return;
        }
        if L::USES.states {
            self.chooser.walker.store().states.go_to(L::Memory::unpack(cursor.memory).state);
        }
        let start = cursor.offset.max(journal.noted_up_to());
        skips::note(&mut self.chooser, (grammar, journal), start..end);
    }

    #[inline(always)]
    fn take(&mut self, view: Self::View, _: usize, token: Lexeme) -> &'input L::Input {
        view.text.part(token.start, token.end)
    }

    #[cold]
    fn refuse<E>(&mut self, _: usize, token: Lexeme) -> ParseError<E> {
        ParseError::syntax(self.found(token), token.span())
    }

    fn locate<E>(&mut self, error: &mut ParseError<E>) {
        error.set_position(self.locator.find(self.chooser.walker.bytes(), error.span().start));
    }
}
