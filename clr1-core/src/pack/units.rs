//! Skips unit productions that only pass a value on, such as `Sum -> Product`.
//!
//! # The idea
//!
//! After a goto from a state, the *origin*, each such reduction comes back to the origin and takes
//! another of its gotos. So where that *chain* of reductions ends depends on the lookahead alone.
//! An added row holds, for each lookahead, the action at the end of its chain, and the goto leads
//! there. The engine needs to know nothing of this.
//!
//! # An example
//!
//! ```text
//! Sum -> Sum + Product | Product      Product -> Product * Atom | Atom      Atom -> n
//! ```
//!
//! After an `Atom` at the start of the input, the textbook's parser does this:
//!
//! | Lookahead | First reduces by | Then |
//! |---|---|---|
//! | `*` | `Product -> Atom` | shifts |
//! | `+` | `Product -> Atom`, `Sum -> Product` | shifts |
//! | `$` | `Product -> Atom`, `Sum -> Product` | accepts |
//!
//! The added row has just the last column, and the start state's goto on `Atom` leads to it.
//!
//! # Invariants
//!
//! - An added row never reduces by a production that passes its value on.
//! - It stays on the stack in place of each state of its chains, so it has the gotos of them all.
//!   Where two of those states disagree on a goto, no row is added.
//! - Chains are followed through the textbook's gotos, never through added rows.
//!
//! # What it does not guarantee
//!
//! Not every such reduction is skipped. A goto stays as it is where gotos disagree, where the unit
//! productions form a cycle, and once the steps have run out. So the engine must still be able to
//! reduce by them.

use super::options::Values;
use super::rows::{Cell, Goto, Reduction, Row};
use crate::containers::bits;
use crate::containers::interner::Interner;
use crate::containers::sorting::{sort_by_key, sorted_set};
use crate::grammar::{Grammar, Nonterminal, Production};
use crate::lr::{Action, State};

/// Past this many steps the remaining gotos stay as they are. It keeps builds quick.
const MAX_STEPS: usize = 2_000_000;
/// The steps that a visit to a state counts for, besides those for what it holds.
const STEPS_PER_VISIT: usize = 8;
/// This many comparisons of states count as one step.
const COMPARISONS_PER_STEP: usize = 16;
/// Only a cycle of unit productions makes the chains of one goto this long.
const MAX_VISITS: usize = 4096;

/// Adds rows, and points the shortcuts of gotos at them. Gives the states of each added row.
pub(super) fn skip(rows: &mut Vec<Row>, grammar: &Grammar, values: &dyn Values) -> Vec<Vec<State>> {
    let mut skipper = Skipper {
        grammar,
        values,
        unit_rules: rows.iter().map(|row| unit_rules(row, grammar, values)).collect(),
        known: Interner::default(),
        shortcuts: Vec::new(),
        added: Vec::new(),
        steps: 0,
    };
    for origin in State::range(rows.len()) {
        if skipper.steps > MAX_STEPS {
            break;
        }
        for index in 0..rows[origin].gotos.len() {
            let target = rows[origin].gotos[index].target;
            if let Some(shortcut) = skipper.shortcut(rows, origin, target) {
                rows[origin].gotos[index].shortcut = shortcut;
            }
        }
    }
    // Added rows get their gotos last, so that these have their shortcuts.
    let mut chains = Vec::with_capacity(skipper.added.len());
    for AddedRow { mut row, states } in skipper.added {
        let gotos = shared_gotos(rows, &states);
        debug_assert!(gotos.is_some(), "a row is added only where its states agree");
        row.gotos = gotos.unwrap_or_default();
        rows.push(row);
        chains.push(states);
    }
    chains
}

/// The left sides of the unit productions that a row reduces by, in order.
fn unit_rules(row: &Row, grammar: &Grammar, values: &dyn Values) -> Vec<Nonterminal> {
    let mut rules = Vec::new();
    let mut add = |production| {
        if values.passes_on(production) {
            rules.push(grammar.alternative(production).rule);
        }
    };
    for &(_, cell) in &row.cells {
        if let Cell::Action(Action::Reduce(production)) = cell {
            add(production);
        }
    }
    if let Some(default) = &row.default {
        add(default.production);
    }
    sorted_set(rules, |rule| rule.0.into())
}

/// A row that has no gotos yet, and the states that it stands for.
struct AddedRow {
    row: Row,
    states: Vec<State>,
}

struct Skipper<'a> {
    grammar: &'a Grammar,
    values: &'a dyn Values,
    /// For each state, what [`unit_rules`] gives.
    unit_rules: Vec<Vec<Nonterminal>>,
    /// The lists of states that chains pass through. Gotos with the same list share a row.
    known: Interner,
    /// For each of those lists, its row if it has one.
    shortcuts: Vec<Option<State>>,
    added: Vec<AddedRow>,
    steps: usize,
}

