//! Runs the parser, and at each error carries out the first plan that works.

use alloc::vec::Vec;

use super::blocks::Window;
use super::edit::Edit;
use super::input::Input;
use super::recovered::Recovered;
use super::repair::Search;
use super::resume::{self, ErrorProduction, Resumption, Stretch};
use super::trial::Trials;
use crate::engine::details::Details;
use crate::engine::driver::{Content, Driver, Pause};
use crate::engine::language::Language;
use crate::engine::reduction::Mark;
use crate::engine::semantics::Semantics;
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::stack::TooDeep;
use crate::engine::stepper::Fed;
use crate::engine::table::{Column, Table};
use crate::error::ParseError;

/// All repairs of a parse together may take this many times the steps of one, and
/// `STEPS_PER_UNIT` more for each byte or token passed. That keeps garbage linear and quick.
const FULL_SEARCHES: usize = 8;
const STEPS_PER_UNIT: usize = 32;
/// The search for a token that can follow `error` may read all the rest of the input in vain. After
/// `FULL_SEARCHES` such failures it reads only this many tokens, or it would be quadratic.
const SHORT_HORIZON: usize = 250;

/// How far recovery goes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) errors: usize,
    /// For one repair.
    pub(crate) repair_steps: usize,
}

impl Limits {
    pub(crate) const DEFAULT: Limits = Limits { errors: 100, repair_steps: 500_000 };
}

/// The parse cannot go on.
struct Abandoned;

/// An error that is being mended, by its place in `Recovery::errors`.
#[derive(Clone, Copy)]
struct ErrorId(usize);

pub(crate) struct Recovery<M: Semantics, S: Lookahead<M::Grammar>> {
    driver: Driver<M>,
    source: S,
    cursor: Cursor<S::Memory>,
    limits: Limits,
    steps_spent: usize,
    /// How often an error production has found no token to go on with.
    vain_searches: usize,
    errors: Vec<ParseError<M::Error, S::Error>>,
}

impl<M: Semantics, S: Lookahead<M::Grammar, Token = M::Token>> Recovery<M, S> {
    pub(crate) fn new(driver: Driver<M>, mut source: S, limits: Limits) -> Self {
        Recovery {
            cursor: source.start(),
            driver,
            source,
            limits,
            steps_spent: 0,
            vain_searches: 0,
            errors: Vec::new(),
        }
    }

    /// `finish` takes the result from the stacks of values.
    pub(crate) fn run<T>(
        mut self,
        finish: impl FnOnce(M) -> T,
    ) -> Recovered<T, M::Error, S::Error> {
        let is_accepted = self.parse().is_ok() && !self.has_too_many_errors();
        self.errors.extend(self.driver.failures.drain(..).map(ParseError::action));
        self.errors.sort_by_key(|error| error.span().start);
        self.errors.truncate(self.limits.errors);
        for error in &mut self.errors {
            self.source.locate(error);
        }
        let has_value = is_accepted && self.driver.is_whole();
        let value = if has_value { Some(finish(self.driver.semantics)) } else { None };
        Recovered { value, errors: self.errors }
    }

    fn parse(&mut self) -> Result<(), Abandoned> {
        while !self.has_too_many_errors() {
            let next = if self.driver.can_run_fast() {
                match self.driver.run_fast(&mut self.source, &mut self.cursor) {
                    Pause::Accepted => return Ok(()),
                    Pause::TooDeep(token) => return Err(self.too_deep(token)),
                    Pause::Refused(next) => next,
                    Pause::Failed => continue,
                }
            } else {
                self.scan()?
            };
            let fed = if self.driver.accepts(next.token.terminal) {
                self.keep(next)?
            } else {
                self.recover(next)?
            };
            if fed == Fed::Accepted {
                return Ok(());
            }
        }
        Err(Abandoned)
    }

    /// The token at the cursor, without the fast loop.
    fn scan(&mut self) -> Result<Scanned<S::Memory>, Abandoned> {
        let table = self.driver.table();
        if S::AWAITS_ACTIONS && self.driver.reduce_forced().is_err() {
            return Err(self.too_deep(Lexeme::empty(table.invalid(), self.cursor.offset)));
        }
        let view = self.source.recovering_view();
        let Driver { semantics, stack, .. } = &mut self.driver;
        let accepts = |terminal| stack.accepts(&table, terminal);
        Ok(self.source.next(semantics.grammar(), view, self.cursor, accepts))
    }

