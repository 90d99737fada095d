//! Finds the literals that a pattern also matches. The generated shortcut scans such a *keyword* as
//! a name and looks it up, which takes one loop in place of a branch for each letter.

use clr1_core::Terminal;
use clr1_core::sorting::sorted_set;

use super::automaton::Scanner;
use super::branch::{Branch, BranchId};
use super::dfa::{Dfa, StateId};
use super::lexicon::{Lexicon, Matcher};

#[derive(Debug)]
pub struct Keyword {
    /// It is ASCII, and in lower case if case is ignored.
    pub text: String,
    pub terminal: Terminal,
    pub rank: u32,
    /// Whether it is contextual.
    pub is_soft: bool,
}

/// Some branches, with the keywords taken out.
#[derive(Debug, Default)]
pub(super) struct Sorted {
    pub(super) others: Vec<BranchId>,
    pub(super) keywords: Vec<Keyword>,
    /// The branches whose text may be a keyword.
    pub(super) names: Vec<BranchId>,
}

/// `None` where the automaton of the patterns would be too large.
pub(super) fn take_out(
    scanner: &Scanner,
    lexicon: &Lexicon,
    branches: &[BranchId],
) -> Option<Sorted> {
    let is_pattern = |branch: &Branch| !branch.is_literal && is_plain_token(branch);
    let (dfa, start) = scanner.automaton_of(scanner.select(is_pattern))?;
    let patterns = Patterns { scanner, ignore_case: lexicon.ignore_case, dfa, start };

    let mut sorted = Sorted::default();
    for &id in branches {
        if let Some(keyword) = as_keyword(scanner, lexicon, id)
            && let Some(covering) = patterns.covering(&keyword.text)
        {
            sorted.keywords.push(keyword);
            sorted.names.extend(covering);
        } else {
            sorted.others.push(id);
        }
    }
    sorted.names = sorted_set(sorted.names, |name| name.index() as u64);
    Some(sorted)
}

/// Whether it is a token that matches its texts in every place, and has no `with` function.
fn is_plain_token(branch: &Branch) -> bool {
    let has_condition = branch.is_guarded || branch.at_line_start || branch.look_ahead.is_some();
    !branch.is_skip() && !has_condition && branch.function.is_none()
}

/// The keyword that a branch would be, if it is an ASCII literal with no option.
fn as_keyword(scanner: &Scanner, lexicon: &Lexicon, id: BranchId) -> Option<Keyword> {
    let rule = scanner.rule(id, lexicon)?;
    let Matcher::Literal(text) = &rule.matcher else { return None };
    if !text.is_ascii() || rule.function.is_some() || rule.has_after() {
        return None;
    }
    let text = if lexicon.ignore_case { text.to_ascii_lowercase() } else { text.clone() };
    let rank = scanner.branches[id].rank;
    Some(Keyword { text, terminal: rule.terminal?, rank, is_soft: rule.is_contextual })
}

/// The automaton of the plain tokens that are no literals.
struct Patterns<'a> {
    scanner: &'a Scanner,
    ignore_case: bool,
    dfa: Dfa,
    start: StateId,
}

impl Patterns<'_> {
    /// The patterns that take a keyword's text, in any case that it allows. `None` unless one
    /// always does.
    fn covering(&self, text: &str) -> Option<Vec<BranchId>> {
        let classes = &self.scanner.classes;
        let mut states = vec![self.start];
        for character in text.chars() {
            let mut next = Vec::new();
            for state in states {
                let row = self.dfa.row(state);
                next.push(row[classes.of(character)]);
                if self.ignore_case {
                    next.push(row[classes.of(character.to_ascii_uppercase())]);
                }
            }
            states = sorted_set(next, |state| state.index() as u64);
        }
        states.into_iter().map(|state| self.dfa.winner(state)).collect()
    }
}
