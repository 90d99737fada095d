//! Patterns and literals as one nondeterministic automaton over sets of characters, by Thompson's
//! construction. Its states are called *steps*, to tell them from those of the finished scanner.

use std::collections::HashSet;
use std::ops::Range;

use clr1_core::index_type;
use clr1_core::interner::Interner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::branch::BranchId;
use super::classes::ranges_of;
use super::limits::MAX_STEPS;
use super::refusal::Refusal;

index_type! {
    /// The number of a [`Step`].
    pub(super) StepId
}

index_type! {
    /// A set of characters.
    pub(super) SetId
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// Takes a character of the set, and goes on.
    Character(SetId, StepId),
    /// Goes on to both without a character. Within a lazy repetition, the first is preferred.
    Either(StepId, StepId),
    Match,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    pub(super) steps: Vec<Step>,
    /// The branch that each step belongs to.
    pub(super) owners: Vec<BranchId>,
    /// Each set as the first and last character of each of its ranges.
    pub(super) sets: Interner,
    /// The first step of each branch. One that was refused has none.
    pub(super) starts: Vec<Option<StepId>>,
    /// The steps of each lazy repetition that lies in no other, in order.
    lazy_parts: Vec<Range<usize>>,
}

/// A state of a deterministic automaton that stands for one branch.
pub(super) struct BranchState {
    pub(super) accepts: bool,
    /// Sets of characters, in the form of [`Nfa::sets`], each with the number of the next state.
    pub(super) moves: Vec<(Vec<u32>, usize)>,
}

/// The characters of one branch, in three senses.
pub(super) struct Alphabet {
    /// Those that it can start with.
    pub(super) first: ClassUnicode,
    /// Those that it matches on their own.
    pub(super) single: ClassUnicode,
    /// Those that it can hold anywhere.
    pub(super) all: ClassUnicode,
}

/// The texts by which steps are followed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum By {
    EmptyText,
    AnyText,
}

// Building. A part is compiled from its end, so the step that follows it is always known.
impl Nfa {
    /// Adds the next branch. One that is refused takes its number and matches nothing.
    pub(super) fn add_pattern(&mut self, pattern: &Hir) -> Result<(), Refusal> {
        self.add_branch(|nfa, done| {
            let start = nfa.compile(pattern, done)?;
            nfa.check(start)
        })
    }

    /// The same for a part of a look-ahead, which may be empty or match nothing.
    pub(super) fn add_unchecked(&mut self, pattern: &Hir) -> Result<(), Refusal> {
        self.add_branch(|nfa, done| nfa.compile(pattern, done))
    }

    /// As `add_pattern`, for an automaton that starts in its first state, or its refusal.
    pub(super) fn add_automaton(
        &mut self,
        states: Result<Vec<BranchState>, Refusal>,
    ) -> Result<(), Refusal> {
        self.add_branch(|nfa, done| {
            let start = nfa.compile_automaton(&states?, done)?;
            nfa.check(start)
        })
    }

    /// `compile` gets the step that matches, and gives the first.
    fn add_branch(
        &mut self,
        compile: impl FnOnce(&mut Self, StepId) -> Result<StepId, Refusal>,
    ) -> Result<(), Refusal> {
        let earlier_steps = self.steps.len();
        match self.push(Step::Match).and_then(|done| compile(self, done)) {
            Ok(start) => {
                self.owners.resize(self.steps.len(), BranchId::new(self.branch_count()));
                self.starts.push(Some(start));
                Ok(())
            }
            Err(refusal) => {
                self.steps.truncate(earlier_steps);
                self.starts.push(None);
                Err(refusal)
            }
        }
    }

    fn check(&self, start: StepId) -> Result<StepId, Refusal> {
        if self.can_match(start, By::EmptyText) {
            Err(Refusal::Empty)
        } else if !self.can_match(start, By::AnyText) {
            Err(Refusal::Impossible)
        } else {
            Ok(start)
        }
    }

    fn push(&mut self, step: Step) -> Result<StepId, Refusal> {
        if self.steps.len() >= MAX_STEPS {
            return Err(Refusal::TooLarge);
        }
        self.steps.push(step);
        Ok(StepId::new(self.steps.len() - 1))
    }

    fn push_character(&mut self, set: &[u32], next: StepId) -> Result<StepId, Refusal> {
        let (set, _) = self.sets.intern(set);
        self.push(Step::Character(SetId(set), next))
    }

    fn compile_automaton(
        &mut self,
        states: &[BranchState],
        done: StepId,
    ) -> Result<StepId, Refusal> {
        // Each state gets a step that leads only to itself, and so matches nothing.
        let mut steps = Vec::with_capacity(states.len());
        for _ in states {
            let own = StepId::new(self.steps.len());
            steps.push(self.push(Step::Either(own, own))?);
        }
        for (state, &own) in states.iter().zip(&steps) {
            let mut choices = if state.accepts { done } else { own };
            for (set, next) in &state.moves {
                let choice = self.push_character(set, steps[*next])?;
                choices = self.push(Step::Either(choice, choices))?;
            }
            self.steps[own] = Step::Either(choices, choices);
        }
        Ok(steps[0])
    }

