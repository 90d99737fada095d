//! What a parse notes besides values, for a lossless tree or for its named skips.

use alloc::vec::Vec;
use core::ops::Range;

use clr1_encoding::words::Words;

use super::table::{Column, Production};
use crate::hints::impossible;

/// How much of a parse is noted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Noting {
    Nothing,
    Asides,
    /// The steps too. They take the place of values, so no symbol has one.
    All,
}

impl Noting {
    #[inline(always)]
    pub(crate) const fn has_asides(self) -> bool {
        !matches!(self, Noting::Nothing)
    }

    #[inline(always)]
    pub(crate) const fn has_steps(self) -> bool {
        matches!(self, Noting::All)
    }
}

/// One change of the parser's stack. Offsets have 32 bits, since there is a step for each token.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Step {
    /// A token of the input is shifted. One without text has no place.
    Token {
        terminal: u16,
        start: u32,
        end: u32,
    },
    /// A token that recovery has invented is shifted, in place of this text if that is not empty.
    Missing {
        terminal: u16,
        start: u32,
        end: u32,
    },
    /// Some text that recovery has passed over is put on the stack, for an `Abandon` to take.
    Junk {
        start: u32,
        end: u32,
    },
    Reduce(Production),
    /// This many symbols are taken off the stack.
    Abandon(u32),
    /// `error` is shifted. It stands for the symbols of the latest `Abandon`.
    Error,
}

/// Some text that the parser has not taken as a token.
#[derive(Clone, Debug)]
pub(crate) struct Aside {
    pub(crate) span: Range<usize>,
    /// The kind of a named skip, or `None` for what recovery has passed over.
    pub(crate) skip: Option<u16>,
}

/// Tells the named skips from the others. Generated code fills it in, so format 3 fixes it.
#[derive(Clone, Copy, Debug)]
pub struct SkipKinds {
    /// For each rank of the scanner, its kind if it is a named skip. Empty if none is.
    pub of_ranks: Words,
    /// Whether one can start with a space or a control character.
    pub can_start_blank: bool,
}

#[derive(Debug)]
pub(crate) struct Journal {
    pub(crate) steps: Vec<Step>,
    /// In the order of the text. Skipped text without a name is not among them.
    pub(crate) asides: Vec<Aside>,
    pub(crate) skip_kinds: SkipKinds,
    /// If so, no reduction has made the root.
    pub(crate) is_given_up: bool,
    /// How many steps and asides there were when the latest token arrived.
    arrival: (usize, usize),
    has_gone_back: bool,
}

impl Journal {
    pub(crate) fn new(skip_kinds: SkipKinds) -> Self {
        Journal {
            steps: Vec::new(),
            asides: Vec::new(),
            skip_kinds,
            is_given_up: false,
            arrival: (0, 0),
            has_gone_back: false,
        }
    }

    /// Says whether it has ever gone back to an arrival.
    #[inline(always)]
    pub(crate) fn note_arrival(&mut self) -> bool {
        self.arrival = (self.steps.len(), self.asides.len());
        self.has_gone_back
    }

    pub(crate) fn go_back_to_arrival(&mut self) {
        let (steps, asides) = self.arrival;
        self.steps.truncate(steps);
        self.asides.truncate(asides);
        self.has_gone_back = true;
    }

    /// Where the latest aside ends. A scanner may come by the same text twice.
    #[inline(always)]
    pub(crate) fn noted_up_to(&self) -> usize {
        self.asides.last().map_or(0, |aside| aside.span.end)
    }

    #[inline(always)]
    pub(crate) fn shift(&mut self, terminal: Column, span: Range<usize>) {
        let (start, end) = (offset(span.start), offset(span.end));
        self.steps.push(Step::Token { terminal: terminal.0 as u16, start, end });
    }

    /// Says that the token which was shifted last is not in the input. What it has replaced then
    /// goes with it.
    pub(crate) fn mark_missing(&mut self, replaced: Range<usize>) {
        let aside = self.asides.pop_if(|aside| aside.skip.is_none() && aside.span == replaced);
        let (start, end) = aside.map_or((0, 0), |_| (offset(replaced.start), offset(replaced.end)));
        for step in self.steps.iter_mut().rev() {
            if let Step::Token { terminal, .. } = *step {
                *step = Step::Missing { terminal, start, end };
                return;
            }
        }
    }

    pub(crate) fn pass_over(&mut self, span: Range<usize>) {
        if !span.is_empty() {
            self.asides.push(Aside { span, skip: None });
        }
    }

    /// Ends the parse. All the text from `rest` on, if there is any, is passed over at once.
    pub(crate) fn give_up(&mut self, rest: Option<usize>) {
        self.is_given_up = true;
        if let Some(start) = rest {
            self.pass_over(start.max(self.noted_up_to())..usize::MAX);
        }
    }

    /// Takes `symbols` off the stack, together with what was passed over since there were
    /// `earlier` asides.
    pub(crate) fn abandon(&mut self, symbols: usize, earlier: usize) {
        let mut count = symbols;
        for Aside { span, skip } in self.asides.split_off(earlier) {
            if skip.is_some() {
                self.asides.push(Aside { span, skip });
            } else {
                self.steps.push(Step::Junk { start: offset(span.start), end: offset(span.end) });
                count += 1;
            }
        }
        self.steps.push(Step::Abandon(count as u32));
    }
}

/// A lexer of the user's may give any span.
#[inline(always)]
fn offset(place: usize) -> u32 {
    u32::try_from(place).unwrap_or(u32::MAX)
}

/// What a parse with values has in the place of a journal: one, or nothing.
pub(crate) trait MaybeJournal {
    const NOTING: Noting;

    fn open(&mut self) -> &mut Journal;
}

impl MaybeJournal for () {
    const NOTING: Noting = Noting::Nothing;

    fn open(&mut self) -> &mut Journal {
        impossible()
    }
}

impl MaybeJournal for &mut Journal {
    const NOTING: Noting = Noting::Asides;

    #[inline(always)]
    fn open(&mut self) -> &mut Journal {
        self
    }
}
