//! What a recognizer does about forks: it has them decided, and says what the driver is to do.

use alloc::vec::Vec;

use super::undecided::{Saved, Undecided};
use crate::engine::lookahead::TokenId;
use crate::engine::lookahead::plan::{Plan, Planned};
use crate::engine::lookahead::readings::{Readings, Standing};
use crate::engine::source::{Cursor, Lexeme};
use crate::engine::stack::{Stack, TooDeep};
use crate::engine::stepper::Fed;
use crate::engine::table::{Column, Table};

/// A limit that a token would pass.
#[derive(Clone, Copy, Debug)]
pub(super) enum Excess {
    Depth,
    LookaheadSteps,
}

impl From<TooDeep> for Excess {
    fn from(_: TooDeep) -> Self {
        Excess::Depth
    }
}

/// The stack that the forks are of.
pub(super) trait Stepping {
    fn table(&self) -> Table;
    fn stack(&self) -> &Stack;
    /// Takes a terminal, unless it comes to a fork that the plan has no choice for.
    fn step(&mut self, terminal: Column, plan: &mut Plan) -> Result<Fed, TooDeep>;
}

/// What has become certain since the piece began.
#[derive(Default)]
pub(super) struct Script {
    pub(super) choices: Vec<Planned>,
    /// The last may be waiting at a fork.
    pub(super) tokens: Vec<TokenId>,
}

pub(super) struct Forks<M> {
    undecided: Undecided<M>,
    /// `None` if no fork was open when the piece began.
    saved: Option<Saved<M>>,
    pub(super) script: Script,
    /// That of the next token, now and when the piece began.
    next: TokenId,
    first_of_piece: TokenId,
    /// The most steps of one decision.
    pub(super) steps: usize,
}

impl<M: Copy + Ord> Forks<M> {
    pub(super) fn new(steps: usize) -> Self {
        Forks {
            undecided: Undecided::new(),
            saved: None,
            script: Script::default(),
            next: TokenId::default(),
            first_of_piece: TokenId::default(),
            steps,
        }
    }

    /// Those of the fork that is open.
    pub(super) fn readings(&mut self) -> Option<&mut Readings<M>> {
        self.undecided.is_open().then_some(&mut self.undecided.readings)
    }

    pub(super) fn begin_piece(&mut self) {
        self.saved = self.undecided.is_open().then(|| Saved::new(&self.undecided));
        self.first_of_piece = self.next;
        self.script.choices.clear();
        self.script.tokens.clear();
    }

    pub(super) fn undo_piece(&mut self) {
        match &mut self.saved {
            Some(saved) => saved.restore(&mut self.undecided),
            None => self.undecided.terminals.clear(),
        }
        self.next = self.first_of_piece;
        self.script.choices.clear();
        self.script.tokens.clear();
    }

    /// Takes a token that some reading accepts, for all of them. `after` is the place after it.
    pub(super) fn feed(
        &mut self,
        stepping: &mut dyn Stepping,
        terminal: Column,
        after: Cursor<M>,
    ) -> Result<(), Excess> {
        let id = self.next;
        self.next = id.next();
        if self.undecided.is_open() {
            self.undecided.terminals.push(terminal);
            let table = stepping.table();
            self.undecided.readings.force(
                stepping.stack().ground(&table),
                terminal,
                after,
                Some(id),
            );
        } else {
            self.script.tokens.push(id);
            if stepping.step(terminal, &mut Plan::default())? != Fed::Undecided {
                return Ok(());
            }
            self.open(stepping, id, &[terminal], after);
        }
        self.settle(stepping)
    }

    /// Ends a round of the readings with their token. Says whether any has taken it.
    pub(super) fn take(
        &mut self,
        stepping: &mut dyn Stepping,
        token: Lexeme,
        after: Cursor<M>,
    ) -> Result<bool, Excess> {
        let Undecided { readings, terminals, is_linear, .. } = &mut self.undecided;
        let is_whole = readings.is_round_whole();
        let table = stepping.table();
        if !readings.take(stepping.stack().ground(&table), token, after, Some(self.next)) {
            let is_out_of_steps = readings.standing() == Standing::OutOfSteps;
            return if is_out_of_steps { Err(Excess::LookaheadSteps) } else { Ok(false) };
        }
        *is_linear &= is_whole;
        terminals.push(token.terminal);
        self.next = self.next.next();
        Ok(true)
    }

    /// Begins a decision at the fork that the stack is at, with the tokens from `first` on.
    fn open(
        &mut self,
        stepping: &dyn Stepping,
        first: TokenId,
        terminals: &[Column],
        after: Cursor<M>,
    ) {
        let (table, stack) = (stepping.table(), stepping.stack());
        let ground = stack.ground(&table);
        let Undecided { readings, .. } = &mut self.undecided;
        readings.begin(ground, stack.top, after, self.steps);
        readings.force_all(ground, terminals, after, Some(first));
        self.undecided.terminals.extend_from_slice(terminals);
        self.undecided.first = first;
        self.undecided.is_linear = true;
    }

    /// Lets the stack take what the readings agree on.
    pub(super) fn settle(&mut self, stepping: &mut dyn Stepping) -> Result<(), Excess> {
        while let Some(readings) = self.readings() {
            let standing = readings.standing();
            let after = readings.cursors().next().copied();
            let table = stepping.table();
            let Undecided { readings, terminals, first, is_linear } = &mut self.undecided;
            match standing {
                Standing::OutOfSteps => return Err(Excess::LookaheadSteps),
                Standing::Single => {}
                // The readings that are left start again, which takes one row of tokens.
                Standing::SameStart if *is_linear => {}
                _ => return Ok(()),
            }
            let mut plan = Plan(readings.agreed(stepping.stack().ground(&table)).collect());
            self.script.choices.extend(&plan.0);
            let ids = readings.tokens().to_vec();
            let taken: Vec<_> = ids.iter().map(|id| terminals[id.since(*first)]).collect();
            self.close();
            for (index, (&id, &terminal)) in ids.iter().zip(&taken).enumerate() {
                if index > 0 {
                    self.script.tokens.push(id);
                }
                if stepping.step(terminal, &mut plan)? == Fed::Undecided
                    && let Some(after) = after
                {
                    self.open(stepping, id, &taken[index..], after);
                    break;
                }
            }
        }
        Ok(())
    }

    fn close(&mut self) {
        if let Some(Saved { closed: closed @ None, .. }) = &mut self.saved {
            *closed = Some(core::mem::replace(&mut self.undecided, Undecided::new()));
        }
        self.undecided.terminals.clear();
    }
}
