//! `clr1 sample`.

use serde_json::json;

use super::{Built, Context, Outcome};
use crate::Verdict;
use crate::arguments::{Format, Sample};
use clr1_grammar::spelling::counted;
use clr1_workbench::run::sampler::Sampler;

pub(super) fn run(context: &mut Context, arguments: &Sample) -> Outcome {
    let (built, has_parser) = context.build_any()?;
    let max_depth = built.max_depth();
    let Built { loaded: clr1_grammar::Loaded { model, .. }, table, scanner, .. } = built;
    let scanning = context.scanning(&model, scanner)?;
    let (mut sampler, mut sentences) =
        (Sampler::new(&model, has_parser.then_some(&table), &scanning, arguments.seed), Vec::new());
    sampler.max_depth = max_depth;
    for _ in 0..arguments.count {
        let Some(sentence) = sampler.sentence(arguments.max_length) else {
            let message = format!(
                "found no sentence of at most {} that fits on a line",
                counted(arguments.max_length as usize, "token")
            );
            return Err(context.refuse(&model, message, "try a larger `--max-length`"));
        };
        if context.format == Format::Json {
            sentences.push(sentence)
        } else {
            writeln!(context.out, "{sentence}")?
        }
    }
    if context.format == Format::Json {
        context.json(json!({ "sentences": sentences }))?;
    }
    Ok(Verdict::Fine)
}
