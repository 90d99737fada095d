//! The automaton of the look-aheads, which runs on the text after a match.

use regex_syntax::hir::Hir;

use super::branch::BranchId;
use super::conditions;
use super::dfa::{Dfa, Recipe, StateId, TooLarge};
use super::nfa::Nfa;
use super::refusal::Refusal;

#[derive(Debug)]
pub struct LookAheads {
    pub dfa: Dfa,
    pub each: Vec<LookAhead>,
    /// Each look-ahead has two parts, from here on: its prefixes, and then its whole texts.
    first_part: BranchId,
}

#[derive(Clone, Copy, Debug)]
pub struct LookAhead {
    pub start: StateId,
    pub is_negated: bool,
}

/// What a state says of the text that has led to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sighting {
    NotYet,
    Found,
    /// It is found if the input ends here.
    FoundAtEnd,
}

/// Adds the two parts of a look-ahead.
pub(super) fn add_parts(nfa: &mut Nfa, written: &conditions::LookAhead) -> Result<(), Refusal> {
    nfa.add_unchecked(&Hir::alternation(written.prefixes.clone()))?;
    nfa.add_unchecked(&Hir::alternation(written.wholes.clone()))
}

impl LookAheads {
    /// Their parts have been added, in order, after all branches.
    pub(super) fn new(recipe: Recipe, written: &[conditions::LookAhead]) -> Result<Self, TooLarge> {
        let first_part = recipe.branches.len();
        let parts: Vec<_> = BranchId::range(recipe.nfa.branch_count()).skip(first_part).collect();
        let groups: Vec<_> = parts.chunks(2).map(<[BranchId]>::to_vec).collect();
        let (dfa, starts) = Dfa::new(recipe, &groups)?;
        let each = (starts.into_iter().zip(written))
            .map(|(start, own)| LookAhead { start, is_negated: own.is_negated })
            .collect();
        Ok(LookAheads { dfa, each, first_part: BranchId::new(first_part) })
    }

    pub fn sighting(&self, state: StateId) -> Sighting {
        let is_prefix =
            |part: &BranchId| (part.index() - self.first_part.index()).is_multiple_of(2);
        match &self.dfa.matches[state][..] {
            [] => Sighting::NotYet,
            parts if parts.iter().any(is_prefix) => Sighting::Found,
            _ => Sighting::FoundAtEnd,
        }
    }
}
