//! The stepper with values, for when tokens are pushed, invented or thrown away.

use alloc::vec::Vec;
use core::ops::Range;

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::Fork;
use clr1_encoding::symbols::Storage;

use super::journal;
use super::language::{Language, ways};
use super::lookahead::decision::Forking;
use super::lookahead::plan::Plan;
use super::reduction::{Mark, Reduction};
use super::run::{Resumable, Stop, run};
use super::salvage::{self, Dropped, Value};
use super::semantics::Semantics;
use super::source::{Cursor, Lexeme, Lookahead, Scanned};
use super::stack::{Stack, TooDeep};
use super::stepper::{self, Fed, States};
use super::table::{Column, Production, Shape, State, Table};
use super::values;
use crate::error::{Failed, ParseError};

/// A parse under way.
pub(crate) struct Driver<M: Semantics> {
    pub(crate) semantics: M,
    pub(crate) stack: Stack,
    tokens: Vec<M::Token>,
    /// The symbols, by position, that should have a value and have none: invented tokens, and what
    /// could not be built because of one or because its action failed.
    holes: Vec<usize>,
    /// Errors of actions, for the caller to collect.
    pub(crate) failures: Vec<Failed<M::Error>>,
    /// The choices at the next forks, which the caller provides.
    pub(crate) plan: Plan,
    /// The tokens at which it has made a choice that was a tie, for the caller to collect.
    pub(crate) ties: Vec<Range<usize>>,
}

/// What a token brings with it.
pub(crate) enum Content<K> {
    /// Its value, if the grammar keeps it.
    Token(K),
    /// Nothing. If the grammar keeps its value, it is a hole.
    Missing,
    /// The value of the `error` token.
    Error(ParseError),
}

/// Where the fast loop has handed back.
pub(crate) enum Pause<M> {
    Accepted,
    /// This token cannot come, and nothing was done about it. Or else it has come to a fork.
    Refused(Scanned<M>),
    TooDeep(Lexeme),
    /// An action has failed, and its production is reduced all the same.
    Failed,
}

impl<M: Semantics> Driver<M> {
    pub(crate) fn new(semantics: M, entry_point: usize, max_depth: usize) -> Self {
        Driver {
            stack: Stack::new(semantics.language(), entry_point, max_depth),
            semantics,
            tokens: Vec::new(),
            holes: Vec::new(),
            failures: Vec::new(),
            plan: Plan::default(),
            ties: Vec::new(),
        }
    }

    #[inline(always)]
    pub(crate) fn language(&self) -> M::Language {
        self.semantics.language()
    }

    #[inline(always)]
    pub(crate) fn table(&self) -> Table {
        self.language().table()
    }

    pub(crate) fn accepts(&mut self, terminal: Column) -> bool {
        self.stack.accepts(&self.table(), terminal)
    }

