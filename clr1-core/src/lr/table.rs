//! ACTION and GOTO.

use std::sync::Arc;

use super::action::{Action, Conflict, State};
use super::algorithm::Algorithm;
use super::automaton::{Automaton, RawState};
use super::budget::{Budget, TooLarge};
use super::construct::construct;
use super::cores::Cores;
use super::ielr::Merging;
use super::item_set::{Core, FormulaId};
use super::items::{Item, StateItem};
use super::precedence::{Outcome, Reason, Winner};
use super::resolution::Resolution;
use crate::containers::bits;
use crate::grammar::{
    Grammar, Nonterminal, Production, Sets, Symbol, Terminal, TerminalSet, Usefulness,
};

/// The states of a parser with their actions, after precedence.
///
/// States count from 0 in breadth-first order, so entry point *n* starts in state *n*. Rows are
/// worked out when asked for, which lets a table have millions of them.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Table};
///
/// // Assignments, as in C. The grammar is LALR(1) and not SLR(1).
/// let grammar = Grammar::new(Definition::from_names(&[
///     ("S", vec!["L", "=", "R"]),
///     ("S", vec!["R"]),
///     ("L", vec!["*", "R"]),
///     ("L", vec!["id"]),
///     ("R", vec!["L"]),
/// ]));
/// assert_eq!(Table::new(&grammar, Algorithm::Slr, 1000)?.shift_reduce_count(), 1);
/// assert!(Table::new(&grammar, Algorithm::Lalr, 1000)?.conflicts().is_empty());
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Debug)]
pub struct Table {
    algorithm: Algorithm,
    end: Terminal,
    automaton: Arc<Automaton>,
    resolution: Resolution,
    /// For each state, its number in the automaton.
    raw_states: Vec<RawState>,
    /// For each state of the automaton, its number here. Meaningless for one that was dropped.
    states: Vec<State>,
    conflicts: Vec<Conflict>,
    forks: Vec<Conflict>,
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
        let budget = Budget::new(max_states);
        let cores = Arc::new(Cores::new(grammar, budget)?);
        Self::on_cores(grammar, &cores, algorithm, budget)
    }

    /// Like [`Table::new`], but quicker, for a grammar that differs from this table's in nothing
    /// but levels and marks.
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
        if self.keeps_states(algorithm) {
            return Ok(Self::resolve(grammar, algorithm, Arc::clone(&self.automaton)));
        }
        Self::on_cores(grammar, &self.automaton.cores, algorithm, Budget::new(max_states))
    }

    /// Whether [`Table::rebuild`] only has to settle the cells again. IELR's states depend on that.
    #[doc(hidden)]
    pub fn keeps_states(&self, algorithm: Algorithm) -> bool {
        algorithm == self.algorithm && algorithm != Algorithm::Ielr
    }

    fn on_cores(
        grammar: &Grammar,
        cores: &Arc<Cores>,
        algorithm: Algorithm,
        budget: Budget,
    ) -> Result<Self, TooLarge> {
        let build = |merging| -> Result<Table, TooLarge> {
            let automaton = construct(grammar, cores, algorithm, merging, budget)?;
            Ok(Self::resolve(grammar, algorithm, Arc::new(automaton)))
        };
        let table = build(Merging::ByWinner)?;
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

    /// Applies precedence, and numbers the states that can still be reached.
    fn resolve(grammar: &Grammar, algorithm: Algorithm, automaton: Arc<Automaton>) -> Self {
        let resolution = Resolution::new(&automaton, grammar);
        let reached = resolution.reachable(&automaton, grammar.starts().len());
        let mut raw_states = Vec::new();
        let mut states = Vec::new();
        let mut conflicts = Vec::new();
        let mut forks = Vec::new();
        for raw in automaton.states() {
            let state = State::new(raw_states.len());
            states.push(state);
            if !reached[raw] {
                continue;
            }
            raw_states.push(raw);
            for (terminal, outcome) in resolution.cells(raw) {
                if outcome.has_several_entries() {
                    let reductions = outcome.reductions.clone();
                    let cells = if outcome.is_fork { &mut forks } else { &mut conflicts };
                    cells.push(Conflict { state, terminal, shift: outcome.shift, reductions });
                }
            }
        }
        let end = grammar.end();
        Table { algorithm, end, automaton, resolution, raw_states, states, conflicts, forks }
    }

    /// How it was built.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.raw_states.len()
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

    /// The cells with several entries that lookahead decides, by state and terminal.
    #[doc(hidden)]
    pub fn forks(&self) -> &[Conflict] {
        &self.forks
    }

    /// Whether a cell is one of those.
    #[doc(hidden)]
    pub fn is_fork(&self, state: State, terminal: Terminal) -> bool {
        self.resolution.cell(self.raw_states[state], terminal).is_some_and(|cell| cell.is_fork)
    }

    /// The productions that go on with a terminal in a state, before precedence.
    #[doc(hidden)]
    pub fn shifting(&self, state: State, terminal: Terminal) -> Vec<Production> {
        self.automaton.shifting(self.raw_states[state], terminal)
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
        let raw = self.raw_states[state];
        let transition = self.automaton.core(raw).transition_on(symbol)?;
        if self.resolution.blocks(raw, symbol) {
            return None;
        }
        Some(self.states[self.automaton.target(raw, transition)])
    }

    /// All successors of a state: by nonterminals first, then by terminals.
    pub fn successors(&self, state: State) -> impl Iterator<Item = (Symbol, State)> {
        let raw = self.raw_states[state];
        let transitions = self.automaton.core(raw).transitions.iter().enumerate();
        transitions.filter_map(move |(index, transition)| {
            if self.resolution.blocks(raw, transition.symbol) {
                return None;
            }
            Some((transition.symbol, self.states[self.automaton.target(raw, index)]))
        })
    }

    /// GOTO.
    pub fn goto(&self, state: State, rule: Nonterminal) -> Option<State> {
        self.successor(state, Symbol::Nonterminal(rule))
    }

    /// ACTION. In a conflict this is yacc's choice: the shift, or else the earliest production.
    pub fn action(&self, state: State, terminal: Terminal) -> Option<Action> {
        let raw = self.raw_states[state];
        if let Some(outcome) = self.resolution.cell(raw, terminal) {
            return match outcome.winner()? {
                Winner::Shift => self.shift_or_accept(state, terminal),
                Winner::Reduce(production) => Some(Action::Reduce(production)),
                Winner::Error => None,
            };
        }
        let lookaheads = self.automaton.reduction_lookaheads(raw);
        match lookaheads.iter().position(|&set| self.automaton.pool.contains(set, terminal)) {
            Some(index) => Some(Action::Reduce(self.core(state).reductions[index].production)),
            None => self.shift_or_accept(state, terminal),
        }
    }

    fn shift_or_accept(&self, state: State, terminal: Terminal) -> Option<Action> {
        if terminal == self.end && self.core(state).accepts {
            return Some(Action::Accept);
        }
        self.successor(state, Symbol::Terminal(terminal)).map(Action::Shift)
    }

    /// All entries of a cell, in order. There are several in a conflict.
    pub fn cell(&self, state: State, terminal: Terminal) -> Vec<Action> {
        let outcome = match self.resolution.cell(self.raw_states[state], terminal) {
            Some(outcome) if outcome.has_several_entries() => outcome,
            _ => return self.action(state, terminal).into_iter().collect(),
        };
        let mut actions: Vec<_> = outcome.reductions.iter().copied().map(Action::Reduce).collect();
        if outcome.shift {
            match self.shift_or_accept(state, terminal) {
                Some(Action::Accept) => actions.insert(0, Action::Accept),
                Some(shift) => actions.push(shift),
                None => {}
            }
        }
        actions
    }

    /// The items of a state: the kernel, then what closure adds.
    pub fn items(&self, state: State) -> Vec<StateItem> {
        let mut items = Vec::new();
        for (index, item) in self.kernel(state).enumerate() {
            let lookaheads = self.evaluate(state, FormulaId::new(index));
            items.push(StateItem { item, in_kernel: true, lookaheads });
        }
        for prediction in &self.core(state).closure {
            let lookaheads = self.evaluate(state, prediction.lookahead);
            for &production in self.useful_productions(prediction.rule) {
                let item = Item { production, dot: 0 };
                items.push(StateItem { item, in_kernel: false, lookaheads: lookaheads.clone() });
            }
        }
        items
    }

    /// The value of one of the state's formulas, if items have lookaheads.
    fn evaluate(&self, state: State, formula: FormulaId) -> Option<TerminalSet> {
        let kernel = self.automaton.kernel_lookaheads(self.raw_states[state])?;
        let formula = &self.core(state).formulas[formula];
        let pool = &self.automaton.pool;
        let mut words = pool.get(formula.fixed).to_vec();
        for &variable in &formula.variables {
            bits::unite(&mut words, pool.get(kernel[variable as usize]));
        }
        Some(TerminalSet(words))
    }

    /// The kernel items of a state, without lookaheads.
    pub fn kernel(&self, state: State) -> impl Iterator<Item = Item> {
        let facts = &self.automaton.cores.items.facts;
        self.core(state).kernel.iter().map(|&item| facts[item].item)
    }

    /// The symbol that leads to a state. A start state has none.
    #[doc(hidden)]
    pub fn accessing_symbol(&self, grammar: &Grammar, state: State) -> Option<Symbol> {
        self.kernel(state).next()?.previous(grammar)
    }

    /// Everything that settled a cell, as the production, the token and what decided between them.
    /// A decision may come more than once.
    #[doc(hidden)]
    pub fn decisions(&self) -> Vec<(Production, Terminal, Reason)> {
        let mut decisions = Vec::new();
        for (terminal, outcome) in self.distinct_contested_cells() {
            for &(production, reason) in &outcome.reasons {
                decisions.push((production, terminal, reason));
            }
        }
        decisions
    }

    /// The useful productions that no cell reduces, because each time something else has won.
    pub fn never_reduced(&self, grammar: &Grammar) -> Vec<Production> {
        let mut reduced = vec![false; grammar.production_count()];
        for state in self.states() {
            for (production, lookaheads) in self.reductions(state) {
                if !reduced[production] {
                    reduced[production] = self.keeps_reduction(state, production, lookaheads);
                }
            }
        }
        let is_lost = |&each: &Production| self.usefulness().is_useful(each) && !reduced[each];
        grammar.written().filter(is_lost).collect()
    }

    /// Whether precedence has left the reduction in the cell of any of its lookaheads.
    fn keeps_reduction(&self, state: State, production: Production, lookaheads: &[u32]) -> bool {
        let raw = self.raw_states[state];
        bits::members(lookaheads).into_iter().any(|terminal| {
            match self.resolution.cell(raw, Terminal(terminal)) {
                Some(outcome) => !outcome.error && outcome.reductions.contains(&production),
                None => true,
            }
        })
    }

    #[inline(always)]
    fn core(&self, state: State) -> &Core {
        self.automaton.core(self.raw_states[state])
    }
}

