//! Proposes fixes. Each is tried on a copy of the grammar first.

use std::rc::Rc;

use clr1_core::explain::Explanation;
use clr1_core::sorting::sorted_set;
use clr1_core::{Algorithm, Associativity, Precedence, Production, Symbol, Terminal};

use super::causes::Cause;
use super::trial::Trials;
use crate::model::{Model, Notation, RuleKind};

/// How most languages rank their operators, loosest first. A row that starts with a space groups
/// to the right. Operators that are not here share the loosest level.
const CONVENTION: [&str; 12] = [
    " = := += -= ? :",
    "|| or",
    "&& and",
    "== != <>",
    "< > <= >=",
    "|",
    "&",
    "<< >>",
    "+ -",
    "* / %",
    " ^ ** ! ~ not",
    ". ( [",
];

pub(super) struct Fixer<'a, 'b> {
    pub(super) model: &'a Model,
    pub(super) cause: &'a Cause<'a>,
    pub(super) explanation: &'a Explanation,
    pub(super) trials: &'a mut Trials<'b>,
}

impl Fixer<'_, '_> {
    pub(super) fn fixes(&mut self) -> Vec<String> {
        let is_ambiguous = self.explanation.ambiguity.is_some();
        let mut fixes = Vec::new();
        if !is_ambiguous {
            fixes.extend(self.algorithm());
        }
        if is_ambiguous && self.cause.is_operator && self.model.notation != Notation::Textbook {
            fixes.extend(self.precedence());
        }
        if fixes.is_empty() && self.model.notation == Notation::Clr1 {
            fixes.extend(self.inline());
        }
        // Without an ambiguity, a mark would always make the parser refuse some sentences.
        if fixes.is_empty() && is_ambiguous && self.model.notation == Notation::Clr1 {
            fixes.extend(self.mark(0));
            if !self.cause.example.shift {
                fixes.extend(self.mark(1));
            }
        }
        fixes
    }

    fn algorithm(&mut self) -> Option<String> {
        let own = self.model.algorithm;
        let stronger =
            Algorithm::ALL.iter().filter(|&&other| other > own && other <= Algorithm::Ielr);
        let (algorithm, success) = stronger.into_iter().find_map(|&other| {
            Some((other, self.trials.settle(self.cause, self.model.grammar.definition(), other)?))
        })?;
        let class =
            if algorithm == Algorithm::Ielr { "LR(1)".to_owned() } else { algorithm.to_string() };
        let verdict = if success.table.conflicts().is_empty() {
            format!("the grammar is {class}, but not {own}")
        } else {
            format!("this conflict is not there under {algorithm}")
        };
        let line = match self.model.notation {
            Notation::Clr1 => format!("%algorithm {};", algorithm.keyword()),
            _ => format!("--algorithm {}", algorithm.keyword()),
        };
        Some(format!("{verdict}; use:\n    {line}"))
    }

    fn precedence(&mut self) -> Option<String> {
        let (model, grammar) = (self.model, &self.model.grammar);
        let last_of = |production| {
            grammar
                .alternative(production)
                .last_terminal()
                .filter(|_| !model.written(production).has_own_level)
        };
        let mut involved = self.cause.terminals();
        for (.., reductions) in &self.cause.clashes {
            involved.extend(reductions.iter().copied().filter_map(last_of));
        }
        let mut bare = sorted_set(involved, |terminal| terminal.index() as u64);
        bare.retain(|&terminal| {
            grammar.token(terminal).precedence.is_none() && terminal != grammar.end()
        });
        let rank = |terminal: Terminal| {
            CONVENTION.iter().position(|row| {
                row.split(' ').any(|sign| sign == grammar.name(terminal).trim_matches(['"', '\'']))
            })
        };
        let ranks = bare.iter().map(|&terminal| rank(terminal)).collect();
        let ranks = sorted_set(ranks, |row| row.map_or(0, |row| row as u64 + 1));
        let (mut definition, mut lines) = (grammar.definition(), String::new());
        let highest = model.levels.iter().map(|level| level.precedence.level).max();
        for (level, &row) in (highest.unwrap_or(0) + 1..).zip(&ranks) {
            let to_right = row.is_some_and(|row| CONVENTION[row].starts_with(' '));
            let (word, associativity) = if to_right {
                ("right", Associativity::Right)
            } else {
                ("left", Associativity::Left)
            };
            lines += &format!("\n    %{word}");
            for &terminal in bare.iter().filter(|&&terminal| rank(terminal) == row) {
                definition.tokens[terminal].precedence = Some(Precedence { level, associativity });
                lines += &format!(" {}", grammar.name(terminal));
            }
            lines += if model.notation == Notation::Clr1 { ";" } else { "" };
        }
        for production in grammar.written() {
            if let Some(last) = last_of(production).filter(|last| bare.contains(last)) {
                definition.alternatives[production.index() - 1].precedence =
                    definition.tokens[last].precedence;
            }
        }
        let success = (!bare.is_empty())
            .then(|| self.trials.settle(self.cause, definition, self.trials.algorithm()))??;
        let example = self.cause.example;
        let (reduction, token) = (
            success.grammar.alternative(example.reductions[0]).precedence?,
            success.grammar.token(example.terminal).precedence?,
        );
        let reduces = reduction.level > token.level
            || reduction.level == token.level && token.associativity == Associativity::Left;
        let place = if highest.is_some() { ", after the levels that you have" } else { "" };
        Some(format!(
            "declare precedence{place}. Later lines bind tighter, so check the order; as written it chooses reading {}:{lines}",
            if reduces { 1 } else { 2 }
        ))
    }

