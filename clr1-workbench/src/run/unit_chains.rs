//! Finds the unit productions that a packed table has skipped.

use std::collections::{HashMap, VecDeque};

use clr1_core::{Grammar, Nonterminal, Production, Symbol};

/// The chains that have been asked for, by their two ends.
#[derive(Default)]
pub(super) struct UnitChains(HashMap<(Nonterminal, Nonterminal), Vec<Production>>);

impl UnitChains {
    /// The fewest productions that reduce `inner` to `outer`, in that order. It uses only those
    /// that `passes_on` marks, and there must be such a chain.
    pub(super) fn between(
        &mut self,
        grammar: &Grammar,
        passes_on: &[bool],
        inner: Nonterminal,
        outer: Nonterminal,
    ) -> &[Production] {
        self.0.entry((inner, outer)).or_insert_with(|| shortest(grammar, passes_on, inner, outer))
    }
}

/// A breadth-first search down from `outer`.
fn shortest(
    grammar: &Grammar,
    passes_on: &[bool],
    inner: Nonterminal,
    outer: Nonterminal,
) -> Vec<Production> {
    let mut reached_by = HashMap::new();
    let mut queue = VecDeque::from([outer]);
    while !reached_by.contains_key(&inner)
        && let Some(rule) = queue.pop_front()
    {
        for &production in grammar.productions_of(rule) {
            if passes_on[production.index()]
                && let [Symbol::Nonterminal(next)] = grammar.alternative(production).symbols[..]
                && next != outer
                && !reached_by.contains_key(&next)
            {
                reached_by.insert(next, production);
                queue.push_back(next);
            }
        }
    }

    let mut chain = Vec::new();
    let mut rule = inner;
    while let Some(&production) = reached_by.get(&rule) {
        chain.push(production);
        rule = grammar.alternative(production).rule;
    }
    debug_assert_eq!(rule, outer, "only productions that pass a value on are skipped");
    chain
}
