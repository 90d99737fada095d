//! Faults in the shape of a grammar: rules that derive nothing, or themselves, and duplicates.

use std::collections::{HashMap, HashSet};

use clr1_core::graph::Graph;
use clr1_core::{Alternative, Grammar, MarkKind, Nonterminal, Production, Symbol, Usefulness};

use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Model, RuleKind};
use crate::spelling::shortened;

/// The most nodes in the tree of an empty text.
const MAX_EMPTY_NODES: usize = 100_000;
/// The most further steps of a cycle that are pointed at.
const SHOWN_STEPS: usize = 8;

pub(super) fn faults(model: &Model, usefulness: &Usefulness) -> Vec<Diagnostic> {
    let mut faults = unproductive(model, usefulness);
    faults.extend(huge_empty_tree(model, usefulness));
    let cycles = usefulness.cycles(&model.grammar);
    faults.extend(cycles.iter().map(|steps| cycle(model, steps)));
    // To yacc a duplicate is one more conflict.
    if !model.notation.follows_yacc() {
        faults.extend(duplicates(model, !cycles.is_empty()));
    }
    faults
}

pub(super) fn rules_in(
    grammar: &Grammar,
    production: Production,
) -> impl Iterator<Item = Nonterminal> + Clone {
    grammar.alternative(production).symbols.iter().filter_map(|&symbol| match symbol {
        Symbol::Nonterminal(rule) => Some(rule),
        Symbol::Terminal(_) => None,
    })
}

/// A rule that doubles an empty one, many times over, would keep its parser busy for years.
pub fn huge_empty_tree(model: &Model, usefulness: &Usefulness) -> Option<Diagnostic> {
    let grammar = &model.grammar;
    let shortest = usefulness.shortest();
    let is_empty =
        |&rule: &Nonterminal| shortest.is_nullable(rule) && usefulness.is_reachable(rule);
    let mut pending: Vec<_> = grammar.rules().filter(is_empty).collect();
    let mut sizes: Vec<Option<usize>> = vec![None; grammar.nonterminal_count()];
    while let Some(rule) = pending.pop() {
        if sizes[rule].is_some() {
            continue;
        }
        let parts = rules_in(grammar, shortest.production(rule)?);
        sizes[rule] = parts.clone().try_fold(1, |size, part| Some(size + sizes[part]?));
        match sizes[rule] {
            None => {
                // It comes up again once its parts have their sizes.
                pending.push(rule);
                pending.extend(parts);
            }
            Some(..=MAX_EMPTY_NODES) => {}
            Some(_) => {
                let name = grammar.name(rule);
                let message =
                    format!("the tree of an empty `{name}` has more than {MAX_EMPTY_NODES} nodes");
                let error = Diagnostic::error(Code::Limit, model.rules[rule].place, message);
                return Some(error.help("make one of its rules take a token"));
            }
        }
    }
    None
}

/// Only the rules that are the cause are reported: one of each set of rules that need each other,
/// and no other unproductive rule.
fn unproductive(model: &Model, usefulness: &Usefulness) -> Vec<Diagnostic> {
    let grammar = &model.grammar;
    let is_unproductive = |&rule: &Nonterminal| !usefulness.is_productive(rule);
    let needs = |rule: Nonterminal| {
        let productions = grammar.productions_of(rule).iter();
        productions.flat_map(|&own| rules_in(grammar, own)).filter(is_unproductive)
    };
    let mut edges = Vec::new();
    for rule in grammar.rules().filter(is_unproductive) {
        edges.extend(needs(rule).map(|needed| (rule.index() as u32, needed.index() as u32)));
    }
    let components = Graph::new(grammar.nonterminal_count(), &edges).components();
    // Those that need another component, and then those that have been reported.
    let mut passed_over = HashSet::new();
    for (rule, needed) in edges {
        if components[rule as usize] != components[needed as usize] {
            passed_over.insert(components[rule as usize]);
        }
    }

    let is_fatal = model.notation.is_compiled() || grammar.starts().iter().any(is_unproductive);
    let mut faults = Vec::new();
    for rule in grammar.rules().filter(is_unproductive) {
        if usefulness.is_reachable(rule) && passed_over.insert(components[rule]) {
            let error = derives_nothing(model, rule, needs(rule).next());
            faults.push(if is_fatal { error } else { error.softened() });
        }
    }
    faults
}

