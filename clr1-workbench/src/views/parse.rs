//! `clr1 parse`.

use std::collections::BTreeSet;
use std::path::Path;

use clr1::{ErrorKind, ParseError};
use clr1_core::Terminal;
use clr1_core::pack::Tuning;
use clr1_grammar::diagnostic::{Code, Diagnostic};
use clr1_grammar::files::{Decoded, Files};
use clr1_grammar::model::{END, Model};
use clr1_grammar::notation::Notation;
use clr1_grammar::place::FileId;
use clr1_grammar::spelling::{quoted, shortened};
use serde_json::{Value, json};

use super::{Built, Context, Outcome, steps, tell, wants_colour};
use crate::Failure;
use crate::Verdict;
use crate::arguments::{Format, Parse};
use clr1_workbench::run::interpreter::Engine;
use clr1_workbench::run::reader::Token;
use clr1_workbench::run::trace::{self, MAX_SYMBOLS, TooLong, Trace};
use clr1_workbench::run::tree::Tree;
use clr1_workbench::text::escape;
use clr1_workbench::text::wording::names;

/// A longer list of the known tokens is cut short.
const LISTED: usize = 60;

struct Input {
    name: String,
    text: String,
}

/// An error in the input.
struct Fault {
    rendered: String,
    json: Value,
    is_lexical: bool,
}

struct Parsed<'input> {
    tree: Option<Tree<'input>>,
    faults: Vec<Fault>,
    trace: Option<Trace>,
}

impl Fault {
    fn bottom_up(input: &Input, error: &ParseError) -> Self {
        let (message, line, column) = (error.message().to_string(), error.line(), error.column());
        let json = json!({ "message": message, "line": line, "column": column, "expected": error.expected(), "found": error.found() });
        Fault {
            rendered: error.render(&input.name, &input.text),
            json,
            is_lexical: error.kind() == ErrorKind::Lexical,
        }
    }

    fn top_down(
        model: &Model,
        input: &Input,
        source: &Files,
        (token, expected): &(Token, BTreeSet<Terminal>),
    ) -> Self {
        let all = model.grammar.terminals().zip(model.display_names());
        let expected: Vec<_> = all
            .filter(|(terminal, name)| expected.contains(terminal) && !name.is_empty())
            .map(|(_, name)| name)
            .collect();
        let text = Some(&input.text[token.span.clone()]).filter(|text| !text.is_empty());
        let found = text.map_or(END.to_owned(), |text| shortened(quoted(text)));
        let message = format!("expected {}, found {found}", shortened(expected.join(" or ")));
        let offset = |at| Decoded::new(input.text[..at].as_bytes()).normalised().text.len();
        let place = FileId::FIRST.bytes(offset(token.span.start)..offset(token.span.end));
        let (line, column) = source.line_and_column(place);
        let name = token.terminal.and_then(|terminal| model.display_names().nth(terminal.index()));
        let json = json!({ "message": message, "line": line, "column": column, "expected": expected, "found": name });
        Fault {
            rendered: source
                .render(&Diagnostic::error(Code::Input, place, message), wants_colour()),
            json,
            is_lexical: token.terminal.is_none(),
        }
    }
}

fn read_input(context: &mut Context, arguments: &Parse, model: &Model) -> Result<Input, Failure> {
    context.report();
    let (name, decoded) =
        match (&arguments.text, &arguments.input) {
            (Some(text), _) => ("<text>".to_owned(), Decoded::new(text.as_bytes())),
            (_, path) => crate::input::decode(path.as_deref().unwrap_or(Path::new("-"))).map_err(
                |failure| match failure {
                    Failure::Usage(message) => Failure::Usage(
                        message + "\nhelp: to parse the argument itself, put `--text` before it",
                    ),
                    other => other,
                },
            )?,
        };
    if let Some(error) = decoded.error(context.document.files.next_id()) {
        context.document.files.add(name, decoded.text);
        context.document.diagnostics.push(error);
        return Err(Failure::Reported);
    }
    let mut input = Input { name, text: decoded.text };
    // Books write the end marker after an input.
    let mut tokens = model.lexicon.iter().flat_map(|lexicon| &lexicon.rules);
    if matches!(model.notation, Notation::Textbook | Notation::Ebnf)
        && !tokens.any(|token| token.name.contains('$'))
        && let Some(rest) = input.text.trim_end().strip_suffix('$')
    {
        input.text.truncate(rest.len());
    }
    Ok(input)
}

