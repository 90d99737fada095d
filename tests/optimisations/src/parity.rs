//! What `clr1 parse` runs on, against compiled parsers. The build script says how their actions
//! write a tree.

use std::ops::Range;

use clr1::{ParseError, Recovered};
use clr1_core::Symbol;
use clr1_grammar::files::Decoded;
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::notation::Notation;
use clr1_workbench::load::Reading;
use clr1_workbench::run::{Tree, TreeNode, TreeNodeId};
use clr1_workbench::session::{Document, Session, Silence};
use clr1_workbench::views::{Content, Input, Request, Runner, Samples};

use crate::random::Random;

struct Compiled {
    text: &'static str,
    parse: fn(&str) -> Result<String, ParseError>,
    /// With a limit on the steps of a repair, or with the default.
    recover: fn(&str, Option<usize>) -> Recovered<String>,
}

const GRAMMARS: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/parity.rs"));
const SENTENCES: usize = 60;
const MAX_TOKENS: u64 = 24;
const WORDS: [&str; 14] =
    ["a", "A", "b", "(", ")", "k", "+", ",", "c1", "k2", "ccc", "dd", "p3", "?"];

/// A value that an action has.
pub trait Part {
    /// Adds each of its words, after a space.
    fn write(&self, text: &mut String);
}

impl Part for &str {
    fn write(&self, text: &mut String) {
        text.extend([" ", self]);
    }
}

impl Part for String {
    fn write(&self, text: &mut String) {
        self.as_str().write(text);
    }
}

impl<T: Part> Part for Option<T> {
    fn write(&self, text: &mut String) {
        self.iter().for_each(|part| part.write(text));
    }
}

impl<T: Part> Part for Vec<T> {
    fn write(&self, text: &mut String) {
        self.iter().for_each(|part| part.write(text));
    }
}

/// What the actions call.
pub fn node(rule: &str, parts: &[&dyn Part]) -> String {
    let mut text = format!("({rule}");
    parts.iter().for_each(|part| part.write(&mut text));
    text + ")"
}

/// Writes the workbench's tree as the actions would, and checks what they cannot see.
struct Writer<'a> {
    model: &'a Model,
    tree: &'a Tree<'a>,
    counts: &'a mut Counts,
}

impl Writer<'_> {
    /// The words of a node that stands for `symbol`.
    fn words(&mut self, id: TreeNodeId, symbol: Symbol) -> Vec<String> {
        let grammar = &self.model.grammar;
        let name = grammar.name(symbol);
        // The name of a list starts with that of its element.
        let is_hidden = name.starts_with(['V', 'W', 'P']) || name == r#"",""#;
        let words = match &self.tree[id] {
            TreeNode::Error => {
                self.counts.error_tokens += usize::from(name == "error");
                self.counts.lost_rules += usize::from(name != "error");
                vec!["error".to_owned()]
            }
            TreeNode::Token(terminal, text) => {
                assert_eq!(symbol, Symbol::Terminal(*terminal));
                vec![self.token(name, str::from_utf8(text).unwrap())]
            }
            TreeNode::Rule(production, children) => {
                let alternative = grammar.alternative(*production);
                assert_eq!(symbol, Symbol::Nonterminal(alternative.rule));
                assert_eq!(children.len(), alternative.symbols.len());
                let mut words = Vec::new();
                for (&child, &symbol) in children.iter().zip(&alternative.symbols) {
                    words.extend(self.words(child, symbol));
                }
                let written = &self.model.written(*production).text;
                let is_unit = ["-> S", "-> T", "-> U"].iter().any(|end| written.ends_with(end));
                self.counts.units += usize::from(is_unit);
                if is_unit || self.model.kind(alternative.rule) != RuleKind::Plain {
                    words
                } else {
                    vec![node(name, &[&words])]
                }
            }
        };
        if is_hidden { Vec::new() } else { words }
    }

    /// The text of a token without a value comes from its span, and must hold nothing else.
    fn token(&self, name: &str, text: &str) -> String {
        if name == "P" {
            let is_token = text.trim_end_matches(char::is_numeric) == "p";
            assert!(is_token || text.is_empty(), "{text:?} is no P");
        }
        if !name.starts_with('"') {
            return text.to_owned();
        }
        assert_eq!(text.to_lowercase(), name.trim_matches('"'));
        text.to_lowercase()
    }
}

#[derive(Debug, PartialEq)]
struct Verdict {
    tree: Option<String>,
    errors: Vec<Facts>,
}

#[derive(Debug, PartialEq)]
struct Facts {
    message: String,
    span: Range<usize>,
    expected: Vec<&'static str>,
    inserted: Vec<&'static str>,
    removed: Option<Range<usize>>,
}

impl Verdict {
    fn new(tree: Option<String>, errors: &[ParseError]) -> Self {
        let facts = |error: &ParseError| Facts {
            message: error.to_string(),
            span: error.span(),
            expected: error.expected().to_vec(),
            inserted: error.inserted().to_vec(),
            removed: error.removed(),
        };
        Verdict { tree, errors: errors.iter().map(facts).collect() }
    }
}

