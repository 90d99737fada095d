//! LALR(1) lookaheads, from relations between LR(0) states.
//!
//! DeRemer and Pennello relate nonterminal transitions by *reads* and *includes*. A core's formulas
//! already hold what is read, so one relation is left: a formula includes its variables, and a
//! kernel item includes the formula that it comes from in each predecessor.

use std::sync::Arc;

use super::automaton::Automaton;
use crate::containers::bits;
use crate::containers::graph::Graph;
use crate::grammar::Grammar;

pub(super) fn build(automaton: &mut Automaton, grammar: &Grammar) {
    automaton.copy_cores();
    find_lookaheads(automaton, grammar);
}

/// Works on any states with rows of their own, so also on those that IELR has split.
pub(super) fn find_lookaheads(automaton: &mut Automaton, grammar: &Grammar) {
    let mut values = Values::fixed(automaton, grammar);
    let includes = includes(automaton, &values);
    Graph::new(values.count(), &includes).propagate(&mut values.rows, values.width);

    let cores = Arc::clone(&automaton.cores);
    automaton.lookaheads.clear();
    for (record, &first) in automaton.records.iter_mut().zip(&values.first_rows) {
        let core = &cores.list[record.core];
        record.lookaheads = automaton.lookaheads.len() as u32;
        let of_reductions = core.reductions.iter().map(|reduction| reduction.lookahead.index());
        for formula in of_reductions.chain(0..core.kernel.len()) {
            let set = automaton.pool.intern(values.row(first as usize + formula));
            automaton.lookaheads.push(set);
        }
    }
}

/// A set of terminals for each formula of each state.
struct Values {
    rows: Vec<u32>,
    /// The number of words in a row.
    width: usize,
    /// For each state, the number of the row of its first formula.
    first_rows: Vec<u32>,
}

impl Values {
    /// Each formula's fixed terminals, and the end marker for the item of each entry point.
    fn fixed(automaton: &Automaton, grammar: &Grammar) -> Self {
        let width = automaton.pool.width;
        let mut values = Values { rows: Vec::new(), width, first_rows: Vec::new() };
        for state in automaton.states() {
            values.first_rows.push(values.count() as u32);
            for formula in &automaton.core(state).formulas {
                values.rows.extend_from_slice(automaton.pool.get(formula.fixed));
            }
        }
        for &first in &values.first_rows[..grammar.starts().len()] {
            bits::insert(&mut values.rows[first as usize * width..], grammar.end().index());
        }
        values
    }

    fn count(&self) -> usize {
        self.rows.len() / self.width
    }

    fn row(&self, number: usize) -> &[u32] {
        &self.rows[number * self.width..][..self.width]
    }
}

/// An edge from each row to each that it includes.
fn includes(automaton: &Automaton, values: &Values) -> Vec<(u32, u32)> {
    let mut edges = Vec::new();
    for state in automaton.states() {
        let core = automaton.core(state);
        let first = values.first_rows[state];
        for (index, formula) in core.formulas.iter().enumerate().skip(core.kernel.len()) {
            for variable in &formula.variables {
                edges.push((first + index as u32, first + variable));
            }
        }
        for (index, transition) in core.transitions.iter().enumerate() {
            let kernel_rows = values.first_rows[automaton.target(state, index)]..;
            for (row, source) in kernel_rows.zip(core.sources(transition)) {
                edges.push((row, first + source.0));
            }
        }
    }
    edges
}
