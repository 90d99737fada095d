//! All token forms together: against a plain scanner, in streams, and under recovery.

pub mod functions;
mod grammar;
mod language;
mod plain;

use clr1::bounds::{self, Kind};
use clr1::{ParseError, Recovered};
use clr1_workbench::session::Session;
use clr1_workbench::views::{Content, Input, Request, Runner};

use self::grammar::grammar;
use self::language::{Language, WITH_RIVAL};
use self::plain::Scanner;
use crate::parity::session;
use crate::random::Random;

pub type Span = std::ops::Range<usize>;

/// Each has its number and its span. That of a token without text is `0..0`.
#[derive(Debug, Default, PartialEq)]
pub struct Tokens(Vec<(usize, Span)>);

impl Tokens {
    pub fn and(mut self, token: usize, span: Span) -> Tokens {
        self.0.push((token, if span.is_empty() { 0..0 } else { span }));
        self
    }
}

type Parsed = Result<Tokens, ParseError>;
/// The kinds and spans of a lossless tree's leaves, and its errors.
type Leaves = (Vec<(String, Span)>, Vec<ParseError>);

struct Case {
    seed: u64,
    parse: fn(&[u8]) -> Parsed,
    parse_without_shortcut: fn(&[u8]) -> Parsed,
    recover: fn(&[u8]) -> Recovered<Tokens>,
    leaves: fn(&[u8]) -> Leaves,
    feed: fn(&[&[u8]]) -> Parsed,
}

fn leaves<K: Kind, I: bounds::Input + ?Sized>(tree: &clr1::Tree<K, I>) -> Leaves {
    let leaves = tree.root().leaves().map(|leaf| (format!("{:?}", leaf.kind()), leaf.range()));
    (leaves.collect(), tree.errors().to_vec())
}

impl Case {
    fn grammar(&self) -> String {
        grammar(&Language::new(self.seed))
    }
}

const CASES: &[Case] = include!(concat!(env!("OUT_DIR"), "/forms.rs"));
const REPAIR_STEPS: usize = 2_000;
const TEXTS: usize = 24;
const MAX_PIECES: usize = 24;
const PIECES: [&str; 36] = [
    "a",
    "a",
    "ab",
    "b",
    "B",
    "b0",
    "0",
    "0.",
    ".",
    "!",
    "!",
    "(",
    ")",
    ")",
    "é",
    "東",
    " ",
    " ",
    " ",
    "\n",
    "\n",
    "\n",
    "\n ",
    "\n  ",
    "\n  ",
    "\n\t",
    "\r\n",
    "\r",
    "\x0c",
    "\u{2028}",
    "# a",
    "<\n>",
    "<!>",
    "\\\n",
    "aaaaaaaaaaaaaaaaaaaa",
    "          ",
];

/// A text that mostly goes a long way without an error.
fn text(random: &mut Random, scanner: &Scanner) -> Vec<u8> {
    let mut text = String::new();
    for _ in 0..random.below(MAX_PIECES) {
        for _ in 0..4 {
            let longer = text.clone() + random.pick(&PIECES);
            let error = scanner.scan(longer.as_bytes()).err();
            if error.is_none_or(|start| start == longer.len()) || random.below(50) == 0 {
                text = longer;
                break;
            }
        }
    }
    text.into_bytes()
}

fn describe(text: &[u8], seed: u64) -> String {
    format!("{:?} in\n{}", String::from_utf8_lossy(text), grammar(&Language::new(seed)))
}

/// `None` if the grammar has errors, or functions, which the workbench cannot call.
fn runner(session: &mut Session, grammar: &str) -> Option<Runner> {
    if grammar.contains(" with ") { None } else { Runner::bottom_up(session).ok() }
}

fn input(text: &[u8]) -> Input {
    Input { name: "input".to_owned(), content: Content::Text(str::from_utf8(text).unwrap().into()) }
}

fn start_of_error(parsed: Parsed) -> Result<Tokens, usize> {
    parsed.map_err(|error| error.span().start)
}

#[test]
fn scanners_do_what_the_manual_says() {
    let mut random = Random(4);
    let (mut with_text, mut without_text) = (0, 0);
    for case in CASES {
        let language = Language::new(case.seed);
        let scanner = Scanner::new(&language);
        for _ in 0..TEXTS {
            let text = text(&mut random, &scanner);
            let expected = scanner.scan(&text);
            for parse in [case.parse_without_shortcut, case.parse] {
                assert_eq!(
                    start_of_error(parse(&text)),
                    expected,
                    "{}",
                    describe(&text, case.seed)
                );
            }
            for (_, span) in expected.map_or(Vec::new(), |tokens| tokens.0) {
                *(if span.is_empty() { &mut without_text } else { &mut with_text }) += 1;
            }
        }
    }
    assert!(with_text > 1_000 && without_text > 300, "{with_text}, {without_text}");
}