    /// The step from which `hir` leads to `next`.
    fn compile(&mut self, hir: &Hir, mut next: StepId) -> Result<StepId, Refusal> {
        match hir.kind() {
            // A step of its own, so that repeating nothing also meets the limit.
            HirKind::Empty | HirKind::Look(_) => self.push(Step::Either(next, next)),
            HirKind::Literal(literal) => {
                for character in String::from_utf8_lossy(&literal.0).chars().rev() {
                    next = self.push_character(&[character.into(), character.into()], next)?;
                }
                Ok(next)
            }
            HirKind::Class(class) => self.push_character(&set_of(class), next),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                for part in parts.iter().rev() {
                    next = self.compile(part, next)?;
                }
                Ok(next)
            }
            HirKind::Alternation(choices) => self.compile_choices(choices, next),
            HirKind::Repetition(repetition) => {
                let first = self.steps.len();
                let start = self.compile_repetition(repetition, next)?;
                if !repetition.greedy {
                    let outside = self.lazy_parts.partition_point(|part| part.start < first);
                    self.lazy_parts.truncate(outside);
                    self.lazy_parts.push(first..self.steps.len());
                }
                Ok(start)
            }
        }
    }

    fn compile_choices(&mut self, choices: &[Hir], next: StepId) -> Result<StepId, Refusal> {
        let Some((last, earlier)) = choices.split_last() else { return Ok(next) };
        let mut start = self.compile(last, next)?;
        for choice in earlier.iter().rev() {
            let own = self.compile(choice, next)?;
            start = self.push(Step::Either(own, start))?;
        }
        Ok(start)
    }

    fn compile_repetition(
        &mut self,
        repetition: &Repetition,
        next: StepId,
    ) -> Result<StepId, Refusal> {
        let again_or_on = |again| {
            if repetition.greedy { Step::Either(again, next) } else { Step::Either(next, again) }
        };
        let mut start = next;
        let mut required = repetition.min;
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let again = self.compile(&repetition.sub, start)?;
                start = self.push(again_or_on(again))?;
            }
        } else {
            // The choice after each turn is filled in once the turn has a start.
            let choice = self.push(Step::Match)?;
            let again = self.compile(&repetition.sub, choice)?;
            self.steps[choice] = again_or_on(again);
            if required == 0 {
                start = choice;
            } else {
                // The loop's first turn is one of those that are required.
                start = again;
                required -= 1;
            }
        }
        for _ in 0..required {
            start = self.compile(&repetition.sub, start)?;
        }
        Ok(start)
    }
}

// Questions about the branches.
impl Nfa {
    pub(super) fn branch_count(&self) -> usize {
        self.starts.len()
    }

    pub(super) fn is_in_lazy_part(&self, step: StepId) -> bool {
        let index = self.lazy_parts.partition_point(|part| part.end <= step.index());
        self.lazy_parts.get(index).is_some_and(|part| part.contains(&step.index()))
    }

    /// The characters that these branches can start with.
    pub(super) fn first_characters(
        &self,
        branches: impl Iterator<Item = BranchId>,
    ) -> ClassUnicode {
        let mut steps = Vec::new();
        for branch in branches {
            steps.extend(self.steps_of(branch, By::EmptyText));
        }
        self.characters(&steps)
    }

    /// The sets that a branch's first character is in one of.
    pub(super) fn first_sets(&self, branch: BranchId) -> Vec<SetId> {
        let mut sets = Vec::new();
        for step in self.steps_of(branch, By::EmptyText) {
            if let Step::Character(set, _) = step {
                sets.push(set);
            }
        }
        sets
    }

    pub(super) fn alphabet(&self, branch: BranchId) -> Alphabet {
        let first = self.steps_of(branch, By::EmptyText);
        let mut single = first.clone();
        single.retain(|step| match *step {
            Step::Character(_, next) => self.can_match(next, By::EmptyText),
            Step::Either(..) | Step::Match => false,
        });
        Alphabet {
            first: self.characters(&first),
            single: self.characters(&single),
            all: self.characters(&self.steps_of(branch, By::AnyText)),
        }
    }

    fn can_match(&self, start: StepId, by: By) -> bool {
        self.reach(start, by).iter().any(|step| matches!(step, Step::Match))
    }

    fn steps_of(&self, branch: BranchId, by: By) -> Vec<Step> {
        match self.starts[branch] {
            Some(start) => self.reach(start, by),
            None => Vec::new(),
        }
    }

    /// The steps that take a character or match, among all that `start` leads to.
    fn reach(&self, start: StepId, by: By) -> Vec<Step> {
        // Every cycle has a choice on it, so only those are remembered.
        let mut seen = HashSet::new();
        let mut pending = vec![start];
        let mut found = Vec::new();
        while let Some(step) = pending.pop() {
            match self.steps[step] {
                Step::Either(first, second) => {
                    if seen.insert(step) {
                        pending.extend([first, second]);
                    }
                }
                Step::Character(set, _) if self.sets.get(set.0).is_empty() => {}
                Step::Character(set, next) => {
                    found.push(Step::Character(set, next));
                    if by == By::AnyText {
                        pending.push(next);
                    }
                }
                Step::Match => found.push(Step::Match),
            }
        }
        found
    }

    /// All characters that these steps take.
    fn characters(&self, steps: &[Step]) -> ClassUnicode {
        let mut seen = HashSet::new();
        let mut ranges = Vec::new();
        for &step in steps {
            let Step::Character(set, _) = step else { continue };
            if !seen.insert(set) {
                continue;
            }
            for &[first, last] in ranges_of(self.sets.get(set.0)) {
                if let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) {
                    ranges.push(ClassUnicodeRange::new(first, last));
                }
            }
        }
        ClassUnicode::new(ranges)
    }
}

/// A class in the form of [`Nfa::sets`].
fn set_of(class: &Class) -> Vec<u32> {
    let mut set = Vec::new();
    match class {
        Class::Unicode(class) => {
            for range in class.ranges() {
                set.push(range.start().into());
                set.push(range.end().into());
            }
        }
        Class::Bytes(class) => {
            for range in class.ranges() {
                set.push(range.start().into());
                set.push(range.end().into());
            }
        }
    }
    set
}