    fn inline(&mut self) -> Option<String> {
        let (model, grammar) = (self.model, &self.model.grammar);
        let reductions =
            self.cause.example.reductions.iter().map(|&production| grammar.alternative(production));
        // A rule that is decided early, or one that hides an operator from its production.
        let operators =
            reductions.clone().flat_map(|reduction| &reduction.symbols).filter_map(|&symbol| {
                match symbol {
                    Symbol::Nonterminal(rule) if self.cause.is_operator => Some(rule),
                    _ => None,
                }
            });
        let early = reductions
            .map(|reduction| reduction.rule)
            .filter(|_| self.explanation.ambiguity.is_none());
        let candidates = operators
            .chain(early)
            .filter(|&rule| matches!(model.kind(rule), RuleKind::Plain | RuleKind::Instance))
            .collect();
        let candidates = sorted_set(candidates, |rule| rule.index() as u64);
        // Two rules that are reduced in one cell have to go together.
        let together =
            Some(&candidates[..]).filter(|all| all.len() > 1 && !self.cause.example.shift);
        let rules = candidates
            .chunks(1)
            .take(3)
            .chain(together)
            .find(|rules| self.trials.inline(self.cause, rules).is_some())?;
        let names: Vec<_> =
            rules.iter().filter_map(|&rule| grammar.name(rule).split('<').next()).collect();
        let effect = match self.explanation.ambiguity {
            Some(_) => "each of its tokens then brings its precedence, which chooses the reading",
            None => "the parser then need not decide so early, and the language stays the same",
        };
        let lines: String = names.iter().map(|name| format!("\n    #[inline] {name} …")).collect();
        Some(format!("inline `{}`: {effect}:{lines}", names.join("` and `")))
    }

    /// A `%shift` or `%reduce` on one of the conflict's reductions.
    fn mark(&mut self, reduction: usize) -> Option<String> {
        let (model, grammar, example) = (self.model, &self.model.grammar, self.cause.example);
        let written = &model.origin(example.reductions[reduction]).written;
        let terminals = self.cause.terminals();
        let mut definition = grammar.definition();
        for production in grammar.written().filter(|&production| {
            written.takes_marks && Rc::ptr_eq(&model.origin(production).written, written)
        }) {
            let alternative = &mut definition.alternatives[production.index() - 1];
            if example.shift { &mut alternative.shift_on } else { &mut alternative.reduce_on }
                .extend(&terminals);
        }
        let success = self.trials.settle(self.cause, definition, self.trials.algorithm())?;
        let lost: Vec<Production> = success.table.never_reduced(&success.grammar);
        // A dangling else: the longer alternative takes in all that the shorter one does.
        let reduced = &grammar.alternative(example.reductions[0]).symbols;
        let extends = |production| {
            grammar.alternative(production).rule == grammar.alternative(example.reductions[0]).rule
                && grammar.alternative(production).symbols.starts_with(reduced)
        };
        let is_dangling = example.shift
            && terminals.len() == 1
            && reduced.last().is_some_and(|last| matches!(last, Symbol::Nonterminal(_)))
            && self.explanation.choices[1].items.iter().all(|item| extends(item.production));
        let (word, reading) = if example.shift { ("shift", 2) } else { ("reduce", reduction + 1) };
        let cost = match lost.first() {
            Some(&production) => format!(
                " The parser then never reduces `{}`, and refuses any input that needs it.",
                model.show_production(production)
            ),
            None if is_dangling => String::new(),
            None => {
                " The parser then refuses any input that needs the other choice here.".to_owned()
            }
        };
        let names: Vec<_> = terminals.iter().map(|&terminal| grammar.name(terminal)).collect();
        Some(format!(
            "to always choose reading {reading}, add this to `{}`, before its action.{cost}\n    %{word} {}",
            written.text,
            names.join(" ")
        ))
    }
}
