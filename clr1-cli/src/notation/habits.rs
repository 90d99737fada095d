//! Habits from other notations, which textbook notation would read as something else.

use std::collections::HashSet;

use clr1_codegen::diagnostic::{Code, Diagnostic};

use super::textbook::{Line, Piece};

pub(super) fn warn(lines: &[Line], rules: &HashSet<&str>, diagnostics: &mut Vec<Diagnostic>) {
    let mut warn = |piece: Option<&Piece>, help: &str| {
        diagnostics.extend(piece.map(|Piece { word, .. }| {
            let message = format!("`{}` is read as a terminal", word.name);
            Diagnostic::warning(Code::Notation, word.place, message).help(help)
        }));
    };
    let all = || lines.iter().flat_map(|(_, pieces, _)| pieces);
    let is_bare = |piece: &&Piece| !piece.is_quoted && !rules.contains(piece.word.name.as_str());

    let mut alone = lines.iter().filter(|(_, pieces, _)| pieces.len() == 1).map(|line| &line.1[0]);
    let means_empty = |piece: &&Piece| {
        let words = ["eps", "epsilon", "lambda", "empty", "<empty>", "∈", "є", "''", "\"\""];
        is_bare(piece) && words.contains(&piece.word.name.to_lowercase().as_str())
    };
    warn(alone.find(means_empty), "for the empty alternative, write `ε`, `epsilon` or nothing");

    let has_quotes = all().any(|piece| piece.is_quoted);
    let is_extended = |piece: &&Piece| {
        let name = piece.word.name.as_str();
        has_quotes && ["{", "["].contains(&name)
            || name.strip_suffix(['*', '+', '?']).is_some_and(|rule| rules.contains(rule))
    };
    warn(
        all().filter(is_bare).find(is_extended),
        "this notation has no repetitions or options: write them as rules, or use a `.clr1` file",
    );

    let ends: Option<Vec<&Piece>> = (lines
        .chunk_by(|left, right| left.0.place.bytes() == right.0.place.bytes()))
    .map(|rule| rule.last()?.1.last().filter(|last| is_bare(last) && last.word.name.ends_with(';')))
    .collect();
    warn(
        ends.filter(|ends| ends.len() > 1 || ends.iter().any(|end| end.word.name != ";"))
            .map(|ends| ends[0]),
        "a rule ends with its line, so it needs no `;`",
    );

    if let [(start, pieces, place), rest @ ..] = lines
        && let [only] = &pieces[..]
        && start.name.strip_suffix('\'') == Some(&only.word.name)
        && rest.first().is_some_and(|next| next.0.name == only.word.name)
        && all().all(|piece| piece.word.name != start.name)
    {
        let warning =
            Diagnostic::warning(Code::Notation, *place, "this grammar is augmented already");
        diagnostics.push(warning.help("clr1 adds such a rule itself, as production 0: leave this one out to get the book's numbers"));
    }
}
