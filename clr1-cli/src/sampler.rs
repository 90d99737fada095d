//! `clr1 sample`.

use clr1_codegen::diagnostic::{Code, Diagnostic};
use clr1_core::pack::Tuning;
use clr1_core::{Grammar, Production, Shortest, Symbol, Terminal};
use serde_json::json;

use super::{Built, Context, Outcome};
use crate::arguments::{Format, Sample};
use crate::engine::Engine;
use crate::{Failure, Verdict};

/// Precedence and the scanner can refuse what the rules derive, so each sentence has many tries.
const TRIES: usize = 1_000;

struct Sampler<'a> {
    grammar: &'a Grammar,
    shortest: Shortest,
    /// For each production, the length of its shortest text, if it has one.
    lengths: Vec<Option<u64>>,
    state: u64,
}

impl Sampler<'_> {
    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// `spare` is how many tokens it may have beyond the shortest sentence.
    fn sentence(&mut self, mut spare: u64) -> Option<Vec<Terminal>> {
        let (mut sentence, mut pending) =
            (Vec::new(), vec![Symbol::from(self.grammar.starts()[0])]);
        // Productions that add no token could go on for long, so the choice is free only so often.
        let mut choices = 200 * (spare + 10);
        while let Some(symbol) = pending.pop() {
            let rule = match symbol {
                Symbol::Nonterminal(rule) if choices > 0 => rule,
                _ => {
                    sentence.extend(self.shortest.text(self.grammar, &[symbol], usize::MAX)?);
                    continue;
                }
            };
            let least = self.shortest.length(rule)?;
            let fits = |&production: &Production| {
                self.lengths[production].is_some_and(|length| length - least <= spare)
            };
            let fitting: Vec<_> =
                self.grammar.productions_of(rule).iter().copied().filter(fits).collect();
            let production = fitting[self.below(fitting.len())];
            (spare, choices) = (spare - (self.lengths[production]? - least), choices - 1);
            pending.extend(self.grammar.alternative(production).symbols.iter().rev());
        }
        Some(sentence)
    }
}

pub(super) fn run(context: &mut Context, arguments: &Sample) -> Outcome {
    let Built { model, table, scanner, .. } = context.build_parser()?;
    let (grammar, scanning) = (&model.grammar, context.scanning(&model, scanner)?);
    let (engine, examples) = (
        Engine::new(&model, grammar, &table, &scanning, Tuning::default()),
        scanning.examples(grammar.terminal_count()),
    );
    let shortest = Shortest::without(grammar, model.error);
    let length = |production| {
        let mut symbols = grammar.alternative(production).symbols.iter();
        symbols.try_fold(0u64, |sum, &symbol| {
            Some(
                sum.saturating_add(
                    shortest
                        .length(symbol)
                        .filter(|_| model.error.map(Symbol::from) != Some(symbol))?,
                ),
            )
        })
    };
    let lengths = grammar.productions().map(length).collect();
    let spare = shortest
        .length(grammar.starts()[0])
        .and_then(|least| arguments.max_length.checked_sub(least));
    let mut sampler = Sampler { grammar, shortest, lengths, state: arguments.seed };
    let mut attempt = || {
        let allowed = sampler.below(spare? as usize * 2 + 1) as u64;
        let mut words = Vec::new();
        for terminal in sampler
            .sentence(allowed.min(spare?))?
            .into_iter()
            .filter(|&terminal| terminal != grammar.end())
        {
            words.push(
                examples[terminal].get(sampler.below(examples[terminal].len().max(1)))?.as_str(),
            );
        }
        [" ", ""]
            .into_iter()
            .map(|gap| words.join(gap))
            .find(|text| engine.parser().parse(text).is_ok())
    };
    let mut sentences = Vec::new();
    for _ in 0..arguments.count {
        let Some(sentence) = (0..TRIES).find_map(|_| attempt()) else {
            let message = format!(
                "found no sentence of at most {} tokens that fits on a line",
                arguments.max_length
            );
            context.document.diagnostics.push(
                Diagnostic::error(Code::Limit, model.place(), message)
                    .help("try a larger `--max-length`"),
            );
            return Err(Failure::Reported);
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
