//! Knuth's canonical LR(1) collection. A state is a core and a lookahead for each kernel item.
//!
//! Most transitions of a core read the same formulas, like 500 keywords that all reduce to a name.
//! They form a group, whose row of targets is made once for each distinct input and then shared.

use std::sync::Arc;

use super::automaton::{Automaton, Node, NodeData, Seat};
use super::cores::{Core, CoreId, FormulaId};
use super::{Budget, TooLarge};
use crate::Grammar;
use crate::bits::SetId;
use crate::interner::Interner;

struct Group {
    /// Equal for groups, of any cores, that give equal rows from equal inputs.
    shape: u32,
    inputs: Vec<FormulaId>,
    transitions: Vec<u32>,
}

fn group_transitions(core: &Core, shapes: &mut Interner) -> (Vec<Group>, Vec<Seat>) {
    let (mut groups, mut seats) = (Vec::new(), Vec::new());
    let mut keys: Vec<Vec<u32>> = Vec::new();
    let mut by_inputs = Interner::default();
    let mut inputs = Vec::new();
    for (index, transition) in core.transitions.iter().enumerate() {
        let sources = core.sources(transition);
        inputs.clear();
        for source in sources {
            inputs.push(source.0);
        }
        if inputs.len() > 1 {
            inputs.sort_unstable();
            inputs.dedup();
        }
        let (group, new) = by_inputs.intern(&inputs);
        if new {
            let inputs = inputs.iter().map(|&input| FormulaId(input)).collect();
            groups.push(Group { shape: 0, inputs, transitions: Vec::new() });
            keys.push(Vec::new());
        }
        let (members, key) = (&mut groups[group as usize].transitions, &mut keys[group as usize]);
        seats.push(Seat { group, offset: members.len() as u32 });
        members.push(index as u32);
        key.push(transition.target.0);
        for source in sources {
            key.push(inputs.partition_point(|&input| input < source.0) as u32);
        }
    }
    for (group, key) in groups.iter_mut().zip(&keys) {
        group.shape = shapes.intern(key).0;
    }
    (groups, seats)
}

pub(super) fn build(
    automaton: &mut Automaton,
    grammar: &Grammar,
    budget: Budget,
) -> Result<(), TooLarge> {
    let cores = Arc::clone(&automaton.cores);
    let mut shapes = Interner::default();
    let groups: Vec<Vec<Group>>;
    (groups, automaton.seats) =
        cores.list.iter().map(|core| group_transitions(core, &mut shapes)).unzip();

    // A state's key is its core, then its lookaheads. A row's is its shape, then its inputs.
    let (mut states, mut rows, mut row_starts) =
        (Interner::default(), Interner::default(), Vec::new());
    let end = automaton.pool.of([grammar.end()]);
    for entry in 0..grammar.starts().len() {
        states.intern(&[entry as u32, end.0]);
    }
    let (mut values, mut key, mut fresh) = (Vec::new(), Vec::new(), Vec::new());
    while automaton.nodes.len() < states.count() {
        let state = states.get(automaton.nodes.len() as u32);
        let id = CoreId(state[0]);
        let core = &cores.list[id];
        values.clear();
        for &set in &state[1..] {
            values.push(SetId(set));
        }
        for formula in &core.formulas[core.kernel.len()..] {
            values.push(formula.evaluate(&values, &mut automaton.pool));
        }
        let links = automaton.links.len();
        automaton.nodes.push(NodeData {
            core: id,
            successors: links as u32,
            lookaheads: automaton.lookaheads.len() as u32,
        });
        for &(_, formula) in &core.reductions {
            automaton.lookaheads.push(values[formula]);
        }
        automaton.lookaheads.extend_from_slice(&values[..core.kernel.len()]);

        fresh.clear();
        for group in &groups[id] {
            key.clear();
            key.push(group.shape);
            for &input in &group.inputs {
                key.push(values[input].0);
            }
            let (row, new) = rows.intern(&key);
            if new {
                row_starts.push(automaton.targets.len() as u32);
                automaton
                    .targets
                    .resize(automaton.targets.len() + group.transitions.len(), Node(0));
                fresh.extend_from_slice(&group.transitions);
            }
            automaton.links.push(row_starts[row as usize]);
        }
        // New states are numbered in symbol order, whatever their groups.
        fresh.sort_unstable();
        for &index in &fresh {
            let (transition, seat) =
                (&core.transitions[index as usize], automaton.seats[id][index as usize]);
            key.clear();
            key.push(transition.target.0);
            for &source in core.sources(transition) {
                key.push(values[source].0);
            }
            let row = automaton.links[links + seat.group as usize];
            automaton.targets[(row + seat.offset) as usize] = Node(states.intern(&key).0);
        }
        let entries = automaton.links.len() + automaton.targets.len() + states.size() + rows.size();
        budget.check(states.count(), entries + automaton.pool.size())?;
    }
    Ok(())
}
