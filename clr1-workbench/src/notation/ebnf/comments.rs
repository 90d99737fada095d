//! Comments, which can start as terminals do.

use super::text::{code_point, nearby};

pub(super) enum Comment {
    Closed { length: usize },
    Unclosed,
}

/// What decides whether some signs start a comment.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// Whether the file quotes its terminals.
    pub(super) has_quotes: bool,
    /// Whether no token stands before them on their line.
    pub(super) starts_line: bool,
    /// Whether a `*)` is still to come.
    pub(super) has_closer: bool,
}

/// The comment that starts the text, if one does.
pub(super) fn at_start(text: &str, surroundings: Surroundings) -> Option<Comment> {
    let Surroundings { has_quotes, starts_line, has_closer } = surroundings;
    let is_to_end_of_line =
        text.starts_with("//") || text.starts_with('#') && code_point(text).is_none();
    if is_to_end_of_line && (starts_line || has_quotes) {
        return Some(Comment::Closed { length: text.find('\n').unwrap_or(text.len()) });
    }
    if let Some(inside) = text.strip_prefix("/*") {
        return comment_of_c(inside);
    }
    if text.starts_with("(*") && has_closer && (starts_line || !is_group(nearby(text))) {
        return Some(comment_of_iso(text));
    }
    constraint(text)
}

/// `inside` starts after the `/*`.
fn comment_of_c(inside: &str) -> Option<Comment> {
    // In `(/*)`, the star is a terminal.
    if inside.starts_with(')') && !nearby(inside).contains("*/") {
        return None;
    }
    match inside.find("*/") {
        Some(length) => Some(Comment::Closed { length: length + "/**/".len() }),
        None => Some(Comment::Unclosed),
    }
}

/// Whether the `(*` at the start is closed as in `(* F)*` or `(* | /)`, and not as a comment is.
fn is_group(line: &str) -> bool {
    let Some(closer) = closing_parenthesis(line) else { return false };
    let inside = &line["(*".len()..closer];
    let after = &line[closer + ")".len()..];
    let comment_ends_later = after.contains("*)") && !after.contains("(*");
    !inside.ends_with('*') && !comment_ends_later
}

/// Where the parenthesis that starts the line is closed.
fn closing_parenthesis(line: &str) -> Option<usize> {
    let mut depth = 0;
    for (at, character) in line.char_indices() {
        match character {
            '(' => depth += 1,
            ')' if depth == 1 => return Some(at),
            ')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// These nest. The text starts with the `(*`.
fn comment_of_iso(text: &str) -> Comment {
    let mut rest = &text.as_bytes()["(*".len()..];
    let mut depth = 1;
    while depth > 0 {
        rest = match rest {
            [] => return Comment::Unclosed,
            [b'*', b')', after @ ..] => {
                depth -= 1;
                after
            }
            [b'(', b'*', after @ ..] if !after.starts_with(b")") => {
                depth += 1;
                after
            }
            [_, after @ ..] => after,
        };
    }
    Comment::Closed { length: text.len() - rest.len() }
}

/// The W3C's `[WFC: Element Type Match]` and `[VC: …]`, which name a check outside the grammar.
fn constraint(text: &str) -> Option<Comment> {
    let (inside, _) = nearby(text.strip_prefix('[')?).split_once(']')?;
    let (kind, _) = inside.split_once(':')?;
    let is_known = matches!(kind.trim().to_lowercase().as_str(), "wfc" | "vc" | "nsc");
    is_known.then_some(Comment::Closed { length: inside.len() + "[]".len() })
}
