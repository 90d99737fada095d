//! Finds the nonterminals that derive themselves alone.

use std::collections::{HashMap, VecDeque};

use super::augmented::Grammar;
use super::shortest::Shortest;
use super::symbols::{Production, Symbol};
use crate::containers::graph::Graph;

/// One shortest cycle of `productions` for each strongly connected component of nonterminals that
/// derive each other alone.
pub(super) fn cycles(
    grammar: &Grammar,
    shortest: &Shortest,
    productions: &[Production],
) -> Vec<Vec<Production>> {
    let mut edges = Vec::new();
    let mut production_of = HashMap::new();
    for &production in productions {
        let alternative = grammar.alternative(production);
        for &symbol in shortest.derived_alone(&alternative.symbols) {
            let Symbol::Nonterminal(next) = symbol else { continue };
            let edge = (alternative.rule.0, next.0);
            edges.push(edge);
            production_of.entry(edge).or_insert(production);
        }
    }
    let graph = Graph::new(grammar.nonterminal_count(), &edges);
    let components = graph.components();

    let mut handled = vec![false; components.len()];
    let mut cycles = Vec::new();
    for rule in grammar.rules() {
        let component = components[rule] as usize;
        if handled[component] {
            continue;
        }
        handled[component] = true;
        if let Some(cycle) = shortest_cycle(&graph, &components, rule.0) {
            cycles.push(cycle.iter().map(|edge| production_of[edge]).collect());
        }
    }
    cycles
}

/// The edges of a shortest cycle through `root`, by a breadth-first search of its component.
fn shortest_cycle(graph: &Graph, components: &[u32], root: u32) -> Option<Vec<(u32, u32)>> {
    let mut parents = HashMap::new();
    let mut queue = VecDeque::from([root]);
    while let Some(node) = queue.pop_front() {
        for &next in graph.successors(node) {
            if next == root {
                let mut cycle = vec![(node, root)];
                let mut child = node;
                while let Some(&parent) = parents.get(&child) {
                    cycle.push((parent, child));
                    child = parent;
                }
                cycle.reverse();
                return Some(cycle);
            }
            let in_component = components[next as usize] == components[root as usize];
            if in_component && !parents.contains_key(&next) {
                parents.insert(next, node);
                queue.push_back(next);
            }
        }
    }
    None
}
