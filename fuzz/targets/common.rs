//! What the targets share.

use std::ops::Range;

use clr1::bounds::Kind;
use clr1::{ErrorKind, ParseError, Tree};
use clr1_grammar::Options;
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::files::{self, Decoded, Files};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::File;
use clr1_workbench::load::{Reading, top_down_model};
use clr1_workbench::print::convert::to_clr1;

pub fn options() -> Options {
    // Else each text's spans would be kept for good.
    proc_macro2::extra::invalidate_current_thread_spans();
    Options { max_states: 300, ..Options::default() }
}

pub fn decode(bytes: &[u8]) -> String {
    Decoded::new(bytes).normalised().text
}

pub fn render(text: &str, diagnostics: &[Diagnostic]) {
    Files::only("file", text).render_all(diagnostics);
}

/// Takes a file through a reader. What has no errors must have none as `.clr1` either.
pub fn read(notation: Notation, bytes: &[u8]) {
    let options = options();
    let text = decode(bytes);
    let reading = Reading { notation, compact: bytes.len().is_multiple_of(4) };
    let mut diagnostics = Vec::new();
    let mut loaded = reading.load(File::only(&text), &options, &mut diagnostics);
    assert!(loaded.is_some() || has_errors(&diagnostics));
    let table = loaded.as_mut().and_then(|own| analyse(own, &options, &mut diagnostics).table);
    render(&text, &diagnostics);
    let Some(loaded) = loaded else { return };
    assert_eq!(top_down_model(&loaded).is_some(), notation == Notation::Ebnf);
    if has_errors(&diagnostics) {
        return;
    }
    let Some(table) = table else { return };

    let converted = to_clr1(&loaded, &table);
    let mut faults = Vec::new();
    let checked = files::check(&converted, &options, &mut faults);
    faults.retain(|fault| fault.code != Code::Limit);
    assert!(!has_errors(&faults), "{converted}\n{faults:?}");
    if let Some(checked) = checked.filter(|checked| checked.analysis.table.is_some()) {
        let runtime = Some("::clr1");
        clr1_codegen::file::generate(&checked, "file", &converted, runtime, &Default::default())
            .unwrap();
    }
}

/// Holds all errors of `recover` to the first, which is that of `parse`.
pub fn check_errors(text: &str, first: Option<&ParseError>, all: &[ParseError]) {
    assert_eq!(first.is_some(), !all.is_empty());
    // An action may fail on something that starts before the first syntax error.
    if let Some(first) = first.filter(|first| first.kind() != ErrorKind::Action) {
        assert!(
            all.iter()
                .any(|error| error.span() == first.span() && error.expected() == first.expected())
        );
    }
    assert!(all.is_sorted_by_key(|error| error.span().start));
    for error in all {
        assert!(text.get(error.span()).is_some() && !error.render("file", text).is_empty());
    }
}

/// Whether lookahead has found two readings, or has given up.
pub fn is_tie(error: &ParseError) -> bool {
    matches!(error.kind(), clr1::ErrorKind::Ambiguous | clr1::ErrorKind::Undecided)
}

/// Holds the depths and spans of a lossless tree's nodes, in preorder, to the text: each node is
/// covered by its children, without gaps.
pub fn check_nesting(text: &str, nodes: impl Iterator<Item = (usize, Range<usize>)>) {
    let mut open: Vec<Range<usize>> = Vec::new();
    for (depth, span) in nodes.chain([(0, text.len()..text.len())]) {
        assert!(text.get(span.clone()).is_some());
        if depth == open.len() {
            assert_eq!(span.start, open.last().map_or(0, |parent| parent.start));
        }
        assert!(open.drain(depth..).all(|ended| ended.end == span.start));
        open.push(span);
    }
}

pub fn check_tree<K: Kind>(tree: &Tree<K>) {
    let nodes = tree.root().descendants().map(|node| (node.ancestors().count(), node.range()));
    check_nesting(tree.text(), nodes);
}