    /// Gets past the token at the cursor, which cannot come.
    fn recover(&mut self, next: Scanned<S::Memory>) -> Result<Fed, Abandoned> {
        let token = next.token;
        if self.is_reported(token) {
            return Err(Abandoned);
        }
        let error = self.report(token);
        if self.has_too_many_errors() {
            return Err(Abandoned);
        }
        if let Some(terminal) = self.source.on_wrong_line(token) {
            return self.keep(Scanned { token: Lexeme { terminal, ..token }, ..next });
        }
        self.source.keep_skipped(self.cursor.offset, token);
        if let Some(error_token) = self.driver.language().details().error
            && let Some(plan) = self.plan_error_production(error_token)
        {
            return self.resume(plan, error, Some(error_token));
        }
        if let Some(edits) = self.plan_repair(token) {
            self.apply(&edits, error)?;
            return Ok(Fed::Shifted);
        }
        let plan = self.plan_panic().ok_or(Abandoned)?;
        self.resume(plan, error, None)
    }

    fn window<'a>(&self, table: &'a Table, details: &'a Details) -> Window<'a> {
        Window { table, details, blocks: self.source.blocks(), ceiling: self.driver.stack.depth() }
    }

    fn plan_error_production(&mut self, error: Column) -> Option<Resumption<S::Memory>> {
        let table = self.driver.table();
        let details = self.driver.language().details();
        let window = self.window(&table, &details);
        let Driver { semantics, stack, .. } = &mut self.driver;
        let depth = window.deepest_accepting(stack, error)?;
        let horizon = if self.vain_searches < FULL_SEARCHES { S::HORIZON } else { SHORT_HORIZON };
        let mut input = Input { grammar: semantics.grammar(), source: &mut self.source };
        let production = ErrorProduction { error, depth, horizon };
        let plan = production.plan(&window, stack, &mut input, self.cursor);
        if plan.is_none() {
            self.vain_searches += 1;
        }
        plan
    }

    fn plan_repair(&mut self, token: Lexeme) -> Option<Vec<Edit<S::Memory>>> {
        if self.lacks_block() {
            return None;
        }
        let table = self.driver.table();
        let details = self.driver.language().details();
        let steps = self.steps_for_repair();
        let grammar = self.driver.semantics.grammar();
        let mut trials = Trials::new(&table, &self.driver.stack, steps);
        let input = Input { grammar, source: &mut self.source };
        let edits = Search::new(&mut trials, &details, input, self.cursor).repair();
        self.steps_spent += steps - trials.steps;
        if edits.is_some() || token.terminal != table.end() {
            return edits;
        }
        // This happens once in a parse, so it is outside the budget.
        trials.steps = self.limits.repair_steps;
        let input = Input { grammar, source: &mut self.source };
        Search::new(&mut trials, &details, input, self.cursor).complete()
    }

    /// Whether only a block can come. A repair could then only delete all up to the next one.
    fn lacks_block(&mut self) -> bool {
        self.source.blocks().is_some_and(|blocks| self.driver.accepts(blocks.indent))
            && self.driver.expected().len() == 1
    }

    fn steps_for_repair(&self) -> usize {
        let granted = self.limits.repair_steps.saturating_mul(FULL_SEARCHES);
        let earned = self.cursor.offset.saturating_mul(STEPS_PER_UNIT);
        let left = granted.saturating_add(earned).saturating_sub(self.steps_spent);
        left.min(self.limits.repair_steps)
    }

    fn plan_panic(&mut self) -> Option<Resumption<S::Memory>> {
        let table = self.driver.table();
        let details = self.driver.language().details();
        let window = self.window(&table, &details);
        let Driver { semantics, stack, .. } = &mut self.driver;
        let mut input = Input { grammar: semantics.grammar(), source: &mut self.source };
        resume::by_panic(window, stack, &mut input, self.cursor)
    }

    fn apply(&mut self, edits: &[Edit<S::Memory>], mut error: ErrorId) -> Result<(), Abandoned> {
        let mut after_keep = false;
        for &edit in edits {
            // The plan has not seen what the actions do to the later tokens.
            if after_keep && S::AWAITS_ACTIONS {
                break;
            }
            // Edits with text between them mend different mistakes.
            if after_keep && !edit.is_keep() {
                error = self.report_next();
                after_keep = false;
            }
            self.errors[error.0].note_repair();
            let after = edit.after(self.cursor, &mut self.source);
            match edit {
                Edit::Keep(next) => {
                    after_keep |= !(self.source.has_empty_tokens() && next.token.is_empty());
                    self.keep(next)?;
                }
                Edit::Delete(next) | Edit::Replace(next, _) => {
                    self.skip(Stretch::of(next.token, after), error);
                }
                Edit::Insert(_) => self.cursor = after,
            }
            if let Some(terminal) = edit.invented() {
                self.insert(terminal, error)?;
            }
        }
        Ok(())
    }

