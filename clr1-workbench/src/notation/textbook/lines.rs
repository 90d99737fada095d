mod habits;

use std::collections::HashSet;

use clr1_core::Algorithm;
use clr1_grammar::diagnostic::{Code, Diagnostic, Place};
use clr1_grammar::model::{Model, Notation};

use super::draft::{Draft, DraftProduction, END, Word};

/// Longer ones first. U+F0E0 and U+F0AE are what slides in Wingdings and Symbol paste as.
pub(crate) const ARROWS: [&str; 14] =
    ["-->", "::=", "->", "–>", "—>", "−>", "→", "⟶", "➔", "➝", "⇒", "⩴", "\u{f0e0}", "\u{f0ae}"];
pub(crate) const EMPTY: [&str; 7] = ["ε", "ϵ", "λ", "epsilon", "ɛ", "𝜀", "%empty"];
pub(crate) const BARS: [char; 3] = ['|', '∣', '│'];

#[derive(Clone, Debug)]
pub struct Piece {
    pub word: Word,
    pub is_quoted: bool,
}

/// A left side, and a right side with its place.
pub(crate) type Line = (Word, Vec<Piece>, Place);

pub(crate) fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// With the ASCII signs that typographic ones stand for.
pub(crate) fn plain(word: &str) -> String {
    word.replace(['’', '′'], "'").replace(['−', '–'], "-").replace(BARS, "|")
}

/// The symbols and bars of `text`, which starts at `offset`.
fn pieces(text: &str, offset: usize, compact: bool) -> Vec<Piece> {
    let (mut found, mut rest) = (Vec::new(), text.trim_start_matches(is_space));
    while let Some(first) = rest.chars().next() {
        let ends_word = |after: &str| {
            compact
                || after.chars().next().is_none_or(|next| {
                    is_space(next) || BARS.contains(&next) || first == '<' && next == '<'
                })
        };
        let closers: &[char] = match first {
            '\'' | '‘' => &['\'', '’'],
            '"' | '“' | '„' => &['"', '”', '“'],
            '<' if rest[1..].starts_with(char::is_alphabetic) => &['>'],
            _ => &[],
        };
        let inside = &rest[first.len_utf8()..];
        let closer = inside
            .match_indices(closers)
            .take(4)
            .find(|&(at, closer)| at > 0 && ends_word(&inside[at + closer.len()..]));
        let (name, length) = match closer {
            Some((at, closer)) if first == '<' => (
                rest[..at + 2].split(is_space).collect::<Vec<_>>().join(" "),
                1 + at + closer.len(),
            ),
            Some((at, closer)) => (inside[..at].to_owned(), first.len_utf8() + at + closer.len()),
            None => {
                let length = match () {
                    () if BARS.contains(&first) && !inside.starts_with(first) => first.len_utf8(),
                    () if compact && rest.starts_with("epsilon") => "epsilon".len(),
                    () if compact => rest.len() - inside.trim_start_matches(['\'', '’', '′']).len(),
                    () if BARS.contains(&first) => {
                        rest.len() - rest.trim_start_matches(first).len()
                    }
                    () => rest
                        .find(|next| is_space(next) || BARS.contains(&next))
                        .unwrap_or(rest.len()),
                };
                (plain(&rest[..length]), length)
            }
        };
        let start = offset + text.len() - rest.len();
        found.push(Piece {
            word: Word { name, place: Place::Bytes(start, start + length) },
            is_quoted: closer.is_some() && first != '<',
        });
        rest = rest[length..].trim_start_matches(is_space);
    }
    found
}

/// Without what a slide puts before a rule: `1.`, `(2)`, `3:` or a bullet.
pub(crate) fn without_label(line: &str) -> &str {
    let after_digits = line
        .trim_start_matches(['(', '['])
        .trim_start_matches(|character: char| character.is_ascii_digit());
    let has_digits = after_digits.len() < line.trim_start_matches(['(', '[']).len();
    let rest = match line
        .strip_prefix(['•', '◦', '▪', '*', '-'])
        .filter(|rest| rest.starts_with(is_space))
    {
        Some(rest) => rest,
        None if has_digits
            && after_digits.starts_with(|next| is_space(next) || ".):]".contains(next)) =>
        {
            after_digits.trim_start_matches(['.', ')', ':', ']'])
        }
        None => line,
    };
    rest.trim_start_matches(is_space)
}

