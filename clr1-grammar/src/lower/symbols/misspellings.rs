//! Finds undeclared tokens that were meant to be rules.

use super::table::{Symbols, TokenSource};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{distance, quoted};
use crate::syntax::Rule;

/// Any two shorter names are near each other.
const SHORTEST_NAME: usize = 4;
/// Each is compared with every rule, so only this many are.
const MAX_NAMES: usize = 200;

impl Symbols<'_> {
    pub(super) fn warn_of_misspellings(&self, diagnostics: &mut Vec<Diagnostic>) {
        let undeclared = self.tokens.iter().filter_map(|token| match token.source {
            TokenSource::Inline(atom) => Some((atom.name()?, atom.place)),
            _ => None,
        });
        let long = undeclared.filter(|(name, _)| name.chars().count() >= SHORTEST_NAME);
        for (name, place) in long.take(MAX_NAMES) {
            if let Some(rule) = self.syntax.rules.iter().find(|rule| misspells(name, rule)) {
                let meant = &rule.name.text;
                let message = format!("`{name}` has no rule, so it is the token {}", quoted(name));
                let help = format!("did you mean the rule `{meant}`? If not, put it in quotes");
                diagnostics
                    .push(Diagnostic::warning(Code::MisspeltRule, place, message).help(help));
            }
        }
    }
}

/// `Number -> number` is on purpose, and so are `item1` and `item2`.
fn misspells(name: &str, rule: &Rule) -> bool {
    let other = rule.name.text.as_str();
    other.len().abs_diff(name.len()) <= 1
        && other.trim_end_matches(char::is_numeric) != name.trim_end_matches(char::is_numeric)
        && distance(name, other) <= 1
        && !has_alternative_of(rule, name)
}

/// Whether one alternative of the rule is this name alone.
fn has_alternative_of(rule: &Rule, name: &str) -> bool {
    rule.alternatives.iter().any(|alternative| match &alternative.items[..] {
        [only] => only.term.atom().is_some_and(|atom| atom.name() == Some(name)),
        _ => false,
    })
}
