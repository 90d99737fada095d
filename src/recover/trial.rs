//! Trial parses: many stacks that share the real one, and never touch a value.
//!
//! What trials push lies in one tree of links, each of which is a state and the link under it.
//! Equal links are made once, so a trial is a few numbers, to copy and to compare.
//!
//! At a fork a trial takes every choice, and then stands for several stacks: itself and its
//! *rivals*. Those are made once too. It takes a token if any of them does.

use alloc::boxed::Box;
use alloc::collections::{BTreeMap, VecDeque};
use alloc::vec::Vec;
use core::iter::successors;

use clr1_encoding::forks::Fork;

use super::edit::Edit;
use super::input::Input;
use crate::engine::lookahead::readings;
use crate::engine::source::{Cursor, Lookahead, Scanned, Source};
use crate::engine::stack::Stack;
use crate::engine::stepper::{self, Fed, States};
use crate::engine::table::{Column, State, Table};

/// To scan this many bytes counts as one step.
const BYTES_PER_STEP: usize = 8;
/// A trial stands for at most this many stacks. Further ones are not tried.
pub(super) const MAX_STACKS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct LinkId(u32);

/// A state that a trial has pushed, with all that it has pushed under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Link {
    state: State,
    under: Option<LinkId>,
}

/// A stack: `depth` of the real states, then those that were pushed, then `top`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Trial {
    pub(super) depth: usize,
    pushed: Option<LinkId>,
    pub(super) top: State,
    rival: Option<RivalId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct RivalId(u32);

pub(super) enum Outcome {
    Shifted(Trial),
    Accepted,
    Refused,
}

/// A trial, at its place in the input.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress<M> {
    pub(super) trial: Trial,
    pub(super) cursor: Cursor<M>,
    /// The tokens of the input that it has passed.
    pub(super) passed: usize,
}

impl<M: Copy> Progress<M> {
    pub(super) fn new(trial: Trial, cursor: Cursor<M>) -> Self {
        Progress { trial, cursor, passed: 0 }
    }

    /// Moves the cursor past an edit.
    pub(super) fn pass<G>(&mut self, edit: Edit<M>, source: &mut impl Lookahead<G, Memory = M>) {
        self.cursor = edit.after(self.cursor, source);
        self.passed += usize::from(edit.passes_token());
    }
}

pub(super) struct Trials<'a> {
    pub(super) table: &'a Table,
    stack: &'a Stack,
    links: Vec<Link>,
    ids: BTreeMap<Link, LinkId>,
    /// It is only there if the table has forks, so that other parsers leave its code out.
    rivalry: Option<Box<dyn Rivalry>>,
    /// Steps left. Each look at ACTION is one. Once they are used up, every token is refused.
    pub(super) steps: usize,
}

impl<'a> Trials<'a> {
    /// `S` is the source that they will read.
    pub(super) fn new<G, S: Source<G>>(table: &'a Table, stack: &'a Stack, steps: usize) -> Self {
        let rivalry: Option<Box<dyn Rivalry>> =
            if S::FORKS && table.has_forks() { Some(Box::new(Rivals::default())) } else { None };
        Trials { table, stack, links: Vec::new(), ids: BTreeMap::new(), rivalry, steps }
    }

    /// One for these stacks, or if there are none for the real one.
    pub(super) fn start_from(&mut self, stacks: &[readings::Stack]) -> Trial {
        let mut trials = Vec::new();
        for stack in stacks {
            let Some((&top, under)) = stack.pushed.split_last() else { continue };
            let mut pushed = None;
            for &state in under {
                pushed = Some(self.intern(Link { state, under: pushed }));
            }
            trials.push(Trial { depth: stack.depth, pushed, top, rival: None });
        }
        let united = self.rivalry.as_mut().and_then(|rivalry| rivalry.unite(&trials));
        united.unwrap_or_else(|| self.start())
    }

    /// The real stack.
    pub(super) fn start(&self) -> Trial {
        self.start_at(self.stack.depth())
    }

    /// The real stack, cut to `depth` symbols.
    pub(super) fn start_at(&self, depth: usize) -> Trial {
        Trial { depth, pushed: None, top: self.stack.state_at(depth), rival: None }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        self.steps = self.steps.saturating_sub(steps);
    }

    /// The states between the trial's real ones and its top, from the bottom up.
    pub(super) fn pushed(&self, trial: Trial) -> Vec<State> {
        let mut states = Vec::new();
        let mut next = trial.pushed;
        while let Some(id) = next {
            states.push(self.link(id).state);
            next = self.link(id).under;
        }
        states.reverse();
        states
    }

    /// The number of symbols on the trial's stack.
    pub(super) fn symbol_count(&self, trial: Trial) -> usize {
        trial.depth + self.pushed(trial).len()
    }

    pub(super) fn feed(&mut self, trial: Trial, terminal: Column) -> Outcome {
        if let Some(mut rivalry) = self.rivalry.take() {
            let outcome = rivalry.feed(self, trial, terminal);
            self.rivalry = Some(rivalry);
            return outcome;
        }
        match self.feed_one(trial, terminal, None) {
            (Fed::Shifted, next) => Outcome::Shifted(next),
            (Fed::Accepted, _) => Outcome::Accepted,
            (Fed::Refused | Fed::Undecided, _) => Outcome::Refused,
        }
    }

