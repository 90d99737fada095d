//! The choices that readings have made.
//!
//! Each symbol on a stack has a *trace*: the choices that were made while it was read, in order. A
//! trace is a rope, so that a reduction joins those of its symbols without copying them.
//!
//! Two traces of one symbol over one text are equal up to a fork where they part. The choice that
//! is preferred there wins. If neither is, the winner is the earlier entry, and notes a *tie*. That
//! only counts if its reading goes on to be the plan.

use alloc::vec::Vec;

use clr1_encoding::forks::Fork;

use super::plan::Planned;
use crate::engine::table::Table;

/// A choice in a trace that another does as well as. The earlier of two is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Tie {
    /// Among the trace's choices.
    position: u32,
    visit: u32,
}

impl Tie {
    const NONE: Tie = Tie { position: u32::MAX, visit: 0 };

    /// The same in a trace that has this many choices more before it.
    #[inline]
    fn after(self, count: u32) -> Tie {
        Tie { position: self.position.saturating_add(count), ..self }
    }
}

/// A token that a stream holds back, by a count that may wrap around.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct TokenId(u32);

impl TokenId {
    pub(crate) fn next(self) -> TokenId {
        TokenId(self.0.wrapping_add(1))
    }

    /// How many tokens after `earlier` it comes.
    pub(crate) fn since(self, earlier: TokenId) -> usize {
        self.0.wrapping_sub(earlier.0) as usize
    }
}

/// A rope, by its number from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Trace(u32);

impl Trace {
    pub(super) const EMPTY: Trace = Trace(0);
}

/// The first choice of some readings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Origin {
    /// They have made none yet.
    Open,
    One(u32),
    Several,
}

impl Origin {
    pub(super) fn with(self, other: Origin) -> Origin {
        if self == other { self } else { Origin::Several }
    }
}

/// A choice at one *visit*: the time that the readings with some top came to a fork.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choice {
    pub(super) visit: u32,
    pub(super) fork: Fork,
    pub(super) number: u32,
}

impl Choice {
    fn preference(self, table: &Table) -> u32 {
        table.choice(self.fork, self.number).preference
    }
}

/// Whether the first of two choices of a fork is preferred, or else the earlier.
fn wins(table: &Table, [own, other]: [Choice; 2]) -> bool {
    (own.preference(table), other.number) > (other.preference(table), own.number)
}

#[derive(Clone, Copy, Debug)]
enum Part {
    Choice(Choice),
    /// Only streams note their tokens, since they cannot scan them again.
    Token(TokenId),
    Pair(Trace, Trace),
}

#[derive(Clone, Copy, Debug)]
struct Rope {
    part: Part,
    /// The number of its choices.
    length: u32,
    /// Which entry the first of them is, if it has any.
    first: u32,
    /// The first among them.
    tie: Tie,
}

/// A trace, written out.
#[derive(Debug, Default)]
pub(super) struct Events {
    pub(super) choices: Vec<Choice>,
    pub(super) tokens: Vec<TokenId>,
    tie: Option<usize>,
}

impl Events {
    pub(super) fn planned(&self) -> impl Iterator<Item = Planned> {
        self.choices.iter().enumerate().map(|(position, choice)| Planned {
            fork: choice.fork,
            choice: choice.number,
            is_tie: self.tie == Some(position),
        })
    }
}

#[derive(Debug, Default)]
pub(super) struct History {
    ropes: Vec<Rope>,
    /// What is left of two traces that are being walked, last part first.
    pending: [Vec<Trace>; 2],
    /// The steps that comparisons have taken.
    pub(super) steps: usize,
}

impl History {
    pub(super) fn size(&self) -> usize {
        self.ropes.len()
    }

    pub(super) fn truncate(&mut self, size: usize) {
        self.ropes.truncate(size);
    }

    #[inline]
    fn rope(&self, trace: Trace) -> Option<Rope> {
        self.ropes.get((trace.0 as usize).wrapping_sub(1)).copied()
    }

    #[inline]
    fn add(&mut self, rope: Rope) -> Trace {
        self.ropes.push(rope);
        Trace(self.ropes.len() as u32)
    }

    pub(super) fn choice(&mut self, choice: Choice) -> Trace {
        self.add(Rope {
            part: Part::Choice(choice),
            length: 1,
            first: choice.number,
            tie: Tie::NONE,
        })
    }

    pub(super) fn token(&mut self, token: TokenId) -> Trace {
        self.add(Rope { part: Part::Token(token), length: 0, first: 0, tie: Tie::NONE })
    }

    /// One trace, and then another.
    #[inline]
    pub(super) fn then(&mut self, earlier: Trace, later: Trace) -> Trace {
        let Some(left) = self.rope(earlier) else { return later };
        let Some(right) = self.rope(later) else { return earlier };
        self.add(Rope {
            part: Part::Pair(earlier, later),
            length: left.length.saturating_add(right.length),
            first: if left.length > 0 { left.first } else { right.first },
            tie: left.tie.min(right.tie.after(left.length)),
        })
    }