/// The error for a rule that has no sentence, without its cause.
pub fn unproductive_error(model: &Model, rule: Nonterminal) -> Diagnostic {
    let name = model.grammar.name(rule);
    let message = format!("`{name}` derives nothing: it can never be complete");
    Diagnostic::error(Code::Unproductive, model.rules[rule].place, message)
}

/// `needed` is an unproductive rule that it uses.
fn derives_nothing(model: &Model, rule: Nonterminal, needed: Option<Nonterminal>) -> Diagnostic {
    let grammar = &model.grammar;
    let error = unproductive_error(model, rule);
    let through = match needed {
        None => return error.note("it has no rules"),
        Some(needed) if needed == rule => String::new(),
        Some(needed) => format!(", for example through `{}`", grammar.name(needed)),
    };
    error
        .note(format!("each of its alternatives leads back to it{through}"))
        .help("add an alternative that ends the recursion")
}

fn cycle(model: &Model, steps: &[Production]) -> Diagnostic {
    let grammar = &model.grammar;
    let rules: Vec<_> = steps.iter().map(|&step| grammar.alternative(step).rule).collect();
    if let [list] = rules[..]
        && model.kind(list) == RuleKind::List
    {
        return empty_repetition(model, list);
    }
    let names: Vec<_> = rules.iter().chain(&rules[..1]).map(|&rule| grammar.name(rule)).collect();
    let path = shortened(names.join(" -> "));
    let message = format!("`{}` derives itself, in the cycle {path}", names[0]);
    let mut error = Diagnostic::error(Code::Cycle, model.written(steps[0]).place, message);
    for &step in steps[1..].iter().take(SHOWN_STEPS) {
        error = error.related(model.written(step).place, "the cycle goes on here");
    }
    if let Some(&long) = steps.iter().find(|&&step| grammar.alternative(step).symbols.len() > 1) {
        let shown = shortened(model.show_production(long));
        error = error.note(format!("in `{shown}`, the other symbols can be empty"));
    }
    error
        .note("the cycle reads no token, so a text would have endlessly many trees")
        .help("make a step of the cycle take a token, or remove it")
}

fn empty_repetition(model: &Model, list: Nonterminal) -> Diagnostic {
    let place = model.rules[list].place;
    Diagnostic::error(Code::EmptyRepetition, place, "what this repeats can be empty")
        .note("any number of empty elements would fit, so the parser could not count them")
        .help("repeat something that takes at least one token: for `(X?)*` or `(X*)*`, write `X*`")
}

/// Whether a mark picks one of two equal productions on purpose.
fn picks_one(first: &Alternative, second: &Alternative) -> bool {
    let has = |own: &Alternative, kind| own.marks.iter().any(|mark| mark.kind == kind);
    !first.reduce_on.is_empty()
        || has(first, MarkKind::Reduce)
        || has(first, MarkKind::Prefer) != has(second, MarkKind::Prefer)
}

fn duplicates(model: &Model, has_cycles: bool) -> Vec<Diagnostic> {
    let grammar = &model.grammar;
    let mut firsts = HashMap::new();
    let mut reported = HashSet::new();
    let mut faults = Vec::new();
    for production in grammar.written() {
        let own = grammar.alternative(production);
        let first = *firsts.entry((own.rule, &own.symbols)).or_insert(production);
        if first == production || picks_one(grammar.alternative(first), own) {
            continue;
        }
        let is_one_alternative =
            model.origin(production).alternative == model.origin(first).alternative;
        let place = model.written(production).place;
        // A repetition of something empty has been reported.
        if is_one_alternative && has_cycles || !reported.insert(place.position()) {
            continue;
        }
        let shown = shortened(model.show_production(production));
        faults.push(if is_one_alternative {
            let message = format!("duplicate production: this gives `{shown}` in two ways");
            Diagnostic::error(Code::Duplicate, place, message)
                .note("the parser could not tell which of its parts is the one that is there")
        } else {
            Diagnostic::duplicate(
                &format!("alternative `{shown}`"),
                place,
                model.written(first).place,
            )
        });
    }
    faults
}
