//! Parsers of random languages that mix all token forms.

use clr1_codegen::Options;

use crate::compile::{Variant, module};
use crate::grammar::grammar;
use crate::language::{Language, WITH_RIVAL};
use crate::random::Random;

/// A `Case`.
pub fn case(random: &mut Random) -> Option<String> {
    case_of(random.below(1 << 30) as u64)
}

/// One that has two readings.
pub fn case_with_fork(random: &mut Random) -> Option<String> {
    case_of(random.below(1 << 30) as u64 | WITH_RIVAL)
}

fn case_of(seed: u64) -> Option<String> {
    let language = Language::new(seed);
    let text = grammar(&language);
    let options = Options { shortcut: false, ..Options::default() };
    let plain = module(&text, &Variant { algorithm: None, options })?;
    let tuned = module(&text, &Variant::default())?;
    let input = if language.reads_bytes { "input" } else { "str::from_utf8(input).unwrap()" };
    Some(format!(
        "{{ {tuned} Case {{
            seed: {seed},
            parse: |input| parser::parse({input}),
            parse_without_shortcut: |input| {{ {plain} parser::parse({input}) }},
            recover: |input| parser::parser().max_repair_steps(REPAIR_STEPS).recover({input}),
            leaves: |input| leaves(&parser::lossless_parser().max_repair_steps(REPAIR_STEPS)
                .syntax_tree({input})),
            feed: |pieces| {{
                let mut stream = parser::parser().copying_stream();
                pieces.iter().try_for_each(|piece| stream.feed(piece))?;
                stream.finish()
            }},
        }} }}"
    ))
}