    /// The first choice. One that is a tie counts as several, since it may be a tie in only some of
    /// the readings that have made it.
    #[inline]
    pub(super) fn origin(&self, trace: Trace) -> Origin {
        match self.rope(trace) {
            Some(rope) if rope.tie.position == 0 => Origin::Several,
            Some(rope) if rope.length > 0 => Origin::One(rope.first),
            _ => Origin::Open,
        }
    }

    /// Whether the one wins against the other where they part.
    pub(super) fn is_preferred(&mut self, table: &Table, own: Trace, other: Trace) -> bool {
        self.parting(own, other).is_some_and(|(_, choices)| wins(table, choices))
    }

    /// What is to stand for two traces of one text, unless that is `old` as it is.
    pub(super) fn better(&mut self, table: &Table, old: Trace, new: Trace) -> Option<Trace> {
        let tie_of = |history: &Self, trace| history.rope(trace).map_or(Tie::NONE, |rope| rope.tie);
        let (mut winner, mut loser) = (old, new);
        let mut tie = Tie::NONE;
        let mut shared = u32::MAX;
        if let Some((position, choices)) = self.parting(new, old) {
            if wins(table, choices) {
                (winner, loser) = (new, old);
            }
            if choices[0].preference(table) == choices[1].preference(table) {
                tie = Tie { position, visit: choices[0].visit };
            }
            shared = position;
        }
        // A third reading that tied with the loser before the two parted ties with the winner too.
        if tie_of(self, loser).position < shared {
            tie = tie.min(tie_of(self, loser));
        }
        if tie.position < tie_of(self, winner).position {
            return self.rope(winner).map(|rope| self.add(Rope { tie, ..rope }));
        }
        (winner != old).then_some(winner)
    }

    /// The position of the first choices in which two traces differ, and those choices.
    fn parting(&mut self, first: Trace, second: Trace) -> Option<(u32, [Choice; 2])> {
        for (pending, trace) in self.pending.iter_mut().zip([first, second]) {
            pending.clear();
            pending.push(trace);
        }
        let mut position = 0;
        loop {
            self.steps += 1;
            let traces = [*self.pending[0].last()?, *self.pending[1].last()?];
            let [own, other] = [self.rope(traces[0])?, self.rope(traces[1])?];
            let side = match (own.part, other.part) {
                (Part::Choice(own), Part::Choice(other)) if own.number != other.number => {
                    return Some((position, [own, other]));
                }
                _ if own.length == 0 => 0,
                _ if other.length == 0 => 1,
                (Part::Pair(..), _) | (_, Part::Pair(..)) if traces[0] != traces[1] => {
                    let is_pair = matches!(own.part, Part::Pair(..));
                    usize::from(!is_pair || own.length < other.length)
                }
                _ => {
                    position += own.length;
                    self.pending[0].pop();
                    self.pending[1].pop();
                    continue;
                }
            };
            self.pending[side].pop();
            if let Rope { part: Part::Pair(earlier, later), length: 1.., .. } = [own, other][side] {
                self.pending[side].extend([later, earlier]);
            }
        }
    }

    /// Writes a trace out.
    pub(super) fn write(&mut self, trace: Trace, events: &mut Events) {
        events.choices.clear();
        events.tokens.clear();
        events.tie = self.rope(trace).map(|rope| rope.tie.position as usize);
        self.pending[0].clear();
        self.pending[0].push(trace);
        while let Some(next) = self.pending[0].pop() {
            match self.rope(next).map(|rope| rope.part) {
                Some(Part::Choice(choice)) => events.choices.push(choice),
                Some(Part::Token(token)) => events.tokens.push(token),
                Some(Part::Pair(earlier, later)) => self.pending[0].extend([later, earlier]),
                None => {}
            }
        }
    }

    /// For each of so many visits, whether the traces differ in its choice, or have a tie there.
    pub(super) fn disputed_visits(&self, mut pending: Vec<Trace>, count: usize) -> Vec<bool> {
        let mut made = alloc::vec![None; count];
        let mut is_disputed = alloc::vec![false; count];
        let mut is_seen = alloc::vec![false; self.ropes.len() + 1];
        while let Some(next) = pending.pop() {
            let Some(rope) = self.rope(next) else { continue };
            if core::mem::replace(&mut is_seen[next.0 as usize], true) {
                continue;
            }
            if rope.tie.position != Tie::NONE.position {
                is_disputed[rope.tie.visit as usize] = true;
            }
            match rope.part {
                Part::Choice(Choice { visit, number, .. }) => {
                    is_disputed[visit as usize] |=
                        *made[visit as usize].get_or_insert(number) != number;
                }
                Part::Pair(earlier, later) => pending.extend([earlier, later]),
                Part::Token(_) => {}
            }
        }
        is_disputed
    }
}
