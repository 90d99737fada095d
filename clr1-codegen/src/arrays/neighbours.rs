//! What the table says of the tokens around one that needs the parser's word. With it the scanner
//! asks the parser at few tokens, and not at each.

use clr1_core::pack::Packed;
use clr1_core::{Action, Grammar, State, Symbol, Table, Terminal};
use clr1_grammar::analysis::same_line_cells;
use clr1_grammar::model::Model;
use clr1_grammar::scanner::Lexicon;

/// Each list has an entry for each terminal. It may say yes too often, but never too seldom.
#[derive(Debug)]
pub struct Neighbours {
    /// Whether a `%verbatim` token can follow it.
    pub(crate) before_verbatim: Vec<bool>,
    /// Whether it can come where such a token can.
    pub(crate) in_verbatim: Vec<bool>,
    /// Whether the implied token can follow it.
    pub(crate) before_implied: Vec<bool>,
    /// The cells that a `~` forbids after a line end, in order.
    pub same_line: Vec<(State, Terminal)>,
}

impl Neighbours {
    /// Without a table, anything can stand anywhere.
    pub fn new(model: &Model, lexicon: &Lexicon, table: Option<&Table>) -> Self {
        let grammar = &model.grammar;
        let unknown = vec![table.is_none(); grammar.terminal_count()];
        let mut neighbours = Neighbours {
            before_verbatim: unknown.clone(),
            in_verbatim: unknown.clone(),
            before_implied: unknown,
            same_line: Vec::new(),
        };
        if let Some(table) = table {
            neighbours.same_line = same_line_cells(model, table);
            neighbours.visit_states(grammar, lexicon, table);
        }
        neighbours
    }

    /// A token is scanned in a start state, or in one that another token leads to.
    fn visit_states(&mut self, grammar: &Grammar, lexicon: &Lexicon, table: &Table) {
        let verbatim = lexicon.verbatim();
        let implied = lexicon.implied.as_ref().map(|implied| implied.terminal);
        if verbatim.is_empty() && implied.is_none() {
            return;
        }
        for state in table.states() {
            let previous = match table.accessing_symbol(grammar, state) {
                Some(Symbol::Nonterminal(_)) => continue,
                Some(Symbol::Terminal(terminal)) => Some(terminal),
                None => None,
            };
            let can_come = |terminal| table.action(state, terminal).is_some();
            let is_verbatim = verbatim.iter().copied().any(can_come);
            if is_verbatim {
                for terminal in grammar.terminals() {
                    self.in_verbatim[terminal] |= can_come(terminal);
                }
            }
            if let Some(previous) = previous {
                self.before_verbatim[previous] |= is_verbatim;
                self.before_implied[previous] |= implied.is_some_and(can_come);
            }
        }
    }

    /// The cells of `same_line` as rows and columns of the packed table, with those of added rows.
    pub(super) fn same_line_rows(
        &self,
        grammar: &Grammar,
        table: &Table,
        packed: &Packed,
    ) -> Vec<[u32; 2]> {
        let cell = |row: usize, terminal: Terminal| [row as u32, terminal.index() as u32];
        let mut cells: Vec<_> =
            self.same_line.iter().map(|&(state, own)| cell(state.index(), own)).collect();
        let mut terminals: Vec<_> = grammar.terminals().collect();
        terminals.retain(|&terminal| self.is_same_line(terminal));
        for (row, chain) in (table.state_count()..).zip(&packed.chains) {
            for &terminal in &terminals {
                let last = end_of_chain(grammar, table, chain, terminal);
                if self.same_line.binary_search(&(last, terminal)).is_ok() {
                    cells.push(cell(row, terminal));
                }
            }
        }
        cells
    }

    pub(super) fn is_same_line(&self, terminal: Terminal) -> bool {
        self.same_line.iter().any(|&(_, own)| own == terminal)
    }
}

/// The state in which the unit reductions that an added row skips on a terminal come to an end.
fn end_of_chain(grammar: &Grammar, table: &Table, chain: &[State], terminal: Terminal) -> State {
    let mut state = chain[0];
    // It passes no state twice.
    for _ in chain {
        let [Action::Reduce(production)] = table.entries_in_use(state, terminal)[..] else { break };
        let reduced = grammar.alternative(production);
        let follows =
            |&&next: &&State| table.accessing_symbol(grammar, next) == Some(reduced.rule.into());
        match chain.iter().find(follows) {
            Some(&next) if reduced.symbols.len() == 1 => state = next,
            _ => break,
        }
    }
    state
}
