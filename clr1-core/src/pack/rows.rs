//! A table's rows, written out for packing.

use crate::containers::bits;
use crate::containers::sorting::sort_by_key;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::lr::{Action, State, Table, Winner};

/// A cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    /// `%nonassoc` forbids the terminal.
    Error,
    Action(Action),
    /// With its index in the table's forks.
    Fork(usize),
}

/// A cell of GOTO.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goto {
    pub(super) rule: Nonterminal,
    /// Where the textbook's table goes.
    pub(super) target: State,
    /// Where the engine goes: `target`, or an added row that also skips unit productions.
    pub(super) shortcut: State,
}

/// All cells of a row that reduce by one production.
#[derive(Clone, Debug)]
pub(super) struct Reduction {
    pub(super) production: Production,
    /// The terminals of those cells, as bits.
    pub(super) lookaheads: Vec<u32>,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// In terminal order, without those of the default reduction.
    pub(super) cells: Vec<(Terminal, Cell)>,
    /// The reduction with the most cells.
    pub(super) default: Option<Reduction>,
    /// In rule order.
    pub(super) gotos: Vec<Goto>,
    /// The production to reduce by, if the state's core allows nothing else.
    pub(super) forced: Option<Production>,
    /// The symbol that leads here. The states of entry points have none.
    pub(super) symbol: Option<Symbol>,
}

impl Row {
    pub(super) fn empty(symbol: Option<Symbol>) -> Row {
        Row { cells: Vec::new(), default: None, gotos: Vec::new(), forced: None, symbol }
    }

    pub(super) fn new(grammar: &Grammar, table: &Table, state: State) -> Row {
        let mut row = Row::empty(table.accessing_symbol(grammar, state));
        row.forced = table.forced_reduction(state);
        row.add_transitions(grammar, table, state);
        let has_forks = row.add_forks(table, state);
        let shift_count = row.cells.len();
        row.add_table_reductions(table, state);
        if has_forks || row.cells.len() > shift_count {
            row.sort_cells();
        }
        row
    }

    /// Adds the gotos, the shifts and the cell that accepts. They come in order.
    fn add_transitions(&mut self, grammar: &Grammar, table: &Table, state: State) {
        let accepts = table.accepts(state);
        for (symbol, target) in table.successors(state) {
            match symbol {
                Symbol::Nonterminal(rule) => {
                    self.gotos.push(Goto { rule, target, shortcut: target });
                }
                // A yacc grammar can also shift the end marker, but accepting wins.
                Symbol::Terminal(terminal) if accepts && terminal == grammar.end() => {}
                Symbol::Terminal(terminal) => {
                    self.cells.push((terminal, Cell::Action(Action::Shift(target))))
                }
            }
        }
        if accepts {
            self.cells.push((grammar.end(), Cell::Action(Action::Accept)));
        }
    }

    /// Puts the state's forks in place of their shifts. Says whether it has any.
    fn add_forks(&mut self, table: &Table, state: State) -> bool {
        let forks = table.forks();
        let first = forks.partition_point(|fork| fork.state < state);
        let end = forks.partition_point(|fork| fork.state <= state);
        if first < end {
            self.cells.retain(|&(terminal, _)| !table.is_fork(state, terminal));
            self.cells.extend((first..end).map(|index| (forks[index].terminal, Cell::Fork(index))));
        }
        first < end
    }

    /// Adds the state's reductions where they win, and the cells that are errors.
    fn add_table_reductions(&mut self, table: &Table, state: State) {
        let mut reductions = Vec::new();
        for (production, lookaheads) in table.reductions(state) {
            reductions.push(Reduction { production, lookaheads: lookaheads.to_vec() });
        }
        for (terminal, outcome) in table.contested_cells(state) {
            let winner = outcome.winner();
            if winner == Some(Winner::Error) {
                self.cells.push((terminal, Cell::Error));
            }
            for reduction in &mut reductions {
                if outcome.is_fork || winner != Some(Winner::Reduce(reduction.production)) {
                    bits::remove(&mut reduction.lookaheads, terminal.index());
                }
            }
        }
        self.add_reductions(reductions);
    }

    /// Makes the widest reduction the default one, and appends the cells of the others. Among
    /// equally wide ones the last is the default.
    pub(super) fn add_reductions(&mut self, mut reductions: Vec<Reduction>) {
        reductions.retain(|reduction| !bits::is_empty(&reduction.lookaheads));
        sort_by_key(&mut reductions, |reduction| bits::count(&reduction.lookaheads).into());
        self.default = reductions.pop();
        for Reduction { production, lookaheads } in reductions {
            for terminal in bits::members(&lookaheads) {
                self.cells.push((Terminal(terminal), Cell::Action(Action::Reduce(production))));
            }
        }
    }

    pub(super) fn sort_cells(&mut self) {
        sort_by_key(&mut self.cells, |(terminal, _)| terminal.0.into());
        debug_assert!(self.has_one_action_for_each_terminal());
    }

    /// The cells must be sorted.
    fn has_one_action_for_each_terminal(&self) -> bool {
        let mut previous = None;
        for &(Terminal(terminal), _) in &self.cells {
            let is_default = match &self.default {
                Some(default) => bits::contains(&default.lookaheads, terminal as usize),
                None => false,
            };
            if is_default || matches!(previous, Some(previous) if previous == terminal) {
                return false;
            }
            previous = Some(terminal);
        }
        true
    }

    pub(super) fn has_error_cell(&self) -> bool {
        self.cells.iter().any(|(_, cell)| matches!(cell, Cell::Error))
    }

    /// Where the textbook's goto on a nonterminal leads.
    pub(super) fn goto(&self, rule: Nonterminal) -> Option<State> {
        let index = self.gotos.binary_search_by_key(&rule, |goto| goto.rule).ok()?;
        Some(self.gotos[index].target)
    }
}
