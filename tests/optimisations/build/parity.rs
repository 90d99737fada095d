//! Random grammars with all that recovery depends on, compiled as users get them.
//!
//! Actions write their tree as text, with these symbols:
//!
//! | Symbols | Value | In the text |
//! |---|---|---|
//! | `S`, `T`, `U` | a `String` | `(S …)`, or for a unit production just its symbol |
//! | `C`, `D` | their text | that |
//! | literals, `error` | not read | their spelling |
//! | `V`, `W`, `P`, `","` | none, or not read | nothing |

use std::rc::Rc;

use clr1_core::{Shortest, Table};
use clr1_grammar::files::{self, Text};
use clr1_grammar::place::File;

use crate::compile::{Variant, module};
use crate::random::Random;

const TOKENS: &str = r#"
    %token C = r"[ck][0-9]?";
    %token D = r"d+|ccc";
    %token P = r"p[0-9]*";
"#;
const RULES: [&str; 5] = ["S", "T", "U", "V", "W"];
const LITERALS: [&str; 5] = [r#""a""#, r#""b""#, r#""(""#, r#"")""#, r#""k""#];
const WITH_VALUE: [&str; 7] = ["S", "T", "T", "U", "U", "C", "D"];
const OPERATORS: [&str; 5] = ["?", "*", "+", r#" ** ",""#, " ** P"];
const HIDDEN: [&str; 7] = ["V", "W", "P", "V*", "W?", "P+", r#"","?"#];
const ALGORITHMS: [&str; 4] = ["canonical", "ielr", "lalr", "slr"];
/// Smaller grammars show little.
const MIN_STATES: usize = 16;
const MAX_STATES: usize = 300;

enum Item {
    /// The action reads its value.
    Bound(String),
    /// The action only knows that it is there.
    Spelled(&'static str),
    Hidden(&'static str),
}

fn item(random: &mut Random) -> Item {
    match random.below(10) {
        0..=2 => Item::Spelled(random.pick(&LITERALS)),
        3..=5 => Item::Bound(random.pick(&WITH_VALUE).to_owned()),
        6..=7 => Item::Bound(format!("{}{}", random.pick(&WITH_VALUE), random.pick(&OPERATORS))),
        _ => Item::Hidden(random.pick(&HIDDEN)),
    }
}

/// Most start with a literal of their own, or few grammars would be free of conflicts.
fn items(random: &mut Random, leader: &'static str) -> Vec<Item> {
    let mut items = Vec::new();
    if random.below(4) > 0 {
        items.push(Item::Spelled(leader));
    }
    for _ in 0..=random.below(2) {
        items.push(item(random));
    }
    if random.below(2) == 0 {
        items.push(Item::Spelled(random.pick(&LITERALS)));
    }
    items
}

fn has_value(rule: &str) -> bool {
    WITH_VALUE.contains(&rule)
}

struct Writer<'a> {
    random: &'a mut Random,
    /// The engine takes other paths for a grammar in which no action asks for a span.
    tracks_spans: bool,
    has_errors: bool,
}

impl Writer<'_> {
    fn rule(&mut self, index: usize) -> String {
        let rule = RULES[index];
        let mut alternatives = Vec::new();
        let first_leader = self.random.below(LITERALS.len());
        for number in 0..=self.random.below(2) {
            let items = items(self.random, LITERALS[(first_leader + number) % LITERALS.len()]);
            alternatives.push(self.alternative(rule, &items));
        }
        if let Some(&next) = RULES.get(index + 1)
            && has_value(next) == has_value(rule)
            && self.random.below(3) > 0
        {
            alternatives.push(next.to_owned());
        } else {
            let token = Item::Bound(self.random.pick(&["C", "D"]).to_owned());
            alternatives.push(self.alternative(rule, &[token]));
        }
        if has_value(rule) && self.random.below(4) == 0 {
            let operand = || Item::Bound(rule.to_owned());
            let sum = [operand(), Item::Spelled(r#""+""#), operand()];
            alternatives.push(self.alternative(rule, &sum));
        }
        if self.has_errors && self.random.below(3) == 0 {
            let items = [Item::Spelled("error"), Item::Spelled(self.random.pick(&LITERALS))];
            alternatives.push(self.alternative(rule, &items));
        }
        let value = if has_value(rule) { "String" } else { "()" };
        format!("{rule}: {value} -> {};\n", alternatives.join(" | "))
    }

    fn alternative(&self, rule: &str, items: &[Item]) -> String {
        if let [Item::Bound(only)] = items
            && RULES.contains(&only.as_str())
        {
            return only.clone();
        }
        let mut terms = String::new();
        let mut parts = String::new();
        for (index, item) in items.iter().enumerate() {
            match item {
                Item::Bound(term) if has_value(rule) => {
                    terms += &format!("v{index}:{term} ");
                    parts += &format!("&v{index},");
                }
                Item::Bound(term) => terms += &format!("{term} "),
                Item::Spelled(symbol) => {
                    terms += &format!("{symbol} ");
                    parts += &format!("&{:?},", symbol.trim_matches('"'));
                }
                Item::Hidden(term) => terms += &format!("{term} "),
            }
        }
        if !has_value(rule) {
            return terms;
        }
        let span = if self.tracks_spans { "let _ = span!();" } else { "" };
        format!("{terms}{{ {span} crate::parity::node({rule:?}, &[{parts}]) }}")
    }
}

fn declarations(random: &mut Random) -> String {
    let algorithm = random.pick(&ALGORITHMS);
    let associativity = random.pick(&["%left", "%right", "%nonassoc"]);
    let contextual = random.pick(&["", r#"%contextual "k";"#, r#"%contextual "k" D;"#]);
    let sync = random.pick(&["", r#"%sync ")";"#, r#"%sync "a" P;"#]);
    let case = random.pick(&["", "", "%ignore_case;"]);
    format!("%algorithm {algorithm}; {associativity} \"+\"; {contextual} {sync} {case}{TOKENS}")
}

/// It has the rules that it uses, and no others.
fn grammar(random: &mut Random) -> String {
    let declarations = declarations(random);
    let tracks_spans = random.below(2) == 0;
    let has_errors = random.below(3) == 0;
    let mut writer = Writer { random, tracks_spans, has_errors };
    let mut unused: Vec<usize> = (1..RULES.len()).collect();
    let mut rules = writer.rule(0);
    while let Some(at) = unused.iter().position(|&index| rules.contains(RULES[index])) {
        rules += &writer.rule(unused.remove(at));
    }
    declarations + &rules
}

/// Whether it has a sentence without `error`, and a table of a useful size. Asking first saves the
/// time that it takes to explain conflicts.
fn is_promising(text: &str, wants_forks: bool) -> bool {
    let source = Rc::new(Text::new(File::only(text), files::read));
    let loaded = clr1_grammar::load(source, &Default::default(), &mut Vec::new());
    let Some(model) = loaded.map(|loaded| loaded.model) else { return false };
    let shortest = Shortest::without(&model.grammar, model.error);
    if shortest.length(model.grammar.starts()[0]).is_none() {
        return false;
    }
    Table::new(&model.grammar, model.algorithm, MAX_STATES).is_ok_and(|table| {
        table.conflicts().is_empty()
            && table.forks().is_empty() != wants_forks
            && table.state_count() >= MIN_STATES
    })
}

/// A `Compiled`.
pub fn case(random: &mut Random) -> Option<String> {
    let text = grammar(random);
    if is_promising(&text, false) { case_of(&text) } else { None }
}

/// One with conflicts, which lookahead decides.
pub fn case_with_forks(random: &mut Random) -> Option<String> {
    let text = format!("%lookahead; {}", grammar(random));
    if is_promising(&text, true) { case_of(&text) } else { None }
}

fn case_of(text: &str) -> Option<String> {
    let module = module(text, &Variant::default())?;
    Some(format!(
        "{{
            {module}
            Compiled {{
                text: {text:?},
                parse: parser::parse,
                recover: |text, steps| match steps {{
                    Some(steps) => parser::parser().max_repair_steps(steps).recover(text),
                    None => parser::parser().recover(text),
                }},
            }}
        }}"
    ))
}
