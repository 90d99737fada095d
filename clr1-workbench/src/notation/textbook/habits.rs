//! Habits from other notations, which textbook notation would read as something else.

use std::collections::HashSet;

use clr1_grammar::diagnostic::{Code, Diagnostic};

use super::{ARROWS, Line, Piece};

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
        let repeated = name.strip_suffix(['*', '+', '?']);
        has_quotes && ["{", "["].contains(&name)
            || repeated
                .is_some_and(|inner| rules.contains(inner) || inner.ends_with([')', '}', ']']))
    };
    warn(
        all().filter(is_bare).find(is_extended).or_else(|| extended_bracket(lines, rules)),
        "this notation has no repetitions or options: for EBNF, pass `--notation ebnf` or name the file `.ebnf`",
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

/// An opening bracket that is used as EBNF uses it, and not as languages do.
fn extended_bracket<'a>(lines: &'a [Line], rules: &HashSet<&str>) -> Option<&'a Piece> {
    for (number, (left, pieces, _)) in lines.iter().enumerate() {
        let (symbols, mut open) = (with_brackets_apart(pieces), Vec::new());
        for (index, &(name, _)) in symbols.iter().enumerate() {
            if ["{", "[", "("].contains(&name) {
                open.push(index);
            } else if ["}", "]", ")"].contains(&name)
                && let Some(start) = open.pop()
                && name != ")"
                && is_used_as_in_ebnf(&symbols, start, index, rules)
            {
                return Some(symbols[start].1);
            }
        }
        // A bar inside brackets has cut the alternative in two.
        let later = lines[number + 1..].iter().take(CHOICES);
        if let Some(&start) = open.first().filter(|&&start| start + 1 < symbols.len())
            && later.take_while(|next| next.0.name == left.name).any(closes_more_than_it_opens)
        {
            return Some(symbols[start].1);
        }
    }
    None
}

/// The bare symbols, with brackets taken off the words that they touch.
fn with_brackets_apart(pieces: &[Piece]) -> Vec<(&str, &Piece)> {
    const BRACKETS: [char; 6] = ['{', '[', '(', '}', ']', ')'];
    let mut symbols = Vec::new();
    for piece in pieces.iter().filter(|piece| !piece.is_quoted) {
        let parts = piece.word.name.split_inclusive(BRACKETS).flat_map(|part| {
            let word = part.trim_end_matches(BRACKETS);
            [word, &part[word.len()..]]
        });
        symbols.extend(parts.filter(|part| !part.is_empty()).map(|part| (part, piece)));
    }
    symbols
}

fn closes_more_than_it_opens((_, pieces, _): &Line) -> bool {
    let count = |signs: [char; 3]| {
        let bare = pieces.iter().filter(|piece| !piece.is_quoted);
        bare.map(|piece| piece.word.name.matches(signs).count()).sum::<usize>()
    };
    count(['}', ']', ')']) > count(['{', '[', '('])
}

/// How many alternatives after an open bracket are searched for its closer.
const CHOICES: usize = 64;

/// `T { + T }` and `{ x , } x` repeat a neighbour, and `[ else S ]` and `[ - ]` start with a terminal.
/// Blocks and subscripts, as in `while E { S }` and `id [ E ]`, do neither.
fn is_used_as_in_ebnf(
    symbols: &[(&str, &Piece)],
    start: usize,
    end: usize,
    rules: &HashSet<&str>,
) -> bool {
    let name = |index: usize| symbols.get(index).map(|&(name, _)| name);
    let (first, last) = (symbols[start + 1].0, symbols[end - 1].0);
    if start + 1 == end {
        return false;
    }
    let is_sign = !first.contains(char::is_alphanumeric) && !rules.contains(first);
    if name(start) == Some("{") {
        is_sign || start.checked_sub(1).and_then(name) == Some(last) || name(end + 1) == Some(first)
    } else {
        is_sign || end - start == 3 && !rules.contains(first) && rules.contains(last)
    }
}

/// Puts one error in place of those of a file that is in another notation.
pub(super) fn name_other_notation(text: &str, diagnostics: &mut Vec<Diagnostic>) {
    let Some(first) = diagnostics.iter().find(|diagnostic| diagnostic.is_error()) else { return };
    let is_definition = |line: &str| {
        line.split_once('=').is_some_and(|(left, _)| {
            left.trim_end_matches(':')
                .chars()
                .all(|own| own.is_alphanumeric() || " _-<>".contains(own))
        })
    };
    let (name, notation) = if text.lines().any(|line| line.trim() == "%%") {
        ("a yacc file", "yacc")
    } else if text.lines().any(is_definition) && !ARROWS.iter().any(|arrow| text.contains(arrow)) {
        ("EBNF", "ebnf")
    } else {
        return;
    };
    let error = Diagnostic::error(
        Code::Syntax,
        first.place,
        format!("this is not textbook notation, and looks like {name}"),
    );
    *diagnostics = vec![error.help(format!("pass `--notation {notation}`"))];
}
