//! Tokens that lose every text that they match to another token.

use std::collections::HashSet;

use clr1_core::Terminal;

use super::automaton::Scanner;
use super::classes::Classes;
use super::dfa::{Dfa, StateId};
use super::lexicon::{Lexicon, TokenRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{quoted, shortened};

/// A token that wins a text only where the parser cannot take the tokens that rank before it.
#[derive(Debug)]
pub struct Rivalry {
    pub terminal: Terminal,
    /// The rivals for each of its texts. None of these lists is empty.
    pub rivals: Vec<Vec<Terminal>>,
    /// What to say if there is no such place.
    pub error: Diagnostic,
}

/// Those that lose whatever the parser expects.
pub(super) fn report_shadowed(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let dfa = &scanner.dfa;
    let first_matches = dfa.first_matches(scanner.ranks.len());
    let mut wins = vec![false; scanner.ranks.len()];
    for winner in dfa.states().filter_map(|state| dfa.winner(state)) {
        wins[winner] = true;
    }
    for (id, rule) in lexicon.written() {
        if !wins[id]
            && !rule.is_contextual
            && let Some(state) = first_matches[id]
        {
            diagnostics.push(shadowed(rule, lexicon, dfa, &scanner.classes, state));
        }
    }
}

impl Scanner {
    /// The tokens whose fate depends on the parser, because they or their rivals are contextual.
    pub fn rivalries(&self, lexicon: &Lexicon) -> Vec<Rivalry> {
        if !lexicon.has_contextual() {
            return Vec::new();
        }
        let tokens = self.rules().filter(|&rule| lexicon.terminal(rule).is_some()).collect();
        // All of them together may be too many. Then none is blamed.
        let Some((dfa, _)) = self.automaton_of(tokens) else { return Vec::new() };
        let first_matches = dfa.first_matches(self.ranks.len());

        let mut rivalries = Vec::new();
        for ((id, rule), rivals) in lexicon.written().zip(rivals(&dfa, lexicon)) {
            let always_has_rivals = !rivals.is_empty() && !rivals.iter().any(Vec::is_empty);
            if always_has_rivals
                && let Some(terminal) = rule.terminal
                && let Some(state) = first_matches[id]
            {
                let error = shadowed(rule, lexicon, &dfa, &self.classes, state).note(
                    "`%contextual` does not help: wherever this token can come, the other can too",
                );
                rivalries.push(Rivalry { terminal, rivals, error });
            }
        }
        rivalries
    }
}

/// For each rule, and each distinct list of matches that it takes part in, the terminals that rank
/// before it there. The automaton is that of all tokens.
fn rivals(dfa: &Dfa, lexicon: &Lexicon) -> Vec<Vec<Vec<Terminal>>> {
    let mut rivals = vec![Vec::new(); lexicon.rules.len()];
    let mut seen = HashSet::new();
    for matches in &dfa.matches {
        if !seen.insert(matches) {
            continue;
        }
        // Of the ordinary tokens, only the best takes part.
        let best_ordinary = matches.iter().copied().find(|&rule| !lexicon.is_contextual(rule));
        let mut before = Vec::new();
        for &rule in matches {
            if lexicon.is_contextual(rule) || Some(rule) == best_ordinary {
                rivals[rule].push(before.clone());
                before.extend(lexicon.terminal(rule));
            }
        }
    }
    rivals
}

/// The error for a rule that matches in `state`, and does not win there.
fn shadowed(
    rule: &TokenRule,
    lexicon: &Lexicon,
    dfa: &Dfa,
    classes: &Classes,
    state: StateId,
) -> Diagnostic {
    // The default skips rank last, so a rule that beats a written one is written too.
    let winner = &lexicon.rules[dfa.matches[state][0]];
    let example = shortened(quoted(&dfa.example(state, classes)));
    let note = format!(
        "every text that it matches goes to something else: {example}, for example, to `{}`",
        winner.name
    );
    let help = "of equally long matches a literal wins, and then the pattern declared first: \
                declare this one earlier, or remove it";
    Diagnostic::error(Code::ShadowedToken, rule.place, format!("`{}` can never match", rule.name))
        .related(winner.place, "this comes before it")
        .note(note)
        .help(help)
}
