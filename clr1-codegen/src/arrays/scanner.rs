//! The scanner's automaton as arrays.

use std::collections::HashMap;

use clr1_encoding::scanner::{ContextualPattern, Match, NO_MATCH, Row};
use clr1_grammar::scanner::{BranchId, Lexicon, Scanner, Starts, StateId};

/// The arrays that [`clr1_encoding::scanner`] explains, and the states to start in.
#[derive(Debug)]
pub struct ScannerArrays {
    pub ascii: Vec<u16>,
    pub range_starts: Vec<u32>,
    pub range_classes: Vec<u16>,
    pub rows: Vec<u32>,
    pub matches: Vec<u32>,
    /// For a place within a line.
    pub starts: StartArrays,
}

#[derive(Debug)]
pub struct StartArrays {
    pub ordinary: u32,
    pub without_skips: u32,
    pub guarded_literals: u32,
    pub guarded_patterns: Vec<u32>,
}

pub(super) fn encode_state(scanner: &Scanner, state: StateId) -> u32 {
    Row::state(state.index(), scanner.classes.count)
}

impl ScannerArrays {
    pub fn new(scanner: &Scanner, lexicon: &Lexicon) -> Self {
        let Scanner { classes, dfa, .. } = scanner;
        let mut rows = Vec::new();
        let mut matches = Matches::new(scanner, lexicon);
        for state in dfa.states() {
            let accepted = matches.add_list(&dfa.matches[state]);
            let next_states = dfa.row(state).iter().map(|&next| encode_state(scanner, next));
            Row::write(&mut rows, accepted, next_states);
        }
        let wide = classes.first_wide();
        ScannerArrays {
            ascii: classes.of_bytes(lexicon.reads_bytes).map(|class| class as u16).collect(),
            range_starts: classes.starts[wide..].to_vec(),
            range_classes: classes.of_range[wide..].iter().map(|&class| class as u16).collect(),
            rows,
            matches: matches.words,
            starts: StartArrays::new(scanner, &scanner.normal.within_line),
        }
    }
}

impl StartArrays {
    pub(super) fn new(scanner: &Scanner, starts: &Starts) -> Self {
        let mut guarded_patterns = Vec::new();
        for pattern in &starts.guarded_patterns {
            let terminal = pattern.terminal.index() as u32;
            let start = encode_state(scanner, pattern.start);
            guarded_patterns.extend(ContextualPattern { terminal, start }.encode());
        }
        StartArrays {
            ordinary: encode_state(scanner, starts.ordinary),
            without_skips: encode_state(scanner, starts.without_skips),
            guarded_literals: encode_state(scanner, starts.guarded_literals),
            guarded_patterns,
        }
    }
}

/// Linked lists of matches. Lists that end alike share that end.
struct Matches<'a> {
    scanner: &'a Scanner,
    /// Whether the scanner can look past the best ordinary match.
    needs_all: bool,
    words: Vec<u32>,
    /// The place of each match, by its branch and the place of the next.
    places: HashMap<(BranchId, u32), u32>,
}

impl<'a> Matches<'a> {
    fn new(scanner: &'a Scanner, lexicon: &Lexicon) -> Self {
        let needs_all = scanner.is_stateful(lexicon);
        Matches { scanner, needs_all, words: Match::empty_array(), places: HashMap::new() }
    }

    /// Adds the branches that match in a state, best first, and gives the place of the first.
    fn add_list(&mut self, branches: &[BranchId]) -> u32 {
        let is_guarded = branches.iter().any(|&id| self.scanner.branches[id].is_guarded);
        let needed = if self.needs_all || is_guarded { branches.len() } else { 1 };
        let mut place = NO_MATCH;
        for &id in branches.iter().take(needed).rev() {
            place = self.add(id, place);
        }
        place
    }

    fn add(&mut self, id: BranchId, next: u32) -> u32 {
        *self.places.entry((id, next)).or_insert_with(|| {
            let branch = &self.scanner.branches[id];
            let terminal = branch.terminal.map(|terminal| terminal.index() as u32);
            Match { terminal, rank: branch.rank, function: branch.function, next }
                .write(&mut self.words)
        })
    }
}
