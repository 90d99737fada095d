//! Random sentences of a grammar.

use clr1_core::pack::Tuning;
use clr1_core::{Grammar, Production, Shortest, Symbol, Table, Terminal};
use clr1_grammar::model::Model;

use crate::run::interpreter::Engine;
use crate::run::scanning::Scanning;

/// Precedence and the scanner can refuse what the rules derive, so each sentence has many tries.
const TRIES: usize = 1_000;
/// An empty sentence shows little, so it is kept only once in this many times, unless all are empty.
const EMPTY_ODDS: usize = 40;

pub struct Sampler<'a> {
    /// The parser that each sentence must pass, if the grammar has one.
    engine: Option<Engine>,
    pub max_depth: usize,
    /// For each terminal, some texts of it.
    examples: Vec<Vec<String>>,
    grammar: &'a Grammar,
    shortest: Shortest,
    /// For each production, the length of its shortest text, if it has one.
    lengths: Vec<Option<u64>>,
    state: u64,
}

impl<'a> Sampler<'a> {
    pub fn new(model: &'a Model, table: Option<&Table>, scanning: &Scanning, seed: u64) -> Self {
        let (grammar, error) = (&model.grammar, model.error.map(Symbol::from));
        let shortest = Shortest::without(grammar, model.error);
        let add = |sum: u64, &symbol| {
            Some(sum.saturating_add(shortest.length(symbol).filter(|_| error != Some(symbol))?))
        };
        let lengths = grammar
            .productions()
            .map(|production| grammar.alternative(production).symbols.iter().try_fold(0, add))
            .collect();
        let engine = table.map(|table| Engine::new(model, table, scanning, Tuning::default()));
        Sampler {
            engine,
            max_depth: usize::MAX,
            examples: scanning.examples(grammar.terminal_count()),
            grammar,
            shortest,
            lengths,
            state: seed,
        }
    }

    /// A text on one line that the parser accepts, of at most `max_length` tokens.
    pub fn sentence(&mut self, max_length: u64) -> Option<String> {
        let spare = max_length.checked_sub(self.shortest.length(self.grammar.starts()[0])?)?;
        let mut empty = None;
        for _ in 0..TRIES {
            match self.attempt(spare) {
                Some(text) if text.is_empty() && self.below(EMPTY_ODDS) > 0 => empty = Some(text),
                Some(text) => return Some(text),
                None => {}
            }
        }
        empty
    }

    fn attempt(&mut self, spare: u64) -> Option<String> {
        let (allowed, end) = (self.below(spare as usize * 2 + 1) as u64, self.grammar.end());
        let mut words = Vec::new();
        for terminal in self.terminals(allowed.min(spare))?.into_iter().filter(|&own| own != end) {
            let choice = self.below(self.examples[terminal].len().max(1));
            words.push(self.examples[terminal].get(choice)?.clone());
        }
        // Settled conflicts can make a parser pile up empty rules without end.
        let depth = self.max_depth.min(100 * (words.len() + 10));
        let is_accepted = |text: &String| {
            self.engine.is_none_or(|engine| engine.parser().max_depth(depth).parse(text).is_ok())
        };
        [" ", ""].into_iter().map(|gap| words.join(gap)).find(is_accepted)
    }

    /// SplitMix64.
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// `spare` is how many tokens it may have beyond the shortest sentence.
    fn terminals(&mut self, mut spare: u64) -> Option<Vec<Terminal>> {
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
