//! Finds where to go on by giving up some symbols and some tokens: error productions, panic mode.

use alloc::vec;
use alloc::vec::Vec;

use super::trial::{Outcome, Trials};
use crate::details::Details;
use crate::engine::Stack;
use crate::input::{Cursor, Lexeme, Source};
use crate::machine::{Column, Machine};

/// Panic mode compares this many levels of the stack, by this many tokens.
const LEVELS: usize = 64;
const TOKENS: usize = 16;

/// Keep `depth` symbols, pass over `skipped`, and go on with `token`.
pub(super) struct Resumption {
    pub(super) depth: usize,
    pub(super) skipped: Vec<Lexeme>,
    pub(super) token: Lexeme,
}

fn deepest_accepting(machine: &Machine, stack: &mut Stack, terminal: Column) -> Option<usize> {
    (0..=stack.depth).rev().find(|&depth| stack.accepts_at(machine, depth, terminal))
}

/// As in yacc: the innermost place that takes `error`, and the first token that can follow it there.
pub(super) fn at_error_production(
    machine: &Machine,
    error: Column,
    stack: &mut Stack,
    source: &mut impl Source,
    mut cursor: Cursor,
) -> Option<Resumption> {
    let depth = deepest_accepting(machine, stack, error)?;
    // Enough to unwind the whole stack for each terminal. Only endless reductions take more.
    let steps = (stack.depth + 1)
        .saturating_mul(machine.row_count())
        .min((stack.depth + 1) * 64 + machine.row_count() * 64);
    let mut trials = Trials::new(machine, stack, steps);
    let Outcome::Shifted(trial) = trials.feed(trials.start(depth), error) else { return None };
    let mut known = vec![None; machine.terminals as usize];
    let mut accepts = |terminal: Column| {
        *known[terminal.0].get_or_insert_with(|| {
            trials.steps = steps;
            trials.accepts(trial, terminal)
        })
    };
    let mut skipped = Vec::new();
    loop {
        let token = source.peek(cursor, &mut accepts);
        if accepts(token.terminal) {
            return Some(Resumption { depth, skipped, token });
        }
        if token.terminal == machine.end() {
            return None;
        }
        skipped.push(token);
        cursor = source.after(cursor, token);
    }
}

/// Panic mode: the first `%sync` token, or token after one, that some part of the stack accepts.
/// Without `%sync` any token will do.
pub(super) fn by_panic(
    machine: &Machine,
    details: &Details,
    stack: &mut Stack,
    source: &mut impl Source,
    mut cursor: Cursor,
) -> Option<Resumption> {
    let mut known = vec![None; machine.terminals as usize];
    let mut depth_for = |terminal: Column| {
        *known[terminal.0].get_or_insert_with(|| deepest_accepting(machine, stack, terminal))
    };
    let synchronises = |token: &Lexeme| {
        details.sync.len() == 0
            || details.sync.iter().any(|sync| Column::new(sync) == token.terminal)
    };
    let mut skipped = Vec::new();
    loop {
        let token = source.peek(cursor, |terminal| depth_for(terminal).is_some());
        let at_end = token.terminal == machine.end();
        if (at_end || synchronises(&token) || skipped.last().is_some_and(synchronises))
            && let Some(depth) = depth_for(token.terminal)
        {
            let depth = if details.sync.len() == 0 {
                depth
            } else {
                furthest(machine, stack, source, (token, cursor), depth)
            };
            return Some(Resumption { depth, skipped, token });
        }
        if at_end {
            return None;
        }
        skipped.push(token);
        cursor = source.after(cursor, token);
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