/// It needs no compiler, so it can try many more languages.
#[test]
fn so_does_the_workbench() {
    let mut random = Random(7);
    let mut accepted = 0;
    for seed in (0..200).chain(WITH_RIVAL..WITH_RIVAL + 100) {
        let language = Language::new(seed);
        let grammar = grammar(&language);
        let mut session = session(&grammar);
        let Some(runner) = runner(&mut session, &grammar) else { continue };
        let scanner = Scanner::new(&language);
        for _ in 0..TEXTS / 2 {
            let text = text(&mut random, &scanner);
            let input = input(&text);
            let outcome = runner.parse(&mut session, &input, Request::default()).unwrap().outcome;
            let error = outcome.errors.first().map(|error| error.span().start);
            assert_eq!(error, scanner.scan(&text).err(), "{}", describe(&text, seed));
            accepted += usize::from(error.is_none());
        }
    }
    assert!(accepted > 200, "{accepted}");
}

#[test]
fn a_stream_that_is_cut_anywhere_gives_what_parse_does() {
    let mut random = Random(5);
    let facts = |parsed: Parsed| {
        parsed.map_err(|error| {
            let place = (error.span().start, error.line(), error.column());
            (place, error.expected().to_vec())
        })
    };
    for case in CASES {
        let language = Language::new(case.seed);
        let scanner = Scanner::new(&language);
        for _ in 0..TEXTS {
            let mark = random.pick(&["", "", "\u{feff}"]).as_bytes();
            let text = [mark, &text(&mut random, &scanner)].concat();
            for longest in [1, 4, 40] {
                let (mut pieces, mut rest) = (Vec::new(), &text[..]);
                while !rest.is_empty() {
                    pieces.extend(rest.split_off(..random.below(longest + 1).min(rest.len())));
                }
                let (own, expected) = ((case.feed)(&pieces), (case.parse)(&text));
                assert_eq!(
                    facts(own),
                    facts(expected),
                    "by {longest}: {}",
                    describe(&text, case.seed)
                );
            }
        }
    }
}

#[test]
fn recovery_finds_the_error_of_parse_and_the_workbench_agrees() {
    let mut random = Random(6);
    let mut mended = 0;
    for case in CASES {
        let language = Language::new(case.seed);
        let scanner = Scanner::new(&language);
        let mut session = session(&case.grammar());
        let runner = runner(&mut session, &case.grammar());
        for _ in 0..TEXTS {
            let text = [text(&mut random, &scanner), text(&mut random, &scanner)].concat();
            let Recovered { value, errors, .. } = (case.recover)(&text);
            mended += usize::from(value.is_some() && !errors.is_empty());
            if let Some(runner) = &runner {
                let input = input(&text);
                let max_repair_steps = Some(REPAIR_STEPS);
                let request = Request { recovers: true, max_repair_steps, ..Request::default() };
                let parse = runner.parse(&mut session, &input, request).unwrap();
                assert_eq!(parse.outcome.errors, errors, "{}", describe(&text, case.seed));
            }
            let agrees = match (case.parse)(&text) {
                Ok(tokens) => errors.is_empty() && value == Some(tokens),
                Err(first) => errors.iter().any(|own| own.span().start == first.span().start),
            };
            assert!(agrees, "{errors:?} for {}", describe(&text, case.seed));
        }
    }
    assert!(mended > 200, "{mended}");
}

#[test]
fn a_lossless_tree_has_the_tokens_and_the_comments() {
    let mut random = Random(8);
    let mut comments = 0;
    for case in CASES {
        let language = Language::new(case.seed);
        let scanner = Scanner::new(&language);
        for round in 0..2 * TEXTS {
            let text: Vec<u8> = (0..=round % 2).flat_map(|_| text(&mut random, &scanner)).collect();
            let context = describe(&text, case.seed);
            let (leaves, errors) = (case.leaves)(&text);
            let joined = leaves.iter().flat_map(|(_, span)| &text[span.clone()]);
            assert!(joined.eq(&text), "{context}");
            let Ok(Tokens(tokens)) = scanner.scan(&text) else {
                assert!(!errors.is_empty(), "{context}");
                continue;
            };
            let named = |letter: char| {
                let is_own = move |name: &str| name.starts_with(letter) && name != "Skipped";
                leaves.iter().filter(move |(name, _)| is_own(name)).cloned()
            };
            let number = |name: String| name[1..].parse().unwrap();
            let own =
                named('T').fold(Tokens::default(), |all, (name, span)| all.and(number(name), span));
            assert_eq!((own.0, errors), (tokens, vec![]), "{context}");
            assert_eq!(named('S').collect::<Vec<_>>(), scanner.comments(), "{context}");
            comments += named('S').count();
        }
    }
    assert!(comments > 50, "{comments}");
}

#[test]
fn the_languages_have_each_form() {
    let forms = ["^(", "(?=", "(?!", " after ", "~", "lengthen;", "%state", "%verbatim", "%bytes"];
    for form in
        forms.into_iter().chain(["%contextual", "%indentation", "%implied", "%skip S", "%prefer"])
    {
        let count = CASES.iter().filter(|case| case.grammar().contains(form)).count();
        assert!(count > 0, "no grammar has {form}");
    }
}
