//! Tuned tables against a plain one.

use std::ops::Range;

use clr1::ParseError;

type Parse = fn(&str) -> Result<String, ParseError>;
type Verdict = Result<String, (Range<usize>, String)>;

struct Grammar {
    text: &'static str,
    /// The first is without optimisations.
    parsers: &'static [Parse],
}

const GRAMMARS: &[Grammar] = include!(concat!(env!("OUT_DIR"), "/tables.rs"));

/// All texts of up to `max_length` tokens.
fn inputs(max_length: usize) -> Vec<String> {
    let mut inputs = vec![String::new()];
    let mut done = 0;
    while inputs[done].len() < max_length {
        inputs.extend(['a', 'b', 'c', 'd'].map(|token| format!("{}{token}", inputs[done])));
        done += 1;
    }
    inputs
}

/// A fused action runs before the next token is seen, so of two faults it finds the first.
fn fails_sooner(plain: &Verdict, tuned: &Verdict) -> bool {
    let (Err((next, _)), Err((own, message))) = (plain, tuned) else { return false };
    own.end == next.start && message.ends_with("late")
}

#[test]
fn tuned_parsers_give_the_same_values_and_errors() {
    let mut accepted = 0;
    for Grammar { text, parsers } in GRAMMARS {
        for input in inputs(6) {
            let results: Vec<Verdict> = parsers
                .iter()
                .map(|parse| parse(&input).map_err(|error| (error.span(), error.to_string())))
                .collect();
            let fails_sooner = fails_sooner(&results[0], &results[1]);
            assert!(
                (results[0] == results[1] || fails_sooner) && results[1] == results[2],
                "{input:?} gives {results:?} in {text}"
            );
            accepted += usize::from(results[0].is_ok());
        }
    }
    assert!(accepted > 100, "{accepted}");
}
