//! Why a token's spelling is refused, and what the user is told.

use super::lexicon::TokenRule;
use super::limits::{MAX_STATES, MAX_STEPS};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::shortened;

#[derive(Debug)]
pub(super) enum Refusal {
    /// With what the pattern's parser says.
    Syntax(String),
    Empty,
    Impossible,
    Anchor,
    TooLarge,
}

impl Refusal {
    pub(super) fn diagnostic(&self, rule: &TokenRule) -> Diagnostic {
        let name = shortened(rule.name.clone());
        let error = |code, problem: &str| {
            Diagnostic::error(code, rule.place, format!("`{name}` {problem}"))
        };
        match self {
            Refusal::Syntax(problem) => {
                let problem = format!("is not a valid pattern: {problem}");
                error(Code::Pattern, &problem).note(
                    "a raw string is a pattern, in the syntax of the regex crate; a plain string \
                     is a literal",
                )
            }
            Refusal::Empty => error(Code::Pattern, "matches the empty text").help(
                "a token takes at least one character: write `+` for `*`, and make the token \
                 optional in the rule",
            ),
            Refusal::Impossible => error(Code::Pattern, "matches no text at all"),
            Refusal::Anchor => {
                let problem = "has an anchor or a word boundary, which a scanner cannot use";
                error(Code::Pattern, problem).help(
                    "leave out `^`, `$` and `\\b`: a token starts where the last one ended, and \
                     the longest match wins",
                )
            }
            Refusal::TooLarge => {
                let note = format!(
                    "the limits are {MAX_STATES} states, and {MAX_STEPS} characters with counted \
                     repetitions written out"
                );
                let help =
                    "match something simpler, and check the text in an action or a `with` function";
                error(Code::Limit, "makes the scanner too large").note(note).help(help)
            }
        }
    }
}
