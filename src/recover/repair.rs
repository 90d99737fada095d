//! Finds the fewest edits that let a parse go on: CPCT+, after Diekmann and Tratt.
//!
//! The search is breadth first. It makes every sequence of one edit, lets each keep tokens for as
//! long as they fit, and only then adds a second edit. So the first successes are the cheapest. In
//! `[1 2]`, they are to insert `,` and to delete `2`, and `ranking` chooses between them.
//!
//! Unlike the paper, a replacement is one edit, the search is bounded by steps and not by time, and
//! of equal repairs it keeps one, by a fixed order. It edits nothing before the token at fault, so
//! it does not find a mistake that lies further back. Under `%indentation` it makes up no block and
//! ends none: it can only take an indented line for one that is not.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::edit::Edit;
use super::input::Input;
use super::ranking;
use super::trial::{Outcome, Progress, Trial, Trials};
use crate::engine::details::Details;
use crate::engine::source::{Cursor, Lexeme, Lookahead, Scanned};
use crate::engine::table::Column;

/// A repair holds once this many tokens follow it without an error.
const PROOF: u8 = 3;
/// An attempt costs about as much time as this many steps of the table.
const ATTEMPT_STEPS: usize = 8;

/// A sequence of edits, and where it leads. Attempts refer to each other by index.
#[derive(Clone, Copy)]
struct Attempt<M> {
    progress: Progress<M>,
    /// Tokens kept since the last edit.
    kept: u8,
    /// That of all its edits.
    harm: u32,
    /// The attempt that it extends, and by what. The first has no edits.
    last: Option<(usize, Edit<M>)>,
}

/// Attempts that agree in this have the same future, so only the first is kept.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Situation<M> {
    trial: Trial,
    cursor: Cursor<M>,
    kept: u8,
}

pub(super) struct Search<'a, 'b, G, S: Lookahead<G>> {
    trials: &'a mut Trials<'b>,
    details: &'a Details,
    input: Input<'a, G, S>,
    /// The parser as it is.
    start: Progress<S::Memory>,
    attempts: Vec<Attempt<S::Memory>>,
    seen: BTreeSet<Situation<S::Memory>>,
}

impl<'a, 'b, G, S: Lookahead<G>> Search<'a, 'b, G, S> {
    /// For a parser that is at `start`.
    pub(super) fn new(
        trials: &'a mut Trials<'b>,
        details: &'a Details,
        input: Input<'a, G, S>,
        start: Progress<S::Memory>,
    ) -> Self {
        let attempts = alloc::vec![Attempt { progress: start, kept: 0, harm: 0, last: None }];
        Search { trials, details, input, start, attempts, seen: BTreeSet::new() }
    }

    /// The edits. `None` if the steps run out first.
    pub(super) fn repair(&mut self) -> Option<Vec<Edit<S::Memory>>> {
        // The attempts of one cost lie together.
        let mut level = 0..1;
        while !level.is_empty() && self.trials.steps > 0 {
            for index in level.clone() {
                self.add_edits(index);
            }
            let successes = self.keep_tokens(level.end);
            if !successes.is_empty() {
                return Some(self.best(&successes));
            }
            level = level.end..self.attempts.len();
        }
        None
    }

    /// Tokens that finish the input, found by closing one construct after another. They need not
    /// be the fewest, but deep nesting costs only linear time.
    pub(super) fn complete(&mut self) -> Option<Vec<Edit<S::Memory>>> {
        let mut index = 0;
        let mut depth = self.start.trial.depth;
        while index < self.attempts.len() && self.trials.steps > 0 {
            let first_new = self.attempts.len();
            if self.input.source.has_empty_tokens() {
                self.keeps_or_ends(index);
            }
            self.add_insertions(index, None);
            index += 1;
            let mut new = first_new..self.attempts.len();
            if let Some(done) = new.clone().find(|&new| self.can_end(new)) {
                return Some(self.without_guesses(self.edits(done)));
            }
            // An attempt that has closed something is the only one to go on from.
            if let Some(closer) = new.find(|&new| self.trial(new).depth < depth) {
                self.attempts.truncate(closer + 1);
                self.seen.clear();
                index = closer;
                depth = self.trial(closer).depth;
            }
        }
        None
    }

