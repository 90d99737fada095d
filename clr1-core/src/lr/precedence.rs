//! The one function that settles a contested cell, for every construction.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, MarkKind, Precedence, Production, Terminal};

/// What took part in settling a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Reason {
    /// The levels of the production and the token.
    Levels,
    /// The production's `%shift`.
    ShiftMark,
    /// The production's `%reduce`.
    ReduceMark,
    /// A level that the production has by a mark, and that of the token.
    MarkedLevel,
}

/// What the productions that would shift a terminal say of it. The strongest word counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Shift {
    /// There are none.
    Absent,
    Plain,
    Lookahead,
    Preferred,
}

impl Shift {
    pub(super) fn of(grammar: &Grammar, production: Production, terminal: Terminal) -> Shift {
        let marks = grammar.alternative(production).marks_on(terminal);
        let shifts = marks.map(|kind| match kind {
            MarkKind::Lookahead => Shift::Lookahead,
            MarkKind::Prefer => Shift::Preferred,
            _ => Shift::Plain,
        });
        shifts.max().unwrap_or(Shift::Plain)
    }
}

/// What is left of a cell.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// Accepting counts as shifting the end marker, as in Bison.
    pub(crate) shift: bool,
    pub(crate) reductions: Vec<Production>,
    /// `%nonassoc` made it an error.
    pub(crate) error: bool,
    /// Whether the input that follows decides among the entries that are left.
    pub(crate) is_fork: bool,
    pub(crate) reasons: Vec<(Production, Reason)>,
}

/// What a parser does in a cell. In a conflict that is yacc's choice: shift, else the first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Winner {
    Shift,
    Reduce(Production),
    Error,
}

impl Outcome {
    pub(crate) fn is_conflict(&self) -> bool {
        self.has_several_entries() && !self.is_fork
    }

    pub(crate) fn has_several_entries(&self) -> bool {
        usize::from(self.shift) + self.reductions.len() > 1
    }

    /// `None` for a cell that never had an entry.
    pub(crate) fn winner(&self) -> Option<Winner> {
        if self.error {
            Some(Winner::Error)
        } else if self.shift {
            Some(Winner::Shift)
        } else {
            self.reductions.first().map(|&production| Winner::Reduce(production))
        }
    }
}

/// Settles a cell as Bison does: reductions meet the shift in production order, for as long as it
/// stands, and never each other. `%shift` and `%reduce` overrule levels, but `%reduce` does not
/// lift a `%nonassoc` error. Of several reductions, the first with `%reduce` wins.
///
/// A conflict that is left then goes to the productions' other marks.
pub(super) fn resolve(
    grammar: &Grammar,
    terminal: Terminal,
    shift: Shift,
    reductions: &[Production],
) -> Outcome {
    let cell = Cell { grammar, terminal };
    let mut outcome = Outcome {
        shift: shift != Shift::Absent,
        reductions: Vec::new(),
        error: false,
        is_fork: false,
        reasons: Vec::new(),
    };
    for &production in reductions {
        if outcome.shift
            && let Some((winner, reason)) = cell.against_shift(production)
        {
            outcome.reasons.push((production, reason));
            outcome.shift = winner == Winner::Shift;
            outcome.error = winner == Winner::Error;
            if let Winner::Reduce(_) = winner {
                outcome.reductions.push(production);
            }
        } else {
            outcome.reductions.push(production);
        }
    }
    if outcome.shift {
        drop_yielding(&mut outcome, &|each| cell.yields(each).then_some(Reason::ShiftMark));
    } else if outcome.reductions.len() > 1 {
        keep_insisting(&mut outcome, &|each| cell.insists(each));
    }
    if outcome.is_conflict() && !outcome.error {
        cell.apply_marks(&mut outcome);
        outcome.is_fork = outcome.is_conflict() && cell.reads_on(shift, &outcome);
    }
    outcome
}

/// The cell that is being settled.
struct Cell<'a> {
    grammar: &'a Grammar,
    terminal: Terminal,
}

