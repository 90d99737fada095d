//! Finds the cells of the table that a `~` forbids after a line end.
//!
//! A `~` changes no state. In each state, the rest of its kernel items says which tokens can come
//! first, and whether the way to each leads over a `~`. A token is forbidden if every way does. In
//! the state `"return" • ~Sum ";"`, `"return" • ";"`, that holds for FIRST of `Sum`.
//!
//! If only some ways do, the parser cannot know yet which it is on, and allows the line end. In a
//! fork, the entries that end a production with symbols are never forbidden.

use std::collections::{HashMap, HashSet};

use clr1_core::{Action, Item, Nonterminal, Production, Sets, State, Symbol, Table, Terminal};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;

/// The ways to each token that can come first.
#[derive(Clone)]
struct Firsts {
    /// A production whose `~` lies on some way.
    marked: Vec<Option<Production>>,
    /// Whether some way has none.
    is_free: Vec<bool>,
}

struct Finder<'a> {
    model: &'a Model,
    sets: Sets,
    /// For each rule, whether a `~` can come before its first token.
    starts_marked: Vec<bool>,
    known: HashMap<Vec<(Production, usize)>, Firsts>,
}

/// In the order of their states, and then of their terminals.
pub fn same_line_cells(model: &Model, table: &Table) -> Vec<(State, Terminal)> {
    let mut cells = Vec::new();
    visit_marked_cells(model, table, &mut |state, terminal, _, is_free| {
        if !is_free {
            cells.push((state, terminal));
        }
    });
    cells
}

pub(super) fn warn_of_unchecked(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let mut reported = HashSet::new();
    visit_marked_cells(model, table, &mut |_, terminal, production, is_free| {
        if is_free && reported.insert(model.origin(production).alternative) {
            let token = model.grammar.name(terminal);
            let message = format!("a line can end before `{token}` here, in spite of the `~`");
            diagnostics.push(
                Diagnostic::warning(Code::UncheckedLine, model.written(production).place, message)
                    .note("another alternative takes the same token at this point, on any line")
                    .help("give that one a `~` too"),
            );
        }
    });
}

/// Shows each cell that a way with a `~` starts with, the production of that `~`, and whether a way
/// without one starts there too.
fn visit_marked_cells(
    model: &Model,
    table: &Table,
    visit: &mut dyn FnMut(State, Terminal, Production, bool),
) {
    if !model.has_same_line() {
        return;
    }
    let grammar = &model.grammar;
    let mut finder = Finder::new(model);
    for state in table.states() {
        let Some(firsts) = finder.firsts(table.kernel(state)) else { continue };
        for terminal in grammar.terminals() {
            let Some(production) = firsts.marked[terminal] else { continue };
            let leads_to_token = |action| match action {
                Action::Shift(_) => true,
                Action::Reduce(own) => grammar.alternative(own).symbols.is_empty(),
                Action::Accept => false,
            };
            if table.entries_in_use(state, terminal).into_iter().any(leads_to_token) {
                visit(state, terminal, production, firsts.is_free[terminal]);
            }
        }
    }
}

impl<'a> Finder<'a> {
    fn new(model: &'a Model) -> Self {
        let grammar = &model.grammar;
        let starts_marked = vec![false; grammar.nonterminal_count()];
        let mut finder =
            Finder { model, sets: Sets::new(grammar), starts_marked, known: HashMap::new() };
        let mut users = vec![Vec::new(); grammar.nonterminal_count()];
        let mut pending = Vec::new();
        for production in grammar.written() {
            let rule = grammar.alternative(production).rule;
            for (symbol, is_marked) in finder.leading(production, 0) {
                if is_marked {
                    pending.push(rule);
                } else if let Symbol::Nonterminal(first) = symbol {
                    users[first].push(rule);
                }
            }
        }
        while let Some(rule) = pending.pop() {
            if !std::mem::replace(&mut finder.starts_marked[rule], true) {
                pending.extend(&users[rule]);
            }
        }
        finder
    }

    /// The symbols from `dot` on that can hold the next token, and whether each has a `~`.
    fn leading(&self, production: Production, dot: usize) -> Vec<(Symbol, bool)> {
        let grammar = &self.model.grammar;
        let is_marked = |position| {
            !grammar.is_start(production)
                && self.model.origin(production).same_line.contains(&position)
        };
        let mut leading = Vec::new();
        for (position, &symbol) in
            grammar.alternative(production).symbols.iter().enumerate().skip(dot)
        {
            leading.push((symbol, is_marked(position)));
            if !self.sets.is_nullable(symbol) {
                break;
            }
        }
        leading
    }

    /// `None` if no way has a `~`.
    fn firsts(&mut self, kernel: impl Iterator<Item = Item>) -> Option<&Firsts> {
        let core: Vec<_> = kernel.map(|item| (item.production, item.dot)).collect();
        let mut leading = core.iter().flat_map(|&(production, dot)| self.leading(production, dot));
        let starts_marked =
            |symbol| matches!(symbol, Symbol::Nonterminal(rule) if self.starts_marked[rule]);
        if !leading.any(|(symbol, is_marked)| is_marked || starts_marked(symbol)) {
            return None;
        }
        if !self.known.contains_key(&core) {
            self.known.insert(core.clone(), self.follow_ways(&core));
        }
        self.known.get(&core)
    }

    fn follow_ways(&self, core: &[(Production, usize)]) -> Firsts {
        let grammar = &self.model.grammar;
        let count = grammar.terminal_count();
        let mut firsts = Firsts { marked: vec![None; count], is_free: vec![false; count] };
        let mut seen: HashSet<Nonterminal> = HashSet::new();
        let mut pending = core.to_vec();
        while let Some((production, dot)) = pending.pop() {
            for (symbol, is_marked) in self.leading(production, dot) {
                match symbol {
                    _ if is_marked => {
                        for terminal in self.sets.first_of(&[symbol]).iter() {
                            firsts.marked[terminal].get_or_insert(production);
                        }
                    }
                    Symbol::Terminal(terminal) => firsts.is_free[terminal] = true,
                    Symbol::Nonterminal(rule) if seen.insert(rule) => {
                        pending.extend(grammar.productions_of(rule).iter().map(|&own| (own, 0)));
                    }
                    Symbol::Nonterminal(_) => {}
                }
            }
        }
        firsts
    }
}