    /// Takes one stack as far as it gets. If that is at a fork, it first takes this choice.
    fn feed_one(&mut self, trial: Trial, terminal: Column, choice: Option<u32>) -> (Fed, Trial) {
        let table = self.table;
        let mut step = Step { trials: self, trial, held: None, choice };
        let fed = stepper::feed(table, &mut step, terminal).unwrap_or(Fed::Refused);
        if matches!(fed, Fed::Shifted | Fed::Undecided) {
            step.link_held();
        }
        (fed, step.trial)
    }

    /// The next token, as it would be scanned with this trial's stack.
    pub(super) fn peek<G, S: Lookahead<G>>(
        &mut self,
        progress: Progress<S::Memory>,
        input: &mut Input<'_, G, S>,
    ) -> Scanned<S::Memory> {
        let Progress { trial, cursor, .. } = progress;
        let accepts = |terminal| !matches!(self.feed(trial, terminal), Outcome::Refused);
        let next = input.peek(cursor, accepts);
        self.spend((next.after.offset - cursor.offset) / BYTES_PER_STEP);
        next
    }

    /// Takes the next token, which the caller has peeked at.
    pub(super) fn take<M>(&mut self, progress: &mut Progress<M>, next: Scanned<M>) -> Fed {
        match self.feed(progress.trial, next.token.terminal) {
            Outcome::Shifted(trial) => {
                *progress = Progress { trial, cursor: next.after, passed: progress.passed + 1 };
                Fed::Shifted
            }
            Outcome::Accepted => Fed::Accepted,
            Outcome::Refused => Fed::Refused,
        }
    }

    fn link(&self, id: LinkId) -> Link {
        self.links[id.0 as usize]
    }

    fn intern(&mut self, link: Link) -> LinkId {
        *self.ids.entry(link).or_insert_with(|| {
            self.links.push(link);
            LinkId(self.links.len() as u32 - 1)
        })
    }
}

/// Feeds trials that stand for several stacks.
trait Rivalry {
    fn feed(&mut self, trials: &mut Trials<'_>, trial: Trial, terminal: Column) -> Outcome;

    /// One trial for these, which have no rivals.
    fn unite(&mut self, stacks: &[Trial]) -> Option<Trial>;
}

#[derive(Default)]
struct Rivals {
    rivals: Vec<Trial>,
    ids: BTreeMap<Trial, RivalId>,
}

impl Rivalry for Rivals {
    fn feed(&mut self, trials: &mut Trials<'_>, trial: Trial, terminal: Column) -> Outcome {
        let table = trials.table;
        let stacks = successors(Some(trial), |own| own.rival.map(|id| self.rivals[id.0 as usize]));
        let mut pending: VecDeque<_> =
            stacks.map(|own| (Trial { rival: None, ..own }, None)).collect();
        let mut forked = Vec::new();
        let mut shifted = Vec::new();
        while let Some((stack, choice)) = pending.pop_front() {
            match trials.feed_one(stack, terminal, choice) {
                (Fed::Accepted, _) => return Outcome::Accepted,
                (Fed::Shifted, next) if !shifted.contains(&next) => shifted.push(next),
                (Fed::Undecided, next) if !forked.contains(&next) => {
                    trials.spend(forked.len() + shifted.len());
                    forked.push(next);
                    let choices = table.choices_on_any_line(next.top, terminal);
                    pending.extend(choices.map(|(_, number, _)| (next, Some(number))));
                }
                _ => {}
            }
        }
        self.unite(&shifted).map_or(Outcome::Refused, Outcome::Shifted)
    }

    fn unite(&mut self, stacks: &[Trial]) -> Option<Trial> {
        stacks.iter().take(MAX_STACKS).rev().copied().reduce(|rest, stack| {
            let id = *self.ids.entry(rest).or_insert_with(|| {
                self.rivals.push(rest);
                RivalId(self.rivals.len() as u32 - 1)
            });
            Trial { rival: Some(id), ..stack }
        })
    }
}

/// One stack of a trial, as the stepper sees it.
struct Step<'a, 'b> {
    trials: &'a mut Trials<'b>,
    trial: Trial,
    /// The state that was pushed last. It has no link yet, since it is often popped at once.
    held: Option<State>,
    /// The choice for the first fork.
    choice: Option<u32>,
}

struct OutOfSteps;

impl Step<'_, '_> {
    fn link_held(&mut self) {
        if let Some(state) = self.held.take() {
            self.trial.pushed = Some(self.trials.intern(Link { state, under: self.trial.pushed }));
        }
    }

    fn pop_one(&mut self) {
        if self.held.is_some() {
            self.held = None;
        } else if let Some(id) = self.trial.pushed {
            self.trial.pushed = self.trials.link(id).under;
        } else {
            self.trial.depth -= 1;
        }
    }
}

impl States for Step<'_, '_> {
    type Halt = OutOfSteps;

    fn top(&self) -> State {
        self.trial.top
    }

    fn set_top(&mut self, state: State) {
        self.trial.top = state;
    }

    #[inline]
    fn push(&mut self) -> Result<(), OutOfSteps> {
        self.link_held();
        self.held = Some(self.trial.top);
        Ok(())
    }

    fn pop(&mut self, count: usize) -> State {
        for _ in 0..count {
            self.pop_one();
        }
        match (self.held, self.trial.pushed) {
            (Some(state), _) => state,
            (None, Some(id)) => self.trials.link(id).state,
            (None, None) => self.trials.stack.state_at(self.trial.depth - 1),
        }
    }

    fn choose(&mut self, _: Fork) -> Option<u32> {
        self.choice.take()
    }

    fn before_lookup(&mut self) -> Result<(), OutOfSteps> {
        self.trials.steps = self.trials.steps.checked_sub(1).ok_or(OutOfSteps)?;
        Ok(())
    }
}
