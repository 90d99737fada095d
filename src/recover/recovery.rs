//! Runs the parser, and at each error carries out the first plan that works.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::blocks::Window;
use super::budget::{Budget, FULL_SEARCHES};
use super::edit::Edit;
use super::foresight::{self, Foresight};
use super::input::Input;
use super::recovered::Recovered;
use super::resume::{self, ErrorProduction, Resumption, Stretch};
use crate::engine::details::Details;
use crate::engine::driver::{Content, Driver, Pause};
use crate::engine::language::Language;
use crate::engine::lookahead::decision::Decision;
use crate::engine::lookahead::readings::Round;
use crate::engine::semantics::Semantics;
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::stack::TooDeep;
use crate::engine::stepper::Fed;
use crate::engine::table::{Column, Table};
use crate::error::ParseError;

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

/// What the parser is to take after a token, which matters if that token comes to a fork.
#[derive(Clone, Copy)]
enum Upcoming<'a, M> {
    /// The token and all after it are as the input has them.
    Input,
    /// Recovery has planned the token, and these edits after it. Then comes the input.
    Edits(&'a [Edit<M>]),
}

pub(crate) struct Recovery<M: Semantics, S: Lookahead<M::Grammar>> {
    driver: Driver<M>,
    source: S,
    cursor: Cursor<S::Memory>,
    limits: Limits,
    budget: Budget,
    /// Only if the table may have forks.
    foresight: Option<Box<Foresight<S::Memory>>>,
    /// How often an error production has found no token to go on with.
    vain_searches: usize,
    errors: Vec<ParseError<M::Error, S::Error>>,
}

impl<M: Semantics, S: Lookahead<M::Grammar, Token = M::Token>> Recovery<M, S> {
    pub(crate) fn new(
        driver: Driver<M>,
        mut source: S,
        limits: Limits,
        lookahead_steps: usize,
    ) -> Self {
        Recovery {
            cursor: source.start(),
            driver,
            source,
            limits,
            budget: Budget::new(limits.repair_steps),
            foresight: S::FORKS.then(|| Box::new(Foresight::new(lookahead_steps))),
            vain_searches: 0,
            errors: Vec::new(),
        }
    }