    pub(crate) fn expected(&mut self) -> Vec<&'static str> {
        self.stack.expected(self.language())
    }

    /// Whether every symbol has its value.
    pub(crate) fn is_whole(&self) -> bool {
        self.holes.is_empty()
    }

    /// Whether the fast loop can take over. It knows nothing of holes or of symbols without text.
    pub(crate) fn can_run_fast(&self) -> bool {
        self.is_whole() && !self.stack.awaits_text()
    }

    /// Takes tokens in the fast loop, for as long as nothing goes wrong.
    pub(crate) fn run_fast<S>(
        &mut self,
        source: &mut S,
        cursor: &mut Cursor<S::Memory>,
    ) -> Pause<S::Memory>
    where
        S: Lookahead<M::Grammar, Token = M::Token>,
    {
        debug_assert!(self.can_run_fast());
        let view = source.recovering_view();
        let Driver { semantics, stack, tokens, plan, .. } = self;
        let forking = if S::FORKS { Forking::ByPlan(plan) } else { Forking::Never };
        let (stop, next) =
            run::<Resumable, M, S>((semantics, stack, tokens), (source, view, cursor), forking);
        let token = next.token;
        let placed = if S::HAS_EMPTY_TOKENS { self.unplaced_if_empty(token) } else { token };
        match stop {
            Stop::Accepted => Pause::Accepted,
            Stop::Refused | Stop::Undecided => Pause::Refused(next),
            Stop::TooDeep => Pause::TooDeep(token),
            Stop::Failed(error, entry) => match self.finish_failed(error, entry, placed) {
                Ok(()) => Pause::Failed,
                Err(TooDeep) => Pause::TooDeep(token),
            },
        }
    }

    /// Ends the reduction in which the fast loop stopped.
    fn finish_failed(
        &mut self,
        failure: Failed<M::Error>,
        entry: Entry,
        token: Lexeme,
    ) -> Result<(), TooDeep> {
        let table = self.table();
        let shape = table.shape(Production::of(entry));
        if !self.note_failure(failure) {
            self.note_missing(shape);
        }
        stepper::replace(&table, &mut Step::new(self, token, || Content::Missing), shape)
    }

    /// Takes a token that the stack accepts. It asks for the content only if that is kept. It stops
    /// at a fork that the plan has no choice for.
    pub(crate) fn feed(
        &mut self,
        token: Lexeme,
        content: impl FnOnce() -> Content<M::Token>,
    ) -> Result<Fed, TooDeep> {
        let table = self.table();
        if M::Language::SPANS && token.start != Mark::NO_TEXT {
            self.stack.place_text(self.stack.depth, token.start);
        }
        let fed = stepper::feed(&table, &mut Step::new(self, token, content), token.terminal)?;
        debug_assert_ne!(fed, Fed::Refused, "the caller asks first");
        Ok(fed)
    }

    /// A token of the input, as `feed` wants it from a source that has tokens without text.
    #[inline(always)]
    pub(crate) fn unplaced_if_empty(&self, token: Lexeme) -> Lexeme {
        if token.is_empty() { Lexeme::unplaced(token.terminal, self.stack.end) } else { token }
    }

    /// Makes the reductions that need no lookahead, so that their actions run now.
    pub(crate) fn reduce_forced(&mut self) -> Result<(), TooDeep> {
        let table = self.table();
        let details = self.language().details();
        let unknown = Lexeme::empty(table.invalid(), Mark::NO_TEXT);
        stepper::reduce_forced(&table, &details, &mut Step::new(self, unknown, || Content::Missing))
    }

    /// Drops symbols and their values until `depth` are left.
    pub(crate) fn unwind(&mut self, depth: usize) {
        let details = self.language().details();
        while self.stack.depth > depth {
            let symbol = details.accessing_symbol(self.table().row(self.stack.top));
            self.stack.retract();
            if const { M::NOTING.has_steps() } {
                continue;
            }
            if self.holes.last() == Some(&self.stack.depth) {
                self.holes.pop();
            } else {
                self.discard(Dropped { storage: details.storage(symbol), above: 0 });
            }
        }
    }

    fn discard(&mut self, Dropped { storage, above }: Dropped) {
        match storage {
            Storage::Nowhere => {}
            Storage::Tokens => values::discard(&mut self.tokens, above),
            Storage::Stack(stack) => self.semantics.discard(stack, above),
        }
    }

    /// The part of a reduction that concerns values. `next_start` is where the next token starts.
    fn build_value(&mut self, production: Production, shape: Shape, next_start: usize) {
        let first = self.stack.depth - shape.length as usize;
        let has_hole = self.holes.last().is_some_and(|&hole| hole >= first);
        let is_built = if has_hole {
            self.salvage(production, first, next_start)
        } else {
            self.run_action(production, self.stack.depth, next_start)
        };
        if !is_built {
            self.note_missing(shape);
        }
    }

    /// Runs the action of a production that ends at `depth`. Says whether it left a value.
    fn run_action(&mut self, production: Production, depth: usize, next_start: usize) -> bool {
        let marks = if M::Language::SPANS { &self.stack.marks[..depth] } else { &[] };
        let next = Mark { start: next_start, previous_end: self.stack.end };
        let reduction = Reduction { last: None, tokens: &mut self.tokens, marks, next };
        match self.semantics.reduce::<{ ways::ANY }>(production, reduction) {
            Ok(_) => true,
            Err(failure) => self.note_failure(failure),
        }
    }

    /// Stands in for the action of a production with holes, whose first symbol is at `first`. Says
    /// whether it left a value.
    #[cold]
    fn salvage(&mut self, production: Production, first: usize, next_start: usize) -> bool {
        let details = self.language().details();
        let first_hole = self.holes.partition_point(|&hole| hole < first);
        let holes = &self.holes[first_hole..];
        let plan = salvage::plan(&self.table(), &details, production, first, holes);
        self.holes.truncate(first_hole);
        for dropped in plan.dropped {
            self.discard(dropped);
        }
        self.semantics.keep_only(first, &plan.kept);
        match plan.value {
            Value::Missing => false,
            Value::StandIn => true,
            Value::Substitute(other) => self.run_substitute(other, first, &plan.kept, next_start),
        }
    }

    /// Runs an action on the symbols at `kept`, as if they lay side by side from `first` on.
    fn run_substitute(
        &mut self,
        production: Production,
        first: usize,
        kept: &[usize],
        next_start: usize,
    ) -> bool {
        let depth = first + kept.len();
        if !M::Language::SPANS {
            return self.run_action(production, depth, next_start);
        }
        let whole = self.stack.marks[first];
        let whole_end = self.stack.end;
        self.stack.close_gaps(first, kept);
        let is_built = self.run_action(production, depth, next_start);
        // To the rule around it, the symbol still covers all of its text.
        self.stack.marks[first] = whole;
        self.stack.end = whole_end;
        is_built
    }

    /// Keeps a failure for the caller. Says whether the rule has a value all the same.
    fn note_failure(&mut self, failure: Failed<M::Error>) -> bool {
        let leaves_value = failure.leaves_value();
        self.failures.push(failure);
        leaves_value
    }

    /// Says that the production on top of the stack is about to be reduced without a value.
    fn note_missing(&mut self, shape: Shape) {
        if self.language().details().has_value(shape.rule) {
            self.holes.push(self.stack.depth - shape.length as usize);
        }
    }
}

