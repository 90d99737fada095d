//! Finds the tokens that decide a fork at once, when they come after its own.
//!
//! A token is a *hint* for a choice if that choice takes it on every stack, and no other choice
//! takes it on any. In `Section -> id ":" Entry+`, before an `id`, the hint `":"` ends the section
//! and `"="` goes on with it. The engine then need not run the readings at all.
//!
//! Stacks are not known here. A reduction is taken to go back to every state that lies far enough
//! before its own, so some tokens that do decide get no hint. Nor do any once the steps run out.

use std::collections::{HashMap, HashSet};

use crate::containers::sorting::sorted_set;
use crate::grammar::{Grammar, Production, Terminal};
use crate::lr::{Action, Conflict, State, Table};

/// It keeps builds quick.
const MAX_STEPS: usize = 2_000_000;

/// Where an action can lead, by the time that its token is shifted.
#[derive(Default)]
struct Reach {
    states: Vec<State>,
    /// Whether on some stack the token may be refused after all.
    may_fail: bool,
}

pub(super) struct Hints<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    /// Whether each token that the table reduces on is then shifted.
    is_exact: bool,
    predecessors: Vec<Vec<State>>,
    /// The states that a reduction in a state can lead to.
    gotos: HashMap<(State, Production), Vec<State>>,
    /// The terminals that have an action in a state.
    terminals: HashMap<State, Vec<Terminal>>,
    steps: usize,
}

impl<'a> Hints<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table, is_exact: bool) -> Self {
        Hints {
            grammar,
            table,
            is_exact,
            predecessors: table.predecessors(),
            gotos: HashMap::new(),
            terminals: HashMap::new(),
            steps: 0,
        }
    }

    /// For each terminal, and for input that is no token, the number of its choice. `None` if the
    /// fork has no hint.
    pub(super) fn row(&mut self, fork: &Conflict, choices: &[Action]) -> Option<Vec<Option<u32>>> {
        if fork.terminal == self.grammar.end() {
            return None;
        }
        let mut reaches = Vec::new();
        // For each terminal, the choices that may take it.
        let mut takers = vec![Vec::new(); self.grammar.terminal_count()];
        for (number, &action) in choices.iter().enumerate() {
            let reach = self.reach(fork.state, fork.terminal, vec![action])?;
            for &state in &reach.states {
                for &terminal in self.terminals_of(state) {
                    if takers[terminal].last() != Some(&number) {
                        takers[terminal].push(number);
                    }
                }
            }
            reaches.push(reach);
        }
        let mut row = vec![None; self.grammar.terminal_count() + 1];
        for (terminal, takers) in self.grammar.terminals().zip(takers) {
            if let [only] = takers[..]
                && self.is_sure_to_take(&reaches[only], terminal)
            {
                row[terminal] = Some(only as u32);
            }
        }
        row.iter().any(Option::is_some).then_some(row)
    }

    fn terminals_of(&mut self, state: State) -> &[Terminal] {
        let Hints { grammar, table, .. } = *self;
        self.steps += grammar.terminal_count();
        self.terminals.entry(state).or_insert_with(|| {
            grammar.terminals().filter(|&own| table.action(state, own).is_some()).collect()
        })
    }

    fn is_sure_to_take(&mut self, reach: &Reach, terminal: Terminal) -> bool {
        !reach.may_fail
            && reach.states.iter().all(|&state| {
                let actions = self.table.entries_in_use(state, terminal);
                !actions.is_empty()
                    && (self.is_exact
                        || self.reach(state, terminal, actions).is_some_and(|own| !own.may_fail))
            })
    }

    /// `None` if the steps have run out.
    fn reach(&mut self, state: State, terminal: Terminal, actions: Vec<Action>) -> Option<Reach> {
        let mut reach = Reach::default();
        let mut pending: Vec<_> = actions.into_iter().map(|action| (state, action)).collect();
        let mut seen = HashSet::new();
        while let Some((state, action)) = pending.pop() {
            self.steps += 1;
            if self.steps > MAX_STEPS {
                return None;
            }
            match action {
                Action::Accept => {}
                Action::Shift(next) => reach.states.push(next),
                Action::Reduce(production) => {
                    for next in self.gotos(state, production) {
                        if seen.insert(next) {
                            let actions = self.table.entries_in_use(next, terminal);
                            reach.may_fail |= actions.is_empty();
                            pending.extend(actions.into_iter().map(|action| (next, action)));
                        }
                    }
                }
            }
        }
        reach.states = in_order(reach.states);
        Some(reach)
    }

    fn gotos(&mut self, state: State, production: Production) -> Vec<State> {
        let alternative = self.grammar.alternative(production);
        let gotos = self.gotos.entry((state, production)).or_insert_with(|| {
            let mut origins = vec![state];
            for _ in &alternative.symbols {
                let before = origins.iter().flat_map(|&own| &self.predecessors[own]);
                origins = in_order(before.copied().collect());
                self.steps += origins.len();
            }
            let gotos = origins.iter().filter_map(|&own| self.table.goto(own, alternative.rule));
            in_order(gotos.collect())
        });
        self.steps += gotos.len();
        gotos.clone()
    }
}

fn in_order(states: Vec<State>) -> Vec<State> {
    sorted_set(states, |state| state.index() as u64)
}
