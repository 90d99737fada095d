//! Decides a fork on a source that can be read again.

use alloc::vec::Vec;

use clr1_encoding::forks::Fork;

use super::graph::Ground;
use super::plan::Plan;
use super::readings::{Readings, Round, Standing};
use crate::engine::language::{Language, expected_names};
use crate::engine::source::{Lexeme, Source};
use crate::engine::table::{Column, State, Table};
use crate::error::ParseError;

/// The choice that the token after the fork's own leaves, if that is known beforehand.
#[inline(always)]
pub(crate) fn by_hint<G, S: Source<G>>(
    table: &Table,
    fork: Fork,
    (grammar, source): (&G, &mut S),
    Round { cursor, next }: Round<S::Memory>,
) -> Option<u32> {
    if !fork.has_hints(table.forks) || source.as_asked(cursor, next.token) != next.token.terminal {
        return None;
    }
    // A hint is of no use if the token depends on the reading.
    let mut is_asked = false;
    let second = source.ahead(grammar, next.after, &mut |_| {
        is_asked = true;
        false
    });
    if is_asked { None } else { fork.hint(table.forks, second.token.terminal.0) }
}

/// What the fast loop does at a fork that has no hint.
pub(crate) enum Forking<'a, M> {
    /// The table has no forks.
    Never,
    /// It follows this plan, and stops where that ends.
    ByPlan(&'a mut Plan),
    /// It makes its own plans.
    ByReading(&'a mut Decider<M>),
}

impl<M> Forking<'_, M> {
    #[inline(always)]
    pub(crate) fn plan(&mut self) -> Option<&mut Plan> {
        match self {
            Forking::Never => None,
            Forking::ByPlan(plan) => Some(plan),
            Forking::ByReading(decider) => Some(&mut decider.plan),
        }
    }
}

/// Makes the decisions of a parse that ends at its first error.
pub(crate) struct Decider<M> {
    plan: Plan,
    readings: Readings<M>,
    /// The most steps of one decision.
    steps: usize,
    /// Why the latest decision has no plan.
    failure: Option<Failure>,
}

enum Failure {
    /// No reading takes this token, whose cursor has this offset.
    Refused {
        offset: usize,
        token: Lexeme,
        expected: Vec<&'static str>,
    },
    OutOfSteps,
}

/// No choice takes the fork's own token.
pub(crate) struct RefusedAtOnce;

impl<M: Copy + Ord> Decider<M> {
    pub(crate) fn new(steps: usize) -> Self {
        let readings = Readings::default();
        Decider { plan: Plan::default(), readings, steps, failure: None }
    }

    /// Fills the plan, or else notes why it cannot. `top` has the fork, and `round` its token.
    #[cold]
    #[inline(never)]
    pub(crate) fn decide<G, S: Source<G, Memory = M>>(
        &mut self,
        language: impl Language,
        (real, top): (&[State], State),
        (grammar, source): (&G, &mut S),
        Round { cursor, next }: Round<M>,
    ) -> Result<(), RefusedAtOnce> {
        let ground = Ground { table: &language.table(), real };
        let readings = &mut self.readings;
        readings.begin(ground, top, cursor, self.steps);
        let terminal = source.as_asked(cursor, next.token);
        if !readings.force(ground, terminal, next.after, None)
            && readings.standing() == Standing::Refused
        {
            return Err(RefusedAtOnce);
        }
        let mut decision = Decision { readings, ground, grammar, source };
        let mut standing = decision.read_until(|own| own != Standing::Open);
        if matches!(standing, Standing::Single | Standing::SameStart) {
            self.plan.0.extend(decision.readings.agreed(ground));
            if !self.plan.0.iter().any(|planned| planned.is_tie) {
                return Ok(());
            }
            // The text is only ambiguous if it is a sentence.
            standing = decision.read_until(|_| false);
            if standing != Standing::Refused {
                return Ok(());
            }
            self.plan.0.clear();
        }
        self.failure = Some(match decision.furthest() {
            Some(Round { cursor, next }) if standing == Standing::Refused => {
                let expected = decision.expected(language.names());
                Failure::Refused { offset: cursor.offset, token: next.token, expected }
            }
            _ => Failure::OutOfSteps,
        });
        Ok(())
    }

    /// Why the parser has no choice for the fork that this token has come to.
    pub(crate) fn into_error<G, S: Source<G>, E>(
        self,
        source: &mut S,
        token: Lexeme,
    ) -> ParseError<E, S::Error> {
        match self.failure {
            Some(Failure::Refused { offset, token, expected }) => {
                source.refuse(offset, token).expecting(expected)
            }
            Some(Failure::OutOfSteps) => ParseError::undecided(self.steps, token.span()),
            None => ParseError::ambiguous(token.span()),
        }
    }
}

/// The readings, with the input and the stack that they are of.
pub(crate) struct Decision<'a, G, S: Source<G>> {
    pub(crate) readings: &'a mut Readings<S::Memory>,
    pub(crate) ground: Ground<'a>,
    pub(crate) grammar: &'a G,
    pub(crate) source: &'a mut S,
}

impl<G, S: Source<G>> Decision<'_, G, S> {
    /// Also stops where the readings cannot go on.
    pub(crate) fn read_until(&mut self, is_enough: fn(Standing) -> bool) -> Standing {
        let Decision { readings, ground, grammar, source } = self;
        loop {
            let standing = readings.standing();
            if is_enough(standing) || standing == Standing::OutOfSteps {
                return standing;
            }
            let mut scan = |cursor, accepts: &mut dyn FnMut(Column) -> bool| {
                source.ahead(grammar, cursor, accepts)
            };
            let Some(Round { cursor, next }) = readings.look(*ground, &mut scan) else {
                return standing;
            };
            let terminal = source.as_asked(cursor, next.token);
            readings.take(*ground, Lexeme { terminal, ..next.token }, next.after, None);
        }
    }

    /// Once no reading is left, takes up those that got furthest, and scans their token again.
    pub(crate) fn furthest(&mut self) -> Option<Round<S::Memory>> {
        let Decision { readings, ground, grammar, source } = self;
        let cursor = readings.revive()?;
        let next = source.ahead(grammar, cursor, &mut |own| readings.accepts(*ground, own));
        Some(Round { cursor, next })
    }

    /// The names of the tokens that any reading can take.
    pub(crate) fn expected(&mut self, names: &'static [&'static str]) -> Vec<&'static str> {
        expected_names(names, |terminal| self.readings.accepts(self.ground, terminal))
    }
}
