//! Finds where to go on by giving up some symbols and some tokens: error productions, panic mode.

use alloc::vec;
use core::ops::Range;

use super::trial::{Outcome, Trials};
use crate::engine::Stack;
use crate::engine::details::Details;
use crate::engine::table::{Column, Machine};
use crate::scan::{Cursor, Lexeme, Source};

/// Panic mode compares this many levels of the stack, by this many tokens.
const LEVELS: usize = 64;
const TOKENS: usize = 16;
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

    pub(super) fn add(&mut self, token: Lexeme, source: &impl Source) {
        self.span = Some(self.span.as_ref().map_or(token.start, |span| span.start)..token.end);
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

/// As in yacc: takes `error` with `depth` symbols left, and finds the first token that can follow.
/// It passes over at most `horizon` tokens, and reduces about as many symbols.
pub(super) fn at_error_production(
    machine: &Machine,
    (error, depth): (Column, usize),
    stack: &mut Stack,
    source: &mut impl Source,
    cursor: Cursor,
    horizon: usize,
) -> Option<Resumption> {
    let steps = (depth.min(horizon) + machine.row_count()).saturating_mul(STEPS_PER_LEVEL);
    let mut trials = Trials::new(machine, stack, steps);
    let Outcome::Shifted(trial) = trials.feed(trials.start(depth), error) else { return None };
    let (pushed, below) = (trials.pushed(trial), &stack.states[..trial.depth]);
    let mut accepts =
        |terminal| stack.oracle.accepts_above(machine, below, &pushed, trial.top, terminal);
    let mut skipped = Stretch::at(cursor);
    loop {
        let token = source.peek(skipped.end, &mut accepts);
        if accepts(token.terminal) {
            return Some(Resumption { depth, skipped, token });
        }
        if token.terminal == machine.end() || skipped.count == horizon {
            return None;
        }
        skipped.add(token, source);
    }
}

/// Panic mode: the first `%sync` token, or token after one, that some part of the stack accepts.
/// Without `%sync` any token will do.
pub(super) fn by_panic<S: Source>(
    machine: &Machine,
    details: &Details,
    stack: &mut Stack,
    source: &mut S,
    cursor: Cursor,
) -> Option<Resumption> {
    let mut known = vec![None; machine.terminals as usize];
    let mut depth_for = |terminal: Column| {
        *known[terminal.0].get_or_insert_with(|| stack.deepest_accepting(machine, terminal))
    };
    let has_sync = details.sync.len() > 0;
    let is_sync = |terminal| details.sync.iter().any(|sync| Column::new(sync) == terminal);
    let (mut skipped, mut after_sync) = (Stretch::at(cursor), false);
    loop {
        // A contextual `%sync` token must be seen even where no part of the stack accepts it.
        let mut token =
            source.peek(skipped.end, |terminal| is_sync(terminal) || depth_for(terminal).is_some());
        if skipped.count == S::HORIZON {
            token = Lexeme { terminal: machine.end(), start: token.start, end: token.start };
        }
        let at_end = token.terminal == machine.end();
        if (at_end || !has_sync || after_sync || is_sync(token.terminal))
            && let Some(mut depth) = depth_for(token.terminal)
        {
            if has_sync {
                depth = furthest(machine, stack, source, (token, skipped.end), depth);
            }
            return Some(Resumption { depth, skipped, token });
        }
        if at_end {
            return None;
        }
        after_sync = is_sync(token.terminal);
        skipped.add(token, source);
    }
}

/// The depth, from `deepest` down, that gets furthest from `token` on. The deepest alone would
/// resume inside an unclosed bracket again and again.
fn furthest(
    machine: &Machine,
    stack: &Stack,
    source: &mut impl Source,
    (token, cursor): (Lexeme, Cursor),
    deepest: usize,
) -> usize {
    let (mut trials, mut best) = (Trials::new(machine, stack, LEVELS * TOKENS * 8), (0, deepest));
    for depth in (0..=deepest).rev().take(LEVELS) {
        let (mut trial, mut token, mut cursor, mut reach) = (trials.start(depth), token, cursor, 0);
        while reach < TOKENS {
            match trials.feed(trial, token.terminal) {
                Outcome::Accepted => reach = TOKENS,
                Outcome::Refused => break,
                Outcome::Shifted(next) => {
                    (trial, cursor, reach) = (next, source.after(cursor, token), reach + 1)
                }
            }
            token = trials.peek(trial, source, cursor);
        }
        if reach == TOKENS {
            return depth;
        } else if reach > best.0 {
            best = (reach, depth);
        }
    }
    best.1
}
