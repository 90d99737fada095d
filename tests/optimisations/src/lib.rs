//! Some optimisations exist only in generated code, so the build script writes random parsers.

#![cfg(test)]
#![deny(warnings)]

mod random;

use std::ops::Range;

use clr1::ParseError;
use regex::Regex;

use random::Random;

type Parse<T> = fn(&str) -> Result<T, ParseError>;
type Tokens = Vec<(usize, Range<usize>)>;

#[derive(Debug)]
struct Lexicon {
    skip: &'static str,
    literals: &'static [&'static str],
    ignores_case: bool,
    patterns: &'static [&'static str],
    parsers: &'static [Parse<Tokens>],
}

struct Grammar {
    text: &'static str,
    /// The first is without optimisations.
    parsers: &'static [Parse<String>],
}

const LEXICONS: &[Lexicon] = include!(concat!(env!("OUT_DIR"), "/scanners.rs"));
const GRAMMARS: &[Grammar] = include!(concat!(env!("OUT_DIR"), "/grammars.rs"));

/// The tokens, or the place where none matches. Of equally long matches the first rule wins.
fn scan(rules: &[(Option<usize>, Regex)], text: &str) -> Result<Tokens, usize> {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let mut ends = (start + 1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
        let matching =
            |end| Some((rules.iter().find(|(_, rule)| rule.is_match(&text[start..end]))?.0, end));
        let (number, end) = ends.find_map(matching).ok_or(start)?;
        tokens.extend(number.map(|number| (number, start..end)));
        start = end;
    }
    Ok(tokens)
}

#[test]
fn scanners_match_what_the_regex_crate_does() {
    let (mut random, mut count) = (Random(2), 0);
    let pieces = [
        "a",
        "a",
        "b",
        "B",
        "0",
        " ",
        " ",
        "\n",
        "!",
        "é",
        "東",
        "\u{a0}",
        "aaaaaaaaa",
        "         ",
        "z",
    ];
    for lexicon in LEXICONS {
        let flags = if lexicon.ignores_case { "(?i)" } else { "" };
        let literals =
            lexicon.literals.iter().map(|text| format!("{flags}{}", regex::escape(text)));
        let mut rules: Vec<_> = (0..)
            .map(Some)
            .zip(literals.chain(lexicon.patterns.iter().map(|&text| text.into())))
            .collect();
        rules.insert(lexicon.literals.len(), (None, lexicon.skip.into()));
        let rules: Vec<_> = rules
            .into_iter()
            .map(|(number, rule)| (number, Regex::new(&format!("^(?:{rule})$")).unwrap()))
            .collect();
        for _ in 0..60 {
            let text: String = (0..random.below(14)).map(|_| random.pick(&pieces)).collect();
            let expected = scan(&rules, &text);
            for parse in lexicon.parsers {
                assert_eq!(
                    parse(&text).map_err(|error| error.span().start),
                    expected,
                    "{text:?} in {lexicon:?}"
                );
            }
            count += expected.map_or(0, |tokens| tokens.len());
        }
    }
    assert!(count > 2_000, "{count}");
}

#[test]
fn tuned_parsers_give_the_same_values_and_errors() {
    let mut accepted = 0;
    for Grammar { text, parsers } in GRAMMARS {
        for length in 0..=6 {
            for number in 0..1 << (2 * length) {
                let input: String = (0..length)
                    .map(|index| ['a', 'b', 'c', 'd'][number >> (2 * index) & 3])
                    .collect();
                let results: Vec<_> = parsers
                    .iter()
                    .map(|parse| parse(&input).map_err(|error| (error.span(), error.to_string())))
                    .collect();
                // A fused action runs before the next token is seen, so of two faults it finds the first.
                let fails_sooner = matches!(&results[..2], [Err((next, _)), Err((own, message))] if own.end == next.start && message.ends_with("late"));
                assert!(
                    (results[0] == results[1] || fails_sooner) && results[1] == results[2],
                    "{input:?} gives {results:?} in {text}"
                );
                accepted += usize::from(results[0].is_ok());
            }
        }
    }
    assert!(accepted > 100, "{accepted}");
}
