//! Patterns and literals as one nondeterministic automaton over sets of characters.

use clr1_core::index_type;
use clr1_core::interner::Interner;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::{Matcher, RuleId};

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
    /// The first is preferred.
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
    /// For each rule: whether it has `*?` or the like, and so stops at its first match.
    pub(super) lazy: Vec<bool>,
}

pub(super) fn parse(matcher: &Matcher, ignore_case: bool) -> Result<Hir, Refusal> {
    let hir = match matcher {
        Matcher::Literal(text) if ignore_case => Hir::concat(text.chars().map(any_case).collect()),
        Matcher::Literal(text) => Hir::literal(text.as_bytes()),
        Matcher::Pattern(text) => {
            regex_syntax::ParserBuilder::new().nest_limit(128).build().parse(text).map_err(
                |error| {
                    Refusal::Syntax(match &error {
                        regex_syntax::Error::Parse(error) => {
                            format!("{}, at character {}", error.kind(), error.span().start.column)
                        }
                        regex_syntax::Error::Translate(error) => {
                            format!("{}, at character {}", error.kind(), error.span().start.column)
                        }
                        _ => error.to_string(),
                    })
                },
            )?
        }
    };
    match hir.properties().minimum_len() {
        _ if !hir.properties().look_set().is_empty() => Err(Refusal::Anchor),
        Some(0) => Err(Refusal::Empty),
        _ => Ok(hir),
    }
}

/// ASCII letters fold to ASCII alone, so that the Kelvin sign is no `k` in a keyword.
fn any_case(character: char) -> Hir {
    let single = |character| ClassUnicodeRange::new(character, character);
    let mut class = ClassUnicode::new(
        [character.to_ascii_lowercase(), character.to_ascii_uppercase()].map(single),
    );
    if !character.is_ascii() {
        class.case_fold_simple();
    }
    Hir::class(Class::Unicode(class))
}

impl Nfa {
    /// Adds the next rule. One that is refused takes its number and matches nothing.
    pub(super) fn add(&mut self, hir: Result<Hir, Refusal>) -> Result<(), Refusal> {
        let first = self.steps.len();
        self.lazy.push(false);
        let start = hir.and_then(|hir| {
            let done = self.push(Step::Match)?;
            let start = self.compile(&hir, done)?;
            if self.reaches_match(start) { Ok(start) } else { Err(Refusal::Impossible) }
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
                if let Some(lazy) = self.lazy.last_mut() {
                    *lazy |= !repetition.greedy;
                }
                let choice = |again, on| {
                    if repetition.greedy {
                        Step::Either(again, on)
                    } else {
                        Step::Either(on, again)
                    }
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
                    (start, required) =
                        if required == 0 { (turn, 0) } else { (again, required - 1) };
                }
                (0..required).try_fold(start, |next, _| self.compile(&repetition.sub, next))
            }
        }
    }

    fn reaches_match(&self, start: StepId) -> bool {
        let (mut seen, mut pending) = (std::collections::HashSet::new(), vec![start]);
        while let Some(step) = pending.pop() {
            match self.steps[step] {
                Step::Match => return true,
                Step::Character(set, next) if !self.sets.get(set.0).is_empty() => {
                    pending.push(next)
                }
                Step::Either(first, second) if seen.insert(step) => pending.extend([first, second]),
                _ => {}
            }
        }
        false
    }

    /// The characters that these rules can start with.
    pub(super) fn first_characters(&self, rules: impl Iterator<Item = RuleId>) -> ClassUnicode {
        let mut pending: Vec<_> = rules.filter_map(|rule| self.starts[rule]).collect();
        let (mut seen, mut sets) = (vec![false; self.steps.len()], vec![false; self.sets.count()]);
        let mut ranges = Vec::new();
        while let Some(step) = pending.pop() {
            match self.steps[step] {
                _ if std::mem::replace(&mut seen[step], true) => {}
                Step::Either(first, second) => pending.extend([first, second]),
                Step::Character(set, _) if !std::mem::replace(&mut sets[set], true) => {
                    let range = |pair: &[u32]| {
                        Some(ClassUnicodeRange::new(
                            char::from_u32(pair[0])?,
                            char::from_u32(pair[1])?,
                        ))
                    };
                    ranges.extend(self.sets.get(set.0).chunks(2).filter_map(range));
                }
                _ => {}
            }
        }
        ClassUnicode::new(ranges)
    }
}
