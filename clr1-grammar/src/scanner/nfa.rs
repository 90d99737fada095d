//! Patterns and literals as one nondeterministic automaton over sets of characters.

use std::collections::HashSet;
use std::ops::Range;

use clr1_core::index_type;
use clr1_core::interner::Interner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::RuleId;

/// Counted repetitions are written out, up to this many steps in all.
pub(super) const MAX_STEPS: usize = 500_000;

index_type! {
    pub(super) StepId
}
index_type! {
    /// A set of characters.
    pub(super) SetId
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Character(SetId, StepId),
    /// Within a lazy repetition, the first is preferred.
    Either(StepId, StepId),
    Match,
}

/// Why a token's spelling is refused.
#[derive(Debug)]
pub(super) enum Refusal {
    Syntax(String),
    Empty,
    Impossible,
    Anchor,
    TooLarge,
}

#[derive(Debug, Default)]
pub(super) struct Nfa {
    pub(super) steps: Vec<Step>,
    /// The rule that each step belongs to.
    pub(super) owners: Vec<RuleId>,
    /// Each set as the first and last character of each of its ranges.
    pub(super) sets: Interner,
    pub(super) starts: Vec<Option<StepId>>,
    /// The steps of each lazy repetition that lies in no other, in order.
    pub(super) lazy_parts: Vec<Range<usize>>,
}

/// A state of an automaton that is made elsewhere.
pub(super) struct Junction {
    pub(super) accepts: bool,
    /// Sets of characters, in the form of [`Nfa::sets`], each with the number of the next state.
    pub(super) moves: Vec<(Vec<u32>, usize)>,
}

impl Nfa {
    /// Adds the next rule. One that is refused takes its number and matches nothing.
    pub(super) fn add(&mut self, hir: Result<Hir, Refusal>) -> Result<(), Refusal> {
        self.add_with(|nfa, done| nfa.compile(&hir?, done))
    }

    /// The same for an automaton that starts in its first state.
    pub(super) fn add_automaton(
        &mut self,
        states: Result<Vec<Junction>, Refusal>,
    ) -> Result<(), Refusal> {
        self.add_with(|nfa, done| {
            let (states, first) = (states?, nfa.steps.len());
            let step_of = |state: usize| StepId::new(first + state);
            // A step that leads only to itself matches nothing.
            for state in 0..states.len() {
                nfa.push(Step::Either(step_of(state), step_of(state)))?;
            }
            for (state, junction) in states.iter().enumerate() {
                let mut choices = if junction.accepts { done } else { step_of(state) };
                for (bounds, next) in &junction.moves {
                    let choice = nfa.character(bounds, step_of(*next))?;
                    choices = nfa.push(Step::Either(choice, choices))?;
                }
                nfa.steps[step_of(state)] = Step::Either(choices, choices);
            }
            Ok(step_of(0))
        })
    }

    /// `compile` gets the step that matches, and gives the first.
    fn add_with(
        &mut self,
        compile: impl FnOnce(&mut Self, StepId) -> Result<StepId, Refusal>,
    ) -> Result<(), Refusal> {
        let first = self.steps.len();
        let start = self.push(Step::Match).and_then(|done| match compile(self, done)? {
            start if self.matches_empty(start) => Err(Refusal::Empty),
            start if !self.reaches_match(start) => Err(Refusal::Impossible),
            start => Ok(start),
        });
        if start.is_err() {
            self.steps.truncate(first);
        }
        self.owners.resize(self.steps.len(), RuleId::new(self.starts.len()));
        self.starts.push(start.as_ref().ok().copied());
        start.map(drop)
    }

    fn push(&mut self, step: Step) -> Result<StepId, Refusal> {
        self.steps.push(step);
        if self.steps.len() > MAX_STEPS {
            Err(Refusal::TooLarge)
        } else {
            Ok(StepId::new(self.steps.len() - 1))
        }
    }

    fn character(&mut self, bounds: &[u32], next: StepId) -> Result<StepId, Refusal> {
        let set = SetId(self.sets.intern(bounds).0);
        self.push(Step::Character(set, next))
    }

