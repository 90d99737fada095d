//! Asks the workbench for each command's view, and shows it.

use std::io::Write;

use clr1_grammar::spelling::is_identifier;
use clr1_workbench::views::{
    self, Classes, NoSuchState, ParseTable, PredictiveSummary, PredictiveTable, Request, RuleSets,
    Runner, Samples, StateGraph, States, Summary, View,
};

use crate::arguments::{Arguments, Command, Derivation, Format, Parse, Sample};
use crate::context::Context;
use crate::failure::Failure;
use crate::input::{self, Content};
use crate::terminal::tell;

type Outcome = Result<(), Failure>;

pub fn run(Arguments { command, options }: &Arguments, context: &mut Context) -> Outcome {
    let is_ll1 = options.is_ll1();
    let session = &mut context.session;
    match command {
        Command::Check { .. } if is_ll1 => show(PredictiveSummary::new(session)?, context),
        Command::Check { .. } => show(Summary::new(session), context),
        Command::Sets { .. } => show(RuleSets::new(session)?, context),
        Command::States { .. } => show(States::new(session)?, context),
        Command::Table { .. } if is_ll1 => show(PredictiveTable::new(session)?, context),
        Command::Table { .. } => show(ParseTable::new(session)?, context),
        Command::Parse(own) if is_ll1 => parse(Runner::top_down(session)?, own, context),
        Command::Parse(own) => parse(Runner::bottom_up(session)?, own, context),
        Command::Classify { .. } => show(Classes::new(session)?, context),
        Command::Transform { steps, .. } => {
            let rewrites: Vec<_> = steps.iter().map(|step| step.rewrite()).collect();
            print(views::transform(session, &rewrites)?, context)
        }
        Command::Sample(own) => sample(own, context),
        Command::Generate { crate_path, .. } => generate(crate_path, context),
        Command::Descent { .. } => print(views::descent(session)?, context),
        Command::Convert { .. } => print(views::convert(session)?, context),
        Command::Graph { around, .. } => graph(*around, context),
        Command::Report { .. } => print(views::report(session)?, context),
    }
}

fn show(view: impl View, context: &mut Context) -> Outcome {
    Ok(context.show(&view)?)
}

fn print(text: String, context: &mut Context) -> Outcome {
    Ok(context.output.write_all(text.as_bytes())?)
}

fn parse(runner: Runner, arguments: &Parse, context: &mut Context) -> Outcome {
    // Reading may wait for the user to type.
    context.print_diagnostics();
    let Content { name, bytes } = input::text(arguments)?;
    let mut input = runner.decode(&mut context.session, name, &bytes)?;
    let request = Request {
        recovers: arguments.recover,
        max_repair_steps: None,
        traces: arguments.trace,
        derivation: arguments.derivation.map(Derivation::side),
    };
    let parse = if arguments.lossless {
        runner.parse_lossless(&mut context.session, &input)?
    } else {
        runner.drop_end_marker(&mut input);
        runner.parse(&mut context.session, &input, request)?
    };
    context.is_input_faulty = !parse.is_accepted();
    match context.format {
        Format::Dot => parse.write_dot(&mut context.output)?,
        _ => context.show(&parse)?,
    }
    context.output.flush()?;
    for message in parse.messages() {
        tell(&message);
    }
    Ok(())
}

fn sample(arguments: &Sample, context: &mut Context) -> Outcome {
    let session = &mut context.session;
    let mut samples = Samples::new(session, arguments.seed, arguments.max_length)?;
    if context.format == Format::Json {
        return show(samples.sentences(session, arguments.count)?, context);
    }
    // One at a time, since a reader may want only the first few of very many.
    for _ in 0..arguments.count {
        let sentence = samples.sentence(session)?;
        samples.write(&sentence, &mut context.output)?;
    }
    Ok(())
}

fn generate(crate_path: &str, context: &mut Context) -> Outcome {
    if !crate_path.trim_start_matches("::").split("::").all(is_identifier) {
        return Err(Failure::Usage(format!("`{crate_path}` is not a path such as `::clr1`")));
    }
    print(views::generate(&mut context.session, crate_path)?, context)
}

fn graph(around: Option<usize>, context: &mut Context) -> Outcome {
    let mut graph = StateGraph::new(&mut context.session)?;
    if let Some(state) = around
        && let Err(NoSuchState { last }) = graph.focus_on(state)
    {
        return Err(Failure::Usage(format!("there is no state {state}; the last is {last}")));
    }
    match context.format {
        Format::Svg => print(graph.svg(&mut context.session)? + "\n", context),
        _ => Ok(graph.write_dot(&mut context.output)?),
    }
}
