//! A finished scanner.

use clr1_core::Terminal;

use super::classes::Classes;
use super::dfa::{Dfa, StateId};
use super::lexicon::RuleId;
use super::nfa::Nfa;

#[derive(Debug)]
pub struct Scanner {
    pub classes: Classes,
    pub dfa: Dfa,
    pub starts: Starts,
    /// For each rule. Of two that match the same text, the lower rank wins.
    pub ranks: Vec<u32>,
    pub(super) nfa: Nfa,
}

/// The states from which the automaton looks for each kind of token.
#[derive(Debug)]
pub struct Starts {
    /// The skips, and the tokens that are not contextual.
    pub ordinary: StateId,
    /// Those tokens alone, for where a contextual token has matched. It is dead if there is none.
    pub without_skips: StateId,
    pub contextual_literals: StateId,
    pub contextual_patterns: Vec<ContextualPattern>,
}

/// A contextual pattern has a start of its own, so that it runs only where the parser can take it.
#[derive(Clone, Copy, Debug)]
pub struct ContextualPattern {
    pub terminal: Terminal,
    pub start: StateId,
}

impl Starts {
    /// All of them, in the order of the fields.
    pub fn all(&self) -> impl Iterator<Item = StateId> {
        [self.ordinary, self.without_skips].into_iter().chain(self.contextual())
    }

    /// The start of the contextual literals, then that of each contextual pattern.
    pub fn contextual(&self) -> impl Iterator<Item = StateId> {
        let patterns = self.contextual_patterns.iter().map(|pattern| pattern.start);
        std::iter::once(self.contextual_literals).chain(patterns)
    }
}

impl Scanner {
    /// All rules, the default skips included.
    pub(super) fn rules(&self) -> impl Iterator<Item = RuleId> + use<> {
        RuleId::range(self.ranks.len())
    }

    /// Another automaton over the same classes, of just these rules, and its start. `None` if it
    /// would be too large.
    pub(super) fn automaton_of(&self, rules: Vec<RuleId>) -> Option<(Dfa, StateId)> {
        let (dfa, starts) = Dfa::new(&self.nfa, &self.classes, &self.ranks, &[rules]).ok()?;
        Some((dfa, starts[0]))
    }
}
