//! The fast loop.
//!
//! It takes the same steps as `stepper`, and is written apart for speed. Every function of `Run` is
//! inlined into one loop, and so are the grammar's scanner and its actions. `Run` is never seen by
//! a function that is not inlined, so its fields are plain variables, which can stay in registers.
//! Guards: `bench/run race lua postgres`.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::marker::PhantomData;

use clr1_encoding::entry::Entry;
use clr1_encoding::forks::Fork;

use super::journal::MaybeJournal;
use super::language::{Actions, LEAF_COUNT, Language, Leaf, ways};
use super::lookahead::decision::{self, Decider, Forking, RefusedAtOnce};
use super::lookahead::readings::Round;
use super::reduction::{Mark, Reduction};
use super::semantics::{Direct, Semantics};
use super::source::{Cursor, Lexeme, Scanned, Source};
use super::stack::{Bounds, Stack, TooDeep};
use super::table::{Production, Shape, State, Table};
use super::values::push;
use crate::error::{Failed, ParseError};
use crate::hints::{cold, impossible};

/// Why the loop ended, at the token that it gives too.
pub(super) enum Stop<E> {
    Accepted,
    /// The stack of states is as it was when the token arrived.
    Refused,
    TooDeep,
    /// An action failed in carrying out this entry. Its symbols are still on the stack of states.
    Failed(Failed<E>, Entry),
    /// It is at a fork that it cannot decide, or whose choice is a tie.
    Undecided,
}

/// What the loop must leave behind when it stops.
pub(super) trait Mode {
    const RESUMABLE: bool;
}

/// Only enough for the error. A bad token may cause some reductions, and only the states are put
/// back.
enum Once {}

impl Mode for Once {
    const RESUMABLE: bool = false;
}

/// A parse that can go on. Each token is tried first, so a bad one leaves the values untouched too,
/// and the cursor is left at the first token that was not taken.
pub(super) enum Resumable {}

impl Mode for Resumable {
    const RESUMABLE: bool = true;
}

/// Parses up to the first error. It knows nothing of the result's type, so that all entry points
/// share one copy of the loop. Guard: `bench/run size`.
#[inline(never)]
pub(crate) fn parse<G: Actions<S::Token, E>, S: Source<G>, E>(
    grammar: G,
    entry_point: usize,
    bounds: Bounds,
    mut source: S,
    journal: impl MaybeJournal,
) -> Result<G::Values, ParseError<E, S::Error>> {
    let language = grammar.language();
    let mut stack = Stack::new(language, entry_point, bounds.depth);
    let mut semantics = Direct::new(grammar, journal);
    let mut cursor = source.start();
    let view = source.view();
    let mut decider = S::FORKS.then(|| Decider::new(bounds.lookahead_steps));
    let (stop, Scanned { token, .. }) = run::<Once, _, _>(
        (&mut semantics, &mut stack, &mut Vec::new()),
        (&mut source, view, &mut cursor),
        decider.as_mut().map_or(Forking::Never, Forking::ByReading),
    );
    let mut error = match stop {
        Stop::Accepted => return Ok(semantics.values),
        Stop::Refused => source.refuse(cursor.offset, token).expecting(stack.expected(language)),
        Stop::TooDeep => ParseError::too_deep(bounds.depth, token.span()),
        Stop::Failed(error, _) => ParseError::action(error),
        Stop::Undecided => match decider {
            Some(decider) if S::FORKS => decider.into_error(&mut source, token),
            _ => impossible(),
        },
    };
    source.locate(&mut error);
    Err(error)
}

/// Parses from `cursor` until something stops it.
#[inline(always)]
pub(super) fn run<R: Mode, M: Semantics, S: Source<M::Grammar, Token = M::Token>>(
    (semantics, stack, tokens): (&mut M, &mut Stack, &mut Vec<M::Token>),
    (source, view, cursor): (&mut S, S::View, &mut Cursor<S::Memory>),
    forking: Forking<'_, S::Memory>,
) -> (Stop<M::Error>, Scanned<S::Memory>) {
    let table = semantics.language().table();
    let now = Registers { top: stack.top, depth: stack.depth, end: stack.end, cursor: *cursor };
    // Left to itself, the optimiser copies the stacks' lengths and addresses between stack slots at
    // each token, in an attempt to keep them all in registers. Guard: `bench/run race lua`.
    core::hint::black_box((&mut *semantics, &mut *stack, &mut *tokens));
    let mut run = Run::<R, M, S> {
        table: &table,
        semantics,
        stack,
        tokens,
        source,
        view,
        forking,
        now,
        token: Lexeme::empty(table.invalid(), 0),
        after: now.cursor,
        awaits_text: false,
        is_forced: false,
        arrival: now,
        overwritten: &mut Vec::new(),
        overwritten_at: now.cursor,
        mode: PhantomData,
    };
    let Err(stop) = run.take_tokens();
    let next = Scanned { token: run.token, after: run.after };
    run.stack.top = run.now.top;
    run.stack.depth = run.now.depth;
    if R::RESUMABLE {
        run.stack.end = run.now.end;
        *cursor = run.now.cursor;
    }
    if const { M::NOTING.has_steps() && !S::FORKS } {
        return (run.take_back(stop), next);
    }
    if run.may_rewind() { (run.blame_token_first(stop), next) } else { (stop, next) }
}

