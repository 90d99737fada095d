//! Tokens that can match, but probably not as their author meant.

use super::automaton::Scanner;
use super::branch::BranchId;
use super::dfa::StateId;
use super::lexicon::{Lexicon, Matcher, TokenRule};
use crate::diagnostic::{Code, Diagnostic};
use crate::spelling::{quoted, shortened};

/// A token of white space, such as `"\n"`, that a skip takes wherever more of it follows.
pub(super) fn report_skipped(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let dfa = &scanner.dfa;
    let winner = |state: StateId| scanner.rule(dfa.winner(state)?, lexicon);
    let is_written_skip =
        |&id: &BranchId| scanner.rule(id, lexicon).is_some_and(TokenRule::is_skip);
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
    let mut is_seen = vec![false; scanner.branches.len()];
    for state in scanner.dfa.states() {
        for &id in &scanner.dfa.matches[state] {
            if !std::mem::replace(&mut is_seen[id], true) {
                diagnostics.extend(overrun(scanner, lexicon, id, state));
            }
        }
    }
}

/// The warning for a branch whose shortest text leads to `state`.
fn overrun(
    scanner: &Scanner,
    lexicon: &Lexicon,
    id: BranchId,
    state: StateId,
) -> Option<Diagnostic> {
    let token = scanner.rule(id, lexicon)?;
    // Skips give way to these.
    let is_safe = token.is_verbatim || token.has_after() || scanner.branches[id].at_line_start;
    if token.is_skip() || is_safe {
        return None;
    }
    let example = scanner.dfa.example(state, &scanner.classes);
    if !is_white_space(&example) {
        return None;
    }
    let mut neighbours = [' ', '\t', '\r', '\n'].into_iter();
    let skip =
        neighbours.find_map(|before| overrunning_skip(scanner, lexicon, id, before, &example))?;
    Some(skipped(token, skip))
}

/// The skip that takes `before`, and goes on into the token's `example`.
fn overrunning_skip<'a>(
    scanner: &Scanner,
    lexicon: &'a Lexicon,
    token: BranchId,
    before: char,
    example: &str,
) -> Option<&'a TokenRule> {
    let text = format!("{before}{example}");
    let longest = |start| scanner.dfa.longest(start, &text, &scanner.classes);
    // A contextual token that can itself start there is tried before any skip.
    let starts = &scanner.normal.within_line;
    if starts.guarded().filter_map(longest).any(|(_, branches)| branches.contains(&token)) {
        return None;
    }
    let (length, branches) = longest(starts.ordinary)?;
    let winner = scanner.rule(*branches.first()?, lexicon)?;
    if winner.is_skip() && length > before.len_utf8() { Some(winner) } else { None }
}

/// A comment such as `#.*\n`, which takes a line end that should have been a token.
pub(super) fn report_swallowed_line_ends(
    scanner: &Scanner,
    lexicon: &Lexicon,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Scanner { dfa, classes, branches, normal, .. } = scanner;
    let line_feed = classes.of('\n');
    let is_after_token =
        |&id: &BranchId| scanner.rule(id, lexicon).is_some_and(TokenRule::has_after);
    let mut after_line_feed = normal.within_line.guarded().map(|start| dfa.row(start)[line_feed]);
    let has_token = after_line_feed.any(|state| dfa.matches[state].iter().any(is_after_token));
    if !has_token && lexicon.indentation.is_none() {
        return;
    }
    for state in dfa.reachable(&[normal.within_line.ordinary]) {
        let row = dfa.row(state);
        let Some(skip) = dfa.winner(row[line_feed]).filter(|&id| branches[id].is_skip()) else {
            continue;
        };
        // A backslash that continues a line has no text of its own before the line end.
        let takes_any_text = row[classes.of('a')] == state;
        if takes_any_text
            && !dfa.matches[state].contains(&skip)
            && let Some(rule) = scanner.rule(skip, lexicon)
        {
            let message = format!("`{}` skips the end of its line, so that is no token", rule.name);
            let help = r#"end the comment before the line end, as `r"//[^\r\n]*"` does"#;
            diagnostics
                .push(Diagnostic::warning(Code::SkippedToken, rule.place, message).help(help));
        }
    }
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
