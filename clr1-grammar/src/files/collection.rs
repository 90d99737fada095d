//! The files that places refer to, and a diagnostic with its excerpts, as rustc would print it.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use crate::diagnostic::Diagnostic;
use crate::place::{File, FileId, Place};

/// Files by their ids. The first that is added is [`FileId::FIRST`].
#[derive(Debug, Default)]
pub struct Files(Vec<NamedText>);

#[derive(Debug)]
struct NamedText {
    name: String,
    text: String,
    line_starts: Vec<usize>,
}

/// A place of a diagnostic, with what is written under it.
struct Underline<'a> {
    place: Place,
    label: &'a str,
    kind: AnnotationKind,
}

impl Files {
    /// A collection of one file.
    pub fn only(name: &str, text: &str) -> Self {
        let mut files = Files::default();
        files.add(name, text);
        files
    }

    /// The id that the next file gets.
    pub fn next_id(&self) -> FileId {
        FileId::new(self.0.len())
    }

    /// `name` is what messages call the file.
    pub fn add(&mut self, name: impl Into<String>, text: impl Into<String>) -> FileId {
        let id = self.next_id();
        let text = text.into();
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(offset, _)| offset + 1));
        self.0.push(NamedText { name: name.into(), text, line_starts });
        id
    }

    pub fn name(&self, id: FileId) -> &str {
        &self.0[id].name
    }

    pub fn get(&self, id: FileId) -> File<'_> {
        File { id, text: &self.0[id].text }
    }

    /// The line, and the column in characters, at which the place starts. Both count from 1.
    pub fn line_and_column(&self, place: Place) -> (usize, usize) {
        let file = &self.0[place.file()];
        let offset = file.range(place).start;
        let line = file.line_index(offset);
        let column = file.text[file.line_starts[line]..offset].chars().count();
        (line + 1, column + 1)
    }

    /// The diagnostic, with an excerpt of each file that it points into.
    pub fn render(&self, diagnostic: &Diagnostic, colour: bool) -> String {
        let mut underlines = vec![Underline {
            place: diagnostic.place,
            label: &diagnostic.label,
            kind: AnnotationKind::Primary,
        }];
        for (place, label) in &diagnostic.related {
            underlines.push(Underline { place: *place, label, kind: AnnotationKind::Context });
        }

        let mut excerpts = Vec::new();
        while let Some(file) = underlines.first().map(|first| first.place.file()) {
            let own: Vec<_> = underlines.extract_if(.., |own| own.place.file() == file).collect();
            excerpts.push(self.0[file].excerpt(&own));
        }

        let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
        let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note)));
        let helps = diagnostic.helps.iter().map(|help| Level::HELP.message(printable(&help.text)));
        let title = level.primary_title(&diagnostic.message).id(diagnostic.code.name());
        let report = title.elements(excerpts).elements(notes).elements(helps);
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[report])
    }

    /// All of them, with an empty line between each two.
    pub fn render_all(&self, diagnostics: &[Diagnostic]) -> String {
        let each: Vec<_> = diagnostics.iter().map(|one| self.render(one, false)).collect();
        each.join("\n\n")
    }
}

impl NamedText {
    /// The bytes of a place, cut to whole characters of the text.
    fn range(&self, place: Place) -> Range<usize> {
        let range = place.bytes();
        self.boundary(range.start)..self.boundary(range.end.max(range.start))
    }

    fn boundary(&self, offset: usize) -> usize {
        let mut offset = offset.min(self.text.len());
        while !self.text.is_char_boundary(offset) {
            offset -= 1;
        }
        offset
    }

    fn line_index(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// Only the lines concerned are handed over, or a file with many errors would take long.
    fn excerpt<'a>(&'a self, underlines: &[Underline<'a>]) -> Snippet<'a, Annotation<'a>> {
        let ranges: Vec<_> = underlines.iter().map(|own| self.range(own.place)).collect();
        let first_line = self.line_index(ranges.iter().map(|own| own.start).min().unwrap_or(0));
        let last_line = self.line_index(ranges.iter().map(|own| own.end).max().unwrap_or(0));
        let start = self.line_starts[first_line];
        let end = self.line_starts.get(last_line + 1).copied().unwrap_or(self.text.len());

        let mut excerpt =
            Snippet::source(&self.text[start..end]).line_start(first_line + 1).path(&self.name);
        for (underline, range) in underlines.iter().zip(ranges) {
            let mut annotation = underline.kind.span(range.start - start..range.end - start);
            if !underline.label.is_empty() {
                annotation = annotation.label(underline.label);
            }
            excerpt = excerpt.annotation(annotation);
        }
        excerpt
    }
}

/// Notes quote the grammar, which must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', "\u{fffd}")
}
