//! What the page's scripts read. `common.js` has its types.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use clr1_core::interner::Interner;
use clr1_core::{Action, Nonterminal, Production, State, StateItem};
use clr1_grammar::diagnostic::Code;
use serde_json::{Map, Value, json};

use super::subject::Report;
use super::{conflicts, scanner};
use crate::run::{Parts, Sampler};
use crate::text::escape;
use crate::text::wording::names;

/// The page starts with the longest of this many sentences, each of at most this many tokens.
const EXAMPLE_TRIES: usize = 12;
const EXAMPLE_TOKENS: u64 = 9;
/// The scripts take a reduction by this production for accepting.
const ACCEPT: u32 = 0;

pub(super) fn all(report: &Report) -> Value {
    let grammar = report.grammar();
    let mut symbols = names(grammar, grammar.terminals());
    symbols.extend(names(grammar, Nonterminal::range(grammar.nonterminal_count())));
    let symbols: Value = symbols.into_iter().map(escape::terminal).collect();
    let productions: Value = grammar.productions().map(|own| production(report, own)).collect();
    let mut lists = Lists::default();
    let states: Value = report.table.states().map(|own| state(report, own, &mut lists)).collect();
    json!({
        "names": symbols,
        "terminals": grammar.terminal_count(),
        "rules": grammar.rule_count(),
        "productions": productions,
        "states": states,
        "lists": lists.to_json(),
        "forks": forks(report),
        "scanner": scanner::data(report),
        "conflicts": conflicts::data(report),
        "example": example(report).unwrap_or_default(),
    })
}

/// For each state and terminal with a fork, its entries from the most preferred on. Each is a
/// production, or for the shift `null`.
fn forks(report: &Report) -> Value {
    let table = report.table;
    let mut forks = Map::new();
    for fork in table.forks() {
        let mut choices = table.choices(fork.state, fork.terminal);
        choices.sort_by_key(|&action| Reverse(table.preference(report.grammar(), fork, action)));
        let key = format!("{} {}", fork.state.index(), fork.terminal.index());
        forks.insert(key, choices.into_iter().map(reduced).collect());
    }
    forks.into()
}

fn reduced(action: Action) -> Option<u32> {
    match action {
        Action::Shift(_) => None,
        Action::Accept => Some(ACCEPT),
        Action::Reduce(production) => Some(production.index() as u32),
    }
}

/// Lists of numbers. States have many in common, so each is kept once.
#[derive(Default)]
struct Lists(Interner);

impl Lists {
    fn number_of(&mut self, list: &[u32]) -> u32 {
        self.0.intern(list).0
    }

    fn to_json(&self) -> Value {
        (0..self.0.count() as u32).map(|number| self.0.get(number)).collect()
    }
}

fn production(report: &Report, production: Production) -> Vec<u32> {
    let alternative = report.grammar().alternative(production);
    let mut columns = vec![report.column(alternative.rule.into())];
    columns.extend(alternative.symbols.iter().map(|&symbol| report.column(symbol)));
    columns
}

/// The numbers of its four lists.
fn state(report: &Report, state: State, lists: &mut Lists) -> Value {
    let items = report.table.items(state);
    let core = core(&items, lists);
    let lookaheads = lookaheads(&items, lists);
    let transitions = transitions(report, state, lists);
    let reductions = reductions(report, state, lists);
    json!([core, lookaheads, transitions, reductions])
}

fn core(items: &[StateItem], lists: &mut Lists) -> u32 {
    let mut list = Vec::new();
    for StateItem { item, in_kernel, .. } in items {
        list.extend([item.production.index() as u32, item.dot as u32, u32::from(*in_kernel)]);
    }
    lists.number_of(&list)
}

fn lookaheads(items: &[StateItem], lists: &mut Lists) -> u32 {
    let mut list = Vec::new();
    for set in items.iter().filter_map(|item| item.lookaheads.as_ref()) {
        let terminals: Vec<u32> = set.iter().map(|terminal| terminal.index() as u32).collect();
        list.push(lists.number_of(&terminals));
    }
    lists.number_of(&list)
}

fn transitions(report: &Report, state: State, lists: &mut Lists) -> u32 {
    let mut list = Vec::new();
    for (symbol, next) in report.table.successors(state) {
        list.extend([report.column(symbol), next.index() as u32]);
    }
    lists.number_of(&list)
}

fn reductions(report: &Report, state: State, lists: &mut Lists) -> u32 {
    let mut by_production: BTreeMap<u32, Vec<u32>> = BTreeMap::new();
    for terminal in report.grammar().terminals() {
        for production in report.table.cell(state, terminal).into_iter().filter_map(reduced) {
            by_production.entry(production).or_default().push(terminal.index() as u32);
        }
    }
    let mut list = Vec::new();
    for (production, terminals) in by_production {
        list.extend([production, lists.number_of(&terminals)]);
    }
    lists.number_of(&list)
}

fn example(report: &Report) -> Option<String> {
    // With a cycle or another such fault, the parser that tries the sentences might never end.
    let mut codes = report.document.diagnostics.iter().map(|diagnostic| diagnostic.code);
    if codes.any(|code| matches!(code, Code::Cycle | Code::EmptyRepetition | Code::Limit)) {
        return None;
    }
    let parts = Parts {
        model: &report.loaded.model,
        program: &report.loaded.program,
        table: report.table,
        scanning: report.scanning,
    };
    let mut sampler = Sampler::new(parts, true, 0).at_any_depth();
    let sentences = (0..EXAMPLE_TRIES).filter_map(|_| sampler.sentence(EXAMPLE_TOKENS));
    sentences.max_by_key(|text| text.split(' ').count())
}
