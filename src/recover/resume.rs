//! Finds where to go on by giving up some symbols and some tokens: error productions, panic mode.

use alloc::vec;
use core::ops::Range;

use super::trial::{Outcome, Progress, Trials};
use crate::engine::details::Details;
use crate::engine::reduction::Mark;
use crate::engine::source::{Cursor, Lexeme, Lookahead};
use crate::engine::stack::Stack;
use crate::engine::stepper::Fed;
use crate::engine::table::{Column, Table};

/// Panic mode compares this many levels of the stack, by this many tokens.
const LEVELS: usize = 64;
const TOKENS: usize = 16;
/// The steps of the table that it may take for each token, on average.
const STEPS_PER_TOKEN: usize = 8;
/// The steps of the table that each level of the stack may take to be reduced before `error`.
const STEPS_PER_LEVEL: usize = 64;

/// A row of tokens that recovery passes over.
pub(super) struct Stretch {
    /// `None` while it is empty.
    pub(super) span: Option<Range<usize>>,
    pub(super) count: usize,
    /// The place after it.
    pub(super) end: Cursor,
}

impl Stretch {
    pub(super) fn at(cursor: Cursor) -> Self {
        Stretch { span: None, count: 0, end: cursor }
    }

    pub(super) fn add(&mut self, token: Lexeme, source: &impl Lookahead) {
        let start = self.span.as_ref().map_or(token.start, |span| span.start);
        self.span = Some(start..token.end);
        self.count += 1;
        self.end = source.after(self.end, token);
    }
}

/// Keep `depth` symbols, pass over `skipped`, and go on with `token`.
pub(super) struct Resumption {
    pub(super) depth: usize,
    pub(super) skipped: Stretch,
    pub(super) token: Lexeme,
}

impl Resumption {
    /// The span of the symbols and the tokens that it gives up.
    pub(super) fn given_up(&self, stack: &Stack) -> Range<usize> {
        let start = stack.marks().get(self.depth).map_or(Mark::NO_TEXT, |mark| mark.start);
        match &self.skipped.span {
            Some(skipped) => start.min(skipped.start)..skipped.end,
            None => start..stack.end,
        }
    }
}

/// A place on the stack where `error` can come.
pub(super) struct ErrorProduction {
    /// The column of `error`.
    pub(super) error: Column,
    /// The symbols that stay under it.
    pub(super) depth: usize,
    /// The most tokens to pass over, and about the most symbols to reduce.
    pub(super) horizon: usize,
}

impl ErrorProduction {
    /// As in yacc: takes `error`, and finds the first token from `cursor` on that can follow.
    pub(super) fn plan(
        self,
        table: &Table,
        stack: &mut Stack,
        source: &mut impl Lookahead,
        cursor: Cursor,
    ) -> Option<Resumption> {
        let ErrorProduction { error, depth, horizon } = self;
        let steps = (depth.min(horizon) + table.row_count()).saturating_mul(STEPS_PER_LEVEL);
        let mut trials = Trials::new(table, stack, steps);
        let Outcome::Shifted(trial) = trials.feed(trials.start_at(depth), error) else {
            return None;
        };
        let pushed = trials.pushed(trial);
        let mut accepts =
            |terminal| stack.would_accept(table, trial.depth, &pushed, trial.top, terminal);
        let mut skipped = Stretch::at(cursor);
        loop {
            let token = source.peek(skipped.end, &mut accepts);
            if accepts(token.terminal) {
                return Some(Resumption { depth, skipped, token });
            }
            if token.terminal == table.end() || skipped.count == horizon {
                return None;
            }
            skipped.add(token, source);
        }
    }
}

/// Panic mode: the first `%sync` token, or token after one, that some part of the stack accepts.
/// Without `%sync` any token will do.
pub(super) fn by_panic<S: Lookahead>(
    table: &Table,
    details: &Details,
    stack: &mut Stack,
    source: &mut S,
    cursor: Cursor,
) -> Option<Resumption> {
    let mut known = vec![None; table.columns.actions as usize];
    let mut depth_for = |terminal: Column| {
        *known[terminal.0].get_or_insert_with(|| stack.deepest_accepting(table, terminal))
    };
    let has_sync = !details.sync.is_empty();
    let mut skipped = Stretch::at(cursor);
    let mut after_sync = false;
    loop {
        // A contextual `%sync` token must be seen even where no part of the stack accepts it.
        let counts = |terminal| details.is_sync(terminal) || depth_for(terminal).is_some();
        let mut token = source.peek(skipped.end, counts);
        if skipped.count == S::HORIZON {
            token = Lexeme::empty(table.end(), token.start);
        }
        let is_end = token.terminal == table.end();
        let is_sync = details.is_sync(token.terminal);
        if (is_end || is_sync || after_sync || !has_sync)
            && let Some(depth) = depth_for(token.terminal)
        {
            let mut plan = Resumption { depth, skipped, token };
            if has_sync {
                plan.depth = best_depth(table, stack, source, &plan);
            }
            return Some(plan);
        }
        if is_end {
            return None;
        }
        after_sync = is_sync;
        skipped.add(token, source);
    }
}

/// The depth, from the plan's down, that gets furthest. The deepest alone would resume inside an
/// unclosed bracket again and again.
fn best_depth(
    table: &Table,
    stack: &Stack,
    source: &mut impl Lookahead,
    plan: &Resumption,
) -> usize {
    let mut trials = Trials::new(table, stack, LEVELS * TOKENS * STEPS_PER_TOKEN);
    let mut best = plan.depth;
    let mut best_reach = 0;
    for depth in (0..=plan.depth).rev().take(LEVELS) {
        let start = Progress::new(trials.start_at(depth), plan.skipped.end);
        let reach = reach(&mut trials, source, start, plan.token);
        if reach == TOKENS {
            return depth;
        }
        if reach > best_reach {
            best = depth;
            best_reach = reach;
        }
    }
    best
}

/// How many tokens fit, from `token` on, up to `TOKENS`.
fn reach(
    trials: &mut Trials<'_>,
    source: &mut impl Lookahead,
    mut progress: Progress,
    mut token: Lexeme,
) -> usize {
    while progress.passed < TOKENS {
        match trials.take(&mut progress, token, source) {
            Fed::Shifted => token = trials.peek(progress, source),
            Fed::Accepted => return TOKENS,
            Fed::Refused => break,
        }
    }
    progress.passed
}
