//! Tokens that lose every text that they match to another token.

use std::collections::HashSet;

use clr1_core::Terminal;

use super::automaton::Scanner;
use super::branch::{Branch, BranchId};
use super::conditions::LINE_ENDS;
use super::dfa::{Dfa, StateId};
use super::lexicon::{Lexicon, RuleId, TokenRule};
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
    let mut starts = Vec::new();
    for own in [&scanner.normal.within_line, &scanner.normal.at_line_start] {
        starts.extend([own.ordinary, own.without_skips]);
    }
    let mut wins = vec![false; lexicon.rules.len()];
    let mut losses = vec![None; lexicon.rules.len()];
    for state in dfa.reachable(&starts) {
        let mut winner = None;
        for &id in &dfa.matches[state] {
            let branch = &scanner.branches[id];
            match (branch.rule, winner) {
                (None, _) => {}
                (Some(rule), None) => wins[rule] = true,
                (Some(rule), Some(winner)) => drop(losses[rule].get_or_insert((state, winner))),
            }
            if branch.is_certain() {
                winner = winner.or(branch.rule);
            }
        }
    }
    for (id, rule) in lexicon.written() {
        if !wins[id]
            && let Some((state, winner)) = losses[id]
        {
            let example = dfa.example(state, &scanner.classes);
            diagnostics.push(shadowed(rule, &lexicon.rules[winner], &example));
        }
    }
}

/// Those that start with a line end, which `%indentation` takes first.
pub(super) fn report_line_ends(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Some(indentation) = &lexicon.indentation else { return };
    let line_ends = LINE_ENDS.map(|character| scanner.classes.of(character));
    for id in scanner.select(|branch| !branch.is_skip() && !branch.is_guarded) {
        let first = scanner.first_classes(id);
        if !first.is_empty()
            && first.iter().all(|class| line_ends.contains(class))
            && let Some(rule) = scanner.rule(id, lexicon)
        {
            let message = format!("`{}` can never match: it starts with a line end", rule.name);
            let error = Diagnostic::error(Code::ShadowedToken, rule.place, message)
                .related(indentation.place, "line ends are this token")
                .help("use that token, or make this one `%contextual`");
            diagnostics.push(error);
        }
    }
}

/// How a rule fares on the texts that it matches.
#[derive(Clone, Default)]
struct Standing {
    /// For each distinct list of matches that it takes part in, its rivals there.
    rivals: Vec<Vec<Terminal>>,
    /// A state with a shortest text that it loses, and the rule that it loses to.
    loss: Option<(StateId, RuleId)>,
}

impl Scanner {
    /// The tokens whose fate depends on the parser, because they or their rivals are guarded.
    pub fn rivalries(&self, lexicon: &Lexicon) -> Vec<Rivalry> {
        if !lexicon.has_guarded() {
            return Vec::new();
        }
        let tokens = self.select(|branch| !branch.is_skip());
        // All of them together may be too many. Then none is blamed.
        let Some((dfa, _)) = self.automaton_of(tokens) else { return Vec::new() };

        let mut rivalries = Vec::new();
        for (rule, Standing { rivals, loss }) in
            lexicon.rules.iter().zip(self.standings(&dfa, lexicon))
        {
            if !rivals.iter().any(Vec::is_empty)
                && let Some(terminal) = rule.terminal
                && let Some((state, winner)) = loss
            {
                let example = dfa.example(state, &self.classes);
                let guard = if rule.has_after() { "`after`" } else { "`%contextual`" };
                let error = shadowed(rule, &lexicon.rules[winner], &example).note(format!(
                    "{guard} does not help: wherever this token can come, the other can too"
                ));
                rivalries.push(Rivalry { terminal, rivals, error });
            }
        }
        rivalries
    }

    /// For each rule. The automaton is that of all tokens.
    fn standings(&self, dfa: &Dfa, lexicon: &Lexicon) -> Vec<Standing> {
        let mut standings = vec![Standing::default(); lexicon.rules.len()];
        let mut seen = HashSet::new();
        for state in dfa.states().filter(|&state| seen.insert(&dfa.matches[state])) {
            let mut before = Vec::new();
            let mut winner = None;
            // Of the ordinary tokens, only the best takes part.
            let mut has_ordinary = false;
            for &id in &dfa.matches[state] {
                let Branch { rule: Some(rule), terminal, is_guarded, .. } = self.branches[id]
                else {
                    continue;
                };
                if !is_guarded && has_ordinary {
                    continue;
                }
                let standing = &mut standings[rule];
                standing.rivals.push(before.clone());
                standing.loss = standing.loss.or(winner.map(|winner| (state, winner)));
                if self.always_matches(id, lexicon) {
                    before.extend(terminal);
                    winner = winner.or(Some(rule));
                    has_ordinary |= !is_guarded;
                }
            }
        }
        standings
    }

    /// Whether a branch matches its texts wherever the parser can take it.
    fn always_matches(&self, id: BranchId, lexicon: &Lexicon) -> bool {
        let branch = &self.branches[id];
        let has_after = self.rule(id, lexicon).is_some_and(TokenRule::has_after);
        branch.is_certain() && !branch.at_line_start && !has_after
    }
}

/// The error for a rule that matches the example, and does not win it.
fn shadowed(rule: &TokenRule, winner: &TokenRule, example: &str) -> Diagnostic {
    let example = shortened(quoted(example));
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
