//! Lossless trees of random grammars. A sentence is made from its derivation, so the tree that it
//! must have is known without a parser.

use std::ops::Range;

use clr1_core::Algorithm;
use clr1_workbench::run::{LosslessNode, LosslessParser, Parts, Role};

use super::{Built, Random, rounds};

const RULES: [&str; 4] = ["S", "A", "B", "C"];
const LETTERS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const GAPS: [&[&str]; 6] = [&[], &[], &[" "], &["\n "], &["<é>"], &[" ", "<>", "<a>", " "]];
const GARBAGE: [&str; 6] = ["?", "é", "<", " ", "<a>", "\u{feff}"];

enum Term {
    Token(&'static str),
    Rule(usize),
    Optional(Box<Term>),
    /// With its separator, and whether it may be empty.
    List(Box<Term>, Option<&'static str>, bool),
    /// Two terms in a row, or a choice of them.
    Group(Box<[Term; 2]>, bool),
}

/// Its items, each with its binding.
type Alternative = Vec<(Option<&'static str>, Term)>;

struct Grammar {
    rules: Vec<Vec<Alternative>>,
    text: String,
}

/// It uses the rules from `first_rule` on.
fn term(random: &mut Random, first_rule: usize, depth: usize) -> Term {
    let inner = |random: &mut Random| term(random, first_rule, depth - 1);
    match random.below(if depth == 0 { 5 } else { 9 }) {
        0 | 1 if first_rule < RULES.len() => {
            Term::Rule(first_rule + random.below(RULES.len() - first_rule))
        }
        0..5 => Term::Token(random.pick(&LETTERS)),
        5 => Term::Optional(Box::new(inner(random))),
        6 | 7 => {
            let separator = Some(random.pick(&LETTERS)).filter(|_| random.below(2) == 0);
            Term::List(Box::new(inner(random)), separator, random.below(2) == 0)
        }
        _ => Term::Group(Box::new([inner(random), inner(random)]), random.below(2) == 0),
    }
}

impl Term {
    fn written(&self) -> String {
        match self {
            Term::Token(letter) => format!("{letter:?}"),
            Term::Rule(rule) => RULES[*rule].to_owned(),
            Term::Optional(inner) => format!("({})?", inner.written()),
            Term::List(inner, separator, may_be_empty) => {
                let sign = if *may_be_empty { "*" } else { "+" };
                let rest = separator.map_or(String::new(), |own| format!("{sign} {own:?}"));
                format!("({}){sign}{rest}", inner.written())
            }
            Term::Group(parts, is_choice) => {
                let sign = if *is_choice { "|" } else { "" };
                format!("({} {sign} {})?", parts[0].written(), parts[1].written())
            }
        }
    }
}

/// The first alternative of a rule uses only later rules, so each derivation can end.
fn grammar(random: &mut Random) -> Grammar {
    let mut text = "%skip r\"\\s+\", Remark = r\"<[^>]*>\";\n".to_owned();
    text += random.pick(&["", "", "%lookahead;\n", "%sync \"a\";\n"]);
    let mut rules = Vec::new();
    for (rule, name) in RULES.iter().enumerate() {
        let is_inline = rule > 0 && random.below(3) == 0;
        let mut alternatives = Vec::new();
        for position in 0..1 + random.below(3) {
            let first_rule = if position == 0 || is_inline { rule + 1 } else { 0 };
            let mut items = Vec::new();
            for binding in ["x", "y", "z"].into_iter().take(random.below(4)) {
                items.push((
                    Some(binding).filter(|_| random.below(2) == 0),
                    term(random, first_rule, 2),
                ));
            }
            // So many options need a tail.
            if random.below(12) == 0 {
                let options = LETTERS.map(|letter| Term::Optional(Box::new(Term::Token(letter))));
                items = options.into_iter().map(|option| (None, option)).collect();
                items[7].0 = Some("x");
            }
            alternatives.push(items);
        }
        let item = |(binding, term): &(Option<&str>, Term)| {
            binding.map_or(String::new(), |name| format!("{name}:")) + &term.written()
        };
        let rows =
            alternatives.iter().map(|own| own.iter().map(item).collect::<Vec<_>>().join(" "));
        let inline = if is_inline { "#[inline] " } else { "" };
        let error = random.pick(&["", "", "", " | error \"h\"", " | \"g\" error"]);
        text += &format!("{inline}{name} -> {}{error};\n", rows.collect::<Vec<_>>().join(" | "));
        rules.push(alternatives);
    }
    Grammar { rules, text }
}

/// A node of a derivation, or a token.
struct Derived {
    name: String,
    field: Option<&'static str>,
    /// That of a token.
    letter: &'static str,
    children: Vec<Derived>,
}

impl Grammar {
    fn derive_rule(&self, random: &mut Random, rule: usize, depth: usize) -> Vec<Derived> {
        let alternatives = &self.rules[rule];
        let items = &alternatives[if depth > 2 { 0 } else { random.below(alternatives.len()) }];
        let each = items.iter().map(|(field, term)| self.derive(random, term, *field, depth + 1));
        each.flatten().collect()
    }

    fn derive(
        &self,
        random: &mut Random,
        term: &Term,
        field: Option<&'static str>,
        depth: usize,
    ) -> Vec<Derived> {
        match term {
            Term::Token(letter) => {
                vec![Derived { name: format!("{letter:?}"), field, letter, children: Vec::new() }]
            }
            Term::Rule(rule) => {
                let children = self.derive_rule(random, *rule, depth);
                vec![Derived { name: RULES[*rule].to_owned(), field, letter: "", children }]
            }
            _ if !matches!(term, Term::List(_, _, false)) && random.below(3) == 0 => Vec::new(),
            Term::Optional(inner) => self.derive(random, inner, field, depth),
            Term::List(inner, separator, _) => {
                let mut all = self.derive(random, inner, field, depth);
                for _ in 0..random.below(if depth > 2 { 1 } else { 3 }) {
                    if let Some(letter) = separator {
                        all.extend(self.derive(random, &Term::Token(letter), None, depth));
                    }
                    all.extend(self.derive(random, inner, field, depth));
                }
                all
            }
            Term::Group(parts, true) => {
                let part = &parts[random.below(2)];
                self.derive(random, part, field, depth)
            }
            Term::Group(parts, false) => {
                // A literal has no value, so it gets the field only if nothing beside it has one.
                let is_literal = |part: &Term| matches!(part, Term::Token(_));
                let field =
                    |part| field.filter(|_| !is_literal(part) || parts.iter().all(is_literal));
                parts
                    .iter()
                    .flat_map(|part| self.derive(random, part, field(part), depth))
                    .collect()
            }
        }
    }
}

impl Derived {
    fn has_text(&self) -> bool {
        !self.letter.is_empty() || self.children.iter().any(Derived::has_text)
    }
}

/// The depth, the name, the field and the span of each node.
type Line = (usize, String, Option<String>, Range<usize>);

/// Writes a derivation out, with gaps where the manual says that they go.
struct Writer<'a> {
    random: &'a mut Random,
    text: String,
    lines: Vec<Line>,
}

impl Writer<'_> {
    fn gap(&mut self, depth: usize) {
        for piece in GAPS[self.random.below(GAPS.len())] {
            let name = if piece.starts_with('<') { "Remark" } else { "skipped" };
            let span = self.text.len()..self.text.len() + piece.len();
            self.lines.push((depth, name.to_owned(), None, span));
            self.text += piece;
        }
    }

    fn node(&mut self, node: &Derived, depth: usize) {
        let (line, start) = (self.lines.len(), self.text.len());
        self.lines.push((depth, node.name.clone(), node.field.map(str::to_owned), 0..0));
        self.text += node.letter;
        let first_with_text = node.children.iter().position(Derived::has_text);
        for (position, child) in node.children.iter().enumerate() {
            if child.has_text() && (depth == 0 || Some(position) != first_with_text) {
                self.gap(depth + 1);
            }
            self.node(child, depth + 1);
        }
        if depth == 0 {
            self.gap(1);
        }
        self.lines[line].3 = start..self.text.len();
    }
}

/// Each node covers just what its children do, and the root all of the text.
fn assert_lossless(nodes: &[LosslessNode], text: &str, context: &str) {
    let mut open: Vec<&LosslessNode> = Vec::new();
    let mut position = 0;
    for node in nodes {
        for ended in open.drain(node.depth..) {
            assert_eq!(ended.span.end, position, "{context}");
        }
        assert_eq!(node.span.start, position, "{context}");
        assert!(text.get(node.span.clone()).is_some(), "{context}");
        assert!(node.role != Role::MissingToken || node.span.is_empty(), "{context}");
        if node.role != Role::Node {
            position = node.span.end;
        }
        open.push(node);
    }
    assert!(open.iter().all(|ended| ended.span.end == position), "{context}");
    assert_eq!((position, nodes[0].name), (text.len(), "S"), "{context}");
}

fn damaged(random: &mut Random, text: &str) -> String {
    let mut pieces: Vec<String> = text.chars().map(String::from).collect();
    for _ in 0..1 + random.below(4) {
        let at = random.below(pieces.len() + 1);
        let removed = at..pieces.len().min(at + random.below(3));
        let piece = random.pick(&[&LETTERS[..], &GARBAGE, &[""]].concat());
        pieces.splice(removed, [piece.repeat(1 + random.below(2) * random.below(8))]);
    }
    pieces.concat()
}

#[test]
fn a_sentence_gets_its_derivation_and_any_text_gets_a_tree() {
    let mut random = Random(16);
    let (mut grammars, mut sentences, mut error_nodes, mut missing) = (0, 0, 0, 0);
    while grammars < rounds(150) {
        let grammar = grammar(&mut random);
        let algorithm = [Algorithm::Canonical, Algorithm::Ielr, Algorithm::Lalr][grammars % 3];
        let Some(built) = Built::sound(&grammar.text, algorithm) else { continue };
        let Built { model, program, table, scanning, .. } = &built;
        let parser = LosslessParser::new(Parts { model, program, table, scanning });
        grammars += 1;
        for _ in 0..8 {
            let children = grammar.derive_rule(&mut random, 0, 0);
            let mut writer = Writer { random: &mut random, text: String::new(), lines: Vec::new() };
            writer.node(&Derived { name: "S".to_owned(), field: None, letter: "", children }, 0);
            let Writer { text, lines, .. } = writer;
            let (nodes, errors) = parser.parse(text.as_bytes());
            // Under `%lookahead` a grammar may be ambiguous.
            if !errors.iter().any(|error| error.kind() == clr1::ErrorKind::Ambiguous) {
                let line = |node: LosslessNode| {
                    (node.depth, node.name.to_owned(), node.field.map(str::to_owned), node.span)
                };
                let own: Vec<Line> = nodes.into_iter().map(line).collect();
                assert_eq!((own, errors), (lines, vec![]), "{text:?} in\n{}", grammar.text);
                sentences += 1;
            }

            let text = damaged(&mut random, &text);
            let (nodes, errors) = parser.parse(text.as_bytes());
            let context = format!("{text:?} in\n{}", grammar.text);
            assert_lossless(&nodes, &text, &context);
            let is_mended =
                |node: &LosslessNode| node.name == "error" || node.role == Role::MissingToken;
            assert!(!errors.is_empty() || !nodes.iter().any(is_mended), "{context}");
            let is_skip = |own: &str| own.trim_start_matches('\u{feff}').trim().is_empty();
            let mut skipped = nodes.iter().filter(|node| node.name == "skipped");
            assert!(skipped.all(|node| is_skip(&text[node.span.clone()])), "{context}");
            error_nodes +=
                nodes.iter().filter(|own| own.name == "error" && own.role == Role::Node).count();
            missing += nodes.iter().filter(|node| node.role == Role::MissingToken).count();
        }
    }
    assert!(
        sentences > 600 && error_nodes > 30 && missing > 100,
        "{sentences} {error_nodes} {missing}"
    );
}