/// What changes at every token. While the loop runs, the namesakes in `Stack` are out of date.
#[derive(Clone, Copy)]
struct Registers<M> {
    top: State,
    depth: usize,
    end: usize,
    cursor: Cursor<M>,
}

/// A popped state that an empty production has written over.
#[derive(Clone, Copy)]
struct Overwritten {
    position: usize,
    state: State,
}

struct Run<'a, R, M: Semantics, S: Source<M::Grammar>> {
    table: &'a Table,
    semantics: &'a mut M,
    stack: &'a mut Stack,
    tokens: &'a mut Vec<M::Token>,
    source: &'a mut S,
    view: S::View,
    forking: Forking<'a, S::Memory>,
    now: Registers<S::Memory>,
    /// The latest token.
    token: Lexeme,
    /// The place after it.
    after: Cursor<S::Memory>,
    /// Whether the symbol on top has no text, and so starts where the next token with text does.
    awaits_text: bool,
    /// Whether a reduction is under way that no token has called for.
    is_forced: bool,
    /// The registers as they were when the token arrived.
    arrival: Registers<S::Memory>,
    /// What it takes to undo the reductions on the token at `overwritten_at`.
    overwritten: &'a mut Vec<Overwritten>,
    overwritten_at: Cursor<S::Memory>,
    mode: PhantomData<R>,
}

