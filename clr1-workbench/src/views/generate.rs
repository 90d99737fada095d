//! The grammar as a program, or in the grammar language.

use clr1_grammar::analysis::Analysis;
use clr1_grammar::place::FileId;
use clr1_grammar::{Checked, files};

use crate::classroom::descent;
use crate::print::convert::{dropped_ranks, to_clr1};
use crate::session::{Built, Reported, Session};

/// The grammar as a `.clr1` file.
pub fn convert(session: &mut Session) -> Result<String, Reported> {
    let (Built { loaded, table, .. }, _) = session.build_even_if_ambiguous()?;
    if loaded.model.notation.is_compiled() {
        Ok(session.document.text().to_owned())
    } else {
        session.document.diagnostics.extend(dropped_ranks(&loaded.model, &table));
        Ok(to_clr1(&loaded, &table))
    }
}

/// A recursive-descent parser in Rust.
pub fn descent(session: &mut Session) -> Result<String, Reported> {
    let (model, table) = session.build_predictive()?;
    session.stop_at_errors()?;
    Ok(descent::program(&model, &table))
}

/// The parser in Rust, which reaches the `clr1` crate by `crate_path`.
pub fn generate(session: &mut Session, crate_path: &str) -> Result<String, Reported> {
    let Built { loaded, table, scanner } = session.build_parser()?;
    if loaded.model.notation.is_compiled() {
        let analysis = Analysis { table: Some(table), scanner };
        let checked = Checked { model: loaded.model, program: loaded.program, analysis };
        return write_parser(session, &checked, FileId::FIRST, crate_path);
    }
    session.document.diagnostics.extend(dropped_ranks(&loaded.model, &table));
    let name = format!("{} as .clr1", session.document.name());
    let converted = session.document.files.add(name, to_clr1(&loaded, &table));
    let checked = check_converted(session, converted)?;
    write_parser(session, &checked, converted, crate_path)
}

fn check_converted(session: &mut Session, file: FileId) -> Result<Checked, Reported> {
    let source = files::Text::new(session.document.files.get(file), files::read);
    let mut diagnostics = Vec::new();
    let checked = session.during("building the converted grammar", |session| {
        clr1_grammar::check(source, &session.options, &mut diagnostics)
    });
    session.document.diagnostics.extend(diagnostics);
    session.stop_at_errors()?;
    checked.ok_or(Reported)
}

fn write_parser(
    session: &mut Session,
    checked: &Checked,
    file: FileId,
    crate_path: &str,
) -> Result<String, Reported> {
    // Without its folder, so that the code is the same wherever it is generated.
    let name = session.document.base_name(file);
    let options = clr1_codegen::Options::default();
    let code = session.during("writing the parser", |session| {
        let text = session.document.files.get(file).text;
        clr1_codegen::file::generate(checked, &name, text, Some(crate_path), &options)
    });
    code.map_err(|error| session.fail(*error))
}
