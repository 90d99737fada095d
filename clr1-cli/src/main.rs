//! The `clr1` command. It has the arguments, the files, the terminal and the exit statuses, and
//! `clr1-workbench` does the work.

mod arguments;
mod commands;
mod context;
mod failure;
mod input;
mod output;
mod terminal;
mod usage;

use std::io;
use std::process::ExitCode;

use clap::Parser;
use clr1_workbench::session::Session;
use clr1_workbench::views::{NoAnswer, NoParse};

use self::arguments::{Arguments, Command, Format};
use self::context::Context;
use self::failure::Failure;
use self::output::Output;
use self::terminal::{Terminal, tell};

/// The exit status for wrong usage, and for a file that cannot be read or written.
const TROUBLE: u8 = 2;

fn main() -> ExitCode {
    let message = match run(&Arguments::parse()) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Reported) => return ExitCode::FAILURE,
        Err(Failure::Output(error)) => format!("cannot write the output: {error}"),
        Err(Failure::Usage(message)) => message,
    };
    tell(&format!("error: {message}"));
    ExitCode::from(TROUBLE)
}

fn run(arguments: &Arguments) -> Result<(), Failure> {
    let mut context = open(arguments)?;
    let result = commands::run(arguments, &mut context);
    context.print_diagnostics();
    let has_faults = context.has_faults() || matches!(result, Err(Failure::Reported));
    let written = match result {
        // A failure that prints nothing leaves the file alone.
        Ok(()) if has_faults && context.output.is_empty() => Ok(()),
        Ok(()) => context.output.finish(),
        Err(Failure::Reported) => answer_failure(arguments, context),
        Err(Failure::Output(error)) => Err(error),
        Err(usage @ Failure::Usage(_)) => return Err(usage),
    };
    match written {
        // A reader that has seen enough is no fault, and hides none.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ if has_faults => Err(Failure::Reported),
        _ => Ok(()),
    }
}

/// Checks the usage, reads the grammar and opens the output.
fn open(arguments: &Arguments) -> Result<Context, Failure> {
    let Arguments { command, options } = arguments;
    let format = usage::choose_format(arguments)?;
    usage::check_algorithm(arguments)?;
    usage::check_sources(arguments)?;
    let document = input::grammar(command.file())?;
    usage::check_target(arguments)?;
    let output = Output::new(options.output.as_deref())?;
    let reading = options.reading(command.file());
    let session = Session::new(document, reading, arguments.grammar_options(), Terminal::default());
    Ok(Context::new(session, format, output))
}

/// A reader of JSON on standard output always gets an object.
fn answer_failure(arguments: &Arguments, mut context: Context) -> io::Result<()> {
    if context.format != Format::Json || arguments.options.output.is_some() {
        return Ok(());
    }
    match arguments.command {
        Command::Parse(_) => context.show(&NoParse)?,
        _ => context.show(&NoAnswer)?,
    }
    context.output.finish()
}
