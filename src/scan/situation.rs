//! Runs the shortcut, answers its questions, and hands what it leaves to the full scanner.

use clr1_encoding::forms::Traits;

use super::choice::{Chooser, Surroundings};
use super::language::{Called, Judge, Scan, Shortcut, Situation};
use crate::engine::source::Lexeme;
use crate::engine::table::Column;
use crate::hints::cold;

/// The shortcut does not know that a text is cut. It reads less than this past what it gives.
const REACH: usize = 16;

/// Which tiers of the scanner to use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Tiers {
    Both,
    /// Both, for as long as the shortcut cannot run into the same dead end again and again.
    MindingDeadEnds,
    /// The same, but only the full scanner knows what was skipped before an error.
    Recovering,
    /// Only the full scanner, which does not trust that the token before was the parser's last.
    Full,
}

/// The next token with text from `at` on, or the end of a line or of the text. `bytes` is the text.
#[inline(always)]
pub(super) fn next_token<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    input: (&G, &[u8], Tiers),
    at: usize,
    surroundings: Surroundings,
    mut accepts: impl FnMut(Column) -> bool,
) -> Lexeme {
    match shortcut(chooser, input, at, surroundings, &mut accepts) {
        Shortcut::Token(token) => token,
        Shortcut::Undecided(at) => in_full(chooser, input.0, at, surroundings, accepts),
    }
}

/// The first tier. It never gives the end of the text.
#[inline(always)]
pub(super) fn shortcut<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    (parameters, bytes, tiers): (&G, &[u8], Tiers),
    at: usize,
    surroundings: Surroundings,
    accepts: &mut impl FnMut(Column) -> bool,
) -> Shortcut {
    let is_safe = match tiers {
        Tiers::Both => true,
        Tiers::MindingDeadEnds => chooser.walker.dead_ends.is_empty(),
        Tiers::Recovering => {
            chooser.walker.dead_ends.is_empty() && (!L::CONTEXTUAL || at >= chooser.skipped.end)
        }
        Tiers::Full => false,
    };
    if is_safe {
        let language = chooser.walker.language;
        let state =
            if CUT && L::USES.states { Some(chooser.walker.store().states.current) } else { None };
        let mut answers = Answers { chooser, parameters, surroundings, accepts };
        let result = language.shortcut(bytes, at, &mut answers);
        let is_sure =
            |end: usize| !CUT || !chooser.walker.is_hungry() && end + REACH <= bytes.len();
        match result {
            Shortcut::Token(token) if is_sure(token.end) => return result,
            Shortcut::Undecided(start) if is_sure(start) => return result,
            _ => {
                chooser.walker.hunger = None;
                if let Some(state) = state {
                    chooser.walker.store().states.go_to(state);
                }
            }
        }
    }
    Shortcut::Undecided(at)
}

/// The second tier.
#[inline(always)]
pub(super) fn in_full<G, L: Judge<G>, const CUT: bool>(
    chooser: &mut Chooser<'_, L, CUT>,
    parameters: &G,
    at: usize,
    surroundings: Surroundings,
    mut accepts: impl FnMut(Column) -> bool,
) -> Lexeme {
    cold();
    // Without guarded tokens the closure is left out, and with it the address of the engine's
    // stack. Guards: `bench/run race size`.
    let (terminal, span) = if L::CONTEXTUAL {
        chooser.scan(parameters, at, surroundings, &mut accepts)
    } else {
        chooser.scan(parameters, at, surroundings, &mut |_| false)
    };
    Lexeme { terminal, start: span.start, end: span.end }
}

struct Answers<'a, 'input, G, L: Scan, A, const CUT: bool> {
    chooser: &'a mut Chooser<'input, L, CUT>,
    parameters: &'a G,
    surroundings: Surroundings,
    accepts: &'a mut A,
}

impl<G, L: Judge<G>, A: FnMut(Column) -> bool, const CUT: bool> Situation
    for Answers<'_, '_, G, L, A, CUT>
{
    #[inline(always)]
    fn accepts(&mut self, terminal: u32) -> bool {
        (self.accepts)(Column::new(terminal))
    }

    #[inline(always)]
    fn previous(&self) -> u32 {
        self.surroundings.previous
    }

    #[inline(always)]
    fn is_verbatim(&mut self) -> bool {
        let forms = self.chooser.walker.language.forms();
        forms.traits(Column::new(self.previous())).has(Traits::BEFORE_VERBATIM)
            && forms.is_verbatim(&mut *self.accepts)
    }

    #[inline(always)]
    fn is_line_start(&mut self, at: usize) -> bool {
        self.chooser.walker.is_line_start(at)
    }

    #[inline(always)]
    fn is_in_brackets(&self) -> bool {
        self.surroundings.is_in_brackets
    }

    #[inline(always)]
    fn sees(&mut self, look_ahead: u32, at: usize) -> bool {
        self.chooser.walker.sees(look_ahead, at)
    }

    #[inline(always)]
    fn call(&mut self, function: u32, start: usize, end: usize) -> Called {
        // A function must not see a match that more text could lengthen.
        if CUT && end + REACH > self.chooser.walker.bytes().len() {
            return Called::Failed(end);
        }
        self.chooser.call(self.parameters, function, start..end)
    }
}
