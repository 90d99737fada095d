//! Random sentences of a grammar.

use clr1_core::pack::Tuning;
use clr1_core::{Grammar, Nonterminal, Production, Shortest, Symbol, Terminal};

use super::interpreter::{Interpreter, Parts};
use super::spelling::{self, Spelling, Word};

/// Precedence and the scanner can refuse what the rules derive, so each sentence has many tries.
const TRIES: usize = 1_000;
/// An empty sentence shows little, so only one in this many is kept, unless all are empty.
const EMPTY_ODDS: usize = 40;
/// Productions that add no token could go on for long, so a derivation has only this many free
/// choices for each token that it may add.
const CHOICES_PER_TOKEN: u64 = 200;
/// Settled conflicts can make a parser pile up empty rules without end, so its stack has only this
/// many symbols for each token.
const DEPTH_PER_TOKEN: usize = 100;
/// Both limits count this many tokens more than there are, for the sake of short sentences.
const SLACK: usize = 10;

pub(crate) struct Sampler {
    grammar: Grammar,
    /// The parser that each sentence must pass, if the grammar has one.
    interpreter: Option<Interpreter>,
    max_depth: usize,
    /// For each terminal.
    spellings: Vec<Spelling>,
    shortest: Shortest,
    /// For each production, the length of its shortest text, if it has one without `error`.
    lengths: Vec<Option<u64>>,
    random: SplitMix64,
}

impl Sampler {
    /// Without `has_parser`, a sentence need only follow from the rules.
    pub(crate) fn new(parts: Parts, has_parser: bool, seed: u64) -> Self {
        let grammar = &parts.model.grammar;
        let error = parts.model.error;
        let shortest = Shortest::without(grammar, error);
        let mut lengths = Vec::new();
        for production in grammar.productions() {
            let symbols = &grammar.alternative(production).symbols;
            let has_error = error.is_some_and(|error| symbols.contains(&error.into()));
            lengths.push(if has_error { None } else { least_length(&shortest, symbols) });
        }
        Sampler {
            grammar: grammar.clone(),
            interpreter: has_parser.then(|| Interpreter::new(parts, Tuning::default())),
            max_depth: parts.program.max_depth,
            spellings: spelling::spellings(parts.scanning, grammar.terminal_count()),
            shortest,
            lengths,
            random: SplitMix64(seed),
        }
    }

    /// For a parser that does not keep to the grammar's `%max_depth`.
    pub(crate) fn at_any_depth(self) -> Self {
        Sampler { max_depth: usize::MAX, ..self }
    }

    /// A text that the parser accepts, of at most `max_length` tokens. It has several lines only by
    /// `%indentation`, `%implied` or `after`.
    pub(crate) fn sentence(&mut self, max_length: u64) -> Option<String> {
        let least = self.shortest.length(self.grammar.starts()[0])?;
        let spare = max_length.checked_sub(least)?;
        let mut empty = None;
        for _ in 0..TRIES {
            let Some(text) = self.attempt(spare) else { continue };
            if !text.is_empty() || self.random.below(EMPTY_ODDS) == 0 {
                return Some(text);
            }
            empty = Some(text);
        }
        empty
    }

    /// `spare` is how many tokens it may have beyond the shortest sentence.
    fn attempt(&mut self, spare: u64) -> Option<String> {
        // Half of all attempts may use all of that.
        let allowed = self.random.below(spare as usize * 2 + 1) as u64;
        let mut words = Vec::new();
        for terminal in self.derive(allowed.min(spare))? {
            if terminal != self.grammar.end() {
                words.push(match &self.spellings[terminal] {
                    Spelling::Texts(texts) => {
                        Word::Text(texts.get(self.random.below(texts.len().max(1)))?)
                    }
                    layout => Word::Layout(layout),
                });
            }
        }
        let texts = spelling::texts(&words);
        texts.into_iter().find(|text| self.is_accepted(text, words.len()))
    }

    fn is_accepted(&self, text: &str, token_count: usize) -> bool {
        let Some(interpreter) = &self.interpreter else { return true };
        let depth = self.max_depth.min(DEPTH_PER_TOKEN * (token_count + SLACK));
        interpreter.parser().max_depth(depth).parse(text).is_ok()
    }

    /// A random leftmost derivation, with at most `spare` tokens more than the shortest has.
    fn derive(&mut self, mut spare: u64) -> Option<Vec<Terminal>> {
        let mut sentence = Vec::new();
        let mut pending = vec![Symbol::from(self.grammar.starts()[0])];
        let mut choices = CHOICES_PER_TOKEN * (spare + SLACK as u64);
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Nonterminal(rule) if choices > 0 => {
                    let production = self.choose(rule, spare)?;
                    spare -= self.lengths[production]? - self.shortest.length(rule)?;
                    choices -= 1;
                    pending.extend(self.grammar.alternative(production).symbols.iter().rev());
                }
                _ => sentence.extend(self.shortest.text(&self.grammar, &[symbol], usize::MAX)?),
            }
        }
        Some(sentence)
    }

    /// One of the rule's productions that need at most `spare` tokens more than its shortest.
    fn choose(&mut self, rule: Nonterminal, spare: u64) -> Option<Production> {
        let least = self.shortest.length(rule)?;
        let mut fitting = self.grammar.productions_of(rule).to_vec();
        fitting.retain(|&own| self.lengths[own].is_some_and(|length| length - least <= spare));
        Some(fitting[self.random.below(fitting.len())])
    }
}

fn least_length(shortest: &Shortest, symbols: &[Symbol]) -> Option<u64> {
    let mut sum: u64 = 0;
    for &symbol in symbols {
        sum = sum.saturating_add(shortest.length(symbol)?);
    }
    Some(sum)
}

/// A seed must give the same sentences everywhere, so the generator is fixed here.
struct SplitMix64(u64);

impl SplitMix64 {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}
