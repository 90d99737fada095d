//! `clr1 generate`, `clr1 descent` and `clr1 convert`.

use std::path::Path;

use clr1_grammar::analysis::Analysis;
use clr1_grammar::diagnostic::has_errors;
use clr1_grammar::model::Notation;
use clr1_grammar::spelling::is_identifier;
use clr1_grammar::{Checked, files};

use super::{Built, Context, Outcome};
use crate::Failure;
use crate::Verdict;
use crate::progress;
use clr1_workbench::classroom::descent;
use clr1_workbench::load::Document;
use clr1_workbench::print::convert::{extended_to_clr1, to_clr1};

fn converted(built: &Built) -> String {
    match &built.extended {
        Some(extended) => extended_to_clr1(extended, &built.model, &built.table),
        None => to_clr1(&built.model, &built.table),
    }
}

pub(super) fn clr1(context: &mut Context) -> Outcome {
    let (built, _) = context.build_any()?;
    let is_clr1 = built.model.notation == Notation::Clr1;
    let text = if is_clr1 { context.document.text.clone() } else { converted(&built) };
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
    let checked = match context.build_parser()? {
        Built { model, program: Some(program), table, scanner, .. } => {
            Checked { model, program, analysis: Analysis { table: Some(table), scanner } }
        }
        built => {
            // From here on, places are in the converted text.
            context.report();
            let (name, text) = (format!("{} as .clr1", context.document.name), converted(&built));
            (context.document, context.reported) =
                (Document { name, text, diagnostics: Vec::new() }, 0);
            let Document { text, diagnostics, .. } = &mut context.document;
            let checked = progress::during("building the converted grammar", || {
                files::check(text, &options, diagnostics)
            });
            checked.filter(|_| !has_errors(diagnostics)).ok_or(Failure::Reported)?
        }
    };
    let Document { name, text, diagnostics } = &mut context.document;
    // Without its folder, so that the code is the same wherever it is generated.
    let name = Path::new(name).file_name().unwrap_or_default().to_string_lossy();
    let code = progress::during("writing the parser", || {
        clr1_codegen::file::generate(&checked, &name, text, Some(crate_path), &Default::default())
    });
    let code = code.map_err(|error| diagnostics.push(*error)).map_err(|()| Failure::Reported)?;
    write!(context.out, "{code}")?;
    Ok(Verdict::Fine)
}
