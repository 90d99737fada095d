//! The fast loop.

use alloc::vec::Vec;

use super::{Semantics, Stack};
use crate::engine::language::{FUSED, Failed, Language, Mark, Reduction, UNFUSED};
use crate::engine::table::{Entry, Handle};
use crate::engine::values::push;
use crate::hints::cold;
use crate::scan::{Cursor, Lexeme, Source};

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
    let view = source.view(CAREFUL);
    // Left to itself, the optimiser copies the stacks' lengths and addresses between stack slots at
    // each token, in an attempt to keep them all in registers.
    core::hint::black_box((&mut *semantics, &mut *stack, &mut *tokens));
    let may_rewind = !CAREFUL && !machine.exact;
    // Only an empty production overwrites a state that was popped. These are the victims.
    let mut overwritten: Vec<(usize, Handle)> = Vec::new();
    let mut overwritten_at = at;
    let mut arrival;
    let stop = 'tokens: loop {
        let token = source.next(view, at, |terminal| {
            stack.oracle.accepts(machine, &stack.states[..depth], top, terminal)
        });
        arrival = (top, depth);
        if CAREFUL && !stack.oracle.accepts(machine, &stack.states[..depth], top, token.terminal) {
            cold();
            break Stop::Refused(token);
        }
        let mark = Mark { start: token.start, previous_end: end };
        // A macro, so that a copy with a constant entry shrinks to the one case.
        macro_rules! shift {
            ($entry:ident) => {
                if stack.save::<M::Language>(depth, top, mark).is_err() {
                    break 'tokens Stop::TooDeep(token);
                }
                let here = at;
                (depth, at) = (depth + 1, source.after(at, token));
                // The end marker lies after all skipped text, which no span takes in.
                if !M::Language::SPANS || token.terminal != machine.end() {
                    end = token.end;
                }
                if $entry.only_shifts() {
                    top = $entry.target();
                    continue 'tokens;
                }
                if !$entry.reduces() {
                    push(tokens, source.take(view, here, token));
                    top = $entry.target();
                    continue 'tokens;
                }
                let last =
                    if $entry.keeps_token() { Some(source.take(view, here, token)) } else { None };
                let marks = if M::Language::SPANS { &stack.marks[..depth] } else { &[] };
                let mut reduction =
                    Reduction { last, tokens, marks, next: Mark { start: end, previous_end: end } };
                let shape = match semantics.reduce::<FUSED>($entry.production(), &mut reduction) {
                    Ok(shape) => shape,
                    Err(error) => break 'tokens Stop::Failed { error, entry: $entry, token },
                };
                depth = depth + 1 - shape.length as usize;
                if CAREFUL || M::Language::CONTEXTUAL {
                    stack.oracle.lowest = stack.oracle.lowest.min(depth);
                }
                let exposed = if shape.length == 1 { top } else { stack.states[depth - 1] };
                top = machine.goto(exposed, shape.rule);
                continue 'tokens;
            };
        }
        macro_rules! leaf {
            ($index:literal) => {
                if !CAREFUL
                    && let Some((terminal, production)) = M::Language::LEAVES[$index]
                    && token.terminal == terminal
                    && let entry = Entry::leaf(production)
                    && machine.action(top, terminal) == entry
                {
                    shift!(entry);
                }
            };
        }
        leaf!(0);
        leaf!(1);
        let mut entry = machine.action(top, token.terminal);
        while !entry.shifts() {
            if !entry.reduces() {
                cold();
                break 'tokens if entry.accepts() { Stop::Accepted } else { Stop::Refused(token) };
            }
            let marks = if M::Language::SPANS { &stack.marks[..depth] } else { &[] };
            let mut reduction = Reduction { last: None, tokens, marks, next: mark };
            let shape = match semantics.reduce::<UNFUSED>(entry.production(), &mut reduction) {
                Ok(shape) => shape,
                Err(error) => break 'tokens Stop::Failed { error, entry, token },
            };
            if shape.length == 0 {
                if may_rewind && depth < arrival.1 {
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
            entry = machine.action(top, token.terminal);
        }

        shift!(entry);
    };
    (stack.top, stack.depth) = (top, depth);
    if CAREFUL {
        (*cursor, stack.end) = (at, end);
    }
    let token = match stop {
        _ if !may_rewind => return stop,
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
