//! What recovery and streams need to know of the grammar behind a table.

use clr1_core::pack::{Packed, Values};
use clr1_core::{Grammar, Nonterminal, Symbol};
use clr1_encoding::symbols::{NO_SYMBOL, NOT_FORCED, RightSideSymbol, Storage};
use clr1_encoding::table::Columns;
use clr1_grammar::model::Model;

use super::layout::Layout;

/// Recovery knows of this many symbols that can stand in for one rule.
const MAX_STAND_INS: usize = 64;

/// The arrays that [`clr1_encoding::symbols`] explains, under the names that generated code uses.
#[derive(Debug, Default)]
pub struct DetailArrays {
    pub storage: Vec<u32>,
    pub symbols: Vec<u32>,
    pub forced: Vec<u32>,
    pub side_starts: Vec<u32>,
    pub sides: Vec<u32>,
    /// The column of `error`.
    pub error: Option<usize>,
    pub sync: Vec<u32>,
}

impl DetailArrays {
    pub(super) fn new(model: &Model, packed: &Packed, layout: &Layout) -> Self {
        let grammar = &model.grammar;
        let columns = Columns { actions: packed.terminals };
        let mut arrays = DetailArrays {
            error: model.error.map(|terminal| terminal.index()),
            sync: model.sync.iter().map(|terminal| terminal.index() as u32).collect(),
            ..DetailArrays::default()
        };
        arrays.add_storage(grammar, layout);
        arrays.add_rows(packed, columns);
        arrays.add_right_sides(grammar, layout, columns);
        arrays
    }

    fn add_storage(&mut self, grammar: &Grammar, layout: &Layout) {
        let columns = Columns::new(grammar.terminal_count() as u32);
        let width = columns.nonterminal(grammar.rule_count() as u32);
        self.storage = vec![Storage::Nowhere.encode(); width as usize];
        let terminals = grammar.terminals().map(Symbol::Terminal);
        for symbol in terminals.chain(grammar.rules().map(Symbol::Nonterminal)) {
            self.storage[column(columns, symbol) as usize] = layout.storage(symbol).encode();
        }
    }

    fn add_rows(&mut self, packed: &Packed, columns: Columns) {
        for symbol in &packed.symbols {
            self.symbols.push(symbol.map_or(NO_SYMBOL, |symbol| column(columns, symbol)));
        }
        for forced in &packed.forced {
            self.forced.push(forced.map_or(NOT_FORCED, |production| production.index() as u32));
        }
    }

    fn add_right_sides(&mut self, grammar: &Grammar, values: &dyn Values, columns: Columns) {
        let mut of_rule = vec![Vec::new(); grammar.nonterminal_count()];
        for rule in grammar.rules() {
            of_rule[rule] = stand_ins(grammar, values, rule);
        }
        for production in grammar.productions() {
            let alternative = grammar.alternative(production);
            self.side_starts.push(self.sides.len() as u32);
            for &symbol in &alternative.symbols {
                let column = column(columns, symbol);
                let stands_in = of_rule[alternative.rule].contains(&symbol);
                self.sides.push(RightSideSymbol { column, stands_in }.encode());
            }
        }
        self.side_starts.push(self.sides.len() as u32);
    }
}

fn column(columns: Columns, symbol: Symbol) -> u32 {
    match symbol {
        Symbol::Terminal(terminal) => terminal.index() as u32,
        Symbol::Nonterminal(rule) => columns.nonterminal(rule.index() as u32),
    }
}

/// The rule itself, and the nearest symbols whose values unit productions pass on to it.
fn stand_ins(grammar: &Grammar, values: &dyn Values, rule: Nonterminal) -> Vec<Symbol> {
    let mut found = vec![Symbol::Nonterminal(rule)];
    let mut done = 0;
    while let Some(&Symbol::Nonterminal(next)) = found.get(done) {
        for &production in grammar.productions_of(next) {
            if found.len() == MAX_STAND_INS {
                return found;
            }
            if values.passes_on(production) {
                found.push(grammar.alternative(production).symbols[0]);
            }
        }
        done += 1;
    }
    found
}
