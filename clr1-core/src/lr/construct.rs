//! The five constructions. All start from the LR(0) cores and give an [`Automaton`].

use std::sync::Arc;

use super::algorithm::Algorithm;
use super::automaton::Automaton;
use super::budget::{Budget, TooLarge};
use super::cores::Cores;
use super::ielr::Merging;
use super::{canonical, ielr, lalr};
use crate::grammar::Grammar;

/// Only IELR looks at `merging`.
pub(super) fn construct(
    grammar: &Grammar,
    cores: &Arc<Cores>,
    algorithm: Algorithm,
    merging: Merging,
    budget: Budget,
) -> Result<Automaton, TooLarge> {
    let mut automaton = Automaton::empty(cores);
    match algorithm {
        Algorithm::Canonical => canonical::build(&mut automaton, grammar, budget)?,
        Algorithm::Ielr => ielr::build(&mut automaton, grammar, merging, budget)?,
        Algorithm::Lalr => lalr::build(&mut automaton, grammar),
        Algorithm::Slr => {
            automaton.copy_cores();
            automaton.reduce_on(grammar, |rule| cores.sets.follow(rule).iter().collect());
        }
        Algorithm::Lr0 => {
            automaton.copy_cores();
            automaton.reduce_on(grammar, |_| grammar.terminals().collect());
        }
    }
    Ok(automaton)
}