    /// The step from which `hir` leads to `next`.
    fn compile(&mut self, hir: &Hir, next: StepId) -> Result<StepId, Refusal> {
        match hir.kind() {
            // A step of its own, so that repeating nothing also meets the limit.
            HirKind::Empty | HirKind::Look(_) => self.push(Step::Either(next, next)),
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                text.chars()
                    .rev()
                    .try_fold(next, |next, character| self.character(&[character.into(); 2], next))
            }
            HirKind::Class(Class::Unicode(class)) => self.character(
                &class
                    .iter()
                    .flat_map(|range| [range.start().into(), range.end().into()])
                    .collect::<Vec<_>>(),
                next,
            ),
            HirKind::Class(Class::Bytes(class)) => self.character(
                &class
                    .iter()
                    .flat_map(|range| [range.start().into(), range.end().into()])
                    .collect::<Vec<_>>(),
                next,
            ),
            HirKind::Capture(capture) => self.compile(&capture.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))
            }
            HirKind::Alternation(choices) => {
                let mut start = None;
                for choice in choices.iter().rev() {
                    let own = self.compile(choice, next)?;
                    start =
                        Some(start.map_or(Ok(own), |others| self.push(Step::Either(own, others)))?);
                }
                Ok(start.unwrap_or(next))
            }
            HirKind::Repetition(repetition) => {
                let first = self.steps.len();
                let start = self.repeat(repetition, next)?;
                if !repetition.greedy {
                    self.lazy_parts
                        .truncate(self.lazy_parts.partition_point(|part| part.start < first));
                    self.lazy_parts.push(first..self.steps.len());
                }
                Ok(start)
            }
        }
    }

    fn repeat(&mut self, repetition: &Repetition, next: StepId) -> Result<StepId, Refusal> {
        let choice = |again, on| {
            if repetition.greedy { Step::Either(again, on) } else { Step::Either(on, again) }
        };
        let (mut start, mut required) = (next, repetition.min);
        if let Some(max) = repetition.max {
            for _ in repetition.min..max {
                let again = self.compile(&repetition.sub, start)?;
                start = self.push(choice(again, next))?;
            }
        } else {
            let turn = self.push(Step::Match)?;
            let again = self.compile(&repetition.sub, turn)?;
            self.steps[turn] = choice(again, next);
            (start, required) = if required == 0 { (turn, 0) } else { (again, required - 1) };
        }
        (0..required).try_fold(start, |next, _| self.compile(&repetition.sub, next))
    }

    /// The steps that take a character or match, among all that `start` leads to. With
    /// `takes_characters` that is by any text, and else by the empty one.
    fn reach(&self, start: StepId, takes_characters: bool) -> Vec<Step> {
        let (mut seen, mut pending, mut found) = (HashSet::new(), vec![start], Vec::new());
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
                    pending.extend(takes_characters.then_some(next));
                }
                Step::Match => found.push(Step::Match),
            }
        }
        found
    }

    fn matches_empty(&self, start: StepId) -> bool {
        self.reach(start, false).iter().any(|step| matches!(step, Step::Match))
    }

    fn reaches_match(&self, start: StepId) -> bool {
        self.reach(start, true).iter().any(|step| matches!(step, Step::Match))
    }

    fn characters(&self, steps: impl IntoIterator<Item = Step>) -> ClassUnicode {
        let (mut seen, mut ranges) = (HashSet::new(), Vec::new());
        let range = |pair: &[u32]| {
            Some(ClassUnicodeRange::new(char::from_u32(pair[0])?, char::from_u32(pair[1])?))
        };
        for step in steps {
            if let Step::Character(set, _) = step
                && seen.insert(set)
            {
                ranges.extend(self.sets.get(set.0).chunks(2).filter_map(range));
            }
        }
        ClassUnicode::new(ranges)
    }

    fn steps_of(&self, rule: RuleId, takes_characters: bool) -> Vec<Step> {
        self.starts[rule].map_or(Vec::new(), |start| self.reach(start, takes_characters))
    }

    /// The characters that the rules can start with.
    pub(super) fn first_characters(&self) -> ClassUnicode {
        let rules = RuleId::range(self.starts.len());
        self.characters(rules.flat_map(|rule| self.steps_of(rule, false)))
    }

    /// The characters of one rule, in three senses.
    pub(super) fn alphabet(&self, rule: RuleId) -> Alphabet {
        let first = self.steps_of(rule, false);
        let is_last =
            |step: &Step| matches!(*step, Step::Character(_, next) if self.matches_empty(next));
        Alphabet {
            single: self.characters(first.iter().copied().filter(is_last)),
            first: self.characters(first),
            all: self.characters(self.steps_of(rule, true)),
        }
    }
}

pub(super) struct Alphabet {
    /// Those that it can start with.
    pub(super) first: ClassUnicode,
    /// Those that it matches on their own.
    pub(super) single: ClassUnicode,
    /// Those that it can hold anywhere.
    pub(super) all: ClassUnicode,
}