pub(super) fn run(context: &mut Context, arguments: &Parse) -> Outcome {
    if context.is_ll1() { top_down(context, arguments) } else { bottom_up(context, arguments) }
}

fn bottom_up(context: &mut Context, arguments: &Parse) -> Outcome {
    let built = context.build_parser()?;
    let max_depth = built.max_depth();
    let Built { loaded: clr1_grammar::Loaded { model, .. }, table, scanner, .. } = built;
    let scanning = context.scanning(&model, scanner)?;
    let input = read_input(context, arguments, &model)?;
    // The tree is to show unit productions, so none is skipped.
    let tuning = Tuning { skip_units: false, ..Tuning::default() };
    let parser = Engine::new(&model, &table, &scanning, tuning).parser().max_depth(max_depth);
    let (tree, errors) = if arguments.recover {
        let recovered = parser.recover(&input.text);
        (recovered.value, recovered.errors)
    } else {
        parser
            .parse(&input.text)
            .map_or_else(|error| (None, vec![error]), |tree| (Some(tree), Vec::new()))
    };
    let trace =
        arguments.trace.then(|| trace::bottom_up(&model.grammar, &table, &scanning, &input.text));
    let trace = trace.transpose().map_err(|TooLong| too_long(context, &model))?;
    let faults = errors.iter().map(|error| Fault::bottom_up(&input, error)).collect();
    show(context, arguments, &model, &input.text, Parsed { tree, faults, trace })
}

fn top_down(context: &mut Context, arguments: &Parse) -> Outcome {
    let (model, table) = context.build_predictive(false)?;
    let scanner = context.check_tokens(&model);
    if context.verdict() == Verdict::Faulty {
        return Err(Failure::Reported);
    }
    let scanning = context.scanning(&model, scanner)?;
    let input = read_input(context, arguments, &model)?;
    let descent = trace::top_down(
        (&model.grammar, &table, &scanning),
        &input.text,
        arguments.recover,
        arguments.trace,
    );
    let descent = descent.map_err(|TooLong| too_long(context, &model))?;
    let mut faults = Vec::new();
    if !descent.errors.is_empty() {
        let source =
            Files::only(&input.name, &Decoded::new(input.text.as_bytes()).normalised().text);
        faults.extend(
            descent.errors.iter().map(|error| Fault::top_down(&model, &input, &source, error)),
        );
    }
    show(
        context,
        arguments,
        &model,
        &input.text,
        Parsed { tree: descent.tree, faults, trace: descent.trace },
    )
}

fn too_long(context: &mut Context, model: &Model) -> Failure {
    context.refuse(
        model,
        format!("the steps of this parse would fill more than {MAX_SYMBOLS} symbols"),
        "try a shorter input",
    )
}

fn show(
    context: &mut Context,
    arguments: &Parse,
    model: &Model,
    text: &str,
    Parsed { tree, faults, trace }: Parsed,
) -> Outcome {
    context.input_is_faulty = !faults.is_empty();
    let forms = arguments
        .derivation
        .zip(tree.as_ref())
        .map(|(side, tree)| steps::derivation(&model.grammar, tree, side));
    let forms = forms.transpose().map_err(|TooLong| too_long(context, model))?;
    if context.format == Format::Json {
        let mut object = json!({ "accepted": faults.is_empty(), "errors": faults.iter().map(|fault| fault.json.clone()).collect::<Value>() });
        trace.iter().for_each(|trace| object["steps"] = steps::trace_json(model, trace, text));
        forms.iter().for_each(|forms| object["derivation"] = json!(forms));
        match tree {
            Some(tree) => context.json_with(object, "tree", |out| tree.write_json(model, out))?,
            None => context.json(object)?,
        }
    } else {
        trace.iter().try_for_each(|trace| {
            steps::write_trace(context.out, context.format, model, trace, text)
        })?;
        forms.iter().try_for_each(|forms| steps::write_derivation(context.out, forms))?;
        match tree.filter(|_| trace.is_none() && forms.is_none()) {
            Some(tree) if context.format == Format::Dot => tree.write_dot(model, context.out)?,
            Some(tree) => tree.write_text(model, context.out)?,
            None => {}
        }
    }
    context.out.flush()?;
    faults.iter().for_each(|fault| tell(&fault.rendered));
    if faults.iter().any(|fault| fault.is_lexical) {
        let grammar = &model.grammar;
        let known = names(
            grammar,
            grammar
                .terminals()
                .filter(|&terminal| terminal != grammar.end() && Some(terminal) != model.error),
        );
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
    Ok(context.verdict())
}
