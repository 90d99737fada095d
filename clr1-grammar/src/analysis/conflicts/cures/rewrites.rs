//! The cures that keep the language, and need no lookahead.

use clr1_core::sorting::sorted_set;
use clr1_core::{Algorithm, Nonterminal};

use super::cure::help;
use crate::analysis::conflicts::case::Case;
use crate::analysis::conflicts::trial::Trials;
use crate::analysis::structure::rules_in;
use crate::diagnostic::Help;
use crate::edit::{Anchor, Edit};
use crate::load::Loaded;
use crate::model::{Model, RuleKind};
use crate::syntax::Keyword;

/// The most rules that are tried with `#[inline]`, one at a time.
const INLINE_CANDIDATES: usize = 3;

pub(super) fn stronger_algorithm(case: Case, trials: &mut Trials) -> Option<Help> {
    let own = case.model().algorithm;
    let all = Algorithm::ALL.iter().copied();
    all.filter(|&other| own < other && other <= Algorithm::Ielr)
        .find_map(|other| algorithm(case, other, trials))
}

fn algorithm(case: Case, algorithm: Algorithm, trials: &mut Trials) -> Option<Help> {
    let Loaded { model, syntax, .. } = case.loaded;
    let word = algorithm.keyword();
    // A flag may have overruled the file.
    let is_own = syntax.algorithm == Some(model.algorithm);
    let declaration = match model.notation {
        own if own.has_directives() => Some((format!("%algorithm {word}"), ";")),
        own if own.follows_yacc() && is_own && algorithm == Algorithm::Ielr => {
            Some((format!("%define lr.type {word}"), ""))
        }
        _ => None,
    };
    let mut line = format!("--algorithm {word}");
    let mut edits = Vec::new();
    if let Some((declaration, end)) = declaration {
        line = format!("{declaration}{end}");
        edits.push(match syntax.declaration(Keyword::Algorithm) {
            Some(old) => Edit::new(Anchor::Instead, old.place, declaration),
            None => Edit::new(Anchor::Before, syntax.start_of_rules?, format!("{line}\n")),
        });
    }
    let is_whole_cure = trials.attempt_under(algorithm, case.cause, &edits)?;
    let verdict = if !is_whole_cure {
        format!("this conflict is not there under {algorithm}")
    } else if algorithm == Algorithm::Ielr {
        format!("the grammar is LR(1), but not {}", model.algorithm)
    } else {
        format!("the grammar is {algorithm}, but not {}", model.algorithm)
    };
    Some(help(&format!("{verdict}; use"), &[line], edits))
}

pub(super) fn inline(case: Case, trials: &mut Trials) -> Option<Help> {
    let candidates = inline_candidates(case);
    let mut sets: Vec<_> = candidates.chunks(1).take(INLINE_CANDIDATES).collect();
    // Two rules that are reduced in one cell have to go together.
    if candidates.len() > 1 && !case.cause.example.shift {
        sets.push(&candidates);
    }
    sets.into_iter().find_map(|rules| inlining(case, rules, trials))
}

/// The rules that are decided early, and those that hide an operator from its production.
fn inline_candidates(case: Case) -> Vec<Nonterminal> {
    let model = case.model();
    let mut rules = Vec::new();
    for &production in &case.cause.example.reductions {
        let own = model.grammar.alternative(production).rule;
        if !case.is_ambiguous() {
            rules.push(own);
        }
        if case.cause.is_operator {
            rules.extend(rules_in(&model.grammar, production));
        }
    }
    let is_recursive = |rule: Nonterminal| {
        let mut productions = model.grammar.productions_of(rule).iter();
        productions.any(|&own| rules_in(&model.grammar, own).any(|inner| inner == rule))
    };
    rules.retain(|&rule| matches!(model.kind(rule), RuleKind::Plain | RuleKind::Instance));
    rules.retain(|&rule| !is_recursive(rule) && !model.grammar.starts().contains(&rule));
    sorted_set(rules, |rule| rule.index() as u64)
}

/// An `#[inline]` for each of some rules.
pub(super) struct Inlining<'a> {
    names: Vec<&'a str>,
    pub(super) edits: Vec<Edit>,
}

impl<'a> Inlining<'a> {
    pub(super) fn new(model: &'a Model, rules: &[Nonterminal]) -> Self {
        let mut inlining = Inlining { names: Vec::new(), edits: Vec::new() };
        for &rule in rules {
            // All uses of a rule with parameters have one definition.
            let name = model.grammar.name(rule);
            let name = name.split_once('<').map_or(name, |(name, _)| name);
            if !inlining.names.contains(&name) {
                inlining.names.push(name);
                let place = model.rules[rule].place;
                inlining.edits.push(Edit::new(Anchor::Before, place, "#[inline] "));
            }
        }
        inlining
    }

    pub(super) fn advice(&self) -> String {
        format!("inline `{}`", self.names.join("` and `"))
    }

    pub(super) fn lines(&self) -> Vec<String> {
        self.names.iter().map(|name| format!("#[inline] {name} …")).collect()
    }
}

fn inlining(case: Case, rules: &[Nonterminal], trials: &mut Trials) -> Option<Help> {
    let inlining = Inlining::new(case.model(), rules);
    trials.attempt_rewrite(case.cause, &inlining.edits)?;
    let effect = if case.is_ambiguous() {
        "each of its tokens then brings its precedence, which chooses the reading"
    } else {
        "the parser then need not decide so early, and the language stays the same"
    };
    Some(help(&format!("{}: {effect}", inlining.advice()), &inlining.lines(), inlining.edits))
}

/// `X ++ ","` must say at its first `X` that a list has begun, and `X ("," X)*` need not.
pub(super) fn first_element_apart(case: Case, trials: &mut Trials) -> Option<Help> {
    let grammar = case.grammar();
    let mut reductions = case.cause.example.reductions.iter().copied();
    let first = reductions.find(|&own| case.model().is_helper(own))?;
    let list = grammar.alternative(first).rule;
    let item = case.list_use(first)?.separated_item?;
    let longer = *grammar.productions_of(list).last()?;
    let [_, separator, element] = grammar.alternative(longer).symbols[..] else { return None };
    let (separator, element) = (grammar.name(separator), grammar.name(element));
    let mut text = format!("{element} ({separator} {element})*");
    if item.is_bound {
        text = format!("({text})");
    }
    let edits = vec![Edit::new(Anchor::Instead, item.place, text.clone())];
    trials.attempt_rewrite(case.cause, &edits)?;
    let advice = format!(
        "write the first element apart, in place of `{element} ++ {separator}`: the language \
         stays the same, and the value is that element and a list of the others"
    );
    Some(help(&advice, &[text], edits))
}