impl Cell<'_> {
    /// Whether the production has `%shift` for the terminal.
    fn yields(&self, production: Production) -> bool {
        self.grammar.alternative(production).shift_on.contains(&self.terminal)
    }

    /// Whether the production has `%reduce` for the terminal.
    fn insists(&self, production: Production) -> bool {
        self.grammar.alternative(production).reduce_on.contains(&self.terminal)
    }

    /// Who wins by levels alone, if both have one and they decide.
    fn by_levels(&self, production: Production) -> Option<Winner> {
        let alternative = self.grammar.alternative(production);
        let mut marks = alternative.marks.iter();
        if marks.any(|mark| mark.overrules_level && mark.terminal == Some(self.terminal)) {
            return None;
        }
        self.compare(production, alternative.precedence?)
    }

    /// Who wins if the production has the level `reduction`.
    fn compare(&self, production: Production, reduction: Precedence) -> Option<Winner> {
        let token = self.grammar.token(self.terminal).precedence?;
        match reduction.level.cmp(&token.level) {
            Ordering::Greater => Some(Winner::Reduce(production)),
            Ordering::Less => Some(Winner::Shift),
            Ordering::Equal => match token.associativity {
                Associativity::Left => Some(Winner::Reduce(production)),
                Associativity::Right => Some(Winner::Shift),
                Associativity::Forbidden => Some(Winner::Error),
                Associativity::Unspecified => None,
            },
        }
    }

    /// Who wins between the shift and one reduction, and why. `None` leaves both for the moment.
    fn against_shift(&self, production: Production) -> Option<(Winner, Reason)> {
        let by_levels = self.by_levels(production);
        if self.yields(production) {
            // Unless the levels agree, it yields only if the shift outlasts the other reductions.
            return match by_levels {
                Some(Winner::Shift) => Some((Winner::Shift, Reason::ShiftMark)),
                _ => None,
            };
        }
        if self.insists(production) && by_levels != Some(Winner::Error) {
            return Some((Winner::Reduce(production), Reason::ReduceMark));
        }
        Some((by_levels?, Reason::Levels))
    }

    fn marks(&self, production: Production) -> impl Iterator<Item = MarkKind> {
        self.grammar.alternative(production).marks_on(self.terminal)
    }

    fn has_mark(&self, production: Production, kind: MarkKind) -> bool {
        self.marks(production).any(|own| own == kind)
    }

    fn by_marked_level(&self, production: Production) -> Option<Winner> {
        self.marks(production).find_map(|kind| match kind {
            MarkKind::Level(level) => self.compare(production, level),
            _ => None,
        })
    }

    /// Those that choose. A production that has both `Shift` and `Reduce` yields to a shift, and
    /// wins against reductions.
    fn apply_marks(&self, outcome: &mut Outcome) {
        if outcome.shift {
            drop_yielding(outcome, &|each| match self.by_marked_level(each) {
                Some(Winner::Shift) => Some(Reason::MarkedLevel),
                Some(_) => None,
                None => self.has_mark(each, MarkKind::Shift).then_some(Reason::ShiftMark),
            });
            let mut reductions = outcome.reductions.iter();
            if let Some((production, winner)) =
                reductions.find_map(|&each| Some((each, self.by_marked_level(each)?)))
            {
                outcome.reasons.push((production, Reason::MarkedLevel));
                outcome.shift = false;
                if winner == Winner::Error {
                    outcome.error = true;
                    outcome.reductions.clear();
                }
            }
        }
        if outcome.is_conflict() {
            keep_insisting(outcome, &|each| self.has_mark(each, MarkKind::Reduce));
        }
    }

    /// Whether of any two entries, one at least asks for lookahead.
    fn reads_on(&self, shift: Shift, outcome: &Outcome) -> bool {
        let is_silent = |&&each: &&Production| !self.marks(each).any(MarkKind::reads_on);
        let silent_reductions = outcome.reductions.iter().filter(is_silent).count();
        silent_reductions + usize::from(outcome.shift && shift == Shift::Plain) <= 1
    }
}

/// Drops the reductions that have a reason to yield to the shift.
fn drop_yielding(outcome: &mut Outcome, reason_to_yield: &dyn Fn(Production) -> Option<Reason>) {
    for production in std::mem::take(&mut outcome.reductions) {
        match reason_to_yield(production) {
            Some(reason) => outcome.reasons.push((production, reason)),
            None => outcome.reductions.push(production),
        }
    }
}

/// Keeps only the first reduction that insists, if any does.
fn keep_insisting(outcome: &mut Outcome, insists: &dyn Fn(Production) -> bool) {
    if let Some(&winner) = outcome.reductions.iter().find(|&&each| insists(each)) {
        outcome.reasons.push((winner, Reason::ReduceMark));
        outcome.shift = false;
        outcome.reductions = vec![winner];
    }
}
