//! Tokens that lose every text that they match to another token.

use std::collections::HashSet;

use clr1_core::Terminal;

use super::{Dfa, Lexicon, RuleId, Scanner, StateId, TokenRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{quoted, shortened};

/// A token that wins a text only where the parser cannot take the tokens that rank before it.
#[derive(Debug)]
pub struct Contest {
    pub terminal: Terminal,
    /// The rivals for each of its texts. None of these lists is empty.
    pub rivals: Vec<Vec<Terminal>>,
    /// What to say if there is no such place.
    pub error: Diagnostic,
}

fn shadowed(rule: &TokenRule, winner: &TokenRule, example: &str) -> Diagnostic {
    let example = shortened(quoted(example));
    Diagnostic::error(Code::ShadowedToken, rule.place, format!("`{}` can never match", rule.name))
        .related(winner.place, "this comes before it")
        .note(format!("every text that it matches goes to something else: {example}, for example, to `{}`", winner.name))
        .help("of equally long matches a literal wins, and then the pattern declared first: declare this one earlier, or remove it")
}

impl Scanner {
    /// Those that lose whatever the parser expects.
    pub(super) fn report_shadowed(&self, lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) {
        let first_matches = self.dfa.first_matches(self.ranks.len());
        let mut wins = vec![false; self.ranks.len()];
        for &winner in self.dfa.matches.iter().filter_map(|matches| matches.first()) {
            wins[winner] = true;
        }
        for (id, rule) in RuleId::range(lexicon.rules.len()).zip(&lexicon.rules) {
            if !wins[id]
                && !rule.is_contextual
                && let Some(state) = first_matches[id]
            {
                let winner = &lexicon.rules[self.dfa.matches[state][0]];
                diagnostics.push(shadowed(rule, winner, &self.dfa.example(state, &self.classes)));
            }
        }
    }

    /// Those whose fate depends on the parser, because they or their rivals are contextual.
    pub fn contests(&self, lexicon: &Lexicon) -> Vec<Contest> {
        let rules = &lexicon.rules;
        if !rules.iter().any(|rule| rule.is_contextual) {
            return Vec::new();
        }
        let tokens: Vec<_> =
            RuleId::range(rules.len()).filter(|&id| rules[id].terminal.is_some()).collect();
        // All of them together may be too many. Then none is blamed.
        let Ok(dfa) =
            Dfa::new(&self.nfa, &self.classes, &self.ranks, std::slice::from_ref(&tokens))
        else {
            return Vec::new();
        };
        let (mut rivals, mut seen) = (vec![Vec::new(); rules.len()], HashSet::new());
        for state in StateId::range(dfa.count()).filter(|&state| seen.insert(&dfa.matches[state])) {
            // Of the ordinary tokens, only the best takes part.
            let (mut before, mut has_ordinary) = (Vec::new(), false);
            for &id in &dfa.matches[state] {
                if rules[id].is_contextual || !std::mem::replace(&mut has_ordinary, true) {
                    rivals[id].push(before.clone());
                    before.extend(rules[id].terminal);
                }
            }
        }
        let first_matches = dfa.first_matches(self.ranks.len());
        let contest = |id: RuleId| {
            let rivals = std::mem::take(&mut rivals[id]);
            if rivals.is_empty() || rivals.iter().any(Vec::is_empty) {
                return None;
            }
            let state = first_matches[id]?;
            let (rule, winner) = (&rules[id], &rules[dfa.matches[state][0]]);
            let error = shadowed(rule, winner, &dfa.example(state, &self.classes)).note(
                "`%contextual` does not help: wherever this token can come, the other can too",
            );
            Some(Contest { terminal: rule.terminal?, rivals, error })
        };
        tokens.into_iter().filter_map(contest).collect()
    }
}
