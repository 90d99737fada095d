//! The one function that settles a contested cell, for every construction.

use std::cmp::Ordering;

use crate::grammar::{Associativity, Grammar, Production, Terminal};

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
}

/// What is left of a cell.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// Accepting counts as shifting the end marker, as in Bison.
    pub(crate) shift: bool,
    pub(crate) reductions: Vec<Production>,
    /// `%nonassoc` made it an error.
    pub(crate) error: bool,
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
pub(super) fn resolve(
    grammar: &Grammar,
    terminal: Terminal,
    shift: bool,
    reductions: &[Production],
) -> Outcome {
    let cell = Cell { grammar, terminal };
    let mut outcome = Outcome { shift, reductions: Vec::new(), error: false, reasons: Vec::new() };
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
        cell.drop_yielding(&mut outcome);
    } else if outcome.reductions.len() > 1 {
        cell.keep_insisting(&mut outcome);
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
        let reduction = self.grammar.alternative(production).precedence?;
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

    /// Drops the reductions that have `%shift`.
    fn drop_yielding(&self, outcome: &mut Outcome) {
        for production in std::mem::take(&mut outcome.reductions) {
            if self.yields(production) {
                outcome.reasons.push((production, Reason::ShiftMark));
            } else {
                outcome.reductions.push(production);
            }
        }
    }

    /// Keeps only the first reduction that has `%reduce`, if any has.
    fn keep_insisting(&self, outcome: &mut Outcome) {
        if let Some(&winner) = outcome.reductions.iter().find(|&&each| self.insists(each)) {
            outcome.reasons.push((winner, Reason::ReduceMark));
            outcome.reductions = vec![winner];
        }
    }
}
