//! ACTION and GOTO.

use std::sync::Arc;

use crate::bits::{self, TerminalSet};
use crate::lr::precedence::Winner;
use crate::lr::resolution::Resolution;
use crate::lr::{self, Automaton, Budget, Cores, Merging, Node};
use crate::{
    Algorithm, Grammar, Item, Nonterminal, Production, Reason, State, Symbol, Terminal, TooLarge,
    Usefulness,
};

/// An entry of the ACTION table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// The input is a sentence.
    Accept,
    /// Replace the production's right side by its left.
    Reduce(Production),
    /// Take the token and go to this state.
    Shift(State),
}

/// A cell that has several entries even after precedence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub state: State,
    /// The column.
    pub terminal: Terminal,
    /// Whether one entry shifts or accepts.
    pub shift: bool,
    /// The reductions, in order.
    pub reductions: Vec<Production>,
}

/// An item of a state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateItem {
    /// The production and the dot.
    pub item: Item,
    /// Whether it was there before closure.
    pub in_kernel: bool,
    /// Its lookaheads. LR(0) and SLR items have none.
    pub lookaheads: Option<TerminalSet>,
}

/// The states of a parser with their actions, after precedence.
///
/// States count from 0 in breadth-first order, so entry point *n* starts in state *n*. Rows are
/// worked out when asked for, which lets a table have millions of them.
#[derive(Debug)]
pub struct Table {
    algorithm: Algorithm,
    end: Terminal,
    pub(crate) automaton: Automaton,
    pub(crate) resolution: Resolution,
    pub(crate) nodes: Vec<Node>,
    /// Meaningless for a node that was dropped.
    pub(crate) states: Vec<State>,
    conflicts: Vec<Conflict>,
}

impl Table {
    /// Builds the table of a grammar's useful productions.
    ///
    /// # Errors
    /// If that takes more than `max_states` states, or 100 times as many items and transitions.
    pub fn new(
        grammar: &Grammar,
        algorithm: Algorithm,
        max_states: usize,
    ) -> Result<Self, TooLarge> {
        let cores = Arc::new(Cores::new(grammar, Budget::new(max_states))?);
        Self::on_cores(grammar, &cores, algorithm, max_states)
    }

    /// Like [`Table::new`], but quicker, for a grammar that differs from this table's in nothing
    /// but levels, `%shift` and `%reduce`.
    ///
    /// # Errors
    /// As for [`Table::new`].
    #[doc(hidden)]
    pub fn rebuild(
        &self,
        grammar: &Grammar,
        algorithm: Algorithm,
        max_states: usize,
    ) -> Result<Self, TooLarge> {
        Self::on_cores(grammar, &self.automaton.cores, algorithm, max_states)
    }

    fn on_cores(
        grammar: &Grammar,
        cores: &Arc<Cores>,
        algorithm: Algorithm,
        max_states: usize,
    ) -> Result<Self, TooLarge> {
        let build = |merging| {
            let automaton = lr::build(grammar, cores, algorithm, merging, Budget::new(max_states))?;
            Ok(Self::resolve(grammar, algorithm, automaton))
        };
        let table: Table = build(Merging::ByWinner)?;
        // A conflict may come from a canonical state that precedence cuts off, through its merge
        // with one that stays. Keeping the two apart shows whether it does.
        if algorithm == Algorithm::Ielr
            && !table.conflicts.is_empty()
            && table.resolution.decided_anything()
            && let Ok(strict) = build(Merging::ByConflict)
            && strict.conflicts.is_empty()
        {
            return Ok(strict);
        }
        Ok(table)
    }

    fn resolve(grammar: &Grammar, algorithm: Algorithm, automaton: Automaton) -> Self {
        let resolution = Resolution::new(&automaton, grammar);
        let reached = resolution.reachable(&automaton, grammar.starts().len());
        let (mut nodes, mut states, mut conflicts) = (Vec::new(), Vec::new(), Vec::new());
        for node in Node::range(automaton.count()) {
            let state = State::new(nodes.len());
            states.push(state);
            if reached[node] {
                nodes.push(node);
                for (terminal, outcome) in
                    resolution.cells(node).filter(|(_, outcome)| outcome.is_conflict())
                {
                    conflicts.push(Conflict {
                        state,
                        terminal,
                        shift: outcome.shift,
                        reductions: outcome.reductions.clone(),
                    });
                }
            }
        }
        Table { algorithm, end: grammar.end(), automaton, resolution, nodes, states, conflicts }
    }