fn lines(text: &str, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Vec<Line> {
    let (mut lines, mut current, mut titles) = (Vec::<Line>::new(), None, Vec::new());
    let mut line_end = 0;
    for whole in text.split('\n') {
        line_end += whole.len() + 1;
        let trimmed = whole.trim_start_matches(is_space);
        let line = without_label(trimmed);
        let (start, end) = (line_end - 1 - line.len(), line_end - 1);
        if trimmed.is_empty() || trimmed.starts_with('#') || trimmed.starts_with("//") {
            continue;
        }
        let arrow = ARROWS
            .iter()
            .filter_map(|arrow| Some((line.find(arrow)?, arrow.len())))
            .min_by_key(|&(at, length)| (at, !length));
        let (opening, right) = match (
            line.chars().next().filter(|first| BARS.contains(first)),
            arrow,
        ) {
            (Some(bar), _) if current.is_some() => (0, bar.len_utf8()),
            (_, Some((at, length))) => {
                match &pieces(&line[..at], start, false)[..] {
                    [left] if !left.is_quoted => current = Some(left.word.clone()),
                    [] if current.is_some() => {}
                    _ => {
                        let error = Diagnostic::error(
                            Code::Syntax,
                            Place::Bytes(start, start + at + length),
                            "expected one name before the arrow",
                        );
                        diagnostics.push(
                            error.help(
                                "a name with spaces goes in angle brackets: `<if statement>`",
                            ),
                        );
                        continue;
                    }
                }
                (at, at + length)
            }
            _ if current.is_none()
                && titles.is_empty()
                && !line.contains(BARS)
                && !line.contains(['=', '>']) =>
            {
                titles.push(Diagnostic::warning(
                    Code::Title,
                    Place::Bytes(start, end),
                    "this line has no arrow, so it is taken for a title",
                ));
                continue;
            }
            _ => {
                let error = Diagnostic::error(
                    Code::Syntax,
                    Place::Bytes(start, end),
                    "this line has no arrow",
                );
                diagnostics.push(error.help("write a rule as `A -> b C`, go on with one by a leading `|`, and start a comment with `#`"));
                continue;
            }
        };
        let Some(left) = &current else { continue };
        let all = pieces(&line[right..], start + right, compact);
        if let Some(second) =
            all.iter().find(|piece| !piece.is_quoted && ARROWS.contains(&piece.word.name.as_str()))
        {
            let error =
                Diagnostic::error(Code::Syntax, second.word.place, "a second arrow in one line");
            diagnostics
                .push(error.help("give each rule a line of its own, or put the token in quotes"));
        }
        for side in all.split(|piece| !piece.is_quoted && piece.word.name == "|") {
            let place =
                side.first().map_or(Place::Bytes(start + opening, start + right), |first| {
                    first.word.place.to(side[side.len() - 1].word.place)
                });
            let symbols = side
                .iter()
                .filter(|piece| piece.is_quoted || !EMPTY.contains(&piece.word.name.as_str()));
            lines.push((left.clone(), symbols.cloned().collect(), place));
        }
    }
    diagnostics.extend(titles.into_iter().filter(|_| !lines.is_empty()));
    lines
}

/// With `compact`, each character on a right side is a symbol.
pub fn read(text: &str, compact: bool, diagnostics: &mut Vec<Diagnostic>) -> Option<Model> {
    let lines = lines(text, compact, diagnostics);
    habits::name_other_notation(text, diagnostics);
    habits::warn(&lines, &rule_names(&lines), diagnostics);
    model(&lines, compact, diagnostics)
}

fn rule_names(lines: &[Line]) -> HashSet<&str> {
    lines.iter().map(|(left, ..)| left.name.as_str()).collect()
}

/// A terminal keeps its quotes where its bare name means something else.
pub(crate) fn terminal_name(name: &str, rules: &HashSet<&str>) -> String {
    let clashes = rules.contains(name) || name == END || EMPTY.contains(&name);
    if clashes { format!("'{name}'") } else { name.to_owned() }
}

pub(crate) fn model(
    lines: &[Line],
    compact: bool,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Model> {
    let rules = rule_names(lines);
    let mut draft = Draft::default();
    draft.starts.extend(lines.first().map(|(left, ..)| left.clone()));
    let start = lines.first().map_or("", |(left, ..)| left.name.as_str());
    let start_recurses =
        lines.iter().flat_map(|(_, pieces, _)| pieces).any(|piece| piece.word.name == start);
    for (left, pieces, place) in lines {
        let mut symbols = Vec::new();
        for (index, Piece { word, is_quoted }) in pieces.iter().enumerate() {
            let name = word.name.as_str();
            if name == END && !is_quoted && left.name == start && index + 1 == pieces.len() {
                // The parser looks for the end after the start rule anyway.
                symbols.extend(start_recurses.then(|| word.clone()));
            } else if rules.contains(name) && !is_quoted {
                symbols.push(word.clone());
            } else {
                let token = Word { name: terminal_name(name, &rules), place: word.place };
                if !compact
                    && !is_quoted
                    && draft.find_token(name).is_none()
                    && spells_out_rules(name, &rules)
                {
                    let warning = Diagnostic::warning(
                        Code::Compact,
                        word.place,
                        format!("`{name}` has no rule, so it is one terminal"),
                    );
                    diagnostics.push(warning.help("if each character is a symbol, pass `--compact`, or put spaces between them"));
                }
                draft.token(&token, &[name]);
                symbols.push(token);
            }
        }
        draft.productions.push(DraftProduction {
            rule: left.clone(),
            symbols,
            place: *place,
            level_of: None,
        });
    }
    draft.finish(Notation::Textbook, Algorithm::Canonical, diagnostics)
}

/// Whether the word, on a right side, is read as one symbol of this name.
pub(crate) fn reads_as(word: &str, name: &str) -> bool {
    let is_special = name == "|" || name == END || ARROWS.contains(&name) || EMPTY.contains(&name);
    // An open quote or bracket would be closed by a later symbol.
    let line = format!("{word} x' x\" x>");
    let found = pieces(&line, 0, false);
    found.len() == 4 && found[0].word.name == name && (found[0].is_quoted || !is_special)
}

/// Whether it reads as several symbols, like `CC`, `aSb` or `(E)`, and not as a word like `IF`.
fn spells_out_rules(name: &str, rules: &HashSet<&str>) -> bool {
    let parts = pieces(name, 0, true);
    let is_rule = |piece: &Piece| rules.contains(piece.word.name.as_str());
    parts.len() > 1
        && parts.iter().any(is_rule)
        && parts
            .iter()
            .all(|piece| is_rule(piece) || !piece.word.name.starts_with(char::is_uppercase))
}
