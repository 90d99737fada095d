//! Finds the tokens that can never win, because wherever they can come a better one can too.
//!
//! A cell that reduces does not always say whether its token will be shifted. Where that is in
//! doubt the token is taken to win, so no grammar is refused wrongly.

use std::collections::{HashMap, HashSet};

use clr1_core::{Action, Algorithm, Associativity, Nonterminal, State, Symbol, Table, Terminal};

use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::scanner::{Rivalry, Scanner};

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
    /// For each rule, the states that its gotos lead to.
    after_rule: Vec<Vec<State>>,
    /// Whether, after a rule, a rival can come wherever a token can.
    known: HashMap<(Terminal, Terminal, Nonterminal), bool>,
}

/// The tokens whose fate depends on the table. The scanner is that of the model's lexicon.
pub(super) fn find(model: &Model, scanner: Option<&Scanner>) -> Vec<Rivalry> {
    match (scanner, &model.lexicon) {
        (Some(scanner), Some(lexicon)) => scanner.rivalries(lexicon),
        _ => Vec::new(),
    }
}

pub(super) fn report(
    model: &Model,
    table: &Table,
    rivalries: &[Rivalry],
    diagnostics: &mut Vec<Diagnostic>,
) {
    if rivalries.is_empty() {
        return;
    }
    let mut judge = Judge::new(model, table);
    for rivalry in rivalries {
        if judge.is_always_lost(rivalry) {
            diagnostics.push(rivalry.error.clone());
        }
    }
}

impl<'a> Judge<'a> {
    fn new(model: &'a Model, table: &'a Table) -> Self {
        let grammar = &model.grammar;
        let mut arrivals = Vec::new();
        let mut after_rule = vec![Vec::new(); grammar.rule_count()];
        for state in table.states() {
            match table.accessing_symbol(grammar, state) {
                Some(Symbol::Nonterminal(rule)) => after_rule[rule].push(state),
                _ => arrivals.push(state),
            }
        }
        let has_nonassoc = (model.levels.iter())
            .any(|level| level.precedence.associativity == Associativity::Forbidden);
        let is_exact = table.algorithm() == Algorithm::Canonical && !has_nonassoc;
        Judge { model, table, is_exact, arrivals, after_rule, known: HashMap::new() }
    }

    fn is_always_lost(&mut self, rivalry: &Rivalry) -> bool {
        let token = rivalry.terminal;
        let mut states = self.arrivals.clone();
        states.retain(|&state| self.table.action(state, token).is_some());
        // A token that can come nowhere has a warning of its own.
        !states.is_empty()
            && states.into_iter().all(|state| {
                let mut of_texts = rivalry.rivals.iter();
                of_texts.all(|rivals| {
                    rivals.iter().any(|&rival| self.can_come_too(state, token, rival))
                })
            })
    }

    fn standing(&self, state: State, token: Terminal, rival: Terminal) -> Standing {
        // Only one of its entries is followed below.
        if self.table.is_fork(state, token) && !self.is_exact {
            return Standing::Unknown;
        }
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
        let mut pending = vec![first];
        let mut seen = HashSet::from([first]);
        while let Some(rule) = pending.pop() {
            for &next in &self.after_rule[rule] {
                match self.standing(next, token, rival) {
                    Standing::CanComeToo => {}
                    Standing::Unknown => {
                        self.known.insert((token, rival, first), false);
                        return false;
                    }
                    Standing::After(rule) => {
                        if seen.insert(rule) {
                            pending.push(rule);
                        }
                    }
                }
            }
        }
        self.known.extend(seen.into_iter().map(|rule| ((token, rival, rule), true)));
        true
    }
}
