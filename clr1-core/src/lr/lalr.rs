//! LALR(1) lookaheads, from relations between LR(0) states.
//!
//! DeRemer and Pennello relate nonterminal transitions by *reads* and *includes*. A core's formulas
//! already hold what is read, so one relation is left: a formula includes its variables, and a
//! kernel item includes the formula that it comes from in each predecessor.

use std::sync::Arc;

use super::automaton::{Automaton, Node};
use crate::graph::Graph;
use crate::{Grammar, bits};

pub(super) fn build(automaton: &mut Automaton, grammar: &Grammar) {
    automaton.copy_cores();
    find_lookaheads(automaton, grammar);
}

/// Works on any states with rows of their own, so also on those that IELR has split.
pub(super) fn find_lookaheads(automaton: &mut Automaton, grammar: &Grammar) {
    let (cores, width) = (Arc::clone(&automaton.cores), automaton.pool.width);
    let (mut firsts, mut rows) = (Vec::new(), Vec::new());
    for node in Node::range(automaton.count()) {
        firsts.push((rows.len() / width) as u32);
        for formula in &automaton.core(node).formulas {
            rows.extend_from_slice(automaton.pool.get(formula.fixed));
        }
    }
    for &first in &firsts[..grammar.starts().len()] {
        bits::insert(&mut rows[first as usize * width..], grammar.end().index());
    }
    let mut edges = Vec::new();
    for node in Node::range(automaton.count()) {
        let (core, first) = (automaton.core(node), firsts[node]);
        for (index, formula) in core.formulas.iter().enumerate().skip(core.kernel.len()) {
            edges.extend(
                formula.variables.iter().map(|variable| (first + index as u32, first + variable)),
            );
        }
        for (index, transition) in core.transitions.iter().enumerate() {
            let items = firsts[automaton.target(node, index)]..;
            for (item, source) in items.zip(core.sources(transition)) {
                edges.push((item, first + source.0));
            }
        }
    }
    Graph::new(rows.len() / width, &edges).propagate(&mut rows, width);

    automaton.lookaheads.clear();
    for (node, &first) in automaton.nodes.iter_mut().zip(&firsts) {
        let core = &cores.list[node.core];
        node.lookaheads = automaton.lookaheads.len() as u32;
        for formula in
            core.reductions.iter().map(|(_, formula)| formula.index()).chain(0..core.kernel.len())
        {
            let row = &rows[(first as usize + formula) * width..][..width];
            automaton.lookaheads.push(automaton.pool.intern(row));
        }
    }
}
