//! Parses on after errors. It tries error productions, then repair, then panic mode.
//!
//! Each is planned on the states alone and only then carried out, so no action runs twice.

mod repair;
mod resume;
mod trial;

use alloc::vec::Vec;
use core::convert::Infallible;

use repair::{Edit, Search};
use resume::{Resumption, Stretch};
use trial::Trials;

use crate::engine::language::{Language, Mark};
use crate::engine::table::Column;
use crate::engine::{Driver, Fed, Semantics, Stop, TooDeep};
use crate::parser::Limits;
use crate::scan::{Cursor, Lexeme, Source};
use crate::{ActionError, ParseError};

/// All repairs of a parse together may take this many times the steps of one, and
/// `STEPS_PER_UNIT` more for each byte or token passed. That keeps garbage linear and quick.
const FULL_SEARCHES: usize = 8;
const STEPS_PER_UNIT: usize = 32;
/// The search for a token that can follow `error` may read all the rest of the input in vain. After
/// `FULL_SEARCHES` such failures it reads only this many tokens, or it would be quadratic.
const SHORT_HORIZON: usize = 250;

/// What `recover` gives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[must_use]
pub struct Recovered<T, E = ActionError, L = Infallible> {
    /// The value, if one could be had. It is made of real tokens only.
    pub value: Option<T>,
    /// All errors, in the order of their places.
    pub errors: Vec<ParseError<E, L>>,
}

/// The parse cannot go on.
struct Abandoned;

pub(crate) struct Recovery<M, S: Source, E> {
    pub(crate) driver: Driver<M, S::Token, E>,
    source: S,
    cursor: Cursor,
    limits: Limits,
    steps_spent: usize,
    /// How often an error production has found no token to go on with.
    vain_searches: usize,
    errors: Vec<ParseError<E, S::Error>>,
}

impl<M: Semantics<S::Token, Error = E>, S: Source, E> Recovery<M, S, E> {
    pub(crate) fn new(semantics: M, source: S, entry: usize, limits: Limits) -> Self {
        let driver = Driver::new(semantics, entry, limits.depth);
        Recovery {
            driver,
            source,
            cursor: Cursor(0),
            limits,
            steps_spent: 0,
            vain_searches: 0,
            errors: Vec::new(),
        }
    }

    pub(crate) fn run<T>(mut self, finish: impl FnOnce(M) -> T) -> Recovered<T, E, S::Error> {
        let accepted = self.parse().is_ok() && self.error_count() <= self.limits.errors;
        self.errors.extend(self.driver.failures.drain(..).map(ParseError::action));
        self.errors.sort_by_key(|error| error.span().start);
        self.errors.truncate(self.limits.errors);
        self.errors.iter_mut().for_each(|error| self.source.locate(error));
        let value = (accepted && self.driver.is_whole()).then(|| finish(self.driver.semantics));
        Recovered { value, errors: self.errors }
    }

    fn parse(&mut self) -> Result<(), Abandoned> {
        loop {
            if self.error_count() > self.limits.errors {
                return Err(Abandoned);
            }
            let token = if self.driver.can_hurry() {
                match self.driver.hurry(&mut self.source, &mut self.cursor) {
                    Some(Stop::Accepted) => return Ok(()),
                    Some(Stop::TooDeep(token)) => return Err(self.too_deep(token)),
                    Some(Stop::Refused(token)) => token,
                    Some(Stop::Failed { .. }) | None => continue,
                }
            } else {
                self.source.next(self.source.view(true), self.cursor, |terminal| {
                    self.driver.accepts(terminal)
                })
            };
            let fed = if self.driver.accepts(token.terminal) {
                self.keep(token)?
            } else {
                self.recover(token)?
            };
            if fed == Fed::Accepted {
                return Ok(());
            }
        }
    }

    fn error_count(&self) -> usize {
        self.errors.len() + self.driver.failures.len()
    }

    fn too_deep(&mut self, token: Lexeme) -> Abandoned {
        let start = if token.start == Mark::NO_TEXT { token.end } else { token.start };
        self.errors.push(ParseError::too_deep(self.limits.depth, start..token.end));
        Abandoned
    }

    /// Reports the token at the cursor, and gives the error's index.
    fn report(&mut self, token: Lexeme) -> usize {
        self.errors.push(self.source.refuse(self.cursor, token).expecting(self.driver.expected()));
        self.errors.len() - 1
    }

    fn keep(&mut self, token: Lexeme) -> Result<Fed, Abandoned> {
        let fed = self
            .driver
            .feed(token, || Some(self.source.take(self.source.view(true), self.cursor, token)));
        self.cursor = self.source.after(self.cursor, token);
        fed.map_err(|TooDeep| self.too_deep(token))
    }

    fn insert(&mut self, terminal: Column, error: usize) -> Result<(), Abandoned> {
        self.errors[error].note_inserted(self.driver.semantics.language().names()[terminal.0]);
        let token = Lexeme { terminal, start: Mark::NO_TEXT, end: self.driver.stack.end };
        self.driver.feed(token, || None).map(drop).map_err(|TooDeep| self.too_deep(token))
    }

