//! `clr1 generate`, `clr1 descent` and `clr1 convert`.

use std::path::Path;

use clr1_grammar::analysis::Analysis;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::notation::Notation;
use clr1_grammar::place::FileId;
use clr1_grammar::spelling::is_identifier;
use clr1_grammar::{Checked, files};

use super::{Built, Context, Outcome};
use crate::Failure;
use crate::Verdict;
use crate::progress;
use clr1_workbench::classroom::descent;
use clr1_workbench::print::convert::to_clr1;

pub(super) fn clr1(context: &mut Context) -> Outcome {
    let (built, _) = context.build_any()?;
    let is_clr1 = built.loaded.model.notation == Notation::Clr1;
    let text = if is_clr1 {
        context.document.text().to_owned()
    } else {
        to_clr1(&built.loaded, &built.table)
    };
    write!(context.out, "{text}")?;
    Ok(Verdict::Fine)
}

pub(super) fn descent(context: &mut Context) -> Outcome {
    let (model, table) = context.build_predictive(false)?;
    if context.verdict() == Verdict::Faulty {
        return Err(Failure::Reported);
    }
    write!(context.out, "{}", descent::program(&model, &table))?;
    Ok(Verdict::Fine)
}

pub(super) fn rust(context: &mut Context, crate_path: &str) -> Outcome {
    if !crate_path.trim_start_matches("::").split("::").all(is_identifier) {
        return Err(Failure::Usage(format!("`{crate_path}` is not a path such as `::clr1`")));
    }
    let options = context.generator_options();
    let Built { loaded, table, scanner } = context.build_parser()?;
    let mut file = FileId::FIRST;
    let checked = if loaded.model.notation.is_compiled() {
        let analysis = Analysis { table: Some(table), scanner };
        Checked { model: loaded.model, program: loaded.program, analysis }
    } else {
        // From here on, places are in the converted text.
        context.report();
        let name = format!("{} as .clr1", context.document.name());
        file = context.document.files.add(name, to_clr1(&loaded, &table));
        let source = files::Text::new(context.document.files.get(file), files::read);
        let mut diagnostics = Vec::new();
        let checked = progress::during("building the converted grammar", || {
            clr1_grammar::check(source, &options, &mut diagnostics)
        });
        context.document.diagnostics.extend(diagnostics);
        checked.filter(|_| !has_errors(&context.document.diagnostics)).ok_or(Failure::Reported)?
    };
    let files = &context.document.files;
    // Without its folder, so that the code is the same wherever it is generated.
    let name = Path::new(files.name(file)).file_name().unwrap_or_default().to_string_lossy();
    let code = progress::during("writing the parser", || {
        clr1_codegen::file::generate(
            &checked,
            &name,
            files.get(file).text,
            Some(crate_path),
            &Default::default(),
        )
    });
    let diagnostics = &mut context.document.diagnostics;
    let code = code.map_err(|error| diagnostics.push(*error)).map_err(|()| Failure::Reported)?;
    write!(context.out, "{code}")?;
    Ok(Verdict::Fine)
}
