//! One module a command.

#[path = "../../clr1-workbench/src/views/check.rs"]
mod check;
#[path = "../../clr1-workbench/src/views/classify.rs"]
mod classify;
#[path = "../../clr1-workbench/src/session/stages.rs"]
mod context;
#[path = "../../clr1-workbench/src/views/generate.rs"]
mod generate;
#[path = "../../clr1-workbench/src/views/parse.rs"]
mod parse;
#[path = "../../clr1-workbench/src/views/pictures.rs"]
mod pictures;
#[path = "../../clr1-workbench/src/views/sample.rs"]
mod sample;
#[path = "../../clr1-workbench/src/views/sets.rs"]
mod sets;
#[path = "../../clr1-workbench/src/views/states.rs"]
mod states;
#[path = "../../clr1-workbench/src/views/trace.rs"]
mod steps;
#[path = "../../clr1-workbench/src/views/table.rs"]
mod table;
#[path = "../../clr1-workbench/src/views/transform.rs"]
mod transform;

pub use self::context::Context;
use self::context::{Built, Direction, json_list, tell, wants_colour};
use crate::arguments::Command;
use crate::{Failure, Verdict};

type Outcome = Result<Verdict, Failure>;

pub fn run(command: &Command, context: &mut Context) -> Outcome {
    match command {
        Command::Check { all, .. } if context.is_ll1() => check::predictive(context, *all),
        Command::Check { all, .. } => check::run(context, *all),
        Command::Sets { .. } => sets::run(context),
        Command::Classify { .. } => classify::run(context),
        Command::Transform { steps, .. } => transform::run(context, steps),
        Command::Descent { .. } => generate::descent(context),
        Command::Graph { around, .. } => pictures::graph(context, *around),
        Command::Report { .. } => pictures::report(context),
        Command::Table { .. } if context.is_ll1() => table::predictive(context),
        Command::States { .. } => states::run(context),
        Command::Table { .. } => table::run(context),
        Command::Parse(arguments) => parse::run(context, arguments),
        Command::Sample(arguments) => sample::run(context, arguments),
        Command::Generate { crate_path, .. } => generate::rust(context, crate_path),
        Command::Convert { .. } => generate::clr1(context),
    }
}