// What packing and explanations read. They know nothing of cores or of the automaton.
impl Table {
    /// The sets of the useful productions.
    pub(crate) fn sets(&self) -> &Sets {
        &self.automaton.cores.sets
    }

    pub(crate) fn useful_productions(&self, rule: Nonterminal) -> &[Production] {
        &self.automaton.cores.productions[rule]
    }

    /// The items of a state without their lookaheads: the kernel, then what closure adds.
    pub(crate) fn lr0_items(&self, state: State) -> Vec<Item> {
        let mut items: Vec<Item> = self.kernel(state).collect();
        for prediction in &self.core(state).closure {
            for &production in self.useful_productions(prediction.rule) {
                items.push(Item { production, dot: 0 });
            }
        }
        items
    }

    /// Follows one lookahead as a canonical table would. Given the kernel items of a state that
    /// have it, this gives those of its successor by a symbol.
    pub(crate) fn carry(
        &self,
        state: State,
        terminal: Terminal,
        kernel: &[bool],
        symbol: Symbol,
    ) -> Vec<bool> {
        let core = self.core(state);
        let transition = core.transition_on(symbol).map(|index| &core.transitions[index]);
        let sources = transition.map_or(&[][..], |transition| core.sources(transition));
        sources.iter().map(|&formula| self.holds(core, formula, terminal, kernel)).collect()
    }

