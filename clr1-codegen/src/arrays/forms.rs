//! What a stateful scanner has besides its automaton.

use clr1_core::Terminal;
use clr1_core::sorting::sorted_set;
use clr1_encoding::forms::{self as encoding, LookAhead, Pairs, Traits};
use clr1_encoding::scanner::Row;
use clr1_grammar::scanner::{Branch, Lexicon, Scanner, Sighting};

use super::neighbours::Neighbours;
use super::scanner::{StartArrays, encode_state};

/// The arrays that [`clr1_encoding::forms`] explains, and the other states to start in.
#[derive(Debug)]
pub struct FormArrays {
    pub at_line_start: StartArrays,
    pub in_verbatim: StartArrays,
    pub in_verbatim_at_line_start: StartArrays,
    pub look_ahead_rows: Vec<u32>,
    pub look_aheads: Vec<u32>,
    pub traits: Vec<u16>,
    pub after: Vec<u32>,
    pub verbatim: Vec<u32>,
    pub layout: Option<[u32; 3]>,
    pub implied: Option<u32>,
}

impl FormArrays {
    pub fn new(scanner: &Scanner, lexicon: &Lexicon, neighbours: &Neighbours) -> Self {
        let layout = lexicon.indentation.as_ref().map(|own| [own.newline, own.indent, own.dedent]);
        FormArrays {
            at_line_start: StartArrays::new(scanner, &scanner.normal.at_line_start),
            in_verbatim: StartArrays::new(scanner, &scanner.verbatim.within_line),
            in_verbatim_at_line_start: StartArrays::new(scanner, &scanner.verbatim.at_line_start),
            look_ahead_rows: look_ahead_rows(scanner),
            look_aheads: look_aheads(scanner),
            traits: traits(lexicon, neighbours).into_iter().map(Traits::encode).collect(),
            after: after(lexicon),
            verbatim: lexicon.verbatim().into_iter().map(column).collect(),
            layout: layout.map(|terminals| terminals.map(column)),
            implied: lexicon.implied.as_ref().map(|implied| column(implied.terminal)),
        }
    }

    /// The look-ahead of a branch, if it has one.
    pub(crate) fn look_ahead(scanner: &Scanner, branch: &Branch) -> Option<LookAhead> {
        let own = scanner.look_aheads.each[branch.look_ahead?];
        Some(LookAhead { start: encode_state(scanner, own.start), is_negated: own.is_negated })
    }
}

fn column(terminal: Terminal) -> u32 {
    terminal.index() as u32
}

fn look_ahead_rows(scanner: &Scanner) -> Vec<u32> {
    let dfa = &scanner.look_aheads.dfa;
    let mut rows = Vec::new();
    for state in dfa.states() {
        let sighting = match scanner.look_aheads.sighting(state) {
            Sighting::NotYet => encoding::Sighting::NOT_YET,
            Sighting::Found => encoding::Sighting::FOUND,
            Sighting::FoundAtEnd => encoding::Sighting::FOUND_AT_END,
        };
        Row::write(
            &mut rows,
            sighting,
            dfa.row(state).iter().map(|&next| encode_state(scanner, next)),
        );
    }
    rows
}

fn look_aheads(scanner: &Scanner) -> Vec<u32> {
    if scanner.look_aheads.each.is_empty() {
        return Vec::new();
    }
    let mut by_rank = vec![LookAhead::encode(None); scanner.branches.len()];
    for branch in &scanner.branches {
        by_rank[branch.rank as usize] = LookAhead::encode(FormArrays::look_ahead(scanner, branch));
    }
    by_rank.into_flattened()
}

fn after(lexicon: &Lexicon) -> Vec<u32> {
    let mut pairs = Vec::new();
    for rule in &lexicon.rules {
        let Some(terminal) = rule.terminal else { continue };
        pairs.extend(rule.after.iter().map(|&previous| [column(terminal), column(previous)]));
    }
    Pairs::encode(&sorted_set(pairs, |&[own, previous]| u64::from(own) << 32 | u64::from(previous)))
}

/// For each terminal, and then for the column of invalid input.
fn traits(lexicon: &Lexicon, neighbours: &Neighbours) -> Vec<Traits> {
    let count = neighbours.before_verbatim.len();
    let mut traits = vec![Traits::default(); count + 1];
    let mut give = |own: Traits, terminals: &[Terminal]| {
        for &terminal in terminals {
            traits[terminal].add(own);
        }
    };
    for rule in &lexicon.rules {
        if rule.is_contextual {
            give(Traits::CONTEXTUAL, rule.terminal.as_slice());
        }
        if rule.has_after() {
            give(Traits::HAS_AFTER, rule.terminal.as_slice());
            give(Traits::IN_AFTER, &rule.after);
        }
    }
    if let Some(indentation) = &lexicon.indentation {
        give(Traits::OPENER, &indentation.openers);
        give(Traits::CLOSER, &indentation.closers);
    }
    if let Some(implied) = &lexicon.implied {
        give(Traits::IMPLIES, &implied.before);
        give(Traits::IMPLIES, &[Terminal::new(count - 1)]);
    }
    for &(_, terminal) in &neighbours.same_line {
        give(Traits::SAME_LINE, &[terminal]);
    }
    // Anything can follow the start of the input.
    for (own, list) in [
        (Traits::BEFORE_VERBATIM, &neighbours.before_verbatim),
        (Traits::BEFORE_IMPLIED, &neighbours.before_implied),
    ] {
        for terminal in Terminal::range(count + 1) {
            if list.get(terminal.index()) != Some(&false) {
                give(own, &[terminal]);
            }
        }
    }
    traits
}
