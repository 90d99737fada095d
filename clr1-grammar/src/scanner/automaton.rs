//! A finished scanner.

use clr1_core::Terminal;

use super::branch::{Branch, BranchId};
use super::classes::Classes;
use super::dfa::{Dfa, Recipe, StateId};
use super::lexicon::{Lexicon, TokenRule};
use super::look_aheads::LookAheads;
use super::nfa::Nfa;

#[derive(Debug)]
pub struct Scanner {
    pub classes: Classes,
    pub branches: Vec<Branch>,
    pub dfa: Dfa,
    /// Where no `%verbatim` token can come.
    pub normal: Mode,
    /// Where one can. There are no skips, and every token counts as guarded.
    pub verbatim: Mode,
    pub look_aheads: LookAheads,
    pub(super) nfa: Nfa,
}

#[derive(Debug)]
pub struct Mode {
    pub within_line: Starts,
    /// These also lead to the branches that have a `^`.
    pub at_line_start: Starts,
}

/// The states from which the automaton looks for each kind of token.
#[derive(Debug)]
pub struct Starts {
    /// The skips, and the tokens that are not guarded.
    pub ordinary: StateId,
    /// Those tokens alone, for where a guarded token has matched. It is dead if there is none.
    pub without_skips: StateId,
    pub guarded_literals: StateId,
    pub guarded_patterns: Vec<GuardedPattern>,
}

/// A guarded pattern has a start of its own, so that it runs only where its guard holds.
#[derive(Clone, Copy, Debug)]
pub struct GuardedPattern {
    pub terminal: Terminal,
    pub start: StateId,
}

impl Starts {
    /// All of them, in the order of the fields.
    pub fn all(&self) -> impl Iterator<Item = StateId> {
        [self.ordinary, self.without_skips].into_iter().chain(self.guarded())
    }

    /// The start of the guarded literals, then that of each guarded pattern.
    pub fn guarded(&self) -> impl Iterator<Item = StateId> {
        let patterns = self.guarded_patterns.iter().map(|pattern| pattern.start);
        std::iter::once(self.guarded_literals).chain(patterns)
    }
}

impl Scanner {
    /// `None` for a skip that nobody wrote.
    pub fn rule<'a>(&self, branch: BranchId, lexicon: &'a Lexicon) -> Option<&'a TokenRule> {
        Some(&lexicon.rules[self.branches[branch].rule?])
    }

    /// Whether some branch has a `^`, a look-ahead, or a function that may decline.
    pub fn has_conditions(&self) -> bool {
        self.branches.iter().any(|branch| branch.at_line_start || !branch.is_certain())
    }

    /// Whether a token depends on more than its own text and what the parser can take.
    pub fn is_stateful(&self, lexicon: &Lexicon) -> bool {
        self.has_conditions() || lexicon.minds_previous() || lexicon.indentation.is_some()
    }

    /// The branches that pass a test.
    pub(super) fn select(&self, test: impl Fn(&Branch) -> bool) -> Vec<BranchId> {
        BranchId::range(self.branches.len()).filter(|&id| test(&self.branches[id])).collect()
    }

    /// Those that a branch can start with.
    pub(super) fn first_classes(&self, branch: BranchId) -> Vec<usize> {
        let mut is_first = vec![false; self.classes.count];
        for set in self.nfa.first_sets(branch) {
            for &class in &self.classes.of_set[set] {
                is_first[class as usize] = true;
            }
        }
        (0..is_first.len()).filter(|&class| is_first[class]).collect()
    }

    pub(super) fn recipe(&self) -> Recipe<'_> {
        let Scanner { nfa, classes, branches, .. } = self;
        Recipe { nfa, classes, branches, guarded_ends_skips: false }
    }

    /// Another automaton over the same classes, of just these branches, and its start. `None` if it
    /// would be too large.
    pub(super) fn automaton_of(&self, branches: Vec<BranchId>) -> Option<(Dfa, StateId)> {
        let (dfa, starts) = Dfa::new(self.recipe(), &[branches]).ok()?;
        Some((dfa, starts[0]))
    }
}
