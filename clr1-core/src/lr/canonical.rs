//! Knuth's canonical LR(1) collection. A state is a core and a lookahead for each kernel item.
//!
//! Most transitions of a core read the same formulas, like 500 keywords that all reduce to a name.
//! They form a group, whose row of targets is made once for each distinct input and then shared.

use std::sync::Arc;

use super::automaton::{Automaton, GroupPosition, RawState, StateRecord};
use super::budget::{Budget, TooLarge};
use super::item_set::{Core, CoreId, FormulaId};
use crate::containers::interner::Interner;
use crate::grammar::{Grammar, SetId};

/// The transitions of one core that read the same formulas.
struct Group {
    /// Equal for groups, of any cores, that give equal rows from equal inputs.
    shape: u32,
    inputs: Vec<FormulaId>,
    /// Their indices in the core.
    transitions: Vec<u32>,
}

pub(super) fn build(
    automaton: &mut Automaton,
    grammar: &Grammar,
    budget: Budget,
) -> Result<(), TooLarge> {
    let cores = Arc::clone(&automaton.cores);
    let mut shapes = Interner::default();
    let mut groups = Vec::new();
    for core in &cores.list {
        let (own_groups, positions) = group_transitions(core, &mut shapes);
        groups.push(own_groups);
        automaton.group_positions.push(positions);
    }

    let end = automaton.pool.of([grammar.end()]);
    let mut builder = Builder::new(automaton);
    for entry in CoreId::range(grammar.starts().len()) {
        builder.states.intern(&[entry.0, end.0]);
    }
    while let Some(id) = builder.take_next_state() {
        let core = &cores.list[id];
        builder.add_state(id, core);
        builder.find_rows(&groups[id]);
        builder.fill_new_rows(id, core);
        budget.check(builder.states.count(), builder.size())?;
    }
    Ok(())
}

/// The core's groups, and the position of each of its transitions in them.
fn group_transitions(core: &Core, shapes: &mut Interner) -> (Vec<Group>, Vec<GroupPosition>) {
    let mut groups = Vec::new();
    let mut positions = Vec::new();
    // A shape's key is, for each transition, its target and which input each source is.
    let mut shape_keys: Vec<Vec<u32>> = Vec::new();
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
        let (group, is_new) = by_inputs.intern(&inputs);
        if is_new {
            let inputs = inputs.iter().map(|&input| FormulaId(input)).collect();
            groups.push(Group { shape: 0, inputs, transitions: Vec::new() });
            shape_keys.push(Vec::new());
        }
        let members = &mut groups[group as usize].transitions;
        positions.push(GroupPosition { group, offset: members.len() as u32 });
        members.push(index as u32);

        let key = &mut shape_keys[group as usize];
        key.push(transition.target.0);
        for source in sources {
            key.push(inputs.partition_point(|&input| input < source.0) as u32);
        }
    }
    for (group, key) in groups.iter_mut().zip(&shape_keys) {
        group.shape = shapes.intern(key).0;
    }
    (groups, positions)
}

/// Adds the states to the automaton in the order in which they are found.
struct Builder<'a> {
    automaton: &'a mut Automaton,
    /// The states found so far. A key is a core, then the lookaheads of its kernel.
    states: Interner,
    /// The rows made so far. A key is a group's shape, then the values of its inputs.
    rows: Interner,
    /// Where each of those rows starts in the automaton's `targets`.
    row_starts: Vec<u32>,
    /// The value of each formula in the present state.
    values: Vec<SetId>,
    /// The transitions of the present state that are in new rows.
    unfilled: Vec<u32>,
    /// Room to put a key together.
    key: Vec<u32>,
}

impl<'a> Builder<'a> {
    fn new(automaton: &'a mut Automaton) -> Self {
        Builder {
            automaton,
            states: Interner::default(),
            rows: Interner::default(),
            row_starts: Vec::new(),
            values: Vec::new(),
            unfilled: Vec::new(),
            key: Vec::new(),
        }
    }

    /// The core of the first state that is found and not added. Its lookaheads go into `values`.
    fn take_next_state(&mut self) -> Option<CoreId> {
        let next = self.automaton.state_count();
        if next == self.states.count() {
            return None;
        }
        let (&core, lookaheads) = self.states.get(next as u32).split_first()?;
        self.values.clear();
        for &set in lookaheads {
            self.values.push(SetId(set));
        }
        Some(CoreId(core))
    }

    /// Evaluates the formulas of the closure, and adds the state with its lookaheads.
    fn add_state(&mut self, id: CoreId, core: &Core) {
        let automaton = &mut *self.automaton;
        for formula in &core.formulas[core.kernel.len()..] {
            self.values.push(formula.evaluate(&self.values, &mut automaton.pool));
        }
        automaton.records.push(StateRecord {
            core: id,
            successors: automaton.group_rows.len() as u32,
            lookaheads: automaton.lookaheads.len() as u32,
        });
        for reduction in &core.reductions {
            automaton.lookaheads.push(self.values[reduction.lookahead]);
        }
        automaton.lookaheads.extend_from_slice(&self.values[..core.kernel.len()]);
    }

    /// Gives the state a row for each group. A new row has no targets yet.
    fn find_rows(&mut self, groups: &[Group]) {
        let automaton = &mut *self.automaton;
        self.unfilled.clear();
        for group in groups {
            self.key.clear();
            self.key.push(group.shape);
            for &input in &group.inputs {
                self.key.push(self.values[input].0);
            }
            let (row, is_new) = self.rows.intern(&self.key);
            if is_new {
                let start = automaton.targets.len();
                self.row_starts.push(start as u32);
                automaton.targets.resize(start + group.transitions.len(), RawState(0));
                self.unfilled.extend_from_slice(&group.transitions);
            }
            automaton.group_rows.push(self.row_starts[row as usize]);
        }
    }

    /// Finds the targets in the state's new rows.
    fn fill_new_rows(&mut self, id: CoreId, core: &Core) {
        let automaton = &mut *self.automaton;
        let state = RawState::new(automaton.state_count() - 1);
        let rows = &automaton.group_rows[automaton.records[state].successors as usize..];
        let positions = automaton.group_positions[id].as_slice();
        // New states are numbered in symbol order, whatever their groups.
        self.unfilled.sort_unstable();
        for &index in &self.unfilled {
            let transition = &core.transitions[index as usize];
            self.key.clear();
            self.key.push(transition.target.0);
            for &source in core.sources(transition) {
                self.key.push(self.values[source].0);
            }
            let target = RawState(self.states.intern(&self.key).0);
            let position = positions[index as usize];
            let place = rows[position.group as usize] + position.offset;
            automaton.targets[place as usize] = target;
        }
    }

    /// The words in use, for the budget.
    fn size(&self) -> usize {
        let automaton = &*self.automaton;
        let successors = automaton.group_rows.len() + automaton.targets.len();
        successors + self.states.size() + self.rows.size() + automaton.pool.size()
    }
}
