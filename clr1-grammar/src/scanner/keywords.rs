//! Finds the literals that a pattern also matches. The generated shortcut scans such a *keyword* as
//! a name and looks it up, which takes one loop in place of a branch for each letter.

use clr1_core::Terminal;
use clr1_core::sorting::sorted_set;

use super::automaton::Scanner;
use super::classes::Classes;
use super::dfa::{Dfa, StateId};
use super::lexicon::{Lexicon, Matcher, RuleId};

/// The ordinary tokens and skips, with the keywords taken out.
#[derive(Debug)]
pub struct Shortcut {
    pub dfa: Dfa,
    pub start: StateId,
    pub keywords: Vec<Keyword>,
    /// The rules whose text may be a keyword.
    pub names: Vec<RuleId>,
}

#[derive(Debug)]
pub struct Keyword {
    /// It is ASCII, and in lower case if case is ignored.
    pub text: String,
    pub terminal: Terminal,
}

impl Scanner {
    /// `None` where the automaton without keywords would be too large.
    pub fn shortcut(&self, lexicon: &Lexicon) -> Option<Shortcut> {
        let ordinary: Vec<_> = self.rules().filter(|&rule| !lexicon.is_contextual(rule)).collect();
        let mut patterns = ordinary.clone();
        patterns.retain(|&rule| !lexicon.is_literal(rule));
        let (dfa, start) = self.automaton_of(patterns)?;
        let patterns = Patterns { lexicon, classes: &self.classes, dfa, start };

        let mut kept = Vec::new();
        let mut keywords = Vec::new();
        let mut names = Vec::new();
        for rule in ordinary {
            if let Some(keyword) = as_keyword(lexicon, rule)
                && let Some(covering) = patterns.covering(&keyword.text)
            {
                keywords.push(keyword);
                names.extend(covering);
            } else {
                kept.push(rule);
            }
        }
        let (dfa, start) = self.automaton_of(kept)?;
        let names = sorted_set(names, |name| name.index() as u64);
        Some(Shortcut { dfa, start, keywords, names })
    }
}

/// The terminal of a token that has no `with` function.
fn plain_terminal(lexicon: &Lexicon, rule: RuleId) -> Option<Terminal> {
    if lexicon.function(rule).is_some() { None } else { lexicon.terminal(rule) }
}

/// The keyword that a rule would be, if it is a plain ASCII literal.
fn as_keyword(lexicon: &Lexicon, rule: RuleId) -> Option<Keyword> {
    let terminal = plain_terminal(lexicon, rule)?;
    let Matcher::Literal(text) = &lexicon.rule(rule)?.matcher else { return None };
    if !text.is_ascii() {
        return None;
    }
    let text = if lexicon.ignore_case { text.to_ascii_lowercase() } else { text.clone() };
    Some(Keyword { text, terminal })
}

/// The automaton of the ordinary rules that are no literals.
struct Patterns<'a> {
    lexicon: &'a Lexicon,
    classes: &'a Classes,
    dfa: Dfa,
    start: StateId,
}

impl Patterns<'_> {
    /// The patterns that take a keyword's text, in any case that it allows. `None` unless a plain
    /// token always does.
    fn covering(&self, text: &str) -> Option<Vec<RuleId>> {
        let mut states = vec![self.start];
        for character in text.chars() {
            let mut next = Vec::new();
            for state in states {
                let row = self.dfa.row(state);
                next.push(row[self.classes.of(character)]);
                if self.lexicon.ignore_case {
                    next.push(row[self.classes.of(character.to_ascii_uppercase())]);
                }
            }
            states = sorted_set(next, |state| state.index() as u64);
        }
        let mut winners = Vec::new();
        for state in states {
            match self.dfa.winner(state) {
                Some(rule) if plain_terminal(self.lexicon, rule).is_some() => winners.push(rule),
                _ => return None,
            }
        }
        Some(winners)
    }
}
