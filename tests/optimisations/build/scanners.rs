//! Random lexicons, each with and without the scanner's shortcut.

use clr1_codegen::Options;

use crate::compile::{Variant, parse_functions};
use crate::random::Random;

const ATOMS: [&str; 16] = [
    "a",
    "b",
    "0",
    " ",
    "!",
    "é",
    "[a-z]",
    "[0-9]",
    "[ab]",
    "[^!]",
    r"[^a\x00-\x1f]",
    r"\w",
    r"\s",
    ".",
    "(?i:b)",
    r"\p{Han}",
];
const LITERALS: [&str; 10] = ["a", "ab", "aaaaaaaaab", "b0", "!", "!!", "!a", "é", " a", "\n"];
const SKIPS: [&str; 5] = [r"\s+", r"[ \n]+", " ", " +", r"[ \n]+|![^\n]*"];
const NAMES: [&str; 3] = [r"[a-z]\w*", "[a-zA-Z0-9]+", r"\S"];
const LAZY: [&str; 4] = ["!.*?!", "(?s)0.+?b0", r"é\w*?a", "a(b0|.)*?0"];

fn pattern(random: &mut Random, depth: usize) -> String {
    let form = if depth == 0 { 0 } else { random.below(7) };
    let mut part = || pattern(random, depth - 1);
    match form {
        0 => random.pick(&ATOMS).to_owned(),
        1..=3 => part() + &part(),
        4 => format!("({}|{})", part(), part()),
        _ => format!("({}){}", part(), random.pick(&["*", "*", "+", "+", "?", "{2,3}"])),
    }
}

/// `greedy|lazy`.
struct Pattern {
    greedy: String,
    lazy: Option<&'static str>,
}

impl Pattern {
    fn as_token(&self) -> String {
        match self.lazy {
            Some(lazy) => format!("r\"{}|{lazy}\"", self.greedy),
            None => format!("r\"{}\"", self.greedy),
        }
    }

    fn as_rust(&self) -> String {
        format!("Pattern {{ greedy: {:?}, lazy: {:?} }}", self.greedy, self.lazy)
    }
}

fn literals(random: &mut Random, first: usize) -> Vec<&'static str> {
    (0..random.below(5)).map(|index| LITERALS[(first + index) % LITERALS.len()]).collect()
}

fn patterns(random: &mut Random) -> Vec<Pattern> {
    let mut patterns = Vec::new();
    for _ in 0..=random.below(3) {
        let greedy = pattern(random, 3);
        patterns.push(Pattern { greedy, lazy: LAZY.get(random.below(10)).copied() });
    }
    if let Some(name) = NAMES.get(random.below(4)) {
        patterns.push(Pattern { greedy: name.to_string(), lazy: None });
    }
    patterns
}

/// Where an ordinary token starts with white space, it matters how far each skip goes.
fn may_be_blank(token: &str) -> bool {
    [" ", r"\n", r"\s", ".", "[^"].iter().any(|part| token.contains(part))
}

/// A `Lexicon`, whose grammar has any tokens in any order. If some are contextual, those can only
/// be the first, the third and so on.
pub fn case(random: &mut Random) -> Option<String> {
    let has_context = random.below(5) < 2;
    let skip = random.pick(&SKIPS);
    let first_literal = random.below(LITERALS.len());
    let ignores_case = random.below(4) == 0;
    let literals = literals(random, first_literal);
    let patterns = patterns(random);

    let mut tokens: Vec<String> = literals.iter().map(|literal| format!("{literal:?}")).collect();
    tokens.extend(patterns.iter().map(Pattern::as_token));
    let mut rules = String::new();
    let mut contextual = Vec::new();
    for (number, token) in tokens.iter().enumerate() {
        let is_contextual = has_context && (may_be_blank(token) || random.below(3) == 0);
        let rule = if is_contextual { "Odd" } else { "Any" };
        rules += &format!("{rule}: Token -> {token} {{ ({number}, span!()) }};");
        if is_contextual {
            rules += &format!("%contextual {token};");
            contextual.push(number);
        }
    }
    let ignore_case = if ignores_case { "%ignore_case;" } else { "" };
    let text = format!(
        r#"use crate::scanners::Token; %skip r"{skip}"; {ignore_case}
        All: Vec<Token> -> pairs:(Odd Any)* last:Odd? {{
            pairs.into_iter().flat_map(<[Token; 2]>::from).chain(last).collect()
        }};
        Odd: Token -> Any; {rules}"#
    );

    let options = Options { shortcut: false, ..Options::default() };
    let variants = [Variant { algorithm: None, options }, Variant::default()];
    let parsers = parse_functions(&text, &variants)?;
    let patterns: Vec<String> = patterns.iter().map(Pattern::as_rust).collect();
    let patterns = patterns.join(",");
    Some(format!(
        "Lexicon {{ skip: {skip:?}, literals: &{literals:?}, ignores_case: {ignores_case}, \
         patterns: &[{patterns}], contextual: &{contextual:?}, parsers: {parsers} }}"
    ))
}
