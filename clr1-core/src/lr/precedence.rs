//! The one function that settles a contested cell, for every construction.

use std::cmp::Ordering;

use crate::{Associativity, Grammar, Production, Terminal};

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

/// Who wins by levels alone, if both have one and they decide.
fn by_levels(grammar: &Grammar, production: Production, terminal: Terminal) -> Option<Winner> {
    let (reduction, token) =
        (grammar.alternative(production).precedence?, grammar.token(terminal).precedence?);
    match (reduction.level.cmp(&token.level), token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => {
            Some(Winner::Reduce(production))
        }
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
        (Ordering::Equal, Associativity::Forbidden) => Some(Winner::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// Settles a cell as Bison does: reductions meet the shift in production order, for as long as it
/// stands, and never each other. `%shift` and `%reduce` overrule levels, but `%reduce` does not
/// lift a `%nonassoc` error. Of several reductions, the first with `%reduce` wins.
pub(crate) fn resolve(
    grammar: &Grammar,
    terminal: Terminal,
    shift: bool,
    reductions: &[Production],
) -> Outcome {
    let yields = |production| grammar.alternative(production).shift_on.contains(&terminal);
    let insists = |production| grammar.alternative(production).reduce_on.contains(&terminal);
    let mut outcome = Outcome { shift, reductions: Vec::new(), error: false, reasons: Vec::new() };
    for &production in reductions {
        let levels = by_levels(grammar, production, terminal);
        let decision = match levels {
            _ if !outcome.shift => None,
            Some(Winner::Shift) if yields(production) => Some((Winner::Shift, Reason::ShiftMark)),
            // Put off: it yields only if the shift outlasts the other reductions.
            _ if yields(production) => None,
            Some(Winner::Error) => Some((Winner::Error, Reason::Levels)),
            _ if insists(production) => Some((Winner::Reduce(production), Reason::ReduceMark)),
            _ => levels.map(|winner| (winner, Reason::Levels)),
        };
        match decision {
            None => outcome.reductions.push(production),
            Some((winner, reason)) => {
                outcome.reasons.push((production, reason));
                outcome.shift = winner == Winner::Shift;
                outcome.error = winner == Winner::Error;
                if let Winner::Reduce(_) = winner {
                    outcome.reductions.push(production);
                }
            }
        }
    }
    if outcome.shift {
        let (yielded, kept): (Vec<_>, _) =
            outcome.reductions.iter().partition(|&&production| yields(production));
        outcome
            .reasons
            .extend(yielded.into_iter().map(|production| (production, Reason::ShiftMark)));
        outcome.reductions = kept;
    } else if outcome.reductions.len() > 1
        && let Some(&winner) = outcome.reductions.iter().find(|&&production| insists(production))
    {
        outcome.reasons.push((winner, Reason::ReduceMark));
        outcome.reductions = vec![winner];
    }
    outcome
}
