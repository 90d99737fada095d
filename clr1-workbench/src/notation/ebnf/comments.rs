//! Comments, which can start as terminals do.

use super::classes::code_point;
use super::lexer::nearby;
use super::style::Style;

/// The length of the comment that starts the text, or 0. `None` if it is never closed.
///
/// `has_closer` says whether a `*)` is still to come.
pub fn length(text: &str, style: &Style, starts_line: bool, has_closer: bool) -> Option<usize> {
    let ends_line = text.starts_with('#') && code_point(text).is_none() || text.starts_with("//");
    if ends_line && (starts_line || style.quotes) {
        return Some(text.find('\n').unwrap_or(text.len()));
    }
    if let Some(rest) = text.strip_prefix("/*") {
        // In `(/*)`, the star is a terminal.
        let is_terminal = rest.starts_with(')') && !nearby(rest).contains("*/");
        return if is_terminal { Some(0) } else { Some(rest.find("*/")? + 4) };
    }
    if text.starts_with("(*") && has_closer && (starts_line || !is_group(nearby(text))) {
        return nested(text);
    }
    Some(constraint(text).unwrap_or(0))
}

/// Whether the `(*` that starts the line's rest is closed as in `(* F)*` or `(* | /)`.
fn is_group(line: &str) -> bool {
    let mut depth = 0;
    let closer = line.char_indices().find(|&(_, character)| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    });
    closer.is_some_and(|(at, _)| {
        let (inside, after) = (&line[2..at], &line[at + 1..]);
        let has_more = after.contains("*)") && !after.contains("(*");
        !inside.ends_with('*') && !has_more
    })
}

/// ISO's comments nest.
fn nested(text: &str) -> Option<usize> {
    let (mut at, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(at..)? {
            [b'*', b')', ..] => (at, depth) = (at + 2, depth - 1),
            [b'(', b'*', next, ..] if *next != b')' => (at, depth) = (at + 2, depth + 1),
            _ => at += 1,
        }
    }
    Some(at)
}

/// The W3C's `[WFC: Element Type Match]` and `[VC: …]`, which name a check outside the grammar.
fn constraint(text: &str) -> Option<usize> {
    let rest = text.strip_prefix('[')?;
    let (kind, _) = nearby(rest).split_once(':')?;
    let is_known = ["wfc", "vc", "nsc"].contains(&kind.trim().to_lowercase().as_str());
    Some(nearby(rest).find(']').filter(|_| is_known)? + 2)
}