impl<R: Mode, M: Semantics, S: Source<M::Grammar, Token = M::Token>> Run<'_, R, M, S> {
    /// Whether a symbol can begin before the start of its text is known.
    const PLACES_LATE: bool = M::Language::SPANS && (S::HAS_EMPTY_TOKENS || S::AWAITS_ACTIONS);

    /// Whether a token is tried before it is taken. Reductions that only add to a journal can be
    /// undone instead, which is quicker. That happens only once, since one token may unwind the
    /// whole stack. Guard: `bench/run trees`.
    const TRIES_FIRST: bool = R::RESUMABLE && (S::FORKS || !M::NOTING.has_steps());

    #[inline(always)]
    fn take_tokens(&mut self) -> Result<Infallible, Stop<M::Error>> {
        loop {
            if S::AWAITS_ACTIONS {
                self.reduce_forced()?;
            }
            Scanned { token: self.token, after: self.after } = self.scan();
            self.arrival = self.now;
            let was_taken_back =
                const { M::NOTING.has_steps() } && self.semantics.journal().1.note_arrival();
            if (Self::TRIES_FIRST || was_taken_back) && !self.accepts_token() {
                cold();
                return Err(Stop::Refused);
            }
            if const { M::NOTING.has_asides() } {
                let end = Scanned { token: self.token, after: self.after }.gap_end();
                self.source.note_skips(self.semantics.journal(), self.now.cursor, end);
            }
            if Self::PLACES_LATE {
                self.place_text();
            }
            // A copy of `shift` with a constant entry shrinks to one case and one action, with no
            // jump through a table. The first conditions are constants, so that a debug build has
            // no idle copies. Guard: `bench/run race`.
            const { assert!(LEAF_COUNT == 2, "each leaf has its copy here") };
            if const { !R::RESUMABLE && M::Language::LEAVES[0].is_some() }
                && let Some(entry) = self.leaf_entry(M::Language::LEAVES[0])
            {
                self.shift(entry)?;
                continue;
            }
            if const { !R::RESUMABLE && M::Language::LEAVES[1].is_some() }
                && let Some(entry) = self.leaf_entry(M::Language::LEAVES[1])
            {
                self.shift(entry)?;
                continue;
            }
            let entry = self.reduce_until_shift()?;
            self.shift(entry)?;
        }
    }

    /// Makes the reductions that the token calls for, and gives the entry that shifts it.
    #[inline(always)]
    fn reduce_until_shift(&mut self) -> Result<Entry, Stop<M::Error>> {
        let mut entry = self.table.action(self.now.top, self.token.terminal);
        while !entry.shifts() {
            if !entry.reduces() {
                if S::FORKS
                    && let Some(fork) = self.table.fork(entry)
                {
                    entry = self.table.choice(fork, self.choose(fork)?).entry;
                    continue;
                }
                cold();
                return Err(if entry.accepts() { Stop::Accepted } else { Stop::Refused });
            }
            self.reduce(entry)?;
            entry = self.table.action(self.now.top, self.token.terminal);
        }
        Ok(entry)
    }

    /// The number of the choice to take at a fork.
    #[inline(always)]
    fn choose(&mut self, fork: Fork) -> Result<u32, Stop<M::Error>> {
        let Registers { top, depth, cursor, .. } = self.now;
        let round = Round { cursor, next: Scanned { token: self.token, after: self.after } };
        let grammar = self.semantics.grammar();
        if self.forking.plan().is_some_and(|plan| plan.peek(fork).is_none()) {
            if let Some(number) = decision::by_hint(self.table, fork, (grammar, self.source), round)
            {
                return Ok(number);
            }
            if let Forking::ByReading(decider) = &mut self.forking {
                let stack = (&self.stack.states[..depth], top);
                decider
                    .decide(self.semantics.language(), stack, (grammar, self.source), round)
                    .map_err(|RefusedAtOnce| Stop::Refused)?;
            }
        }
        self.forking.plan().and_then(|plan| plan.take_unless_tie(fork)).ok_or(Stop::Undecided)
    }

    /// Makes the reductions that need no token, before the next is scanned.
    #[inline(always)]
    fn reduce_forced(&mut self) -> Result<(), Stop<M::Error>> {
        let details = self.semantics.language().details();
        while let Some(production) = details.forced_reduction(self.table.row(self.now.top)) {
            self.token = Lexeme::empty(self.table.invalid(), self.now.end);
            self.arrival = self.now;
            self.awaits_text = true;
            self.is_forced = true;
            self.reduce(Entry::reduce(production.0))?;
            self.is_forced = false;
        }
        Ok(())
    }

    #[inline(always)]
    fn scan(&mut self) -> Scanned<S::Memory> {
        // The closure may go to a function that is not inlined, so it holds no address of a
        // variable of the loop.
        let Registers { top, depth, cursor, .. } = self.now;
        let language = self.semantics.language();
        let stack = &mut *self.stack;
        self.source.next(self.semantics.grammar(), self.view, cursor, move |terminal| {
            stack.would_accept(&language.table(), depth, &[], top, terminal)
        })
    }

    #[inline(always)]
    fn place_text(&mut self) {
        if self.awaits_text && !self.token.is_empty() {
            self.stack.place_text(self.now.depth, self.token.start);
        }
        self.awaits_text = self.token.is_empty();
    }

    /// Where a symbol starts that begins now.
    #[inline(always)]
    fn symbol_start(&self) -> usize {
        if Self::PLACES_LATE && self.token.is_empty() { Mark::NO_TEXT } else { self.token.start }
    }

    #[inline(always)]
    fn accepts_token(&mut self) -> bool {
        self.stack.would_accept(self.table, self.now.depth, &[], self.now.top, self.token.terminal)
    }

    /// The leaf's entry, if that is what the table has for this token.
    #[inline(always)]
    fn leaf_entry(&self, leaf: Option<Leaf>) -> Option<Entry> {
        let Leaf { terminal, production } = leaf?;
        let entry = Entry::fused(production.0, true);
        if self.token.terminal == terminal && self.table.action(self.now.top, terminal) == entry {
            Some(entry)
        } else {
            None
        }
    }

    #[inline(always)]
    fn shift(&mut self, entry: Entry) -> Result<(), Stop<M::Error>> {
        self.begin_symbol()?;
        if const { M::NOTING.has_steps() } {
            self.semantics.journal().1.shift(self.token.terminal, self.token.span());
        }
        self.now.depth += 1;
        let offset = self.now.cursor.offset;
        self.now.cursor = self.after;
        // The end marker and its like lie after skipped text, which no span takes in.
        let has_text = if S::HAS_EMPTY_TOKENS {
            !self.token.is_empty()
        } else {
            self.token.terminal != self.table.end()
        };
        if !M::Language::SPANS || has_text {
            self.now.end = self.token.end;
        }
        if entry.only_shifts() {
            self.now.top = State::after_shift(entry);
            return Ok(());
        }
        if !entry.reduces() {
            if const { !M::NOTING.has_steps() } {
                push(self.tokens, self.source.take(self.view, offset, self.token));
            }
            self.now.top = State::after_shift(entry);
            return Ok(());
        }
        self.reduce_fused(entry, offset)
    }

    /// Reduces by the production that ends with the token at `offset`, which was just shifted.
    #[inline(always)]
    fn reduce_fused(&mut self, entry: Entry, offset: usize) -> Result<(), Stop<M::Error>> {
        let last = if const { !M::NOTING.has_steps() } && entry.keeps_token() {
            Some(self.source.take(self.view, offset, self.token))
        } else {
            None
        };
        let shape = match self.run_action::<{ ways::FUSED }>(entry, last, self.now.end) {
            Ok(shape) => shape,
            Err(error) => return Err(Stop::Failed(error, entry)),
        };
        self.replace(shape);
        // `top` is still the state from before the shift, which saves a load.
        let exposed = if shape.length == 1 { self.now.top } else { self.exposed() };
        self.now.top = self.table.goto(exposed, shape.rule);
        Ok(())
    }

    /// Reduces with the token as the lookahead.
    #[inline(always)]
    fn reduce(&mut self, entry: Entry) -> Result<(), Stop<M::Error>> {
        let shape = match self.run_action::<{ ways::UNFUSED }>(entry, None, self.token.start) {
            Ok(shape) => shape,
            Err(error) => return Err(Stop::Failed(error, entry)),
        };
        if shape.length == 0 {
            if self.may_rewind() && self.now.depth < self.arrival.depth {
                self.note_overwritten();
            }
            self.begin_symbol()?;
        }
        self.replace(shape);
        self.now.top = self.table.goto(self.exposed(), shape.rule);
        Ok(())
    }

    /// Saves the top state under a symbol that starts where the token does.
    #[inline(always)]
    fn begin_symbol(&mut self) -> Result<(), Stop<M::Error>> {
        let mark = Mark { start: self.symbol_start(), previous_end: self.now.end };
        let mark = if M::Language::SPANS { Some(mark) } else { None };
        match self.stack.store(self.now.depth, self.now.top, mark) {
            Ok(()) => Ok(()),
            Err(TooDeep) => Err(Stop::TooDeep),
        }
    }

    #[inline(always)]
    fn run_action<const WAYS: u8>(
        &mut self,
        entry: Entry,
        last: Option<M::Token>,
        next_start: usize,
    ) -> Result<Shape, Failed<M::Error>> {
        let marks = if M::Language::SPANS { &self.stack.marks[..self.now.depth] } else { &[] };
        let next = Mark { start: next_start, previous_end: self.now.end };
        let reduction = Reduction { last, tokens: self.tokens, marks, next };
        self.semantics.reduce::<WAYS>(Production::of(entry), reduction)
    }

    /// Counts a production's symbols as one.
    #[inline(always)]
    fn replace(&mut self, shape: Shape) {
        self.now.depth = self.now.depth + 1 - shape.length as usize;
        // Otherwise the oracle is first asked once the loop has ended.
        if R::RESUMABLE || M::Language::CONTEXTUAL {
            self.stack.oracle.note_depth(self.now.depth);
        }
    }

    /// The state in which the symbol on top began.
    #[inline(always)]
    fn exposed(&self) -> State {
        self.stack.states[self.now.depth - 1]
    }

    /// Whether a bad token can cause reductions.
    #[inline(always)]
    fn may_rewind(&self) -> bool {
        !Self::TRIES_FIRST && !self.table.is_exact
    }

    #[inline(always)]
    fn note_overwritten(&mut self) {
        if self.overwritten_at != self.now.cursor {
            self.overwritten.clear();
            self.overwritten_at = self.now.cursor;
        }
        let position = self.now.depth;
        self.overwritten.push(Overwritten { position, state: self.stack.states[position] });
    }

    /// Undoes the reductions on the latest token. If that token cannot come, it is the error. What
    /// it set off is not worth reporting, since another table would not have done it.
    #[inline(always)]
    fn blame_token_first(&mut self, stop: Stop<M::Error>) -> Stop<M::Error> {
        match stop {
            Stop::Accepted | Stop::Undecided => return stop,
            Stop::Failed(_, entry) if entry.shifts() => return stop,
            _ if S::AWAITS_ACTIONS && self.is_forced => return stop,
            Stop::Refused | Stop::TooDeep | Stop::Failed(..) => {}
        }
        if self.overwritten_at == self.now.cursor {
            restore(self.stack, self.overwritten);
        }
        self.stack.top = self.arrival.top;
        self.stack.depth = self.arrival.depth;
        if self.stack.accepts(self.table, self.token.terminal) { stop } else { Stop::Refused }
    }

    /// Unless the input is accepted, puts the stack and the journal back as they were when the
    /// latest token arrived.
    #[inline(always)]
    fn take_back(&mut self, stop: Stop<M::Error>) -> Stop<M::Error> {
        if matches!(stop, Stop::Accepted) || S::AWAITS_ACTIONS && self.is_forced {
            return stop;
        }
        self.semantics.journal().1.go_back_to_arrival();
        if self.may_rewind() { self.blame_token_first(stop) } else { stop }
    }
}

#[cold]
#[inline(never)]
fn restore(stack: &mut Stack, overwritten: &[Overwritten]) {
    for &Overwritten { position, state } in overwritten.iter().rev() {
        stack.states[position] = state;
    }
}
