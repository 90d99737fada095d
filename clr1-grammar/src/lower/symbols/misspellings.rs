//! Finds undeclared tokens that were meant to be rules.

use super::{SUGGESTIONS, Source, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{self, quoted};
use crate::syntax::{self, Atom, AtomKind, Rule};

impl Symbols<'_> {
    pub(super) fn warn_of_misspellings(&self, diagnostics: &mut Vec<Diagnostic>) {
        let undeclared = self.tokens.iter().filter_map(|token| match token.source {
            Source::Inline(atom @ Atom { kind: AtomKind::Name(name), .. })
                if name.chars().count() >= 4 =>
            {
                Some((name, atom))
            }
            _ => None,
        });
        for (name, atom) in undeclared.take(SUGGESTIONS * 4) {
            let stem = |name: &str| name.trim_end_matches(char::is_numeric).to_owned();
            let is_near = |rule: &&Rule| {
                let other = rule.name.text.as_str();
                // `Number -> number` is on purpose, and so are `item1` and `item2`.
                other.len().abs_diff(name.len()) <= 1
                    && stem(other) != stem(name)
                    && spelling::distance(name, other) <= 1
                    && !mentions(rule, &atom.kind)
            };
            if let Some(rule) = self.syntax.rules.iter().find(is_near) {
                let warning = Diagnostic::warning(
                    Code::MisspeltRule,
                    atom.place,
                    format!("`{name}` has no rule, so it is the token {}", quoted(name)),
                );
                diagnostics.push(warning.help(format!(
                    "did you mean the rule `{}`? If not, put it in quotes",
                    rule.name.text
                )));
            }
        }
    }
}

/// Whether one alternative of the rule is this atom alone.
fn mentions(rule: &Rule, kind: &AtomKind) -> bool {
    rule.alternatives.iter().any(|alternative| {
        matches!(&alternative.items[..], [syntax::Item { term: syntax::Term { kind: syntax::TermKind::Atom(atom, _), .. }, .. }] if atom.kind == *kind)
    })
}
