//! The `clr1` command.

mod arguments;
mod commands;
mod input;
mod output;
#[path = "terminal.rs"]
mod progress;

use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{Parser, ValueEnum};
use serde_json::json;

use self::arguments::{Arguments, Format, Method};
use self::commands::Context;
use self::output::Output;

/// Why a command could not do its work.
#[derive(Debug)]
enum Failure {
    /// The grammar or the input is at fault, and that has been reported.
    Reported,
    /// Wrong usage, or a file that cannot be read.
    Usage(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

/// How a command that did its work ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Fine,
    Faulty,
}

fn is_piped(source: &Path) -> bool {
    source == Path::new("-")
}

/// Whether `target` is a file that one of the sources leads to.
fn is_among(target: &Path, sources: &[&Path]) -> bool {
    let real = target.canonicalize().ok();
    let leads_there = |&source: &&Path| {
        // Where the system has it, this link shows a file that the shell has put on standard input.
        let path = if is_piped(source) { Path::new("/dev/stdin") } else { source };
        path.canonicalize().ok() == real
    };
    target.is_file() && sources.iter().any(leads_there)
}

fn run(Arguments { command, options }: &Arguments) -> Result<Verdict, Failure> {
    let formats = command.formats();
    let is_svg =
        options.output.as_ref().is_some_and(|path| path.extension() == Some("svg".as_ref()));
    let usual = if is_svg && formats.contains(&Format::Svg) { Format::Svg } else { formats[0] };
    let format = options.format.unwrap_or(usual);
    if !formats.contains(&format) {
        let names: Vec<_> = formats
            .iter()
            .filter_map(Format::to_possible_value)
            .map(|value| value.get_name().to_owned())
            .collect();
        return Err(Failure::Usage(format!(
            "this command has no such format; it has {}",
            names.join(", ")
        )));
    }
    if options.algorithm == Some(Method::Ll1) && command.needs_lr() {
        return Err(Failure::Usage(
            "this command needs an LR algorithm; `ll1` is for check, table and parse".to_owned(),
        ));
    }
    let sources = command.sources();
    if sources.iter().filter(|source| is_piped(source)).count() > 1 {
        let message =
            "the grammar and the input cannot both be standard input: name one, or use `--text`";
        return Err(Failure::Usage(message.to_owned()));
    }
    let document = input::read(command.file())?;
    if let Some(target) = options.output.as_ref().filter(|target| is_among(target, &sources)) {
        return Err(Failure::Usage(format!(
            "the output would replace {}, which this command reads",
            target.display()
        )));
    }
    let mut output = Output::new(options.output.as_deref())?;
    let mut context = Context::new(options, format, document, &mut output);
    let result = commands::run(command, &mut context);
    context.report();
    let is_faulty = context.verdict() == Verdict::Faulty
        || matches!(result, Ok(Verdict::Faulty) | Err(Failure::Reported));
    let written = match result {
        Err(Failure::Reported) if format == Format::Json && options.output.is_none() => {
            let is_parse = matches!(command, arguments::Command::Parse(_));
            let object = if is_parse { json!({ "accepted": false }) } else { json!({}) };
            context.json(object).and_then(|()| output.finish())
        }
        // A failure that prints nothing leaves the file alone.
        Ok(Verdict::Faulty) if output.is_empty => Ok(()),
        Ok(_) => output.finish(),
        Err(Failure::Output(error)) => Err(error),
        Err(other) => return Err(other),
    };
    match written {
        // A reader that has seen enough is no fault, and hides none.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ if is_faulty => Ok(Verdict::Faulty),
        _ => Ok(Verdict::Fine),
    }
}

fn main() -> ExitCode {
    let message = match run(&Arguments::parse()) {
        Ok(Verdict::Fine) => return ExitCode::SUCCESS,
        Ok(Verdict::Faulty) | Err(Failure::Reported) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Usage(message)) => message,
    };
    drop(writeln!(io::stderr(), "error: {message}"));
    ExitCode::from(2)
}
