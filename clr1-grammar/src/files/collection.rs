//! A diagnostic with its excerpt of the file, as rustc would print it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::diagnostic::{Diagnostic, Place};

/// A grammar file: its name in messages, and its text.
#[derive(Debug)]
pub struct Source<'a> {
    name: &'a str,
    text: &'a str,
    line_starts: Vec<usize>,
}

impl<'a> Source<'a> {
    pub fn new(name: &'a str, text: &'a str) -> Self {
        let line_starts =
            [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect();
        Source { name, text, line_starts }
    }

    fn range(&self, place: Place) -> Range<usize> {
        let clamp = |offset: usize| {
            (0..=offset.min(self.text.len()))
                .rev()
                .find(|&at| self.text.is_char_boundary(at))
                .unwrap_or(0)
        };
        let range = place.bytes();
        clamp(range.start)..clamp(range.end.max(range.start))
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The line and the column in characters, both from 1.
    pub fn position(&self, place: Place) -> (usize, usize) {
        let offset = self.range(place).start;
        let line = self.line_index(offset);
        (line + 1, self.text[self.line_starts[line]..offset].chars().count() + 1)
    }

    pub fn render(&self, diagnostic: &Diagnostic, colour: bool) -> String {
        let primary = [(self.range(diagnostic.place), &diagnostic.label, AnnotationKind::Primary)];
        let related = diagnostic
            .related
            .iter()
            .map(|(place, label)| (self.range(*place), label, AnnotationKind::Context));
        let marks: Vec<_> = primary.into_iter().chain(related).collect();
        // Only the lines concerned are handed over, or a file with many errors would take long.
        let first = marks.iter().map(|(range, ..)| self.line_index(range.start)).min().unwrap_or(0);
        let last = marks.iter().map(|(range, ..)| self.line_index(range.end)).max().unwrap_or(0);
        let (start, end) = (
            self.line_starts[first],
            self.line_starts.get(last + 1).copied().unwrap_or(self.text.len()),
        );
        let annotations = marks.into_iter().map(|(range, label, kind)| {
            let annotation = kind.span(range.start - start..range.end - start);
            if label.is_empty() { annotation } else { annotation.label(label) }
        });
        let snippet = Snippet::source(&self.text[start..end])
            .line_start(first + 1)
            .path(self.name)
            .annotations(annotations);
        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let report = (level.primary_title(&diagnostic.message).id(diagnostic.code.name()))
            .element(snippet)
            .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note))))
            .elements(diagnostic.helps.iter().map(|help| Level::HELP.message(printable(help))));
        if colour { Renderer::styled() } else { Renderer::plain() }.render(&[report])
    }
}

/// Notes quote the grammar, which must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
