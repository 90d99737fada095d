//! A grammar in the form that rewrites work on.

use std::collections::{HashMap, HashSet};

use super::{BUDGET, RewriteError};
use crate::graph::Graph;
use crate::{Alternative, Definition, Grammar, Nonterminal, Shortest, Symbol, Token, Usefulness};

pub(super) type Side = Vec<Symbol>;

#[derive(Clone)]
pub(super) struct Rules {
    /// Each rule's alternatives.
    pub(super) sides: Vec<Vec<Side>>,
    pub(super) starts: Vec<Nonterminal>,
    tokens: Vec<Token>,
    names: Vec<String>,
    /// The rule of the first grammar that each one stems from.
    origins: Vec<Nonterminal>,
    /// Each name, with how many others have been made from it.
    taken: HashMap<String, usize>,
    spent: usize,
}

/// Without repeats, in their order.
pub(super) fn distinct(mut sides: Vec<Side>) -> Vec<Side> {
    let mut seen = HashSet::new();
    sides.retain(|side| seen.insert(side.clone()));
    sides
}

pub(super) fn as_rule(symbol: &Symbol) -> Option<Nonterminal> {
    if let Symbol::Nonterminal(rule) = *symbol { Some(rule) } else { None }
}

impl Rules {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let Definition { tokens, rules: names, starts, .. } = grammar.definition();
        let tokens: Vec<_> = tokens.into_iter().map(|token| Token::new(token.name)).collect();
        let side = |&production| grammar.alternative(production).symbols.clone();
        let sides = grammar
            .rules()
            .map(|rule| distinct(grammar.productions_of(rule).iter().map(side).collect()));
        let taken = names
            .iter()
            .chain(tokens.iter().map(|token| &token.name))
            .map(|name| (name.clone(), 0))
            .collect();
        Rules {
            sides: sides.collect(),
            starts,
            tokens,
            names,
            origins: grammar.rules().collect(),
            taken,
            spent: 0,
        }
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Nonterminal> + use<> {
        Nonterminal::range(self.sides.len())
    }

    /// Counts a right side of this length against the budget.
    pub(super) fn spend(&mut self, length: usize) -> Result<(), RewriteError> {
        self.spent += length + 1;
        if self.spent > BUDGET { Err(RewriteError::TooLarge(BUDGET)) } else { Ok(()) }
    }

    /// A rule with no alternatives yet: `A'`, `A''`, `A'''`, then `A4` and so on.
    pub(super) fn add_beside(&mut self, rule: Nonterminal) -> Nonterminal {
        let origin = self.origins[rule];
        let base = &self.names[origin];
        let (stem, close) = base
            .strip_suffix('>')
            .filter(|_| base.starts_with('<'))
            .map_or((&base[..], ""), |stem| (stem, ">"));
        let name = loop {
            let count = self.taken.entry(base.clone()).or_default();
            *count += 1;
            let name = format!(
                "{stem}{}{close}",
                if *count <= 3 { "'".repeat(*count) } else { count.to_string() }
            );
            if !self.taken.contains_key(&name) {
                break name;
            }
        };
        self.taken.insert(name.clone(), 0);
        self.names.push(name);
        self.origins.push(origin);
        self.sides.push(Vec::new());
        Nonterminal::new(self.sides.len() - 1)
    }

    /// With the rules in `order`. The others must not be used.
    fn grammar(&self, order: &[Nonterminal]) -> Grammar {
        let mut numbers = vec![Nonterminal(0); self.sides.len()];
        order
            .iter()
            .enumerate()
            .for_each(|(number, &rule)| numbers[rule] = Nonterminal::new(number));
        let renumbered =
            |symbol: &Symbol| as_rule(symbol).map_or(*symbol, |rule| numbers[rule].into());
        let sides =
            order.iter().flat_map(|&rule| self.sides[rule].iter().map(move |side| (rule, side)));
        Grammar::new(Definition {
            tokens: self.tokens.clone(),
            end_precedence: None,
            rules: order.iter().map(|&rule| self.names[rule].clone()).collect(),
            alternatives: sides
                .map(|(rule, side)| {
                    Alternative::new(numbers[rule], side.iter().map(renumbered).collect())
                })
                .collect(),
            starts: self.starts.iter().map(|&start| numbers[start]).collect(),
        })
    }

    fn as_it_is(&self) -> Grammar {
        self.grammar(&self.all().collect::<Vec<_>>())
    }

    pub(super) fn shortest(&self) -> Shortest {
        Shortest::new(&self.as_it_is())
    }

    pub(super) fn remove_useless(&mut self) {
        let grammar = self.as_it_is();
        let usefulness = Usefulness::new(&grammar);
        let mut useful = grammar.written().map(|production| usefulness.is_useful(production));
        self.sides.iter_mut().for_each(|sides| sides.retain(|_| useful.next() == Some(true)));
    }

    /// For each rule that reaches itself through the parts that `leads` picks from right sides, a
    /// number that it shares with the rules on its cycles.
    pub(super) fn knots(&self, leads: impl Fn(&[Symbol]) -> &[Symbol]) -> Vec<Option<u32>> {
        let mut edges = Vec::new();
        for rule in self.all() {
            let targets = self.sides[rule].iter().flat_map(|side| leads(side)).filter_map(as_rule);
            edges.extend(targets.map(|target| (rule.0, target.0)));
        }
        let graph = Graph::new(self.sides.len(), &edges);
        let components = graph.components();
        let returns = |rule: Nonterminal| {
            graph
                .successors(rule.0)
                .iter()
                .any(|&next| components[next as usize] == components[rule])
        };
        self.all().map(|rule| returns(rule).then_some(components[rule])).collect()
    }

    /// A rule without alternatives cannot be written down, so it goes, with all that uses it.
    pub(super) fn remove_undefined(&mut self) {
        let mut users = vec![Vec::new(); self.sides.len()];
        for rule in self.all() {
            for (index, side) in self.sides[rule].iter().enumerate() {
                side.iter().filter_map(as_rule).for_each(|used| users[used].push((rule, index)));
            }
        }
        let mut left: Vec<_> = self.sides.iter().map(Vec::len).collect();
        let (mut pending, mut gone): (Vec<_>, _) =
            (self.all().filter(|&rule| left[rule] == 0).collect(), HashSet::new());
        while let Some(undefined) = pending.pop() {
            for &(rule, _) in users[undefined].iter().filter(|&&side| gone.insert(side)) {
                left[rule] -= 1;
                pending.extend((left[rule] == 0).then_some(rule));
            }
        }
        for sides in &mut self.sides {
            sides.retain(|side| side.iter().filter_map(as_rule).all(|used| left[used] > 0));
        }
    }

    pub(super) fn finish(mut self) -> Grammar {
        self.remove_undefined();
        let mut order: Vec<_> = self.all().filter(|&rule| !self.sides[rule].is_empty()).collect();
        let first = self.origins[self.starts[0]];
        order.sort_by_key(|&rule| {
            (rule != self.starts[0], self.origins[rule] != first, self.origins[rule])
        });
        self.grammar(&order)
    }
}
