//! The fast loop.

use alloc::vec::Vec;

use super::{Mark, Semantics, Stack};
use crate::input::{Cursor, Lexeme, Source};
use crate::language::{Failed, Language, Reduction};
use crate::machine::{Entry, Handle};

/// Why the loop ended.
pub(crate) enum Stop<E> {
    Accepted,
    /// The state stack is as it was when this token arrived.
    Refused(Lexeme),
    TooDeep(Lexeme),
    /// An action failed in carrying out `entry`. Its symbols are still on the state stack.
    Failed {
        error: Failed<E>,
        entry: Entry,
        token: Lexeme,
    },
}

/// Parses from `cursor` until something stops it, and leaves `cursor` at the first token not taken.
///
/// If `CAREFUL`, each token is tried first, so a bad one leaves the values untouched too. Otherwise
/// it may cause some reductions, and only the states are put back.
#[inline(always)]
pub(crate) fn run<M: Semantics<S::Token>, S: Source, const CAREFUL: bool>(
    semantics: &mut M,
    stack: &mut Stack,
    tokens: &mut Vec<S::Token>,
    source: &mut S,
    cursor: &mut Cursor,
) -> Stop<M::Error> {
    let machine = semantics.language().machine();
    let (mut top, mut depth, mut end, mut at) = (stack.top, stack.depth, stack.end, *cursor);
    // Only an empty production overwrites a state that was popped. These are the victims.
    let mut overwritten: Vec<(usize, Handle)> = Vec::new();
    let mut overwritten_at = at;
    let mut arrival;
    let stop = 'tokens: loop {
        let token = source.next(at, |terminal| {
            stack.oracle.accepts(machine, &stack.states[..depth], top, terminal)
        });
        arrival = (top, depth);
        if CAREFUL && !stack.oracle.accepts(machine, &stack.states[..depth], top, token.terminal) {
            break Stop::Refused(token);
        }
        loop {
            let entry = machine.action(top, token.terminal);
            let mark = Mark { start: token.start, previous_end: end };
            let mut last = None;
            if entry.shifts() {
                if stack.save::<M::Language>(depth, top, mark).is_err() {
                    break 'tokens Stop::TooDeep(token);
                }
                if entry.keeps_token() {
                    last = Some(source.take(at, token));
                }
                (depth, end, at) = (depth + 1, token.end, source.after(at, token));
                if !entry.reduces() {
                    if let Some(value) = last {
                        tokens.push(value);
                    }
                    top = entry.target();
                    continue 'tokens;
                }
            } else if !entry.reduces() {
                break 'tokens if entry.accepts() { Stop::Accepted } else { Stop::Refused(token) };
            }

            let marks = if M::Language::SPANS { &stack.marks[..depth] } else { &[] };
            let mut reduction =
                Reduction { last, tokens, marks, next: Mark { previous_end: end, ..mark } };
            let shape = match semantics.reduce(entry.production(), &mut reduction) {
                Ok(shape) => shape,
                Err(error) => break 'tokens Stop::Failed { error, entry, token },
            };
            if shape.length == 0 {
                if !CAREFUL && depth < arrival.1 {
                    if overwritten_at != at {
                        overwritten.clear();
                        overwritten_at = at;
                    }
                    overwritten.push((depth, stack.states[depth]));
                }
                if stack.save::<M::Language>(depth, top, mark).is_err() {
                    break 'tokens Stop::TooDeep(token);
                }
            }
            depth = depth + 1 - shape.length as usize;
            if CAREFUL || M::Language::CONTEXTUAL {
                stack.oracle.lowest = stack.oracle.lowest.min(depth);
            }
            top = machine.goto(stack.states[depth - 1], shape.rule);
            if entry.shifts() {
                continue 'tokens;
            }
        }
    };
    *cursor = at;
    stack.end = end;
    (stack.top, stack.depth) = (top, depth);
    if CAREFUL {
        return stop;
    }
    let token = match stop {
        Stop::Accepted => return stop,
        Stop::Failed { entry, .. } if entry.shifts() => return stop,
        Stop::Refused(token) | Stop::TooDeep(token) | Stop::Failed { token, .. } => token,
    };
    rewind(stack, arrival, if overwritten_at == at { &overwritten } else { &[] });
    // What a bad token set off is not worth reporting: another table would not have done it.
    if stack.accepts(machine, token.terminal) { stop } else { Stop::Refused(token) }
}

#[cold]
#[inline(never)]
fn rewind(stack: &mut Stack, arrival: (Handle, usize), overwritten: &[(usize, Handle)]) {
    (stack.top, stack.depth) = arrival;
    for &(depth, state) in overwritten.iter().rev() {
        stack.states[depth] = state;
    }
}
