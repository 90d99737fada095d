//! Tokens that can match, but probably not as their author meant.

use super::automaton::Scanner;
use super::dfa::StateId;
use super::lexicon::{Lexicon, Matcher, RuleId, TokenRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{quoted, shortened};

/// A token of white space, such as `"\n"`, that a skip takes wherever more of it follows.
pub(super) fn report_skipped(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let dfa = &scanner.dfa;
    let winner = |state: StateId| lexicon.rule(dfa.winner(state)?);
    let is_written_skip = |&rule: &RuleId| lexicon.rule(rule).is_some_and(TokenRule::is_skip);
    for state in dfa.states() {
        let Some(token) = winner(state) else { continue };
        let beats_a_skip = !token.is_skip() && dfa.matches[state].iter().any(is_written_skip);
        if !beats_a_skip {
            continue;
        }
        let mut longer = dfa.row(state).iter().filter_map(|&next| winner(next));
        if let Some(skip) = longer.find(|rule| rule.is_skip())
            && is_white_space(&dfa.example(state, &scanner.classes))
        {
            diagnostics.push(skipped(token, skip));
        }
    }
}

/// The same where a skip runs into the token. A contextual one stops only some forms of skip.
pub(super) fn report_overrun(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let first_matches = scanner.dfa.first_matches(scanner.ranks.len());
    for (id, token) in lexicon.written().filter(|(_, rule)| !rule.is_skip()) {
        let Some(state) = first_matches[id] else { continue };
        let example = scanner.dfa.example(state, &scanner.classes);
        if !is_white_space(&example) {
            continue;
        }
        for before in [' ', '\t', '\r', '\n'] {
            if let Some(skip) = overrunning_skip(scanner, lexicon, id, before, &example) {
                diagnostics.push(skipped(token, skip));
                break;
            }
        }
    }
}

/// The skip that takes `before`, and goes on into the token's `example`.
fn overrunning_skip<'a>(
    scanner: &Scanner,
    lexicon: &'a Lexicon,
    token: RuleId,
    before: char,
    example: &str,
) -> Option<&'a TokenRule> {
    let text = format!("{before}{example}");
    let longest = |start| scanner.dfa.longest(start, &text, &scanner.classes);
    // A contextual token that can itself start there is tried before any skip.
    let mut contextual = scanner.starts.contextual().filter_map(longest);
    if contextual.any(|(_, rules)| rules.contains(&token)) {
        return None;
    }
    let (length, rules) = longest(scanner.starts.ordinary)?;
    let winner = lexicon.rule(*rules.first()?)?;
    if winner.is_skip() && length > before.len_utf8() { Some(winner) } else { None }
}

fn is_white_space(text: &str) -> bool {
    text.trim().is_empty()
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
        if has_class(text) || ends_in_repetition(text) {
            let literal = shortened(quoted(text));
            let message = format!("{literal} is a literal: it matches just that text");
            let warning = Diagnostic::warning(Code::LiteralPattern, rule.place, message)
                .help("a pattern is a raw string, with an `r` before the quotes");
            diagnostics.push(warning);
        }
    }
}

/// Whether it has square brackets, and a range such as `a-z`.
fn has_class(text: &str) -> bool {
    let is_range = |bytes: &[u8]| match bytes {
        [low, b'-', high] => low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric(),
        _ => false,
    };
    text.contains('[') && text.contains(']') && text.as_bytes().windows(3).any(is_range)
}

fn ends_in_repetition(text: &str) -> bool {
    let ends_with_any = |ends: &[&str]| ends.iter().any(|end| text.ends_with(end));
    let has_room_for_class = text.len() > "[]+".len();
    (has_room_for_class && ends_with_any(&["]+", "]*"]))
        || ends_with_any(&[r"\d+", r"\s+", r"\w+", r"\w*"])
}
