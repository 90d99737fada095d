//! The scanner's automaton as arrays.

use std::collections::HashMap;

use clr1_encoding::scanner::{ContextualPattern, Match, NO_MATCH, Row};
use clr1_grammar::scanner::{Lexicon, RuleId, Scanner, StateId};

/// The arrays that [`clr1_encoding::scanner`] explains, and the states to start in.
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
        let Scanner { classes, dfa, starts, .. } = scanner;
        let encode = |state: StateId| Row::state(state.index(), classes.count);

        let mut rows = Vec::new();
        let mut matches = Matches::new(scanner, lexicon);
        for state in dfa.states() {
            let accepted = matches.add_list(&dfa.matches[state]);
            Row::write(&mut rows, accepted, dfa.row(state).iter().map(|&next| encode(next)));
        }
        let mut contextual_patterns = Vec::new();
        for pattern in &starts.contextual_patterns {
            let terminal = pattern.terminal.index() as u32;
            let start = encode(pattern.start);
            contextual_patterns.extend(ContextualPattern { terminal, start }.encode());
        }
        let wide = classes.first_wide();
        ScannerArrays {
            ascii: classes.of_ascii().map(|class| class as u16).collect(),
            range_starts: classes.starts[wide..].to_vec(),
            range_classes: classes.of_range[wide..].iter().map(|&class| class as u16).collect(),
            rows,
            matches: matches.words,
            start: encode(starts.ordinary),
            start_without_skips: encode(starts.without_skips),
            start_of_contextual: encode(starts.contextual_literals),
            contextual_patterns,
        }
    }
}

/// Linked lists of matches. Lists that end alike share that end.
struct Matches<'a> {
    scanner: &'a Scanner,
    lexicon: &'a Lexicon,
    words: Vec<u32>,
    /// The place of each match, by its rule and the place of the next.
    places: HashMap<(RuleId, u32), u32>,
}

impl<'a> Matches<'a> {
    fn new(scanner: &'a Scanner, lexicon: &'a Lexicon) -> Self {
        Matches { scanner, lexicon, words: Match::empty_array(), places: HashMap::new() }
    }

    /// Adds the rules that match in a state, best first, and gives the place of the first.
    fn add_list(&mut self, rules: &[RuleId]) -> u32 {
        // Only contextual literals can lose their match to the next.
        let is_contextual = rules.iter().any(|&rule| self.lexicon.is_contextual(rule));
        let needed = if is_contextual { rules.len() } else { 1 };
        let mut place = NO_MATCH;
        for &rule in rules.iter().take(needed).rev() {
            place = self.add(rule, place);
        }
        place
    }

    fn add(&mut self, rule: RuleId, next: u32) -> u32 {
        *self.places.entry((rule, next)).or_insert_with(|| {
            let terminal = self.lexicon.terminal(rule).map(|terminal| terminal.index() as u32);
            let rank = self.scanner.ranks[rule];
            let function = self.lexicon.function(rule);
            Match { terminal, rank, function, next }.write(&mut self.words)
        })
    }
}
