//! `clr1 parse`.

use std::path::Path;

use clr1::{ErrorKind, ParseError};
use clr1_codegen::files::Source;
use clr1_codegen::model::Model;
use clr1_core::pack::Tuning;
use serde_json::{Value, json};

use super::{Built, Context, Outcome, tell, wants_colour};
use crate::arguments::{Format, Parse};
use crate::engine::Engine;
use crate::load::Document;
use crate::{Failure, Verdict, escape};

/// A longer list of the known tokens is cut short.
const LISTED: usize = 60;

fn read_input(context: &mut Context, arguments: &Parse) -> Result<Document, Failure> {
    let input = match (&arguments.text, &arguments.input) {
        (Some(text), _) => {
            Document { name: "<text>".to_owned(), text: text.clone(), diagnostics: Vec::new() }
        }
        (_, path) => Document::read(path.as_deref().unwrap_or(Path::new("-")))?,
    };
    let Some(fault) = input.diagnostics.first() else { return Ok(input) };
    tell(&Source::new(&input.name, &input.text).render(fault, wants_colour()));
    if context.format == Format::Json {
        context.json(json!({ "accepted": false, "errors": [{ "message": fault.message }] }))?;
    }
    Ok(input)
}

fn report(model: &Model, input: &Document, errors: &[ParseError]) {
    for error in errors {
        tell(&error.render(&input.name, &input.text));
    }
    if errors.iter().any(|error| error.kind() == ErrorKind::Lexical) {
        let grammar = &model.grammar;
        let known: Vec<_> = grammar
            .terminals()
            .filter(|&terminal| terminal != grammar.end() && Some(terminal) != model.error)
            .map(|terminal| grammar.name(terminal))
            .collect();
        let more = if known.len() > LISTED {
            format!(" and {} more", known.len() - LISTED)
        } else {
            String::new()
        };
        tell(&escape::terminal(&format!(
            "note: the tokens are {}{more}",
            known[..known.len().min(LISTED)].join(" ")
        )));
    }
}

fn errors_json(errors: &[ParseError]) -> Value {
    let each = errors.iter().map(|error| {
        json!({ "message": error.message().to_string(), "line": error.line(), "column": error.column(), "expected": error.expected(), "found": error.found() })
    });
    each.collect()
}

pub(super) fn run(context: &mut Context, arguments: &Parse) -> Outcome {
    let Built { model, table, scanner, .. } = context.build_parser()?;
    let scanning = context.scanning(&model, scanner)?;
    context.report();
    let input = read_input(context, arguments)?;
    if !input.diagnostics.is_empty() {
        return Ok(Verdict::Faulty);
    }
    // The tree is to show unit productions, so none is skipped.
    let tuning = Tuning { skip_units: false, ..Tuning::default() };
    let parser = Engine::new(&model, &model.grammar, &table, &scanning, tuning).parser();
    let (tree, errors) = if arguments.recover {
        let recovered = parser.recover(&input.text);
        (recovered.value, recovered.errors)
    } else {
        parser
            .parse(&input.text)
            .map_or_else(|error| (None, vec![error]), |tree| (Some(tree), Vec::new()))
    };
    let object = json!({ "accepted": errors.is_empty(), "errors": errors_json(&errors) });
    match (context.format, tree) {
        (Format::Json, Some(tree)) => {
            context.json_with(object, "tree", |out| tree.write_json(&model, out))?
        }
        (Format::Json, None) => context.json(object)?,
        (Format::Dot, Some(tree)) => tree.write_dot(&model, context.out)?,
        (_, Some(tree)) => tree.write_text(&model, context.out)?,
        (_, None) => {}
    }
    context.out.flush()?;
    report(&model, &input, &errors);
    Ok(if errors.is_empty() { Verdict::Fine } else { Verdict::Faulty })
}
