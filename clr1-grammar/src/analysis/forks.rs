//! Finds the forks that reading on cannot decide.

use std::collections::HashSet;

use clr1_core::explain::Explainer;
use clr1_core::graph::Graph;
use clr1_core::{Action, Conflict, Grammar, Production, State, Stepper, Symbol, Table, Terminal};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;
use crate::spelling::shortened;

/// The searches for ambiguities may take as long as this many that give up. An ambiguity that they
/// miss is an error of the input that has it.
const MAX_SEARCHES: usize = 6;
/// A search for endless empty rules that finds more stacks than this takes them to be endless.
const MAX_STACKS: usize = 10_000;

/// Which entries of a fork are held against each other.
#[derive(Clone, Copy)]
pub(super) enum Entries<'a> {
    /// Those that are preferred most. Where two others tie, one of these may still beat both.
    Preferred,
    /// Any two that are preferred alike, if this function wants them.
    Wanted(&'a dyn Fn(&Conflict) -> bool),
}

/// Two entries of each fork that is proved ambiguous, and that no `%prefer` settles. It only looks
/// at one of the forks that differ only in their states.
pub(super) fn ambiguities(model: &Model, table: &Table, entries: Entries) -> Vec<Conflict> {
    let grammar = &model.grammar;
    let mut seen = HashSet::new();
    let mut pairs = Vec::new();
    for fork in table.forks() {
        if seen.insert((fork.terminal, fork.reductions.len(), Vec::from_iter(table.parties(fork))))
        {
            pairs.extend(equal_pairs(grammar, table, fork, entries));
        }
    }
    if pairs.is_empty() {
        return pairs;
    }
    // Pairs that differ only in their terminal tend to fare alike, so one of each kind goes first.
    let mut kinds = HashSet::new();
    let (first, others): (Vec<_>, Vec<_>) =
        pairs.into_iter().partition(|pair| kinds.insert((pair.shift, pair.reductions.clone())));

    let explainer = Explainer::new(grammar, table);
    let ranks = table.ranks(grammar);
    let is_ambiguous = |pair: &Conflict| {
        explainer.full_searches() < MAX_SEARCHES
            && explainer.ambiguity(pair).is_some_and(|trees| {
                let [own, other] = trees.each_ref().map(|tree| tree.root_production());
                own.map(|own| ranks[own]) == other.map(|other| ranks[other])
                    && explainer.can_build_both(&trees, pair.terminal)
            })
    };
    first.into_iter().chain(others).filter(is_ambiguous).collect()
}

/// Each as a cell of its own.
fn equal_pairs(
    grammar: &Grammar,
    table: &Table,
    fork: &Conflict,
    entries: Entries,
) -> Vec<Conflict> {
    let choices = table.choices(fork.state, fork.terminal);
    let preference = |action| table.preference(grammar, fork, action);
    let highest = choices.iter().copied().map(preference).max();
    let mut pairs = Vec::new();
    for (index, &first) in choices.iter().enumerate() {
        for &second in &choices[index + 1..] {
            let mut pair = fork.clone();
            pair.reductions.retain(|&own| [first, second].contains(&Action::Reduce(own)));
            pair.shift = pair.reductions.len() == 1;
            let is_meant = match entries {
                Entries::Preferred => Some(preference(first)) == highest,
                Entries::Wanted(is_wanted) => is_wanted(&pair),
            };
            if is_meant && preference(first) == preference(second) {
                pairs.push(pair);
            }
        }
    }
    pairs
}

/// In `S -> A S b | x` with an empty `A`, each `b` needs an `A` before the `x`. A reading would
/// have to guess how many, and there is no end to those guesses.
pub(super) fn endless_empty_rules(model: &Model, table: &Table) -> Option<Diagnostic> {
    if table.forks().is_empty() {
        return None;
    }
    let terminals: HashSet<Terminal> = table.forks().iter().map(|fork| fork.terminal).collect();
    let starts = states_on_empty_cycles(table);
    let (production, terminal) = starts.into_iter().find_map(|start| {
        let mut wanted = model.grammar.terminals().filter(|own| terminals.contains(own));
        wanted.find_map(|own| Some((comes_back(&model.grammar, table, start, own)?, own)))
    })?;
    let shown = shortened(model.show_production(production));
    let token = model.grammar.name(terminal);
    let message = format!("lookahead cannot tell how often to reduce `{shown}` before `{token}`");
    Some(
        Diagnostic::error(Code::Cycle, model.written(production).place, message)
            .note("it can stand empty before a left recursion, so any number would be a reading")
            .help("write the alternative that recurses twice: with that part, and without it"),
    )
}

/// Those from which rules that can be empty lead back to the same state.
fn states_on_empty_cycles(table: &Table) -> Vec<State> {
    let shortest = table.usefulness().shortest();
    let mut edges = Vec::new();
    for state in table.states() {
        let gotos =
            table.successors(state).take_while(|(own, _)| matches!(own, Symbol::Nonterminal(_)));
        for (_, next) in gotos.filter(|&(rule, _)| shortest.is_nullable(rule)) {
            edges.push((state.index() as u32, next.index() as u32));
        }
    }
    let components = Graph::new(table.state_count(), &edges).components();
    edges.retain(|&(from, to)| components[from as usize] == components[to as usize]);
    edges.dedup_by_key(|&mut (from, _)| from);
    edges.into_iter().map(|(from, _)| State::new(from as usize)).collect()
}

/// If reductions on the terminal can push `start` on itself by way of a fork, the first of them.
fn comes_back(
    grammar: &Grammar,
    table: &Table,
    start: State,
    terminal: Terminal,
) -> Option<Production> {
    let stepper = Stepper::new(grammar, table);
    let mut pending = vec![(vec![start], None, false)];
    let mut seen = HashSet::new();
    while let Some((stack, first, has_forked)) = pending.pop() {
        let top = stack[stack.len() - 1];
        if stack[..stack.len() - 1].contains(&top) || seen.len() > MAX_STACKS {
            if has_forked {
                return first;
            }
            continue;
        }
        let has_forked = has_forked || table.is_fork(top, terminal);
        for action in table.entries_in_use(top, terminal) {
            let mut next = stack.clone();
            if let Action::Reduce(production) = action
                && stepper.apply(&mut next, action).is_some()
                && seen.insert((next.clone(), has_forked))
            {
                pending.push((next, first.or(Some(production)), has_forked));
            }
        }
    }
    None
}
