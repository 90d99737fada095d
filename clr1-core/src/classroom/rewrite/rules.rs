//! A grammar in the form that rewrites work on.

use std::collections::{HashMap, HashSet};

use super::error::RewriteError;
use crate::containers::graph::Graph;
use crate::grammar::{
    Alternative, Definition, Grammar, Nonterminal, Shortest, Symbol, Token, Usefulness,
};

/// The symbols and productions that one rewrite may write, those that it drops again included.
const BUDGET: usize = 2_000_000;
/// A new rule's name has up to this many primes. Later ones get a number.
const MAX_PRIMES: usize = 3;

pub(super) type RightSide = Vec<Symbol>;

#[derive(Clone)]
pub(super) struct Rules {
    /// For each rule.
    pub(super) right_sides: Vec<Vec<RightSide>>,
    pub(super) starts: Vec<Nonterminal>,
    tokens: Vec<Token>,
    names: Vec<String>,
    /// The rule of the first grammar that each one stems from.
    origins: Vec<Nonterminal>,
    /// Each name, with how many others have been made from it.
    taken: HashMap<String, usize>,
    /// How much of the budget is used.
    spent: usize,
}

/// Without repeats, in their order.
pub(super) fn distinct(mut right_sides: Vec<RightSide>) -> Vec<RightSide> {
    let mut seen = HashSet::new();
    right_sides.retain(|right| seen.insert(right.clone()));
    right_sides
}

fn nonterminals(symbols: &[Symbol]) -> impl Iterator<Item = Nonterminal> {
    symbols.iter().filter_map(|symbol| match *symbol {
        Symbol::Nonterminal(rule) => Some(rule),
        Symbol::Terminal(_) => None,
    })
}

/// The name with this number among those made from `base`: `A'`, `A''`, `A'''`, then `A4` and so
/// on. For `<a>` the first is `<a'>`.
fn name_beside(base: &str, number: usize) -> String {
    let mark = if number <= MAX_PRIMES { "'".repeat(number) } else { number.to_string() };
    match base.strip_suffix('>') {
        Some(stem) if stem.starts_with('<') => format!("{stem}{mark}>"),
        _ => format!("{base}{mark}"),
    }
}

