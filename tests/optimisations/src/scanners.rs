//! Generated scanners against the regex crate.

use std::ops::Range;

use regex::Regex;

use crate::random::Random;

type Parse<T> = fn(&str) -> Result<T, clr1::ParseError>;
pub type Token = (usize, Range<usize>);

/// `greedy|lazy`.
#[derive(Debug)]
struct Pattern {
    greedy: &'static str,
    lazy: Option<&'static str>,
}

#[derive(Debug)]
struct Lexicon {
    skip: &'static str,
    literals: &'static [&'static str],
    ignores_case: bool,
    patterns: &'static [Pattern],
    /// The numbers of the tokens that can only be the first, the third and so on.
    contextual: &'static [usize],
    parsers: &'static [Parse<Vec<Token>>],
}

const LEXICONS: &[Lexicon] = include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

/// A token by its number, or the skip.
struct Rule {
    number: Option<usize>,
    is_contextual: bool,
    whole: Regex,
    lazy: Option<Regex>,
}

impl Rule {
    fn longest(&self, text: &str) -> Option<usize> {
        let mut ends = (1..=text.len()).rev().filter(|&end| text.is_char_boundary(end));
        let lazy = self.lazy.as_ref().and_then(|lazy| Some(lazy.find(text)?.end()));
        ends.find(|&end| self.whole.is_match(&text[..end])).max(lazy)
    }
}

/// From the best to the worst.
fn rules(lexicon: &Lexicon) -> Vec<Rule> {
    let rule = |number: Option<usize>, whole: &str, lazy: Option<&str>| Rule {
        number,
        is_contextual: number.is_some_and(|number| lexicon.contextual.contains(&number)),
        whole: Regex::new(&format!("^(?:{whole})$")).unwrap(),
        lazy: lazy.map(|lazy| Regex::new(&format!("^(?:{lazy})")).unwrap()),
    };
    let flags = if lexicon.ignores_case { "(?i)" } else { "" };
    let mut rules = Vec::new();
    for literal in lexicon.literals {
        rules.push(rule(Some(rules.len()), &format!("{flags}{}", regex::escape(literal)), None));
    }
    // A contextual token has a chance at each character of white space.
    let skip = lexicon.skip.replace('+', if lexicon.contextual.is_empty() { "+" } else { "" });
    rules.push(rule(None, &skip, None));
    for pattern in lexicon.patterns {
        rules.push(rule(Some(rules.len() - 1), pattern.greedy, pattern.lazy));
    }
    rules
}

/// The tokens, or the place where none can come. Of equally long matches the first rule wins.
fn scan(rules: &[Rule], text: &str) -> Result<Vec<Token>, usize> {
    let mut tokens = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let takes_part = |rule: &&Rule| !rule.is_contextual || tokens.len() % 2 == 0;
        let matching = |rule| Some((rule, Rule::longest(rule, &text[start..])?));
        let mut matches: Vec<(&Rule, usize)> =
            rules.iter().filter(takes_part).filter_map(matching).collect();
        if matches.iter().any(|(rule, _)| rule.is_contextual) {
            matches.retain(|(rule, _)| rule.number.is_some());
        }
        let &(rule, length) = matches.iter().rev().max_by_key(|(_, length)| length).ok_or(start)?;
        tokens.extend(rule.number.map(|number| (number, start..start + length)));
        start += length;
    }
    Ok(tokens)
}

#[test]
fn scanners_match_what_the_regex_crate_does() {
    let mut random = Random(2);
    let mut count = 0;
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
        let rules = rules(lexicon);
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
