//! Faults in the shape of a grammar: rules that derive nothing, or themselves, and duplicates.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use clr1_core::graph::Graph;
use clr1_core::{Nonterminal, Production, Symbol, Usefulness};

use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::model::{Model, Notation, RuleKind};
use crate::spelling::shortened;

pub(super) fn check(model: &Model, usefulness: &Usefulness, diagnostics: &mut Vec<Diagnostic>) {
    unproductive(model, usefulness, diagnostics);
    diagnostics.extend(huge_empty_tree(model, usefulness));
    let cycles = usefulness.cycles(&model.grammar);
    diagnostics.extend(cycles.iter().map(|ring| cycle(model, ring)));
    // To yacc a duplicate is one more conflict.
    if model.notation != Notation::Yacc {
        duplicates(model, !cycles.is_empty(), diagnostics);
    }
}

/// A rule that doubles an empty one, many times over, would keep its parser busy for years.
pub fn huge_empty_tree(model: &Model, usefulness: &Usefulness) -> Option<Diagnostic> {
    const MAX_NODES: usize = 100_000;
    let (grammar, shortest) = (&model.grammar, usefulness.shortest());
    let mut sizes: Vec<Option<usize>> = vec![None; grammar.nonterminal_count()];
    let mut pending: Vec<_> = grammar
        .rules()
        .filter(|&rule| shortest.is_nullable(rule) && usefulness.is_reachable(rule))
        .collect();
    while let Some(rule) = pending.pop() {
        if sizes[rule].is_some() {
            continue;
        }
        let symbols = grammar.alternative(shortest.production(rule)?).symbols.iter();
        let parts = symbols.filter_map(|&symbol| {
            if let Symbol::Nonterminal(part) = symbol { Some(part) } else { None }
        });
        sizes[rule] = parts.clone().try_fold(1, |size, part| Some(size + sizes[part]?));
        match sizes[rule] {
            None => pending.extend([rule].into_iter().chain(parts)),
            Some(..=MAX_NODES) => {}
            Some(_) => {
                let message = format!(
                    "the tree of an empty `{}` has more than {MAX_NODES} nodes",
                    grammar.name(rule)
                );
                return Some(
                    Diagnostic::error(Code::Limit, model.rules[rule].place, message)
                        .help("make one of its rules take a token"),
                );
            }
        }
    }
    None
}

/// Only the rules at the root of it: those that need no unproductive rule but each other.
fn unproductive(model: &Model, usefulness: &Usefulness, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &model.grammar;
    let missing = |production: Production| {
        grammar.alternative(production).symbols.iter().filter_map(|&symbol| match symbol {
            Symbol::Nonterminal(rule) if !usefulness.is_productive(rule) => Some(rule),
            _ => None,
        })
    };
    let needs = |production| {
        missing(production).map(move |rule| {
            (grammar.alternative(production).rule.index() as u32, rule.index() as u32)
        })
    };
    let edges: Vec<_> = grammar
        .written()
        .filter(|&production| !usefulness.is_productive(grammar.alternative(production).rule))
        .flat_map(needs)
        .collect();
    let knots = Graph::new(grammar.nonterminal_count(), &edges).components();
    let leaning: HashSet<u32> = edges
        .iter()
        .map(|&(from, to)| (knots[from as usize], knots[to as usize]))
        .filter(|(from, to)| from != to)
        .map(|(from, _)| from)
        .collect();
    let is_fatal = model.notation == Notation::Clr1
        || grammar.starts().iter().any(|&start| !usefulness.is_productive(start));
    let mut reported = HashSet::new();
    for rule in grammar
        .rules()
        .filter(|&rule| !usefulness.is_productive(rule) && usefulness.is_reachable(rule))
    {
        if leaning.contains(&knots[rule]) || !reported.insert(knots[rule]) {
            continue;
        }
        let name = grammar.name(rule);
        let mut error = Diagnostic::error(
            Code::Unproductive,
            model.rules[rule].place,
            format!("`{name}` derives nothing: it can never be complete"),
        );
        if let Some(needed) =
            grammar.productions_of(rule).iter().flat_map(|&production| missing(production)).next()
        {
            let through = if needed == rule {
                String::new()
            } else {
                format!(", for example through `{}`", grammar.name(needed))
            };
            error = error
                .note(format!("each of its alternatives leads back to it{through}"))
                .help("add an alternative that ends the recursion");
        }
        if grammar.productions_of(rule).is_empty() {
            error = error.note("it has no rules");
        }
        diagnostics.push(Diagnostic {
            severity: if is_fatal { Severity::Error } else { Severity::Warning },
            ..error
        });
    }
}

fn cycle(model: &Model, ring: &[Production]) -> Diagnostic {
    let rules: Vec<Nonterminal> =
        ring.iter().map(|&production| model.grammar.alternative(production).rule).collect();
    if let [list] = rules[..]
        && model.kind(list) == RuleKind::List
    {
        return Diagnostic::error(
            Code::EmptyRepetition,
            model.rules[list].place,
            "what this repeats can be empty",
        )
        .note("any number of empty elements would fit, so the parser could not count them")
        .help(
            "repeat something that takes at least one token: for `(X?)*` or `(X*)*`, write `X*`",
        );
    }
    let names: Vec<_> =
        rules.iter().chain(&rules[..1]).map(|&rule| model.grammar.name(rule)).collect();
    let message =
        format!("`{}` derives itself, in the cycle {}", names[0], shortened(names.join(" -> ")));
    let mut error = Diagnostic::error(Code::Cycle, model.written(ring[0]).place, message);
    for &production in ring[1..].iter().take(8) {
        error = error.related(model.written(production).place, "the cycle goes on here");
    }
    if let Some(&long) =
        ring.iter().find(|&&production| model.grammar.alternative(production).symbols.len() > 1)
    {
        error = error.note(format!(
            "in `{}`, the other symbols can be empty",
            shortened(model.show_production(long))
        ));
    }
    error
        .note("the cycle reads no token, so a text would have endlessly many trees")
        .help("make a step of the cycle take a token, or remove it")
}

fn duplicates(model: &Model, has_cycles: bool, diagnostics: &mut Vec<Diagnostic>) {
    let mut firsts = HashMap::new();
    let mut reported = HashSet::new();
    for production in model.grammar.written() {
        let alternative = model.grammar.alternative(production);
        let first = *firsts.entry((alternative.rule, &alternative.symbols)).or_insert(production);
        let (own, other) = (&model.origin(production).written, &model.origin(first).written);
        let is_one = Rc::ptr_eq(own, other);
        // `%reduce` picks one of two on purpose, and a repeated empty thing has been reported.
        if first == production
            || !model.grammar.alternative(first).reduce_on.is_empty()
            || is_one && has_cycles
            || !reported.insert(own.place.order())
        {
            continue;
        }
        let shown = shortened(model.show_production(production));
        diagnostics.push(if is_one {
            Diagnostic::error(
                Code::Duplicate,
                own.place,
                format!("duplicate production: this gives `{shown}` in two ways"),
            )
            .note("the parser could not tell which of its parts is the one that is there")
        } else {
            Diagnostic::error(
                Code::Duplicate,
                own.place,
                format!("duplicate alternative `{shown}`"),
            )
            .related(other.place, "the first is here")
        });
    }
}
