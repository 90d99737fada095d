//! Trial parses: many stacks that share the real one, and never touch a value.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use crate::engine::Stack;
use crate::engine::table::{Column, Handle, Machine};
use crate::scan::{Cursor, Lexeme, Source};

/// A state that a trial has pushed, with all under it. Equal piles have equal numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Pile(u32);

/// A stack: `depth` of the real states, then a pile, then `top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trial {
    pub(super) depth: usize,
    pile: Option<Pile>,
    pub(super) top: Handle,
}

pub(super) enum Outcome {
    Shifted(Trial),
    Accepted,
    Refused,
}

pub(super) struct Trials<'a> {
    pub(super) machine: &'a Machine,
    stack: &'a Stack,
    piles: Vec<(Handle, Option<Pile>)>,
    numbers: BTreeMap<(Handle, Option<Pile>), Pile>,
    /// Steps left. Once they are used up, every token is refused.
    pub(super) steps: usize,
}

impl<'a> Trials<'a> {
    pub(super) fn new(machine: &'a Machine, stack: &'a Stack, steps: usize) -> Self {
        Trials { machine, stack, piles: Vec::new(), numbers: BTreeMap::new(), steps }
    }

    /// The real stack, cut to `depth` symbols.
    pub(super) fn start(&self, depth: usize) -> Trial {
        Trial { depth, pile: None, top: self.stack.state_at(depth) }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }

    /// The states between the trial's real ones and its top, from the bottom up.
    pub(super) fn pushed(&self, trial: Trial) -> Vec<Handle> {
        let entry = |pile: Pile| self.piles[pile.0 as usize];
        let downwards =
            core::iter::successors(trial.pile.map(entry), |&(_, under)| under.map(entry));
        let mut states: Vec<_> = downwards.map(|(state, _)| state).collect();
        states.reverse();
        states
    }

    fn push(&mut self, trial: &mut Trial) {
        let key = (trial.top, trial.pile);
        trial.pile = Some(*self.numbers.entry(key).or_insert_with(|| {
            self.piles.push(key);
            Pile(self.piles.len() as u32 - 1)
        }));
    }

    pub(super) fn feed(&mut self, mut trial: Trial, terminal: Column) -> Outcome {
        while self.steps > 0 {
            self.steps -= 1;
            let entry = self.machine.action(trial.top, terminal);
            if !entry.reduces() {
                if !entry.shifts() {
                    return if entry.accepts() { Outcome::Accepted } else { Outcome::Refused };
                }
                self.push(&mut trial);
                return Outcome::Shifted(Trial { top: entry.target(), ..trial });
            }
            let shape = self.machine.shape(entry.production());
            // A fused token is popped before it was pushed.
            match (shape.length - u32::from(entry.shifts())).checked_sub(1) {
                None => self.push(&mut trial),
                Some(popped) => (0..popped).for_each(|_| match trial.pile {
                    Some(pile) => trial.pile = self.piles[pile.0 as usize].1,
                    None => trial.depth -= 1,
                }),
            }
            let exposed = trial.pile.map_or_else(
                || self.stack.states[trial.depth - 1],
                |pile| self.piles[pile.0 as usize].0,
            );
            trial.top = self.machine.goto(exposed, shape.rule);
            if entry.shifts() {
                return Outcome::Shifted(trial);
            }
        }
        Outcome::Refused
    }

    pub(super) fn accepts(&mut self, trial: Trial, terminal: Column) -> bool {
        !matches!(self.feed(trial, terminal), Outcome::Refused)
    }

    /// The token at `cursor`, as it would be scanned with this stack.
    pub(super) fn peek(
        &mut self,
        trial: Trial,
        source: &mut impl Source,
        cursor: Cursor,
    ) -> Lexeme {
        let token = source.peek(cursor, |terminal| self.accepts(trial, terminal));
        self.spend((source.after(cursor, token).0 - cursor.0) / 8);
        token
    }
}
