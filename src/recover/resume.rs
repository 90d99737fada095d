//! Finds where to go on by giving up some symbols and some tokens: error productions, panic mode.

use alloc::vec;
use core::ops::Range;

use super::blocks::Window;
use super::input::Input;
use super::trial::{Outcome, Progress, Trials};
use crate::engine::journal::Journal;
use crate::engine::reduction::Mark;
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::stack::Stack;
use crate::engine::stepper::Fed;
use crate::engine::table::Column;

/// Panic mode compares this many levels of the stack, by this many tokens.
const LEVELS: usize = 64;
const TOKENS: usize = 16;
/// The steps of the table that it may take for each token, on average.
const STEPS_PER_TOKEN: usize = 8;
/// The steps of the table that each level of the stack may take to be reduced before `error`.
const STEPS_PER_LEVEL: usize = 64;

/// A row of tokens that recovery passes over.
pub(super) struct Stretch<M> {
    /// `None` while it is empty.
    pub(super) span: Option<Range<usize>>,
    pub(super) count: usize,
    /// The place after it.
    pub(super) end: Cursor<M>,
}

impl<M: Copy> Stretch<M> {
    /// Just one token.
    pub(super) fn of(token: Lexeme, end: Cursor<M>) -> Self {
        Stretch { span: Some(token.span()), count: 1, end }
    }

    /// Adds its tokens and the named skips before them to the journal. It begins at `cursor`.
    pub(super) fn note<G>(
        &self,
        mut cursor: Cursor<M>,
        Input { grammar, source }: Input<'_, G, impl Lookahead<G, Memory = M>>,
        journal: &mut Journal,
    ) {
        let Some(Range { mut start, end }) = self.span else { return };
        source.note_skips((grammar, journal), cursor, start);
        // Plans keep no tokens, so they are scanned again. Those that depend on the parser may now
        // come out otherwise, which only changes where the text is cut.
        for _ in 0..if self.count > 1 { self.count } else { 0 } {
            let next = source.peek(grammar, cursor, |_| false);
            if next.token.start > end || next.token.start < start && !next.token.is_empty() {
                break;
            }
            source.note_skips((grammar, journal), cursor, next.gap_end().min(end));
            journal.pass_over(next.token.start..next.token.end.min(end));
            start = start.max(next.token.end);
            cursor = source.after_skipping(cursor, next);
        }
        journal.pass_over(start.max(journal.noted_up_to())..end);
        source.note_skips((grammar, journal), cursor, self.end.offset);
    }

    fn at<G>(cursor: Cursor<M>, input: &mut Input<'_, G, impl Lookahead<G, Memory = M>>) -> Self {
        Stretch { span: None, count: 0, end: input.source.while_lost(input.grammar, cursor) }
    }

    fn add<G>(
        &mut self,
        next: Scanned<M>,
        input: &mut Input<'_, G, impl Lookahead<G, Memory = M>>,
    ) {
        let start = self.span.as_ref().map_or(next.token.start, |span| span.start);
        self.span = Some(start..next.token.end);
        self.count += 1;
        let after = input.source.after_skipping(self.end, next);
        self.end = input.source.while_lost(input.grammar, after);
    }
}

/// Keep `depth` symbols, pass over `skipped`, and go on with `next`.
pub(super) struct Resumption<M> {
    pub(super) depth: usize,
    pub(super) skipped: Stretch<M>,
    pub(super) next: Scanned<M>,
}

impl<M> Resumption<M> {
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
    pub(super) fn plan<G, S: Lookahead<G>>(
        self,
        window: &Window<'_>,
        stack: &mut Stack,
        input: &mut Input<'_, G, S>,
        cursor: Cursor<S::Memory>,
    ) -> Option<Resumption<S::Memory>> {
        let table = window.table;
        let ErrorProduction { error, depth, horizon } = self;
        let steps = (depth.min(horizon) + table.row_count()).saturating_mul(STEPS_PER_LEVEL);
        let mut trials = Trials::new::<G, S>(table, stack, steps);
        let Outcome::Shifted(trial) = trials.feed(trials.start_at(depth), error) else {
            return None;
        };
        let pushed = trials.pushed(trial);
        let mut skipped = Stretch::at(cursor, input);
        let refused_again = refused_again(&mut trials, input, Progress::new(trial, skipped.end));
        let mut accepts =
            |terminal| stack.would_accept(table, trial.depth, &pushed, trial.top, terminal);
        if let Some(refused) = refused_again {
            skipped.add(refused, input);
        }
        loop {
            let next = input.peek(skipped.end, &mut accepts);
            let terminal = next.token.terminal;
            if accepts(terminal) {
                return Some(Resumption { depth, skipped, next });
            }
            if terminal == table.end() || window.ends_block(terminal) || skipped.count == horizon {
                return None;
            }
            skipped.add(next, input);
        }
    }
}

