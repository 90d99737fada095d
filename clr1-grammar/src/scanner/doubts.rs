//! Tokens that can match, but probably not as their author meant.

use super::{Lexicon, Matcher, RuleId, Scanner, StateId, TokenRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{quoted, shortened};

impl Scanner {
    /// A token of white space, such as `"\n"`, that a skip takes wherever more of it is near.
    pub(super) fn report_skipped(&self, lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) {
        let rule = |id: &RuleId| lexicon.rules.get(id.index());
        let is_skip = |rule: &&TokenRule| rule.terminal.is_none();
        let winner = |state: StateId| self.dfa.matches[state].first().and_then(rule);
        for state in StateId::range(self.dfa.count()) {
            let losers = self.dfa.matches[state].iter().skip(1);
            if let Some(token) = winner(state).filter(|rule| !is_skip(rule))
                && losers.filter_map(rule).any(|rule| is_skip(&rule))
                && let Some(skip) =
                    self.dfa.row(state).iter().filter_map(|&next| winner(next)).find(is_skip)
                && self.dfa.example(state, &self.classes).trim().is_empty()
            {
                diagnostics.push(skipped(token, skip));
            }
        }
    }

    /// The same where a skip runs into the token. A contextual one stops only some forms of skip.
    pub(super) fn report_overrun(&self, lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) {
        let (dfa, classes) = (&self.dfa, &self.classes);
        let first_matches = dfa.first_matches(self.ranks.len());
        for (id, token) in RuleId::range(lexicon.rules.len()).zip(&lexicon.rules) {
            let state = token.terminal.and_then(|_| first_matches[id]);
            let example = state.map(|state| dfa.example(state, classes));
            let Some(example) = example.filter(|text| text.trim().is_empty()) else { continue };
            let swallower = [' ', '\t', '\r', '\n'].into_iter().find_map(|before| {
                let text = format!("{before}{example}");
                let mut own =
                    dfa.starts[2..].iter().filter_map(|&start| dfa.longest(start, &text, classes));
                if own.any(|(_, rules)| rules.contains(&id)) {
                    return None;
                }
                let (length, rules) = dfa.longest(dfa.starts[0], &text, classes)?;
                lexicon
                    .rules
                    .get(rules[0].index())
                    .filter(|rule| rule.terminal.is_none() && length > 1)
            });
            diagnostics.extend(swallower.map(|skip| skipped(token, skip)));
        }
    }
}

fn skipped(token: &TokenRule, skip: &TokenRule) -> Diagnostic {
    let message = format!("`{}` is skipped wherever other white space touches it", token.name);
    Diagnostic::warning(Code::SkippedToken, token.place, message)
        .related(skip.place, "this matches it too, and the longest match wins")
        .help(r#"leave it out of the skip, as `r"[ \t\r]+"` leaves out line ends"#)
}

/// A literal such as `"[0-9]+"`, whose `r` was forgotten.
pub(super) fn report_literal_patterns(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) {
    for rule in &lexicon.rules {
        let Matcher::Literal(text) = &rule.matcher else { continue };
        let has_range = text.as_bytes().windows(3).any(|window| {
            matches!(window, [low, b'-', high] if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric())
        });
        let is_class = text.contains('[') && text.contains(']') && has_range;
        let repeats = text.len() > 3 && ["]+", "]*"].iter().any(|end| text.ends_with(end))
            || [r"\d+", r"\s+", r"\w+", r"\w*"].iter().any(|end| text.ends_with(end));
        if is_class || repeats {
            let message =
                format!("{} is a literal: it matches just that text", shortened(quoted(text)));
            diagnostics.push(
                Diagnostic::warning(Code::LiteralPattern, rule.place, message)
                    .help("a pattern is a raw string, with an `r` before the quotes"),
            );
        }
    }
}