/// How often each kind of case has come up.
#[derive(Debug, Default)]
struct Counts {
    accepted: usize,
    recovered_with_tree: usize,
    recovered_without_tree: usize,
    inserted_literals: usize,
    inserted_values: usize,
    removals: usize,
    error_tokens: usize,
    lost_rules: usize,
    units: usize,
}

impl Counts {
    fn add(&mut self, verdict: &Verdict, request: Request) {
        if verdict.errors.is_empty() {
            self.accepted += 1;
        } else if verdict.tree.is_some() {
            self.recovered_with_tree += 1;
            for error in &verdict.errors {
                let has = |test: fn(&&str) -> bool| usize::from(error.inserted.iter().any(test));
                self.inserted_literals += has(|name| name.starts_with('"'));
                self.inserted_values += has(|name| ["C", "D"].contains(name));
                self.removals += usize::from(error.removed.is_some());
            }
        } else if request.recovers {
            self.recovered_without_tree += 1;
        }
    }
}

pub fn session(grammar: &str) -> Session {
    let document = Document::new("random", &Decoded::new(grammar.as_bytes()));
    let reading = Reading { notation: Notation::Clr1, compact: false };
    Session::new(document, reading, Default::default(), Silence)
}

fn compiled_verdict(compiled: &Compiled, text: &str, request: Request) -> Verdict {
    if request.recovers {
        let recovered = (compiled.recover)(text, request.max_repair_steps);
        return Verdict::new(recovered.value, &recovered.errors);
    }
    match (compiled.parse)(text) {
        Ok(tree) => Verdict::new(Some(tree), &[]),
        Err(error) => Verdict::new(None, &[error]),
    }
}

fn interpreted_verdict(
    runner: &Runner,
    session: &mut Session,
    text: &str,
    request: Request,
    counts: &mut Counts,
) -> Verdict {
    let input = Input { name: "input".to_owned(), content: Content::Text(text.to_owned()) };
    let parse = runner.parse(session, &input, request).unwrap();
    let model = parse.model;
    let tree = parse.outcome.tree.as_ref().map(|tree| {
        let start = model.grammar.starts()[0].into();
        Writer { model, tree, counts }.words(tree.root().unwrap(), start).concat()
    });
    Verdict::new(tree, &parse.outcome.errors)
}

/// The sentence with up to three words dropped, added or replaced.
fn damage(random: &mut Random, sentence: &str) -> String {
    let mut words: Vec<&str> = sentence.split(' ').collect();
    for _ in 0..random.below(4) {
        let at = random.below(words.len());
        match random.below(4) {
            0 => words.insert(at, random.pick(&WORDS)),
            1 => words[at] = random.pick(&WORDS),
            _ => words[at] = "",
        }
    }
    words.join(" ")
}

#[test]
fn the_workbench_gives_the_trees_and_errors_of_a_compiled_parser() {
    let mut random = Random(3);
    let mut counts = Counts::default();
    let recover = |steps| Request { recovers: true, max_repair_steps: steps, ..Request::default() };
    for compiled in GRAMMARS {
        let grammar = compiled.text;
        let mut session = session(grammar);
        let runner = Runner::bottom_up(&mut session).unwrap();
        let mut samples = Samples::new(&mut session, 0, MAX_TOKENS).unwrap();
        for _ in 0..SENTENCES {
            let text = damage(&mut random, &samples.sentence(&mut session).unwrap());
            let few_steps = Some(random.below(300));
            for request in [Request::default(), recover(None), recover(few_steps), recover(Some(0))]
            {
                let own = interpreted_verdict(&runner, &mut session, &text, request, &mut counts);
                let expected = compiled_verdict(compiled, &text, request);
                assert_eq!(own, expected, "{text:?} with {request:?} in\n{grammar}");
                counts.add(&own, request);
            }
        }
    }
    println!("{counts:?}");
    assert!(counts.accepted > 1_000 && counts.units > 1_000, "{counts:?}");
    assert!(counts.recovered_with_tree > 800 && counts.recovered_without_tree > 200, "{counts:?}");
    assert!(counts.inserted_literals > 200 && counts.inserted_values > 10, "{counts:?}");
    assert!(counts.removals > 200 && counts.error_tokens > 20, "{counts:?}");
    assert!(counts.lost_rules > 0, "{counts:?}");
}

#[test]
fn the_grammars_have_each_feature() {
    let features = [
        "%contextual",
        "%sync",
        "%ignore_case",
        "canonical",
        "ielr",
        "lalr",
        "error",
        "span!",
        ": () ->",
        " ** ",
        "? ",
        "\"+\" v",
    ];
    for feature in features {
        let count = GRAMMARS.iter().filter(|compiled| compiled.text.contains(feature)).count();
        assert!(count > 0, "no grammar has {feature}");
    }
}
