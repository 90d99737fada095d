//! From a lexicon to a scanner.

use super::automaton::{ContextualPattern, Scanner, Starts};
use super::classes::Classes;
use super::dfa::{Dfa, TooLarge};
use super::lexicon::{Lexicon, RuleId, TokenRule};
use super::limits::MAX_CLASSES;
use super::nfa::Nfa;
use super::refusal::Refusal;
use super::skips::ContextualTokens;
use super::{doubts, lazy, patterns, shadows};
use crate::diagnostic::{Diagnostic, has_errors};

impl Scanner {
    /// `None` if the scanner would be too large. A rule with any other fault matches nothing.
    pub fn new(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Option<Self> {
        let nfa = nondeterministic(lexicon, diagnostics)?;
        let scanner = match deterministic(lexicon, nfa) {
            Ok(scanner) => scanner,
            Err(TooLarge { culprit }) => {
                let rule = lexicon.rule(culprit).or(lexicon.rules.first())?;
                diagnostics.push(Refusal::TooLarge.diagnostic(rule));
                return None;
            }
        };
        shadows::report_shadowed(&scanner, lexicon, diagnostics);
        doubts::report_skipped(&scanner, lexicon, diagnostics);
        if !has_errors(diagnostics) {
            doubts::report_overrun(&scanner, lexicon, diagnostics);
        }
        doubts::report_literal_patterns(lexicon, diagnostics);
        Some(scanner)
    }
}

/// The automaton of all rules and the default skips. `None` if it would be too large.
fn nondeterministic(lexicon: &Lexicon, diagnostics: &mut Vec<Diagnostic>) -> Option<Nfa> {
    let contextual = ContextualTokens::new(lexicon);
    let mut nfa = Nfa::default();
    for rule in &lexicon.rules {
        if let Err(refusal) = add_rule(&mut nfa, rule, lexicon, &contextual) {
            diagnostics.push(refusal.diagnostic(rule));
            if matches!(refusal, Refusal::TooLarge) {
                return None;
            }
        }
    }
    if lexicon.skips_white_space {
        for skip in contextual.default_skips(&nfa) {
            // It is refused if tokens leave it no character, and then matches nothing.
            drop(nfa.add_pattern(Ok(skip)));
        }
    }
    Some(nfa)
}

fn add_rule(
    nfa: &mut Nfa,
    rule: &TokenRule,
    lexicon: &Lexicon,
    contextual: &ContextualTokens,
) -> Result<(), Refusal> {
    let mut pattern = patterns::parse(&rule.matcher, lexicon.ignore_case);
    if rule.is_skip() && rule.function.is_none() {
        pattern = pattern.map(|skip| contextual.interrupt(skip));
    }
    match pattern {
        Ok(pattern) if patterns::has_lazy_part(&pattern) => {
            nfa.add_automaton(lazy::automaton(pattern))
        }
        other => nfa.add_pattern(other),
    }
}

fn deterministic(lexicon: &Lexicon, nfa: Nfa) -> Result<Scanner, TooLarge> {
    let classes = match Classes::new(&nfa.sets) {
        Some(classes) if classes.count <= MAX_CLASSES => classes,
        _ => return Err(TooLarge { culprit: RuleId::new(0) }),
    };
    let ranks = ranks(lexicon, nfa.rule_count());

    let has_contextual = lexicon.has_contextual();
    let mut ordinary = Vec::new();
    let mut without_skips = Vec::new();
    let mut contextual_literals = Vec::new();
    let mut contextual_patterns = Vec::new();
    for rule in RuleId::range(nfa.rule_count()) {
        match lexicon.terminal(rule) {
            None => ordinary.push(rule),
            Some(_) if !lexicon.is_contextual(rule) => {
                ordinary.push(rule);
                if has_contextual {
                    without_skips.push(rule);
                }
            }
            Some(_) if lexicon.is_literal(rule) => contextual_literals.push(rule),
            Some(terminal) => contextual_patterns.push((terminal, rule)),
        }
    }
    let mut groups = vec![ordinary, without_skips, contextual_literals];
    groups.extend(contextual_patterns.iter().map(|&(_, rule)| vec![rule]));

    let (dfa, starts) = Dfa::new(&nfa, &classes, &ranks, &groups)?;
    let [ordinary, without_skips, contextual_literals, ref of_patterns @ ..] = starts[..] else {
        unreachable!("each group has a start")
    };
    let contextual_patterns = contextual_patterns
        .iter()
        .zip(of_patterns)
        .map(|(&(terminal, _), &start)| ContextualPattern { terminal, start })
        .collect();
    let starts = Starts { ordinary, without_skips, contextual_literals, contextual_patterns };
    Ok(Scanner { classes, dfa, starts, ranks, nfa })
}

/// Literals rank before patterns, and within each kind the earlier rule ranks first.
fn ranks(lexicon: &Lexicon, rule_count: usize) -> Vec<u32> {
    let mut ranks = Vec::with_capacity(rule_count);
    for rule in RuleId::range(rule_count) {
        let first_of_kind = if lexicon.is_literal(rule) { 0 } else { rule_count };
        ranks.push((first_of_kind + rule.index()) as u32);
    }
    ranks
}