    /// Likewise, whether the state then reduces by a production on it.
    pub(crate) fn carries_to(
        &self,
        state: State,
        terminal: Terminal,
        kernel: &[bool],
        production: Production,
    ) -> bool {
        let core = self.core(state);
        let own = core.reductions.iter().find(|own| own.production == production);
        own.is_some_and(|own| self.holds(core, own.lookahead, terminal, kernel))
    }

    fn holds(&self, core: &Core, formula: FormulaId, terminal: Terminal, kernel: &[bool]) -> bool {
        let formula = &core.formulas[formula];
        self.automaton.pool.contains(formula.fixed, terminal)
            || formula.variables.iter().any(|&item| kernel[item as usize])
    }

    /// For each state, those that have it as a successor.
    pub(crate) fn predecessors(&self) -> Vec<Vec<State>> {
        let mut predecessors = vec![Vec::new(); self.state_count()];
        for state in self.states() {
            for (_, next) in self.successors(state) {
                predecessors[next].push(state);
            }
        }
        predecessors
    }

    /// The state's reductions in production order, with their lookaheads before precedence.
    pub(crate) fn reductions(&self, state: State) -> impl Iterator<Item = (Production, &[u32])> {
        let lookaheads = self.automaton.reduction_lookaheads(self.raw_states[state]);
        let reductions = self.core(state).reductions.iter().zip(lookaheads);
        reductions.map(|(reduction, &set)| (reduction.production, self.automaton.pool.get(set)))
    }

    /// The production to reduce by, if the state's items allow nothing else.
    pub(crate) fn forced_reduction(&self, state: State) -> Option<Production> {
        let core = self.core(state);
        match core.reductions[..] {
            [only] if core.transitions.is_empty() && !core.accepts => Some(only.production),
            _ => None,
        }
    }

    /// Whether the state accepts on the end marker, after precedence.
    pub(crate) fn accepts(&self, state: State) -> bool {
        self.core(state).accepts && !self.resolution.blocks(self.raw_states[state], self.end.into())
    }

    /// The state's cells that had several entries before precedence, in terminal order.
    pub(crate) fn contested_cells(
        &self,
        state: State,
    ) -> impl Iterator<Item = (Terminal, &Outcome)> {
        self.resolution.cells(self.raw_states[state])
    }

    /// The contested cells of all states, each distinct one once.
    pub(crate) fn distinct_contested_cells(&self) -> Vec<(Terminal, &Outcome)> {
        self.resolution.distinct_cells(&self.raw_states)
    }
}
