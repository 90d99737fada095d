//! Finds the tokens that can never win, because wherever they can come a better one can too.
//!
//! A cell that reduces does not always say whether its token will be shifted. Where that is in
//! doubt the token is taken to win, so no grammar is refused wrongly.

use std::collections::{HashMap, HashSet};

use clr1_core::{Action, Algorithm, Associativity, Nonterminal, State, Symbol, Table, Terminal};

use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::scanner::Contest;

/// What a state says of a rival, if the token can come there.
enum Standing {
    CanComeToo,
    /// Both reduce to this rule, and the state after it decides.
    After(Nonterminal),
    Unknown,
}

struct Judge<'a> {
    model: &'a Model,
    table: &'a Table,
    /// Whether a state only reduces on tokens that will then be shifted.
    is_exact: bool,
    /// The states in which a token is scanned.
    arrivals: Vec<State>,
    after_rule: Vec<Vec<State>>,
    known: HashMap<(Terminal, Terminal, Nonterminal), bool>,
}

pub(super) fn report(
    model: &Model,
    table: &Table,
    contests: Vec<Contest>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if contests.is_empty() {
        return;
    }
    let mut judge = Judge::new(model, table);
    for Contest { terminal, rivals, error } in contests {
        let mut places = judge.arrivals.clone();
        places.retain(|&state| table.action(state, terminal).is_some());
        let mut is_lost = |state| {
            let mut has_rival = |rivals: &Vec<Terminal>| {
                rivals.iter().any(|&rival| judge.can_come_too(state, terminal, rival))
            };
            rivals.iter().all(&mut has_rival)
        };
        // A token that can come nowhere has a warning of its own.
        if !places.is_empty() && places.into_iter().all(&mut is_lost) {
            diagnostics.push(error);
        }
    }
}

impl<'a> Judge<'a> {
    fn new(model: &'a Model, table: &'a Table) -> Self {
        let grammar = &model.grammar;
        let (mut arrivals, mut after_rule) = (Vec::new(), vec![Vec::new(); grammar.rule_count()]);
        for state in table.states() {
            let before_dot = table.kernel(state).next().and_then(|item| {
                grammar.alternative(item.production).symbols[..item.dot].last().copied()
            });
            match before_dot {
                Some(Symbol::Nonterminal(rule)) => after_rule[rule].push(state),
                _ => arrivals.push(state),
            }
        }
        let has_errors = (model.levels.iter())
            .any(|level| level.precedence.associativity == Associativity::Forbidden);
        let is_exact = table.algorithm() == Algorithm::Canonical && !has_errors;
        Judge { model, table, is_exact, arrivals, after_rule, known: HashMap::new() }
    }

    fn standing(&self, state: State, token: Terminal, rival: Terminal) -> Standing {
        match (self.table.action(state, token), self.table.action(state, rival)) {
            (None, _) | (_, Some(Action::Shift(_))) => Standing::CanComeToo,
            (_, Some(_)) if self.is_exact => Standing::CanComeToo,
            (Some(Action::Reduce(own)), Some(Action::Reduce(other))) if own == other => {
                Standing::After(self.model.grammar.alternative(own).rule)
            }
            _ => Standing::Unknown,
        }
    }

    fn can_come_too(&mut self, state: State, token: Terminal, rival: Terminal) -> bool {
        let first = match self.standing(state, token, rival) {
            Standing::CanComeToo => return true,
            Standing::Unknown => return false,
            Standing::After(rule) => rule,
        };
        if let Some(&answer) = self.known.get(&(token, rival, first)) {
            return answer;
        }
        let (mut pending, mut seen) = (vec![first], HashSet::from([first]));
        while let Some(rule) = pending.pop() {
            for &next in &self.after_rule[rule] {
                match self.standing(next, token, rival) {
                    Standing::CanComeToo => {}
                    Standing::Unknown => {
                        self.known.insert((token, rival, first), false);
                        return false;
                    }
                    Standing::After(rule) => pending.extend(seen.insert(rule).then_some(rule)),
                }
            }
        }
        self.known.extend(seen.into_iter().map(|rule| ((token, rival, rule), true)));
        true
    }
}
