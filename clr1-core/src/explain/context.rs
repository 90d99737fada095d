//! Finds a derivation from an entry point in which one action of a conflict is right.

use std::collections::{HashMap, VecDeque};

use super::Explainer;
use super::derivation::{Derivation, Growth};
use crate::{Item, Nonterminal, State, Symbol, Terminal};

/// Only the search beside the shortest path, and the size of a tree, need a bound.
const STEPS: usize = 50_000;

/// An item in a state, which on the given path has an index; and whether the terminal follows yet.
type Spot = (State, Option<usize>, Item, bool);

/// It has the symbols of `path` before its point if it can. Where states were merged, the action
/// may be right only after others.
pub(super) fn example(
    explainer: &Explainer,
    path: &[State],
    items: &[Item],
    terminal: Terminal,
) -> Option<Derivation> {
    let frames = [Some(path.len() - 1), None]
        .into_iter()
        .find_map(|index| frames(explainer, path, index, items, terminal))?;
    let mut growth = Growth::new(explainer.grammar, frames[0]);
    // The last frame is the added start production, which is not the user's.
    frames[1..frames.len().max(2) - 1].iter().for_each(|&item| growth.climb(item));
    bring_forward(explainer, &mut growth, terminal)?;
    Some(growth.tree)
}

/// Walks back to an entry point. Gives the item, and those of the productions around it.
fn frames(
    explainer: &Explainer,
    path: &[State],
    index: Option<usize>,
    items: &[Item],
    terminal: Terminal,
) -> Option<Vec<Item>> {
    let (grammar, table) = (explainer.grammar, explainer.table);
    let mut predecessors = vec![Vec::new(); if index.is_none() { table.state_count() } else { 0 }];
    for state in table.states().filter(|_| index.is_none()) {
        table.successors(state).for_each(|(_, next)| predecessors[next].push(state));
    }
    let mut queue: VecDeque<Spot> = items
        .iter()
        .map(|&item| (path[path.len() - 1], index, item, item.next(grammar).is_some()))
        .collect();
    let mut earlier: HashMap<Spot, Option<Spot>> = queue.iter().map(|&spot| (spot, None)).collect();
    let mut contents: HashMap<State, Vec<Item>> = HashMap::new();
    while let Some(spot @ (state, index, item, follows)) =
        queue.pop_front().filter(|spot| spot.1.is_some() || earlier.len() < STEPS)
    {
        let mut next: Vec<Spot> = Vec::new();
        if let Some(dot) = item.dot.checked_sub(1) {
            match index {
                Some(index) => {
                    next.push((path[index - 1], Some(index - 1), Item { dot, ..item }, follows))
                }
                None => next.extend(
                    predecessors[state]
                        .iter()
                        .map(|&state| (state, None, Item { dot, ..item }, follows)),
                ),
            }
        } else if grammar.is_start(item.production) && (follows || terminal == grammar.end()) {
            let trail: Vec<Item> = std::iter::successors(Some(spot), |spot| earlier[spot])
                .map(|spot| spot.2)
                .collect();
            let climbs = trail.windows(2).rev().filter(|pair| pair[1].dot == 0).map(|pair| pair[0]);
            return Some(trail.last().copied().into_iter().chain(climbs).collect());
        } else {
            let rule = Some(grammar.alternative(item.production).rule.into());
            for &parent in contents
                .entry(state)
                .or_insert_with(|| explainer.items(state))
                .iter()
                .filter(|parent| parent.next(grammar) == rule)
            {
                let rest = &grammar.alternative(parent.production).symbols[parent.dot + 1..];
                let follows = follows || explainer.sets.first_of(rest).contains(terminal);
                if follows || rest.iter().all(|&symbol| explainer.sets.is_nullable(symbol)) {
                    next.push((state, index, parent, follows));
                }
            }
        }
        for next in next {
            earlier.entry(next).or_insert_with(|| {
                queue.push_back(next);
                Some(spot)
            });
        }
    }
    None
}

/// Expands what comes after the point until the terminal is first.
fn bring_forward(explainer: &Explainer, growth: &mut Growth, terminal: Terminal) -> Option<()> {
    let shortest = explainer.table.usefulness().shortest();
    let mut steps = 0;
    let mut erase = |growth: &mut Growth, count: usize| {
        let left = growth.open_symbols().count() - count;
        while growth.open_symbols().count() > left {
            let Symbol::Nonterminal(rule) = growth.open_symbols().next()? else { return None };
            growth.expand(shortest.production(rule)?);
            steps += 1;
            (steps < STEPS / 50).then_some(())?;
        }
        Some(())
    };
    loop {
        let Some(Symbol::Nonterminal(rule)) = growth.open_symbols().next() else { return Some(()) };
        match descent(explainer, rule, terminal) {
            Some(items) => items.into_iter().try_for_each(|item| {
                growth.expand(item.production);
                erase(growth, item.dot)
            })?,
            None => erase(growth, 1)?,
        }
    }
}

/// The fewest productions by which a rule starts with the terminal. Before each dot all is nullable.
fn descent(explainer: &Explainer, start: Nonterminal, terminal: Terminal) -> Option<Vec<Item>> {
    let grammar = explainer.grammar;
    let (mut queue, mut via) =
        (VecDeque::from([start]), HashMap::from([(Symbol::from(start), None)]));
    while let Some(rule) = queue.pop_front() {
        for &production in &explainer.table.automaton.cores.productions[rule] {
            for (dot, &symbol) in grammar.alternative(production).symbols.iter().enumerate() {
                via.entry(symbol).or_insert_with(|| {
                    queue.extend(if let Symbol::Nonterminal(next) = symbol {
                        Some(next)
                    } else {
                        None
                    });
                    Some(Item { production, dot })
                });
                if !explainer.sets.is_nullable(symbol) {
                    break;
                }
            }
        }
    }
    let last = *via.get(&terminal.into())?;
    let mut items: Vec<Item> =
        std::iter::successors(last, |item| via[&grammar.alternative(item.production).rule.into()])
            .collect();
    items.reverse();
    Some(items)
}