impl Rules {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let Definition { tokens, rules: names, alternatives, starts, .. } = grammar.definition();
        let tokens: Vec<_> = tokens.into_iter().map(|token| Token::new(token.name)).collect();
        let mut right_sides = vec![Vec::new(); names.len()];
        for alternative in alternatives {
            right_sides[alternative.rule].push(alternative.symbols);
        }
        let all_names = names.iter().chain(tokens.iter().map(|token| &token.name));
        let taken = all_names.map(|name| (name.clone(), 0)).collect();
        Rules {
            right_sides: right_sides.into_iter().map(distinct).collect(),
            starts,
            tokens,
            names,
            origins: grammar.rules().collect(),
            taken,
            spent: 0,
        }
    }

    /// The rules that there are at this moment.
    pub(super) fn all(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        Nonterminal::range(self.right_sides.len())
    }

    /// Counts a right side of this length against the budget.
    pub(super) fn spend(&mut self, length: usize) -> Result<(), RewriteError> {
        self.spent += length + 1;
        if self.spent > BUDGET { Err(RewriteError::TooLarge(BUDGET)) } else { Ok(()) }
    }

    /// Adds a rule that is named after `rule`, and has no alternatives yet.
    pub(super) fn add_beside(&mut self, rule: Nonterminal) -> Nonterminal {
        let origin = self.origins[rule];
        let base = &self.names[origin];
        let name = loop {
            let count = self.taken.entry(base.clone()).or_default();
            *count += 1;
            let name = name_beside(base, *count);
            if !self.taken.contains_key(&name) {
                break name;
            }
        };
        self.taken.insert(name.clone(), 0);
        self.names.push(name);
        self.origins.push(origin);
        self.right_sides.push(Vec::new());
        Nonterminal::new(self.right_sides.len() - 1)
    }

    /// With the rules in `order`. The others must not be used.
    fn grammar_in_order(&self, order: &[Nonterminal]) -> Grammar {
        let mut numbers = vec![Nonterminal(0); self.right_sides.len()];
        for (number, &rule) in order.iter().enumerate() {
            numbers[rule] = Nonterminal::new(number);
        }
        let renumbered = |&symbol: &Symbol| match symbol {
            Symbol::Nonterminal(rule) => numbers[rule].into(),
            Symbol::Terminal(_) => symbol,
        };
        let mut alternatives = Vec::new();
        for &rule in order {
            for right in &self.right_sides[rule] {
                let symbols = right.iter().map(renumbered).collect();
                alternatives.push(Alternative::new(numbers[rule], symbols));
            }
        }
        Grammar::new(Definition {
            tokens: self.tokens.clone(),
            end_precedence: None,
            rules: order.iter().map(|&rule| self.names[rule].clone()).collect(),
            alternatives,
            starts: self.starts.iter().map(|&start| numbers[start]).collect(),
        })
    }

    /// With each rule under its present number.
    fn grammar(&self) -> Grammar {
        self.grammar_in_order(&self.all().collect::<Vec<_>>())
    }

    pub(super) fn shortest(&self) -> Shortest {
        Shortest::new(&self.grammar())
    }

    pub(super) fn remove_useless(&mut self) {
        let grammar = self.grammar();
        let usefulness = Usefulness::new(&grammar);
        // The grammar has its productions in the order of these right sides.
        let mut useful = grammar.written().map(|production| usefulness.is_useful(production));
        for right_sides in &mut self.right_sides {
            right_sides.retain(|_| useful.next() == Some(true));
        }
    }

    /// For each rule that reaches itself through the parts that `leads` picks from right sides, the
    /// number of its strongly connected component.
    pub(super) fn cyclic_components(
        &self,
        leads: impl Fn(&[Symbol]) -> &[Symbol],
    ) -> Vec<Option<u32>> {
        let mut edges = Vec::new();
        for rule in self.all() {
            for right in &self.right_sides[rule] {
                edges.extend(nonterminals(leads(right)).map(|target| (rule.0, target.0)));
            }
        }
        let components = Graph::new(self.right_sides.len(), &edges).components();
        let mut cyclic = vec![None; components.len()];
        for (from, to) in edges {
            let component = components[from as usize];
            if component == components[to as usize] {
                cyclic[from as usize] = Some(component);
            }
        }
        cyclic
    }

    /// A rule without alternatives cannot be written down, so it goes, with all that uses it.
    pub(super) fn remove_undefined(&mut self) {
        // For each rule, the right sides that use it: their rule, and their index in it.
        let mut users = vec![Vec::new(); self.right_sides.len()];
        for rule in self.all() {
            for (index, right) in self.right_sides[rule].iter().enumerate() {
                for used in nonterminals(right) {
                    users[used].push((rule, index));
                }
            }
        }
        let mut remaining: Vec<usize> = self.right_sides.iter().map(Vec::len).collect();
        let mut pending: Vec<_> = self.all().filter(|&rule| remaining[rule] == 0).collect();
        let mut removed = HashSet::new();
        while let Some(undefined) = pending.pop() {
            for &(rule, index) in &users[undefined] {
                if !removed.insert((rule, index)) {
                    continue;
                }
                remaining[rule] -= 1;
                if remaining[rule] == 0 {
                    pending.push(rule);
                }
            }
        }
        for right_sides in &mut self.right_sides {
            right_sides.retain(|right| nonterminals(right).all(|used| remaining[used] > 0));
        }
    }

    /// The first entry point comes first, then the rules of its origin, then the others by origin.
    pub(super) fn finish(mut self) -> Grammar {
        self.remove_undefined();
        let is_defined = |&rule: &Nonterminal| !self.right_sides[rule].is_empty();
        let mut order: Vec<_> = self.all().filter(is_defined).collect();
        let start = self.starts[0];
        order.sort_by_key(|&rule| {
            let origin = self.origins[rule];
            (rule != start, origin != self.origins[start], origin)
        });
        self.grammar_in_order(&order)
    }
}
