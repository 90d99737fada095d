//! A table's rows, written out for packing.

use crate::bits;
use crate::lr::Node;
use crate::lr::precedence::Winner;
use crate::sorting::sort_by_key;
use crate::{Grammar, Nonterminal, Production, State, Symbol, Table, Terminal};

/// A cell of ACTION.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Error,
    Accept,
    Shift(State),
    Reduce(Production),
}

/// A cell of GOTO. `tuned` is `target`, or an added state that also skips unit productions.
#[derive(Clone, Copy, Debug)]
pub(super) struct Goto {
    pub(super) rule: Nonterminal,
    pub(super) target: State,
    pub(super) tuned: State,
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// In terminal order. They take precedence over `usual`.
    pub(super) cells: Vec<(Terminal, Cell)>,
    /// The reduction with the most cells, and the terminals on which it applies, as bits.
    pub(super) usual: Option<(Production, Vec<u32>)>,
    /// In rule order.
    pub(super) gotos: Vec<Goto>,
    /// The production to reduce by, if the state's core allows nothing else.
    pub(super) forced: Option<Production>,
    /// The symbol that leads here. The states of entry points have none.
    pub(super) symbol: Option<Symbol>,
}

impl Row {
    pub(super) fn new(table: &Table, grammar: &Grammar, state: State) -> Row {
        let (automaton, node) = (&table.automaton, table.nodes[state]);
        let core = automaton.core(node);
        let symbol = (table.kernel(state).next()).and_then(|item| {
            Some(grammar.alternative(item.production).symbols[item.dot.checked_sub(1)?])
        });
        let forced = match core.reductions[..] {
            [(production, _)] if core.transitions.is_empty() && !core.accepts => Some(production),
            _ => None,
        };
        let mut row = Row { cells: Vec::new(), usual: None, gotos: Vec::new(), forced, symbol };
        for (symbol, target) in table.successors(state) {
            match symbol {
                Symbol::Nonterminal(rule) => row.gotos.push(Goto { rule, target, tuned: target }),
                Symbol::Terminal(terminal) if terminal == grammar.end() && core.accepts => {}
                Symbol::Terminal(terminal) => row.cells.push((terminal, Cell::Shift(target))),
            }
        }
        if core.accepts && !table.resolution.blocks(node, grammar.end().into()) {
            row.cells.push((grammar.end(), Cell::Accept));
        }
        row.add_reductions(table, node);
        row
    }

    fn add_reductions(&mut self, table: &Table, node: Node) {
        let automaton = &table.automaton;
        let shifts = self.cells.len();
        let mut reductions: Vec<(Production, Vec<u32>)> = (automaton.core(node).reductions.iter())
            .zip(automaton.reduction_lookaheads(node))
            .map(|(&(production, _), &set)| (production, automaton.pool.get(set).to_vec()))
            .collect();
        for (terminal, outcome) in table.resolution.cells(node) {
            let winner = outcome.winner();
            if winner == Some(Winner::Error) {
                self.cells.push((terminal, Cell::Error));
            }
            for (production, set) in &mut reductions {
                if winner != Some(Winner::Reduce(*production)) {
                    set[terminal.index() / 32] &= !(1 << (terminal.index() % 32));
                }
            }
        }
        self.take_reductions(reductions);
        if self.cells.len() > shifts {
            sort_by_key(&mut self.cells, |(terminal, _)| terminal.0.into());
        }
    }

    /// Makes the widest reduction the usual one and appends the cells of the others.
    pub(super) fn take_reductions(&mut self, mut reductions: Vec<(Production, Vec<u32>)>) {
        let size = |set: &[u32]| set.iter().map(|word| word.count_ones()).sum::<u32>();
        reductions.retain(|(_, set)| set.iter().any(|&word| word != 0));
        sort_by_key(&mut reductions, |(_, set)| size(set).into());
        self.usual = reductions.pop();
        for (production, set) in reductions {
            self.cells.extend(
                bits::members(&set)
                    .into_iter()
                    .map(|terminal| (Terminal(terminal), Cell::Reduce(production))),
            );
        }
    }

    pub(super) fn goto(&self, rule: Nonterminal) -> Option<&Goto> {
        self.gotos
            .binary_search_by_key(&rule, |goto| goto.rule)
            .ok()
            .map(|index| &self.gotos[index])
    }
}
