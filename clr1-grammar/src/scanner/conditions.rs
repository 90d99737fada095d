//! Takes the `^` and the look-ahead off a pattern.
//!
//! Each choice of a pattern may have its own, so a pattern comes apart into *pieces* that have no
//! markers left: `^#|[0-9]+(\.(?!\.))?` gives `#` at the start of a line, `[0-9]+`, and `[0-9]+\.`
//! where no `.` follows.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::limits::MAX_PIECES;
use super::markers::Marker;
use super::refusal::Refusal;

/// What must, or must not, follow a match.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct LookAhead {
    pub(super) is_negated: bool,
    /// The text that follows starts with a match of one of these.
    pub(super) prefixes: Vec<Hir>,
    /// Or it is a match of one of these, to its very end.
    pub(super) wholes: Vec<Hir>,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub(super) at_line_start: bool,
    pub(super) body: Hir,
    pub(super) look_ahead: Option<LookAhead>,
    /// A `$` or a `\z`, which only a look-ahead may end with.
    ending: Option<Marker>,
}

impl Piece {
    pub(super) fn plain(body: Hir) -> Self {
        Piece { at_line_start: false, body, look_ahead: None, ending: None }
    }

    pub(super) fn is_plain(&self) -> bool {
        !self.at_line_start && self.look_ahead.is_none() && self.ending.is_none()
    }

    fn has_text(&self) -> bool {
        self.body.properties().maximum_len() != Some(0)
    }

    fn followed_by(&self, next: &Piece) -> Result<Piece, Refusal> {
        if next.at_line_start && self.has_text() {
            return Err(Refusal::LineStartInside);
        }
        if next.has_text() || !next.is_plain() {
            if self.look_ahead.is_some() {
                return Err(Refusal::LookAheadInside);
            }
            if self.ending.is_some() {
                return Err(Refusal::End);
            }
        }
        Ok(Piece {
            at_line_start: self.at_line_start || next.at_line_start,
            body: Hir::concat(vec![self.body.clone(), next.body.clone()]),
            look_ahead: next.look_ahead.clone().or(self.look_ahead.clone()),
            ending: next.ending.or(self.ending),
        })
    }
}

/// The pieces of a whole pattern.
pub(super) fn split(pattern: Hir) -> Result<Vec<Piece>, Refusal> {
    if Marker::within(&pattern).is_none() {
        return Ok(vec![Piece::plain(pattern)]);
    }
    let pieces = pieces(&pattern)?;
    if pieces.iter().any(|piece| piece.ending.is_some()) { Err(Refusal::End) } else { Ok(pieces) }
}

fn pieces(hir: &Hir) -> Result<Vec<Piece>, Refusal> {
    let Some(first_marker) = Marker::within(hir) else {
        return Ok(vec![Piece::plain(hir.clone())]);
    };
    let parts = hir.kind().subs();
    if let Some(marker) = Marker::of(hir) {
        return Ok(vec![of_marker(marker, &parts[0])?]);
    }
    match hir.kind() {
        HirKind::Alternation(_) | HirKind::Capture(_) => any_of(parts),
        HirKind::Repetition(Repetition { min: 0, max: Some(1), greedy: true, sub }) => {
            any_of(&[Hir::empty(), (**sub).clone()])
        }
        HirKind::Concat(_) => row_of(parts),
        _ => Err(match first_marker {
            Marker::Followed | Marker::NotFollowed => Refusal::LookAheadInside,
            Marker::LineStart => Refusal::LineStartInside,
            Marker::LineEnd | Marker::TextEnd => Refusal::End,
        }),
    }
}

/// The plain choices stay together, as the first piece.
fn any_of(choices: &[Hir]) -> Result<Vec<Piece>, Refusal> {
    let mut plain = Vec::new();
    let mut others = Vec::new();
    for choice in choices {
        for piece in pieces(choice)? {
            if piece.is_plain() { plain.push(piece.body) } else { others.push(piece) }
        }
    }
    if !plain.is_empty() {
        others.insert(0, Piece::plain(Hir::alternation(plain)));
    }
    Ok(others)
}

fn row_of(parts: &[Hir]) -> Result<Vec<Piece>, Refusal> {
    let is_plain = |part: &Hir| Marker::within(part).is_none();
    let mut row = vec![Piece::plain(Hir::empty())];
    // Plain neighbours are joined at once, or each would copy all that lies before it.
    for run in parts.chunk_by(|left, right| is_plain(left) && is_plain(right)) {
        let next = pieces(&Hir::concat(run.to_vec()))?;
        if row.len() * next.len() > MAX_PIECES {
            return Err(Refusal::TooManyConditions);
        }
        let mut longer = Vec::new();
        for piece in &row {
            for following in &next {
                longer.push(piece.followed_by(following)?);
            }
        }
        row = longer;
    }
    Ok(row)
}

fn of_marker(marker: Marker, inside: &Hir) -> Result<Piece, Refusal> {
    let mut piece = Piece::plain(Hir::empty());
    match marker {
        Marker::LineStart => piece.at_line_start = true,
        Marker::LineEnd | Marker::TextEnd => piece.ending = Some(marker),
        Marker::Followed | Marker::NotFollowed => {
            piece.look_ahead = Some(look_ahead(inside, marker == Marker::NotFollowed)?);
        }
    }
    Ok(piece)
}

fn look_ahead(inside: &Hir, is_negated: bool) -> Result<LookAhead, Refusal> {
    let mut prefixes = Vec::new();
    let mut wholes = Vec::new();
    for Piece { at_line_start, body, look_ahead, ending } in pieces(inside)? {
        if at_line_start {
            return Err(Refusal::LineStartInside);
        }
        if look_ahead.is_some() {
            return Err(Refusal::LookAheadInside);
        }
        match ending {
            None if body.properties().minimum_len() == Some(0) => {
                return Err(Refusal::EmptyLookAhead);
            }
            None => prefixes.push(body),
            Some(ending) => {
                if ending == Marker::LineEnd {
                    let line_end = Hir::class(Class::Unicode(line_ends()));
                    prefixes.push(Hir::concat(vec![body.clone(), line_end]));
                }
                wholes.push(body);
            }
        }
    }
    Ok(LookAhead { is_negated, prefixes, wholes })
}

/// The characters that a line end starts with.
pub const LINE_ENDS: [char; 2] = ['\n', '\r'];

pub(super) fn line_ends() -> ClassUnicode {
    class_of(LINE_ENDS)
}

pub(super) fn class_of(characters: impl IntoIterator<Item = char>) -> ClassUnicode {
    ClassUnicode::new(characters.into_iter().map(|own| ClassUnicodeRange::new(own, own)))
}