/// The token at fault, if all that `error` does for it is to let an implied token come first. It
/// would then be the same error again.
fn refused_again<G, S: Lookahead<G>>(
    trials: &mut Trials<'_>,
    input: &mut Input<'_, G, S>,
    mut progress: Progress<S::Memory>,
) -> Option<Scanned<S::Memory>> {
    if !input.source.has_empty_tokens() {
        return None;
    }
    let refused = input.peek(progress.cursor, |_| false);
    let implied = trials.peek(progress, input);
    if refused.token.is_empty() || !implied.token.is_empty() {
        return None;
    }
    if trials.take(&mut progress, implied) != Fed::Shifted {
        return None;
    }
    let next = trials.peek(progress, input);
    (trials.take(&mut progress, next) == Fed::Refused).then_some(refused)
}

/// Panic mode: the first `%sync` token, or token after one, that some part of the stack accepts.
/// Without `%sync` any token will do. The end of a block counts as such a token.
pub(super) fn by_panic<G, S: Lookahead<G>>(
    mut window: Window<'_>,
    stack: &mut Stack,
    input: &mut Input<'_, G, S>,
    cursor: Cursor<S::Memory>,
) -> Option<Resumption<S::Memory>> {
    let Window { table, details, .. } = window;
    let mut known = vec![None; table.columns.actions as usize];
    let has_sync = !details.sync.is_empty();
    let mut skipped = Stretch::at(cursor, input);
    // Under `%indentation` a line is often found at fault only after its end has been taken.
    let has_blocks = window.blocks.is_some();
    let mut after_sync =
        has_blocks && window.symbols(stack, 0).next().is_some_and(|last| details.is_sync(last));
    loop {
        let mut depth_for = |terminal: Column| {
            // Whatever was on the line before is given up.
            let (terminal, _) = terminal.split();
            *known[terminal.0].get_or_insert_with(|| window.deepest_accepting(stack, terminal))
        };
        // A contextual `%sync` token must be seen even where no part of the stack accepts it.
        let counts = |terminal| details.is_sync(terminal) || depth_for(terminal).is_some();
        let mut next = input.peek(skipped.end, counts);
        if skipped.count == S::HORIZON {
            next.token = Lexeme::empty(table.end(), next.token.start);
        }
        let terminal = next.token.terminal;
        let is_end = terminal == table.end();
        let is_sync = details.is_sync(terminal) || window.ends_block(terminal);
        if (is_end || is_sync || after_sync || !has_sync)
            && let Some(depth) = depth_for(terminal)
        {
            let mut plan = Resumption { depth, skipped, next };
            if has_sync || has_blocks {
                plan.depth = best_depth(&window, stack, input, &plan);
            }
            return Some(plan);
        }
        if is_end {
            return None;
        }
        if window.ends_block(terminal) {
            window.leave_block(stack);
            known.fill(None);
        }
        after_sync = is_sync;
        skipped.add(next, input);
    }
}

/// The depth, from the plan's down, that gets furthest. The deepest alone would resume inside an
/// unclosed bracket again and again.
fn best_depth<G, S: Lookahead<G>>(
    window: &Window<'_>,
    stack: &Stack,
    input: &mut Input<'_, G, S>,
    plan: &Resumption<S::Memory>,
) -> usize {
    let mut trials = Trials::new::<G, S>(window.table, stack, LEVELS * TOKENS * STEPS_PER_TOKEN);
    let mut best = plan.depth;
    let mut best_reach = 0;
    let depths = (0..=plan.depth).rev().take(LEVELS);
    for depth in depths.filter(|&depth| window.can_keep_only(stack, depth)) {
        let start = Progress::new(trials.start_at(depth), plan.skipped.end);
        let reach = reach(&mut trials, input, start, plan.next);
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

/// How many tokens fit, from `next` on, up to `TOKENS`.
fn reach<G, S: Lookahead<G>>(
    trials: &mut Trials<'_>,
    input: &mut Input<'_, G, S>,
    mut progress: Progress<S::Memory>,
    mut next: Scanned<S::Memory>,
) -> usize {
    while progress.passed < TOKENS {
        match trials.take(&mut progress, next) {
            Fed::Shifted => next = trials.peek(progress, input),
            Fed::Accepted => return TOKENS,
            Fed::Refused | Fed::Undecided => break,
        }
    }
    progress.passed
}