    fn trial(&self, index: usize) -> Trial {
        self.attempts[index].progress.trial
    }

    fn can_end(&mut self, index: usize) -> bool {
        let end = self.trials.table.end();
        (!self.input.source.has_empty_tokens() || self.peek(index).token.terminal == end)
            && matches!(self.trials.feed(self.trial(index), end), Outcome::Accepted)
    }

    fn peek(&mut self, index: usize) -> Scanned<S::Memory> {
        self.trials.peek(self.attempts[index].progress, &mut self.input)
    }

    /// Extends an attempt by an edit, which leads to `trial`.
    fn add(&mut self, parent: usize, edit: Edit<S::Memory>, trial: Trial) {
        let Attempt { mut progress, kept, harm, .. } = self.attempts[parent];
        progress.trial = trial;
        progress.pass(edit, self.input.source);
        let kept = if edit.is_keep() { kept.saturating_add(1) } else { 0 };
        self.trials.spend(ATTEMPT_STEPS);
        if self.seen.insert(Situation { trial, cursor: progress.cursor, kept }) {
            let harm = harm + edit.harm(self.details);
            self.attempts.push(Attempt { progress, kept, harm, last: Some((parent, edit)) });
        }
    }

    /// Adds what one more edit makes of an attempt.
    fn add_edits(&mut self, index: usize) {
        let source = &self.input.source;
        let has_swallowed = matches!(
            self.attempts[index].last,
            Some((_, Edit::Keep(kept))) if source.swallows_lines(kept.token)
        );
        // Such a token is only believed if what follows it fits.
        if self.trials.steps == 0 || has_swallowed {
            return;
        }
        let next = self.peek(index);
        let is_removable = self.is_removable(next.token);
        if is_removable {
            self.add(index, Edit::Delete(next), self.trial(index));
        }
        let is_textless = self.input.source.has_empty_tokens() && next.token.is_empty();
        self.add_insertions(index, (is_removable && !is_textless).then_some(next));
    }

    fn is_removable(&self, token: Lexeme) -> bool {
        let ends_block = self.input.source.blocks().is_some_and(|own| own.dedent == token.terminal);
        token.terminal != self.trials.table.end()
            && !ends_block
            && !self.input.source.swallows_lines(token)
    }

    /// Adds each insertion, and each replacement of `replaced`. Tokens without a value go first.
    fn add_insertions(&mut self, index: usize, replaced: Option<Scanned<S::Memory>>) {
        let trial = self.trial(index);
        for with_value in [false, true] {
            for terminal in self.insertable(with_value) {
                let Outcome::Shifted(next) = self.trials.feed(trial, terminal) else { continue };
                self.add(index, Edit::Insert(terminal), next);
                if let Some(replaced) = replaced
                    && replaced.token.terminal != terminal
                {
                    self.add(index, Edit::Replace(replaced, terminal), next);
                }
            }
        }
    }

