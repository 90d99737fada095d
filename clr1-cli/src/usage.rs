//! Refuses arguments that do not go together.

use std::path::Path;

use clap::ValueEnum;

use crate::arguments::{Arguments, Format};
use crate::failure::Failure;
use crate::input::is_piped;

/// The format that was asked for, or else the usual one.
pub fn choose_format(Arguments { command, options }: &Arguments) -> Result<Format, Failure> {
    let formats = command.formats();
    let extension = options.output.as_deref().and_then(Path::extension);
    match options.format {
        Some(format) if formats.contains(&format) => Ok(format),
        Some(_) => {
            let values: Vec<_> = formats.iter().filter_map(Format::to_possible_value).collect();
            let names: Vec<_> = values.iter().map(|value| value.get_name()).collect();
            let message = format!("this command has no such format; it has {}", names.join(", "));
            Err(Failure::Usage(message))
        }
        None if extension == Some("svg".as_ref()) && formats.contains(&Format::Svg) => {
            Ok(Format::Svg)
        }
        None => Ok(formats[0]),
    }
}

pub fn check_algorithm(Arguments { command, options }: &Arguments) -> Result<(), Failure> {
    if options.is_ll1() && command.needs_lr() {
        let message = "this command needs an LR algorithm; `ll1` is for check, table and parse";
        return Err(Failure::Usage(message.to_owned()));
    }
    Ok(())
}

pub fn check_sources(arguments: &Arguments) -> Result<(), Failure> {
    if arguments.command.sources().into_iter().filter(|source| is_piped(source)).count() > 1 {
        let message =
            "the grammar and the input cannot both be standard input: name one, or use `--text`";
        return Err(Failure::Usage(message.to_owned()));
    }
    Ok(())
}

pub fn check_target(Arguments { command, options }: &Arguments) -> Result<(), Failure> {
    if let Some(target) = &options.output
        && target.is_file()
        && command.sources().into_iter().any(|source| leads_to(source, target))
    {
        let target = target.display();
        let message = format!("the output would replace {target}, which this command reads");
        return Err(Failure::Usage(message));
    }
    Ok(())
}

fn leads_to(source: &Path, target: &Path) -> bool {
    // Where the system has it, this link shows a file that the shell has put on standard input.
    let source = if is_piped(source) { Path::new("/dev/stdin") } else { source };
    source.canonicalize().ok() == target.canonicalize().ok()
}
