//! The scanner's automaton, for `scanner.js`, and what that cannot do with it.

use clr1_grammar::model::Model;
use clr1_grammar::scanner::{Lexicon, Matcher, Scanner, StateId, TokenRule};
use serde_json::{Map, Value, json};

use super::subject::Report;
use crate::run::Scanning;
use crate::text::escape;

/// The script knows longest matches and contextual tokens in text, and no more.
///
/// The patterns name every field, so that a new form of token does not compile until it is in the
/// automaton, in the script or here.
pub(crate) fn can_scan(model: &Model, scanner: &Scanner) -> bool {
    let Some(lexicon) = &model.lexicon else { return !model.has_same_line() };
    let Lexicon {
        rules,
        named: _,
        ignore_case: _,
        skips_white_space: _,
        reads_bytes,
        indentation,
        implied,
    } = lexicon;
    let is_known = |rule: &TokenRule| {
        let TokenRule {
            name: _,
            matcher: _,
            terminal: _,
            is_contextual: _,
            is_verbatim,
            after,
            function: _,
            may_decline,
            place: _,
        } = rule;
        !is_verbatim && after.is_empty() && !may_decline
    };
    rules.iter().all(is_known)
        && !reads_bytes
        && indentation.is_none()
        && implied.is_none()
        && !scanner.has_conditions()
        && !model.has_same_line()
}

pub(super) fn data(report: &Report) -> Value {
    let scanning = report.scanning;
    let Scanner { classes, dfa, normal, .. } = &scanning.scanner;
    let starts = &normal.within_line;
    let mut patterns = Vec::new();
    for pattern in &starts.guarded_patterns {
        patterns.push([pattern.terminal.index(), pattern.start.index()]);
    }
    let moves: Value = dfa.states().map(|state| moves(dfa.row(state))).collect();
    let matches: Value = dfa.states().map(|state| matches(scanning, state)).collect();
    json!({
        "caveats": caveats(&report.loaded.model, scanning),
        "ranges": classes.starts,
        "classes": classes.of_range,
        "starts": {
            "ordinary": starts.ordinary.index(),
            "withoutSkips": starts.without_skips.index(),
            "literals": starts.guarded_literals.index(),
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

fn matches(Scanning { scanner, .. }: &Scanning, state: StateId) -> Vec<Value> {
    let mut matches = Vec::new();
    for &id in &scanner.dfa.matches[state] {
        let branch = &scanner.branches[id];
        matches.push(json!([branch.terminal.map(|terminal| terminal.index()), branch.rank]));
    }
    matches
}

/// A sentence for each way in which the grammar is beyond the page.
fn caveats(model: &Model, scanning: &Scanning) -> Vec<String> {
    let mut caveats = Vec::new();
    if scanning.takes_names {
        let sentence = match &model.lexicon {
            Some(lexicon) if !lexicon.has_functions() => {
                "This page cannot scan these tokens, so type their names. clr1 parse takes text."
            }
            _ => "This grammar needs its own Rust to scan, so type token names.",
        };
        caveats.push(sentence.to_owned());
    }
    if model.grammar.reads_on() {
        let sentence =
            "Where an input has several readings, this page shows one. clr1 parse tells.";
        caveats.push(sentence.to_owned());
    }
    for rule in scanning.lexicon.rules.iter().filter(|rule| !rule.is_skip()) {
        if matches!(&rule.matcher, Matcher::Literal(text) if text.contains('\r')) {
            caveats.push(format!(
                "The box holds no carriage return, so try the token {} with clr1 parse.",
                escape::terminal(&rule.name)
            ));
        }
    }
    caveats
}
