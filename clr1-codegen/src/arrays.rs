//! The arrays of the `clr1` crate's `Scanner` and `Details`, which explain their layout. Generated
//! code holds them as literals, and the `clr1` command hands them to the engine directly.

use std::collections::HashMap;

use clr1_core::pack::{Packed, Values};
use clr1_core::{Grammar, Symbol};

use clr1_grammar::scanner::{Lexicon, RuleId, Scanner, StateId};

pub fn word_bytes(words: &[u32]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(words.len() * 4);
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}

pub fn half_bytes(halves: &[u16]) -> Vec<u8> {
    halves.iter().flat_map(|half| half.to_le_bytes()).collect()
}

#[derive(Debug)]
pub struct ScannerArrays {
    pub ascii: Vec<u16>,
    pub range_starts: Vec<u32>,
    pub range_classes: Vec<u16>,
    pub rows: Vec<u32>,
    pub matches: Vec<u32>,
    pub start: u32,
    pub start_without_skips: u32,
    pub start_of_contextual: u32,
    pub contextual_patterns: Vec<u32>,
}

impl ScannerArrays {
    pub fn new(scanner: &Scanner, lexicon: &Lexicon) -> Self {
        let (classes, dfa) = (&scanner.classes, &scanner.dfa);
        let offset = |state: StateId| (state.index() * (classes.count + 1)) as u32;
        let (mut rows, mut matches) = (Vec::new(), vec![0]);
        let mut places: HashMap<(RuleId, u32), u32> = HashMap::new();
        for state in StateId::range(dfa.count()) {
            // Only contextual literals can lose their match to the next.
            let is_contextual = |rule: &RuleId| {
                lexicon.rules.get(rule.index()).is_some_and(|rule| rule.is_contextual)
            };
            let listed = &dfa.matches[state];
            let count =
                if listed.iter().any(is_contextual) { listed.len() } else { listed.len().min(1) };
            rows.push(listed[..count].iter().rev().fold(0, |next, &id| {
                *places.entry((id, next)).or_insert_with(|| {
                    let rule = lexicon.rules.get(id.index());
                    let terminal = rule
                        .and_then(|rule| rule.terminal)
                        .map_or(u32::MAX, |terminal| terminal.index() as u32);
                    let function =
                        rule.and_then(|rule| rule.function).map_or(0, |function| function + 1);
                    matches.extend([terminal, scanner.ranks[id], function, next]);
                    matches.len() as u32 - 4
                })
            }));
            rows.extend(dfa.row(state).iter().map(|&next| offset(next)));
        }
        let patterns = scanner.contextual_patterns.iter().zip(&dfa.starts[3..]);
        ScannerArrays {
            ascii: ('\0'..='\x7f').map(|character| classes.of(character) as u16).collect(),
            range_starts: classes.starts[classes.first_wide()..].to_vec(),
            range_classes: classes.of_range[classes.first_wide()..]
                .iter()
                .map(|&class| class as u16)
                .collect(),
            rows,
            matches,
            start: offset(dfa.starts[0]),
            start_without_skips: offset(dfa.starts[1]),
            start_of_contextual: offset(dfa.starts[2]),
            contextual_patterns: patterns
                .flat_map(|(terminal, &start)| [terminal.index() as u32, offset(start)])
                .collect(),
        }
    }
}

/// Where a symbol's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shelf {
    Nowhere,
    Tokens,
    Stack(usize),
}

#[derive(Debug, Default)]
pub struct DetailArrays {
    pub shelves: Vec<u32>,
    pub symbols: Vec<u32>,
    pub forced: Vec<u32>,
    pub side_starts: Vec<u32>,
    pub sides: Vec<u32>,
}

/// Recovery looks this many unit productions deep for a symbol that can stand for a rule.
const STAND_INS: usize = 64;

impl DetailArrays {
    pub fn new(
        grammar: &Grammar,
        packed: &Packed,
        values: &dyn Values,
        shelf: &dyn Fn(Symbol) -> Shelf,
    ) -> Self {
        let column = |symbol| match symbol {
            Symbol::Terminal(terminal) => terminal.index() as u32,
            Symbol::Nonterminal(rule) => packed.terminals + rule.index() as u32,
        };
        let code = |symbol| match shelf(symbol) {
            Shelf::Nowhere => 0,
            Shelf::Tokens => 1,
            Shelf::Stack(stack) => stack as u32 + 2,
        };
        let mut arrays = DetailArrays::default();
        arrays.shelves.extend(grammar.terminals().map(|terminal| code(terminal.into())).chain([0]));
        arrays.shelves.extend(grammar.rules().map(|rule| code(rule.into())));
        arrays.symbols.extend(packed.symbols.iter().map(|symbol| symbol.map_or(0, column)));
        arrays.forced.extend(
            packed
                .forced
                .iter()
                .map(|forced| forced.map_or(0, |production| production.index() as u32)),
        );
        let mut stand_ins = vec![Vec::new(); grammar.nonterminal_count()];
        for rule in grammar.rules() {
            let found = &mut stand_ins[rule];
            found.push(Symbol::Nonterminal(rule));
            for index in 0..STAND_INS {
                let Some(&Symbol::Nonterminal(next)) = found.get(index) else { break };
                let units = grammar
                    .productions_of(next)
                    .iter()
                    .filter(|&&production| values.passes_on(production));
                found.extend(
                    units
                        .map(|&production| grammar.alternative(production).symbols[0])
                        .take(STAND_INS.saturating_sub(found.len())),
                );
            }
        }
        for alternative in grammar.productions().map(|production| grammar.alternative(production)) {
            arrays.side_starts.push(arrays.sides.len() as u32);
            let word = |symbol: &Symbol| {
                column(*symbol) | u32::from(stand_ins[alternative.rule].contains(symbol)) << 31
            };
            arrays.sides.extend(alternative.symbols.iter().map(word));
        }
        arrays.side_starts.push(arrays.sides.len() as u32);
        arrays
    }
}
