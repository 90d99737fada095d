//! Tries a changed grammar, to see whether a fix works.

use std::collections::HashSet;

use clr1_core::{
    Algorithm, Alternative, Definition, Grammar, Nonterminal, Production, Symbol, Table,
};

use super::causes::{Cause, Clash, clash};
use crate::model::Model;

/// The trials for ten reports may build about this many states in all.
const BUDGET: usize = 6_000;
/// Inlining a rule may give one production this many forms.
const MOST_FORMS: usize = 256;

pub(super) struct Trials<'a> {
    model: &'a Model,
    table: &'a Table,
    max_states: usize,
    known: HashSet<Clash>,
    spent: usize,
}

/// What a change that works leaves.
pub(super) struct Success {
    pub(super) grammar: Grammar,
    pub(super) table: Table,
}

impl<'a> Trials<'a> {
    pub(super) fn new(model: &'a Model, table: &'a Table, max_states: usize) -> Self {
        Trials {
            model,
            table,
            max_states,
            known: table.conflicts().iter().map(clash).collect(),
            spent: 0,
        }
    }

    pub(super) fn refill(&mut self) {
        self.spent = 0;
    }

    /// IELR has a conflict just where canonical LR has, and is quicker to build.
    pub(super) fn algorithm(&self) -> Algorithm {
        self.model.algorithm.min(Algorithm::Ielr)
    }

    /// With other levels, marks or algorithm: does the cause go, and no new conflict come?
    pub(super) fn settle(
        &mut self,
        cause: &Cause,
        definition: Definition,
        algorithm: Algorithm,
    ) -> Option<Success> {
        let grammar = Grammar::new(definition);
        let table = (self.spent < BUDGET)
            .then(|| self.table.rebuild(&grammar, algorithm, self.max_states))?
            .ok()?;
        self.spent += table.state_count() / 2;
        self.is_better(cause, &table, &|production| production)
            .then_some(Success { grammar, table })
    }

    /// The same for `#[inline]` on some rules.
    pub(super) fn inline(&mut self, cause: &Cause, rules: &[Nonterminal]) -> Option<Success> {
        let (definition, hosts) = (self.spent < BUDGET).then(|| self.inlined(rules))??;
        let grammar = Grammar::new(definition);
        let table = Table::new(&grammar, self.algorithm(), self.max_states).ok()?;
        self.spent += table.state_count();
        self.is_better(cause, &table, &|production| hosts[production.index() - 1])
            .then_some(Success { grammar, table })
    }

    fn is_better(
        &self,
        cause: &Cause,
        table: &Table,
        original: &dyn Fn(Production) -> Production,
    ) -> bool {
        table.conflicts().iter().all(|conflict| {
            let clash = (
                conflict.terminal,
                conflict.shift,
                conflict.reductions.iter().map(|&production| original(production)).collect(),
            );
            self.known.contains(&clash) && !cause.clashes.contains(&clash)
        })
    }

    /// The grammar with the rules written out, and for each production the one that it came from.
    fn inlined(&self, rules: &[Nonterminal]) -> Option<(Definition, Vec<Production>)> {
        let (model, grammar) = (self.model, &self.model.grammar);
        let inlined = |symbol: Symbol| rules.iter().copied().find(|&rule| symbol == rule.into());
        let is_body =
            |production: Production| rules.contains(&grammar.alternative(production).rule);
        let recurses = |body: Production| {
            grammar.alternative(body).symbols.iter().any(|&symbol| inlined(symbol).is_some())
        };
        if rules.iter().any(|rule| grammar.starts().contains(rule))
            || grammar.written().any(|production| is_body(production) && recurses(production))
        {
            return None;
        }
        let (mut definition, mut hosts) = (grammar.definition(), Vec::new());
        definition.alternatives.clear();
        for host in grammar.written().filter(|&host| !is_body(host)) {
            let alternative = grammar.alternative(host);
            let mut forms = vec![alternative.clone()];
            forms[0].symbols.clear();
            for (index, &symbol) in alternative.symbols.iter().enumerate() {
                let Some(bodies) = inlined(symbol).map(|rule| grammar.productions_of(rule)) else {
                    forms.iter_mut().for_each(|form| form.symbols.push(symbol));
                    continue;
                };
                let has_level = model.written(host).has_own_level
                    || alternative.symbols[index..]
                        .iter()
                        .any(|symbol| matches!(symbol, Symbol::Terminal(_)));
                let combine = |mut form: Alternative, body: Production| {
                    let inner = grammar.alternative(body);
                    if !has_level
                        && (model.written(body).has_own_level || inner.last_terminal().is_some())
                    {
                        form.precedence = inner.precedence;
                    }
                    form.symbols.extend(&inner.symbols);
                    form.shift_on.extend(&inner.shift_on);
                    form.reduce_on.extend(&inner.reduce_on);
                    form
                };
                (forms.len() * bodies.len() <= MOST_FORMS).then_some(())?;
                forms = forms
                    .iter()
                    .flat_map(|form| bodies.iter().map(move |&body| combine(form.clone(), body)))
                    .collect();
            }
            hosts.extend(forms.iter().map(|_| host));
            definition.alternatives.extend(forms);
        }
        // Two equal productions would be an error of their own.
        let distinct: HashSet<_> = definition
            .alternatives
            .iter()
            .map(|alternative| (alternative.rule, &alternative.symbols))
            .collect();
        (distinct.len() == hosts.len()).then_some((definition, hosts))
    }
}