    /// How it was built.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.nodes.len()
    }

    /// All states.
    pub fn states(&self) -> impl Iterator<Item = State> + Clone + use<> {
        State::range(self.state_count())
    }

    /// Which productions the table was built from.
    pub fn usefulness(&self) -> &Usefulness {
        &self.automaton.cores.usefulness
    }

    /// The conflicts, by state and terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The number of shift/reduce conflicts, counted as Bison does: one for each cell.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.shift).count()
    }

    /// The number of reduce/reduce conflicts, counted as Bison does: *n* − 1 for *n* in a cell.
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum()
    }

    /// The successor of a state by a symbol, unless precedence has removed it.
    pub fn successor(&self, state: State, symbol: Symbol) -> Option<State> {
        let node = self.nodes[state];
        let index = self.automaton.core(node).find(symbol)?;
        (!self.resolution.blocks(node, symbol))
            .then(|| self.states[self.automaton.target(node, index)])
    }

    /// All successors of a state: by nonterminals first, then by terminals.
    pub fn successors(&self, state: State) -> impl Iterator<Item = (Symbol, State)> {
        let node = self.nodes[state];
        (self.automaton.core(node).transitions.iter().enumerate())
            .filter(move |(_, transition)| !self.resolution.blocks(node, transition.symbol))
            .map(move |(index, transition)| {
                (transition.symbol, self.states[self.automaton.target(node, index)])
            })
    }

    /// GOTO.
    pub fn goto(&self, state: State, rule: Nonterminal) -> Option<State> {
        self.successor(state, Symbol::Nonterminal(rule))
    }

    fn shift(&self, state: State, terminal: Terminal) -> Option<Action> {
        if terminal == self.end && self.automaton.core(self.nodes[state]).accepts {
            return Some(Action::Accept);
        }
        self.successor(state, Symbol::Terminal(terminal)).map(Action::Shift)
    }

    /// ACTION. In a conflict this is yacc's choice: the shift, or else the earliest production.
    pub fn action(&self, state: State, terminal: Terminal) -> Option<Action> {
        let node = self.nodes[state];
        if let Some(outcome) = self.resolution.cell(node, terminal) {
            return match outcome.winner()? {
                Winner::Shift => self.shift(state, terminal),
                Winner::Reduce(production) => Some(Action::Reduce(production)),
                Winner::Error => None,
            };
        }
        let lookaheads = self.automaton.reduction_lookaheads(node);
        match lookaheads.iter().position(|&set| self.automaton.pool.contains(set, terminal)) {
            Some(index) => Some(Action::Reduce(self.automaton.core(node).reductions[index].0)),
            None => self.shift(state, terminal),
        }
    }

    /// All entries of a cell, in order. There are several in a conflict.
    pub fn cell(&self, state: State, terminal: Terminal) -> Vec<Action> {
        match self.resolution.cell(self.nodes[state], terminal) {
            Some(outcome) if outcome.is_conflict() => {
                let mut actions: Vec<_> = outcome
                    .reductions
                    .iter()
                    .map(|&production| Action::Reduce(production))
                    .collect();
                match self.shift(state, terminal).filter(|_| outcome.shift) {
                    Some(Action::Accept) => actions.insert(0, Action::Accept),
                    shift => actions.extend(shift),
                }
                actions
            }
            _ => self.action(state, terminal).into_iter().collect(),
        }
    }

    /// The items of a state: the kernel, then what closure adds.
    pub fn items(&self, state: State) -> Vec<StateItem> {
        let (node, cores, pool) = (self.nodes[state], &self.automaton.cores, &self.automaton.pool);
        let core = self.automaton.core(node);
        let lookaheads = |formula: usize| {
            let kernel = self.automaton.kernel_lookaheads(node)?;
            let mut words = pool.get(core.formulas[formula].fixed).to_vec();
            for &variable in &core.formulas[formula].variables {
                bits::unite(&mut words, pool.get(kernel[variable as usize]));
            }
            Some(TerminalSet(words))
        };
        let mut items = Vec::new();
        for (index, item) in self.kernel(state).enumerate() {
            items.push(StateItem { item, in_kernel: true, lookaheads: lookaheads(index) });
        }
        for &(rule, formula) in &core.closure {
            let lookaheads = lookaheads(formula.index());
            items.extend(cores.productions[rule].iter().map(|&production| StateItem {
                item: Item { production, dot: 0 },
                in_kernel: false,
                lookaheads: lookaheads.clone(),
            }));
        }
        items
    }

    /// The kernel items of a state, without lookaheads.
    pub fn kernel(&self, state: State) -> impl Iterator<Item = Item> {
        let facts = &self.automaton.cores.items.facts;
        self.automaton.core(self.nodes[state]).kernel.iter().map(|&item| facts[item].item)
    }

    /// Everything that settled a cell, as the production, the token and what decided between them.
    /// A decision may come more than once.
    #[doc(hidden)]
    pub fn decisions(&self) -> Vec<(Production, Terminal, Reason)> {
        let mut decisions = Vec::new();
        for (terminal, outcome) in self.resolution.distinct_cells(&self.nodes) {
            decisions.extend(
                outcome.reasons.iter().map(|&(production, reason)| (production, terminal, reason)),
            );
        }
        decisions
    }

    /// The useful productions that no cell reduces, because each time something else has won.
    pub fn never_reduced(&self, grammar: &Grammar) -> Vec<Production> {
        let mut reduced = vec![false; grammar.production_count()];
        for &node in &self.nodes {
            let reductions = &self.automaton.core(node).reductions;
            for (&(production, _), &set) in
                reductions.iter().zip(self.automaton.reduction_lookaheads(node))
            {
                reduced[production] = reduced[production]
                    || bits::members(self.automaton.pool.get(set)).into_iter().any(|terminal| {
                        let outcome = self.resolution.cell(node, Terminal(terminal));
                        outcome.is_none_or(|outcome| {
                            !outcome.error && outcome.reductions.contains(&production)
                        })
                    });
            }
        }
        grammar
            .written()
            .filter(|&production| self.usefulness().is_useful(production) && !reduced[production])
            .collect()
    }
}
