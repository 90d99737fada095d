//! What the targets share.

use clr1_core::Table;
use clr1_grammar::analysis::analyse;
use clr1_grammar::diagnostic::{Code, Diagnostic, has_errors};
use clr1_grammar::model::Model;
use clr1_grammar::{Options, files};

pub fn options() -> Options {
    // Else each text's spans would be kept for good.
    proc_macro2::extra::invalidate_current_thread_spans();
    Options { max_states: 300, ..Options::default() }
}

pub fn render(text: &str, diagnostics: &[Diagnostic]) {
    let source = files::Source::new("file", text);
    diagnostics.iter().for_each(|diagnostic| drop(source.render(diagnostic, false)));
}

/// Takes a file through a reader. What has no errors must have none as `.clr1` either.
pub fn read(
    bytes: &[u8],
    reader: impl Fn(&str, &mut Vec<Diagnostic>) -> Option<Model>,
    convert: impl Fn(&Model, &Table) -> String,
) {
    let (options, (text, _), mut diagnostics) = (options(), files::decode(bytes), Vec::new());
    let model = reader(&text, &mut diagnostics);
    assert!(model.is_some() || has_errors(&diagnostics));
    let table =
        model.as_ref().and_then(|model| analyse(model, true, &options, &mut diagnostics).table);
    render(&text, &diagnostics);
    if let Some((model, table)) = model.zip(table).filter(|_| !has_errors(&diagnostics)) {
        let (converted, mut faults) = (convert(&model, &table), Vec::new());
        let checked = files::check(&converted, &options, &mut faults);
        faults.retain(|fault| fault.code != Code::Limit);
        assert!(!has_errors(&faults), "{converted}\n{faults:?}");
        if let Some(checked) = checked.filter(|checked| checked.analysis.table.is_some()) {
            clr1_codegen::file::generate(
                &checked,
                "file",
                &converted,
                Some("::clr1"),
                &Default::default(),
            )
            .unwrap();
        }
    }
}