    /// `finish` takes the result from the stacks of values.
    pub(crate) fn run<T>(
        mut self,
        finish: impl FnOnce(M) -> T,
    ) -> Recovered<T, M::Error, S::Error> {
        let is_complete = self.parse().is_ok();
        if const { M::NOTING.has_steps() } && !is_complete {
            self.note_rest();
        }
        let is_accepted = is_complete && !self.has_too_many_errors();
        self.errors.extend(self.driver.failures.drain(..).map(ParseError::action));
        if S::FORKS {
            self.errors.extend(self.driver.ties.drain(..).map(ParseError::ambiguous));
        }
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
                self.keep(next, Upcoming::Input)?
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
        let foreseen = self
            .foresight
            .as_mut()
            .filter(|_| S::FORKS)
            .and_then(|own| own.errors.take(self.cursor, token));
        let (expected, edits) = foreseen.map(|own| (own.expected, own.edits)).unzip();
        let error = self.report_expecting(token, expected);
        if self.has_too_many_errors() {
            return Err(Abandoned);
        }
        if let Some(terminal) = self.source.on_wrong_line(token) {
            return self.keep(
                Scanned { token: Lexeme { terminal, ..token }, ..next },
                Upcoming::Edits(&[]),
            );
        }
        self.source.keep_skipped(self.cursor.offset, token);
        if let Some(error_token) = self.driver.language().details().error
            && let Some(plan) = self.plan_error_production(error_token)
        {
            return self.resume(plan, error, Some(error_token));
        }
        if let Some(edits) = edits.flatten().or_else(|| self.plan_repair(next)) {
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

    fn plan_repair(&mut self, next: Scanned<S::Memory>) -> Option<Vec<Edit<S::Memory>>> {
        if self.lacks_block() {
            return None;
        }
        let input = Input { grammar: self.driver.semantics.grammar(), source: &mut self.source };
        let round = Round { cursor: self.cursor, next };
        self.budget.repair(self.driver.language(), (&self.driver.stack, &[]), input, round)
    }

    /// Whether only a block can come. A repair could then only delete all up to the next one.
    fn lacks_block(&mut self) -> bool {
        self.source.blocks().is_some_and(|blocks| self.driver.accepts(blocks.indent))
            && self.driver.expected().len() == 1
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
        for (index, &edit) in edits.iter().enumerate() {
            let upcoming = Upcoming::Edits(&edits[index + 1..]);
            // The plan has not seen what the actions do to the later tokens.
            if after_keep && S::AWAITS_ACTIONS {
                break;
            }
            // The parser may have had to take another reading than the edits were for.
            if S::FORKS && edit.fed().is_some_and(|terminal| !self.driver.accepts(terminal)) {
                break;
            }
            // Edits with text between them mend different mistakes.
            if after_keep && !edit.is_keep() {
                error = self.report_next();
                if self.has_too_many_errors() {
                    return Err(Abandoned);
                }
                after_keep = false;
            }
            self.errors[error.0].note_repair();
            let after = edit.after(self.cursor, &mut self.source);
            match edit {
                Edit::Keep(next) => {
                    after_keep |= !(self.source.has_empty_tokens() && next.token.is_empty());
                    self.keep(next, upcoming)?;
                }
                Edit::Delete(next) | Edit::Replace(next, _) => {
                    self.skip(Stretch::of(next.token, after), error);
                }
                Edit::Insert(_) => self.cursor = after,
            }
            if let Some(terminal) = edit.invented() {
                self.insert(terminal, error, upcoming)?;
                if const { M::NOTING.has_steps() } {
                    let replaced =
                        if let Edit::Replace(own, _) = edit { own.token.span() } else { 0..0 };
                    self.driver.semantics.journal().1.mark_missing(replaced);
                }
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
        let symbols = self.driver.stack.depth() - plan.depth;
        let has_node = const { M::NOTING.has_steps() } && (error_token.is_some() || symbols > 0);
        let earlier_asides = has_node.then(|| self.driver.semantics.journal().1.asides.len());
        self.skip(plan.skipped, error);
        if let Some(earlier) = earlier_asides {
            self.driver.semantics.journal().1.abandon(symbols, earlier);
        }
        self.driver.unwind(plan.depth);
        if let Some(terminal) = error_token {
            self.source.locate(&mut self.errors[error.0]);
            let token = Lexeme { terminal, start: given_up.start, end: given_up.end };
            let content = Content::Error(self.errors[error.0].plain());
            self.feed(token, content, Upcoming::Edits(&[Edit::Keep(plan.next)]))?;
        }
        self.keep(plan.next, Upcoming::Edits(&[]))
    }

    /// Takes the token at the cursor.
    fn keep(
        &mut self,
        Scanned { token, after }: Scanned<S::Memory>,
        upcoming: Upcoming<'_, S::Memory>,
    ) -> Result<Fed, Abandoned> {
        let view = self.source.recovering_view();
        let before = core::mem::replace(&mut self.cursor, after);
        if const { M::NOTING.has_asides() } {
            let end = Scanned { token, after }.gap_end();
            self.source.note_skips(self.driver.semantics.journal(), before, end);
        }
        let placed = if S::HAS_EMPTY_TOKENS { self.driver.unplaced_if_empty(token) } else { token };
        let abandoned = loop {
            let content = || Content::Token(self.source.take(view, before.offset, token));
            match self.driver.feed(placed, content) {
                Ok(Fed::Undecided) if S::FORKS => {
                    let terminal = match upcoming {
                        Upcoming::Input => self.source.as_asked(before, token),
                        Upcoming::Edits(_) => token.terminal,
                    };
                    if self.decide(Lexeme { terminal, ..token }, upcoming).is_err() {
                        break Abandoned;
                    }
                }
                Ok(fed) => return Ok(fed),
                Err(TooDeep) => break self.too_deep(token),
            }
        };
        // The token belongs to the rest.
        self.cursor = before;
        Err(abandoned)
    }

    /// Takes a token that is not in the input.
    fn feed(
        &mut self,
        token: Lexeme,
        content: Content<M::Token>,
        upcoming: Upcoming<'_, S::Memory>,
    ) -> Result<(), Abandoned> {
        let mut content = Some(content);
        loop {
            match self.driver.feed(token, || content.take().unwrap_or(Content::Missing)) {
                Ok(Fed::Undecided) if S::FORKS => self.decide(token, upcoming)?,
                Ok(_) => return Ok(()),
                Err(TooDeep) => return Err(self.too_deep(token)),
            }
        }
    }

    /// Plans the choice at the fork that a token has come to. The cursor is after that token.
    fn decide(
        &mut self,
        token: Lexeme,
        upcoming: Upcoming<'_, S::Memory>,
    ) -> Result<(), Abandoned> {
        let language = self.driver.language();
        let table = language.table();
        let Recovery { driver, source, budget, foresight, cursor, .. } = self;
        let Driver { semantics, stack, plan, .. } = driver;
        let Foresight { readings, steps, errors } = &mut **foresight.as_mut().ok_or(Abandoned)?;
        let (mut terminals, after) = match upcoming {
            Upcoming::Input => (Vec::new(), *cursor),
            Upcoming::Edits(edits) => foresight::replay(edits, *cursor, source),
        };
        terminals.insert(0, token.terminal);

        let (grammar, ground) = (semantics.grammar(), stack.ground(&table));
        readings.begin(ground, stack.top, after, *steps);
        let mut result = Ok(());
        if readings.force_all(ground, &terminals, after, None) {
            let decision = Decision { readings, ground, grammar, source };
            let mut repair = |source: &mut S, stacks: &[_], round: Round<_>| {
                source.keep_skipped(round.cursor.offset, round.next.token);
                budget.repair(language, (stack, stacks), Input { grammar, source }, round)
            };
            result = errors.decide(decision, language.names(), &mut repair, plan);
        } else {
            plan.0.extend(readings.best(ground));
        }
        if let (Ok(()), false) = (result, plan.0.is_empty()) {
            return Ok(());
        }
        self.errors.push(ParseError::undecided(*steps, token.placed_span()));
        Err(Abandoned)
    }

    fn insert(
        &mut self,
        terminal: Column,
        error: ErrorId,
        upcoming: Upcoming<'_, S::Memory>,
    ) -> Result<(), Abandoned> {
        self.errors[error.0].note_inserted(self.driver.language().names()[terminal.0]);
        self.feed(Lexeme::unplaced(terminal, self.driver.stack.end), Content::Missing, upcoming)
    }

    fn skip(&mut self, stretch: Stretch<S::Memory>, error: ErrorId) {
        if const { M::NOTING.has_asides() } {
            let (grammar, journal) = self.driver.semantics.journal();
            stretch.note(self.cursor, Input { grammar, source: &mut self.source }, journal);
        }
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

    /// Notes where the text starts that the parser has not come to, after any skips.
    fn note_rest(&mut self) {
        let (grammar, journal) = self.driver.semantics.journal();
        let next = self.source.peek(grammar, self.cursor, |_| false);
        self.source.note_skips((grammar, journal), self.cursor, next.gap_end());
        let is_end = next.token.terminal == self.driver.table().end();
        self.driver.semantics.journal().1.give_up((!is_end).then_some(next.token.start));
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
        self.report_expecting(token, None)
    }

    /// `expected` stands in for what the stack can take.
    fn report_expecting(&mut self, token: Lexeme, expected: Option<Vec<&'static str>>) -> ErrorId {
        let expected = expected.unwrap_or_else(|| self.driver.expected());
        let error = self.source.refuse(self.cursor.offset, token).expecting(expected);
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
        self.errors.push(ParseError::too_deep(self.driver.stack.limit, token.placed_span()));
        Abandoned
    }

    fn has_too_many_errors(&self) -> bool {
        self.errors.len() + self.driver.failures.len() + self.driver.ties.len() > self.limits.errors
    }
}