    /// The terminals that a repair may put in: those with a value, or those without.
    fn insertable(&self, with_value: bool) -> impl Iterator<Item = Column> + use<'a, G, S> {
        let details = self.details;
        let blocks = self.input.source.blocks();
        self.trials.table.terminals().filter(move |&terminal| {
            details.has_value(terminal) == with_value
                && Some(terminal) != details.error
                && blocks.is_none_or(|own| terminal != own.indent && terminal != own.dedent)
        })
    }

    /// Lets the attempts from `first` on keep the tokens that fit. Gives those that succeed.
    fn keep_tokens(&mut self, first: usize) -> Vec<usize> {
        let mut successes = Vec::new();
        let mut index = first;
        while index < self.attempts.len() && self.trials.steps > 0 {
            if self.attempts[index].kept == PROOF || self.keeps_or_ends(index) {
                successes.push(index);
            }
            index += 1;
        }
        successes
    }

    /// Adds what keeping the next token makes of an attempt. Says whether that ends the input.
    fn keeps_or_ends(&mut self, index: usize) -> bool {
        let next = self.peek(index);
        match self.trials.feed(self.trial(index), next.token.terminal) {
            Outcome::Accepted => return true,
            Outcome::Shifted(trial) => self.add(index, Edit::Keep(next), trial),
            Outcome::Refused => {}
        }
        false
    }

    /// The edits of the best success, without the tokens that prove it.
    fn best(&mut self, successes: &[usize]) -> Vec<Edit<S::Memory>> {
        let successes = self.least_harmful_first(successes);
        let candidates: Vec<_> =
            successes.iter().map(|&index| self.attempts[index].progress).collect();
        let winner = successes[ranking::winner(self.trials, &mut self.input, &candidates)];
        let mut edits = self.without_guesses(self.edits(winner));
        while edits.last().is_some_and(|edit| edit.is_keep()) {
            edits.pop();
        }
        edits
    }

    /// Harms are small numbers, and a general sort would be kilobytes. Guard: `bench/run size`.
    fn least_harmful_first(&self, attempts: &[usize]) -> Vec<usize> {
        let mut sorted = Vec::new();
        let mut harm = 0;
        while sorted.len() < attempts.len() {
            sorted.extend(attempts.iter().filter(|&&index| self.attempts[index].harm == harm));
            harm += 1;
        }
        sorted
    }

    fn edits(&self, mut index: usize) -> Vec<Edit<S::Memory>> {
        let mut edits = Vec::new();
        while let Some((parent, edit)) = self.attempts[index].last {
            edits.push(edit);
            index = parent;
        }
        edits.reverse();
        edits
    }

    /// An inserted `true` would be a value that nobody wrote. Where a number or a name does as
    /// well, that is inserted in its place, and the value stays missing.
    fn without_guesses(&mut self, mut edits: Vec<Edit<S::Memory>>) -> Vec<Edit<S::Memory>> {
        let constants = self.constants();
        for index in 0..edits.len() {
            if edits[index].invented().is_some_and(|terminal| constants[terminal.0]) {
                self.replace_guess(&mut edits, index);
            }
        }
        edits
    }

    /// For each terminal, whether it has no value and yet makes one all by itself, as `true` does.
    fn constants(&self) -> Vec<bool> {
        let table = self.trials.table;
        let mut constants = alloc::vec![false; table.end().0];
        for production in table.productions() {
            let shape = table.shape(production);
            if shape.length == 1
                && let Some(symbol) = self.details.right_side(production).next()
                && symbol.column < table.end()
                && !self.details.has_value(symbol.column)
                && self.details.has_value(shape.rule)
            {
                constants[symbol.column.0] = true;
            }
        }
        constants
    }

    /// Puts the first terminal with a value that does as well in place of the one at `index`.
    fn replace_guess(&mut self, edits: &mut [Edit<S::Memory>], index: usize) {
        let guess = edits[index];
        let Some(with_guess) = self.replay(edits) else { return };
        for other in self.insertable(true) {
            edits[index] = match guess {
                Edit::Replace(token, _) => Edit::Replace(token, other),
                _ => Edit::Insert(other),
            };
            if let Some(with_other) = self.replay(edits)
                && ranking::winner(self.trials, &mut self.input, &[with_other, with_guess]) == 0
            {
                return;
            }
        }
        edits[index] = guess;
    }

    /// Where these edits lead, if the parser takes them.
    fn replay(&mut self, edits: &[Edit<S::Memory>]) -> Option<Progress<S::Memory>> {
        let mut progress = self.start;
        for &edit in edits {
            progress.pass(edit, self.input.source);
            if let Some(terminal) = edit.fed() {
                let Outcome::Shifted(next) = self.trials.feed(progress.trial, terminal) else {
                    return None;
                };
                progress.trial = next;
            }
        }
        Some(progress)
    }
}