/// The driver and its next token, as the stepper sees them.
struct Step<'a, M: Semantics, C> {
    driver: &'a mut Driver<M>,
    token: Lexeme,
    /// Gives the token's content. It is gone once that is taken.
    content: Option<C>,
    /// Where the next symbol starts.
    next_start: usize,
}

impl<'a, M: Semantics, C: FnOnce() -> Content<M::Token>> Step<'a, M, C> {
    #[inline(always)]
    fn new(driver: &'a mut Driver<M>, token: Lexeme, content: C) -> Self {
        Step { driver, token, content: Some(content), next_start: token.start }
    }

    /// Stores the value of the token, which is the symbol on top.
    #[inline(always)]
    fn store_content(&mut self, entry: Entry) {
        let driver = &mut *self.driver;
        let is_error = Some(self.token.terminal) == driver.language().details().error;
        if const { M::NOTING.has_steps() } {
            let (_, journal) = driver.semantics.journal();
            if is_error {
                journal.steps.push(journal::Step::Error);
            } else {
                journal.shift(self.token.terminal, self.token.placed_span());
            }
            return;
        }
        if !entry.keeps_token() && !is_error {
            return;
        }
        let Some(content) = self.content.take() else { return };
        match content() {
            Content::Token(value) => driver.tokens.push(value),
            Content::Error(error) => driver.semantics.push_error(error),
            Content::Missing => driver.holes.push(driver.stack.depth - 1),
        }
    }
}

impl<M: Semantics, C: FnOnce() -> Content<M::Token>> States for Step<'_, M, C> {
    type Halt = TooDeep;

    #[inline(always)]
    fn top(&self) -> State {
        self.driver.stack.top
    }

    #[inline(always)]
    fn set_top(&mut self, state: State) {
        self.driver.stack.top = state;
    }

    #[inline(always)]
    fn push(&mut self) -> Result<(), TooDeep> {
        let stack = &mut self.driver.stack;
        let mark = Mark { start: self.next_start, previous_end: stack.end };
        stack.push(M::Language::SPANS.then_some(mark))
    }

    #[inline(always)]
    fn pop(&mut self, count: usize) -> State {
        self.driver.stack.pop(count)
    }

    #[inline(always)]
    fn choose(&mut self, fork: Fork) -> Option<u32> {
        let planned = if M::Language::FORKS { self.driver.plan.take(fork)? } else { return None };
        if planned.is_tie {
            self.driver.ties.push(self.token.placed_span());
        }
        Some(planned.choice)
    }

    #[inline(always)]
    fn push_token(&mut self, entry: Entry) -> Result<(), TooDeep> {
        let token = self.token;
        self.push()?;
        self.store_content(entry);
        // The end marker lies after all skipped text, which no span takes in.
        if token.terminal != self.driver.table().end() {
            self.driver.stack.end = token.end;
        }
        self.next_start = token.end;
        Ok(())
    }

    #[inline(always)]
    fn before_reduction(&mut self, production: Production, shape: Shape) {
        self.driver.build_value(production, shape, self.next_start);
    }
}