    /// With an `error_token`, that stands for all that the plan gives up.
    fn resume(
        &mut self,
        mut plan: Resumption<S::Memory>,
        error: ErrorId,
        error_token: Option<Column>,
    ) -> Result<Fed, Abandoned> {
        let table = self.driver.table();
        let details = self.driver.language().details();
        let window = self.window(&table, &details);
        let symbols = window.symbols(&self.driver.stack, plan.depth);
        plan.next.after = self.source.after_resuming(self.cursor, symbols, plan.next);

        let given_up = plan.given_up(&self.driver.stack);
        self.skip(plan.skipped, error);
        self.driver.unwind(plan.depth);
        if let Some(terminal) = error_token {
            self.source.locate(&mut self.errors[error.0]);
            let token = Lexeme { terminal, start: given_up.start, end: given_up.end };
            self.feed(token, Content::Error(self.errors[error.0].plain()))?;
        }
        self.keep(plan.next)
    }

    /// Takes the token at the cursor.
    fn keep(&mut self, Scanned { token, after }: Scanned<S::Memory>) -> Result<Fed, Abandoned> {
        let view = self.source.recovering_view();
        let offset = self.cursor.offset;
        self.cursor = after;
        let placed = if S::HAS_EMPTY_TOKENS { self.driver.unplaced_if_empty(token) } else { token };
        let fed =
            self.driver.feed(placed, || Content::Token(self.source.take(view, offset, token)));
        fed.map_err(|TooDeep| self.too_deep(token))
    }

    /// Takes a token that is not in the input.
    fn feed(&mut self, token: Lexeme, content: Content<M::Token>) -> Result<(), Abandoned> {
        match self.driver.feed(token, || content) {
            Ok(_) => Ok(()),
            Err(TooDeep) => Err(self.too_deep(token)),
        }
    }

    fn insert(&mut self, terminal: Column, error: ErrorId) -> Result<(), Abandoned> {
        self.errors[error.0].note_inserted(self.driver.language().names()[terminal.0]);
        self.feed(Lexeme::unplaced(terminal, self.driver.stack.end), Content::Missing)
    }

    fn skip(&mut self, stretch: Stretch<S::Memory>, error: ErrorId) {
        // The user's lexer may have something to say that no other error does.
        while !self.has_too_many_errors()
            && let Some((offset, token)) =
                self.source.first_error(self.cursor.offset..stretch.end.offset)
        {
            self.cursor.offset = offset;
            self.report(token);
        }
        if let Some(span) = stretch.span {
            self.errors[error.0].note_removed(span, stretch.count);
        }
        self.cursor = stretch.end;
    }

    fn report_next(&mut self) -> ErrorId {
        let table = self.driver.table();
        let Driver { semantics, stack, .. } = &mut self.driver;
        let accepts = |terminal| stack.accepts(&table, terminal);
        let next = self.source.peek(semantics.grammar(), self.cursor, accepts);
        self.report(next.token)
    }

    /// Reports the token at the cursor.
    fn report(&mut self, token: Lexeme) -> ErrorId {
        let error = self.source.refuse(self.cursor.offset, token).expecting(self.driver.expected());
        self.errors.push(error);
        ErrorId(self.errors.len() - 1)
    }

    /// Only the end can be met twice, where rules hold the end marker.
    fn is_reported(&self, token: Lexeme) -> bool {
        let Some(latest) = self.errors.last() else { return false };
        let is_end = token.is_empty() && token.terminal >= self.driver.table().end();
        is_end && latest.is_incomplete() && latest.span().start == token.start
    }

    fn too_deep(&mut self, token: Lexeme) -> Abandoned {
        let start = if token.start == Mark::NO_TEXT { token.end } else { token.start };
        self.errors.push(ParseError::too_deep(self.driver.stack.limit, start..token.end));
        Abandoned
    }

    fn has_too_many_errors(&self) -> bool {
        self.errors.len() + self.driver.failures.len() > self.limits.errors
    }
}
