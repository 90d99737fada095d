//! `clr1 sample`.

use serde_json::json;

use super::{Built, Context, Outcome};
use crate::Verdict;
use crate::arguments::{Format, Sample};
use crate::sampler::Sampler;
use crate::wording::counted;

pub(super) fn run(context: &mut Context, arguments: &Sample) -> Outcome {
    let Built { model, table, scanner, .. } = context.build_parser()?;
    let scanning = context.scanning(&model, scanner)?;
    let (mut sampler, mut sentences) =
        (Sampler::new(&model, &table, &scanning, arguments.seed), Vec::new());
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