    fn skip(&mut self, stretch: Stretch, error: usize) {
        // The user's lexer may have something to say that no other error does.
        while self.error_count() <= self.limits.errors
            && let Some((cursor, token)) = self.source.first_error(self.cursor..stretch.end)
        {
            self.cursor = cursor;
            self.report(token);
        }
        if let Some(span) = stretch.span {
            self.errors[error].note_removed(span, stretch.count);
        }
        self.cursor = stretch.end;
    }

    fn delete(&mut self, token: Lexeme, error: usize) {
        let mut stretch = Stretch::at(self.cursor);
        stretch.add(token, &self.source);
        self.skip(stretch, error);
    }

    fn recover(&mut self, token: Lexeme) -> Result<Fed, Abandoned> {
        let (machine, details) =
            (self.driver.machine(), self.driver.semantics.language().details());
        // Only the end can be met twice, where rules hold the end marker.
        if token.start == token.end
            && self
                .errors
                .last()
                .is_some_and(|error| error.is_incomplete() && error.span().start == token.start)
        {
            return Err(Abandoned);
        }
        let error = self.report(token);
        if self.error_count() > self.limits.errors {
            return Err(Abandoned);
        }
        self.source.keep_skipped(self.cursor, token);
        if let Some(column) = details.error
            && let Some(plan) = self.plan_error_production(column)
        {
            return self.resume(plan, error, Some(column));
        }
        if let Some(edits) = self.search(token) {
            return self.apply(&edits, error);
        }
        let plan = resume::by_panic(
            machine,
            details,
            &mut self.driver.stack,
            &mut self.source,
            self.cursor,
        );
        self.resume(plan.ok_or(Abandoned)?, error, None)
    }

    fn plan_error_production(&mut self, error: Column) -> Option<Resumption> {
        let (machine, stack) = (self.driver.machine(), &mut self.driver.stack);
        let depth = stack.deepest_accepting(machine, error)?;
        let horizon = if self.vain_searches < FULL_SEARCHES { S::HORIZON } else { SHORT_HORIZON };
        let (source, cursor) = (&mut self.source, self.cursor);
        let plan =
            resume::at_error_production(machine, (error, depth), stack, source, cursor, horizon);
        self.vain_searches += usize::from(plan.is_none());
        plan
    }

    fn search(&mut self, token: Lexeme) -> Option<Vec<Edit>> {
        let (machine, details) =
            (self.driver.machine(), self.driver.semantics.language().details());
        let earned = self
            .limits
            .repair_steps
            .saturating_mul(FULL_SEARCHES)
            .saturating_add(self.cursor.0.saturating_mul(STEPS_PER_UNIT));
        let steps = self.limits.repair_steps.min(earned.saturating_sub(self.steps_spent));
        let mut trials = Trials::new(machine, &self.driver.stack, steps);
        let start = trials.start(self.driver.stack.depth);
        let edits = Search::new(&mut trials, details, &mut self.source).repair(start, self.cursor);
        self.steps_spent += steps - trials.steps;
        if edits.is_some() || token.terminal != machine.end() {
            return edits;
        }
        trials.steps = self.limits.repair_steps;
        Search::new(&mut trials, details, &mut self.source).complete(start, self.cursor)
    }

    fn apply(&mut self, edits: &[Edit], mut error: usize) -> Result<Fed, Abandoned> {
        let mut after_keep = false;
        for &edit in edits {
            // Edits that are apart mend different mistakes.
            if after_keep && !matches!(edit, Edit::Keep(_)) {
                let token = self.source.peek(self.cursor, |terminal| self.driver.accepts(terminal));
                error = self.report(token);
            }
            self.errors[error].note_repair();
            after_keep = matches!(edit, Edit::Keep(_));
            match edit {
                Edit::Keep(token) => drop(self.keep(token)?),
                Edit::Insert(terminal) => self.insert(terminal, error)?,
                Edit::Delete(token) => self.delete(token, error),
                Edit::Replace(token, terminal) => {
                    self.delete(token, error);
                    self.insert(terminal, error)?;
                }
            }
        }
        Ok(Fed::Shifted)
    }

    fn resume(
        &mut self,
        plan: Resumption,
        error: usize,
        error_token: Option<Column>,
    ) -> Result<Fed, Abandoned> {
        let stack = &self.driver.stack;
        let given_up = stack.marks.get(plan.depth).filter(|_| plan.depth < stack.depth);
        let mut span = given_up.map_or(Mark::NO_TEXT, |mark| mark.start)..stack.end;
        if let Some(skipped) = &plan.skipped.span {
            span = span.start.min(skipped.start)..skipped.end;
        }
        self.skip(plan.skipped, error);
        self.driver.unwind(plan.depth);
        if let Some(terminal) = error_token {
            self.source.locate(&mut self.errors[error]);
            let token = Lexeme { terminal, start: span.start, end: span.end };
            self.driver
                .feed_error(token, self.errors[error].plain())
                .map_err(|TooDeep| self.too_deep(token))?;
        }
        self.keep(plan.token)
    }
}