impl Skipper<'_> {
    /// The added row for the goto from `origin` to `target`, if it gets one.
    fn shortcut(&mut self, rows: &[Row], origin: State, target: State) -> Option<State> {
        if self.unit_rules[target].is_empty() || self.steps > MAX_STEPS {
            return None;
        }
        let origin = &rows[origin.index()];
        let states = self.chain_states(origin, target);
        self.steps += states.len() * (2 + states.len() / COMPARISONS_PER_STEP);
        let (number, is_new) = self.known.intern(&states);
        if is_new {
            let mut shortcut = None;
            if let Some(added) = self.follow_chains(rows, origin, target) {
                shortcut = Some(State::new(rows.len() + self.added.len()));
                self.added.push(added);
            }
            self.shortcuts.push(shortcut);
        }
        self.shortcuts[number as usize]
    }

    /// The numbers of the states that unit reductions lead to from `target`, on any lookahead.
    fn chain_states(&self, origin: &Row, target: State) -> Vec<u32> {
        let mut states = vec![target.0];
        let mut done = 0;
        while done < states.len() {
            for &rule in &self.unit_rules[State(states[done])] {
                if let Some(State(next)) = origin.goto(rule)
                    && !states.contains(&next)
                {
                    states.push(next);
                }
            }
            done += 1;
        }
        states
    }

    /// The row that stands for all chains from `target`, if there can be one.
    fn follow_chains(&mut self, rows: &[Row], origin: &Row, target: State) -> Option<AddedRow> {
        let width = bits::words_for(self.grammar.terminal_count());
        let mut row = Row::empty(rows[target.index()].symbol);
        let mut reductions = Vec::new();
        let mut states = Vec::new();
        // Each state with the lookaheads whose chains arrive there. At first those are all.
        let mut pending = vec![(target, vec![u32::MAX; width])];
        while let Some((state, arriving)) = pending.pop() {
            let current = &rows[state.index()];
            self.steps += current.cells.len() + current.gotos.len() + width + STEPS_PER_VISIT;
            states.push(state);
            if states.len() > MAX_VISITS {
                return None;
            }
            for Reduction { production, lookaheads } in copy_cells(current, &arriving, &mut row) {
                if self.values.passes_on(production) {
                    let rule = self.grammar.alternative(production).rule;
                    pending.push((origin.goto(rule)?, lookaheads));
                } else {
                    bits::unite(lookaheads_of(&mut reductions, production, width), &lookaheads);
                }
            }
        }
        // The gotos themselves are taken later. Here they only have to agree.
        shared_gotos(rows, &states)?;
        row.forced = self.forced(rows, &states);
        row.add_reductions(reductions);
        row.sort_cells();
        Some(AddedRow { row, states })
    }

    /// The reduction at the end of a chain, if each of its states can only reduce.
    fn forced(&self, rows: &[Row], states: &[State]) -> Option<Production> {
        let mut last = None;
        for state in states {
            last = Some(rows[state.index()].forced?);
        }
        last.filter(|&production| !self.values.passes_on(production))
    }
}

/// Copies the cells that `from` has on the terminals `arriving`. Its reductions on those terminals
/// are not copied but returned, in production order.
fn copy_cells(from: &Row, arriving: &[u32], into: &mut Row) -> Vec<Reduction> {
    let width = arriving.len();
    let mut reductions = Vec::new();
    for &(terminal, cell) in &from.cells {
        if !bits::contains(arriving, terminal.index()) {
            continue;
        }
        if let Cell::Action(Action::Reduce(production)) = cell {
            bits::insert(lookaheads_of(&mut reductions, production, width), terminal.index());
        } else {
            into.cells.push((terminal, cell));
        }
    }
    if let Some(default) = &from.default {
        let lookaheads = bits::intersection(&default.lookaheads, arriving);
        if !bits::is_empty(&lookaheads) {
            *lookaheads_of(&mut reductions, default.production, width) = lookaheads;
        }
    }
    reductions
}

/// The lookaheads of one production in a list that is in production order. A new one has none.
fn lookaheads_of(
    reductions: &mut Vec<Reduction>,
    production: Production,
    width: usize,
) -> &mut Vec<u32> {
    let index = reductions.partition_point(|other| other.production < production);
    if reductions.get(index).is_none_or(|other| other.production != production) {
        reductions.insert(index, Reduction { production, lookaheads: vec![0; width] });
    }
    &mut reductions[index].lookaheads
}

/// The gotos of several states in one row. `None` if two of them disagree on a nonterminal.
fn shared_gotos(rows: &[Row], states: &[State]) -> Option<Vec<Goto>> {
    // A shortcut depends on the state's other gotos, but these are all in the row and all agree.
    let mut gotos = Vec::new();
    for state in states {
        gotos.extend_from_slice(&rows[state.index()].gotos);
    }
    sort_by_key(&mut gotos, |goto| goto.rule.0.into());
    gotos.dedup_by_key(|goto| (goto.rule, goto.target));
    if gotos.windows(2).any(|pair| pair[0].rule == pair[1].rule) {
        return None;
    }
    Some(gotos)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Definition, Terminal};
    use crate::lr::{Algorithm, Table};

    struct PassesOnUnits;

    impl Values for PassesOnUnits {
        fn has_value(&self, _: Terminal) -> bool {
            false
        }

        fn passes_on(&self, production: Production) -> bool {
            matches!(production.index(), 2 | 4)
        }
    }

    #[test]
    fn the_opening_example_is_true() {
        let grammar = Grammar::new(Definition::from_names(&[
            ("Sum", vec!["Sum", "+", "Product"]),
            ("Sum", vec!["Product"]),
            ("Product", vec!["Product", "*", "Atom"]),
            ("Product", vec!["Atom"]),
            ("Atom", vec!["n"]),
        ]));
        let table = Table::new(&grammar, Algorithm::Canonical, 100).unwrap();
        let mut rows = table.states().map(|state| Row::new(&grammar, &table, state)).collect();
        skip(&mut rows, &grammar, &PassesOnUnits);

        let on_atom = rows[0].gotos[2];
        assert_eq!(grammar.name(on_atom.rule), "Atom");
        let added = &rows[on_atom.shortcut];
        let cells: Vec<_> =
            added.cells.iter().map(|&(terminal, cell)| (grammar.name(terminal), cell)).collect();
        assert!(matches!(
            cells[..],
            [
                ("+", Cell::Action(Action::Shift(_))),
                ("*", Cell::Action(Action::Shift(_))),
                ("$", Cell::Action(Action::Accept))
            ]
        ));
        assert!(added.default.is_none());
    }
}
