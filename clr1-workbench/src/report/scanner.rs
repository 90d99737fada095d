//! The scanner's automaton, for `scanner.js`, and what that cannot do with it.

use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, StateId, TokenRule};
use serde_json::{Map, Value, json};

use super::subject::Report;
use crate::run::Scanning;
use crate::text::escape;

pub(super) fn data(report: &Report) -> Value {
    let scanning = report.scanning;
    let Scanner { classes, dfa, starts, .. } = &scanning.scanner;
    let mut patterns = Vec::new();
    for pattern in &starts.contextual_patterns {
        patterns.push([pattern.terminal.index(), pattern.start.index()]);
    }
    let moves: Value = dfa.states().map(|state| moves(dfa.row(state))).collect();
    let matches: Value = dfa.states().map(|state| matches(scanning, state)).collect();
    json!({
        "caveats": caveats(scanning),
        "ranges": classes.starts,
        "classes": classes.of_range,
        "starts": {
            "ordinary": starts.ordinary.index(),
            "withoutSkips": starts.without_skips.index(),
            "literals": starts.contextual_literals.index(),
            "patterns": patterns,
        },
        "moves": moves,
        "matches": matches,
    })
}

/// The next state by the class, without the dead one.
fn moves(row: &[StateId]) -> Value {
    let mut moves = Map::new();
    for (class, &next) in row.iter().enumerate() {
        if next != StateId::DEAD {
            moves.insert(class.to_string(), next.index().into());
        }
    }
    moves.into()
}

fn matches(Scanning { lexicon, scanner, .. }: &Scanning, state: StateId) -> Vec<Value> {
    let mut matches = Vec::new();
    for &rule in &scanner.dfa.matches[state] {
        let terminal = lexicon.terminal(rule).map(|terminal| terminal.index());
        matches.push(json!([terminal, scanner.ranks[rule]]));
    }
    matches
}

/// A sentence for each way in which the grammar is beyond the page.
///
/// The patterns name every field, so that a new form of token does not compile until it is in the
/// automaton, in the script or in this list.
fn caveats(scanning: &Scanning) -> Vec<String> {
    let mut caveats = Vec::new();
    if scanning.takes_names {
        caveats.push("This grammar needs its own Rust to scan, so type token names.".to_owned());
    }
    let Lexicon { rules, ignore_case: _, skips_white_space: _ } = &scanning.lexicon;
    for rule in rules {
        let TokenRule { name, matcher, terminal, is_contextual: _, function: _, place: _ } = rule;
        if terminal.is_some() && matches!(matcher, Matcher::Literal(text) if text.contains('\r')) {
            caveats.push(format!(
                "The box holds no carriage return, so try the token {} with clr1 parse.",
                escape::terminal(name)
            ));
        }
    }
    caveats
}
