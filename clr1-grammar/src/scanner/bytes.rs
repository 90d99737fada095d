//! Under `%bytes`, each byte stands as the character of its number. All later steps then work on
//! bytes without knowing it.

use regex_syntax::hir::{
    Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition,
};
use regex_syntax::utf8::Utf8Sequences;

/// The pattern that matches such characters where this one matches bytes.
pub(super) fn as_characters(hir: &Hir) -> Hir {
    let each = |parts: &[Hir]| parts.iter().map(as_characters).collect();
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(literal) => {
            let text: String = literal.0.iter().copied().map(char::from).collect();
            Hir::literal(text.into_bytes())
        }
        HirKind::Class(Class::Bytes(class)) => {
            one_of(class.ranges().iter().map(|range| (range.start(), range.end())))
        }
        HirKind::Class(Class::Unicode(class)) => encoded(class),
        HirKind::Repetition(repetition) => {
            let sub = Box::new(as_characters(&repetition.sub));
            Hir::repetition(Repetition { sub, ..*repetition })
        }
        HirKind::Capture(capture) => {
            let sub = Box::new(as_characters(&capture.sub));
            Hir::capture(Capture { index: capture.index, name: None, sub })
        }
        HirKind::Concat(parts) => Hir::concat(each(parts)),
        HirKind::Alternation(choices) => Hir::alternation(each(choices)),
    }
}

fn one_of(ranges: impl IntoIterator<Item = (u8, u8)>) -> Hir {
    let range = |(first, last): (u8, u8)| ClassUnicodeRange::new(first.into(), last.into());
    Hir::class(Class::Unicode(ClassUnicode::new(ranges.into_iter().map(range))))
}

/// The characters of the class in UTF-8.
fn encoded(class: &ClassUnicode) -> Hir {
    let mut choices = Vec::new();
    for range in class.ranges() {
        for sequence in Utf8Sequences::new(range.start(), range.end()) {
            let bytes = sequence.as_slice().iter().map(|byte| one_of([(byte.start, byte.end)]));
            choices.push(Hir::concat(bytes.collect()));
        }
    }
    Hir::alternation(choices)
}
