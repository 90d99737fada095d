//! Writes EBNF out for a top-down parser.
//!
//! Lowering gives `E -> T | T (+ T)+`, with a left-recursive list, which suits a bottom-up parser.
//! A top-down one needs `E -> T E'` and `E' -> + T E' | ε`, as a course would write it.

use std::collections::{HashMap, HashSet};

use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::place::Place;
use clr1_grammar::syntax::{Alternative, Grammar, Name, Rule, Term};
use clr1_grammar::{Loaded, lower};

use super::counts::{Count, choices};

/// A helper's name has at most this many primes. Later ones get a number.
const MAX_PRIMES: usize = 3;

/// The grammar with a rule for each group, option and repetition.
pub fn top_down_model(loaded: &Loaded) -> Option<Model> {
    let syntax = &loaded.syntax;
    let token_names = syntax.tokens.iter().filter_map(|token| token.name.as_ref());
    let names = syntax.rules.iter().map(|rule| &rule.name).chain(token_names);
    let mut rewriter = Rewriter {
        rules: Vec::new(),
        kinds: HashMap::new(),
        taken: names.map(|name| name.text.clone()).collect(),
        counts: HashMap::new(),
    };
    for rule in &syntax.rules {
        rewriter.rewrite(rule);
    }
    let rewritten = Grammar { rules: rewriter.rules, ..syntax.clone() };

    // All that could be said of it has been said of the grammar as it was written.
    let mut model = lower(&rewritten, &mut Vec::new())?.model;
    for (rule, origin) in model.grammar.rules().zip(&mut model.rules) {
        origin.kind = rewriter.kinds.get(model.grammar.name(rule)).copied().unwrap_or(origin.kind);
    }
    Some(model)
}

struct Rewriter {
    /// Each comes before the helpers that it needs.
    rules: Vec<Rule>,
    /// Those of the helpers, by their names.
    kinds: HashMap<String, RuleKind>,
    taken: HashSet<String>,
    /// The number of helpers of each rule.
    counts: HashMap<String, usize>,
}

impl Rewriter {
    fn rewrite(&mut self, rule: &Rule) {
        let index = self.start(rule.name.clone());
        for alternative in &rule.alternatives {
            let row = self.row(&rule.name.text, alternative.terms());
            self.rules[index].alternatives.push(Alternative::new(row, alternative.place));
        }
    }

    /// Adds a rule without alternatives, and gives its index.
    fn start(&mut self, name: Name) -> usize {
        self.rules.push(Rule::without_value(name, Vec::new()));
        self.rules.len() - 1
    }

    /// The terms as plain symbols. Helpers are named after `host`.
    fn row<'a>(&mut self, host: &str, terms: impl Iterator<Item = &'a Term>) -> Vec<Term> {
        let mut symbols = Vec::new();
        for term in terms {
            match Count::split(term) {
                (Count::Once, operand) => symbols.push(self.once(host, operand, term.place)),
                (Count::AtLeastOnce, operand) => {
                    let first = self.once(host, operand, term.place);
                    let again = Term { place: term.place, ..first.clone() };
                    let more = self.helper(host, Count::Any, &again, term.place);
                    symbols.extend([first, more]);
                }
                (count, operand) => symbols.push(self.helper(host, count, operand, term.place)),
            }
        }
        symbols
    }

    fn once(&mut self, host: &str, operand: &Term, place: Place) -> Term {
        match operand.atom() {
            Some(_) => operand.clone(),
            None => self.helper(host, Count::Once, operand, place),
        }
    }

    /// A new rule for the operand: once, optionally, or any number of times.
    fn helper(&mut self, host: &str, count: Count, operand: &Term, place: Place) -> Term {
        let name = Name::new(self.primed(host), place);
        let kind = if count.repeats() { RuleKind::List } else { RuleKind::Part };
        self.kinds.insert(name.text.clone(), kind);
        let symbol = Term::from(name.atom());
        let index = self.start(name);
        for choice in choices(operand) {
            let ends = choice.first().zip(choice.last());
            let own_place = ends.map_or(place, |(first, last)| first.place.to(last.place));
            let mut row = self.row(host, choice.iter());
            if count.repeats() {
                row.push(symbol.clone());
            }
            self.rules[index].alternatives.push(Alternative::new(row, own_place));
        }
        if count.may_be_absent() {
            self.rules[index].alternatives.push(Alternative::new(Vec::new(), place));
        }
        symbol
    }

    /// The next free name of `E'`, `E''` and so on.
    fn primed(&mut self, host: &str) -> String {
        let (stem, closer) = host.strip_suffix('>').map_or((host, ""), |stem| (stem, ">"));
        let count = self.counts.entry(host.to_owned()).or_default();
        loop {
            *count += 1;
            let suffix =
                if *count <= MAX_PRIMES { "'".repeat(*count) } else { format!("'{count}") };
            let name = format!("{stem}{suffix}{closer}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
