//! The state of an expansion, and how rules, marks and productions are added to it.

use std::collections::{HashMap, VecDeque};

use clr1_core::{Alternative, Definition, MarkKind, Nonterminal, Precedence, Production, Token};

use super::forms::{Combination, Form, Forms, count_combinations};
use crate::diagnostic::Diagnostic;
use crate::lower::expressions::{ExpressionId, ExpressionKind, Expressions};
use crate::lower::outlines::Outlines;
use crate::lower::spans::Spans;
use crate::lower::symbols::{Leveling, RuleId, Symbols};
use crate::model::{
    AlternativeId, AlternativeOrigin, Mark, MarkId, ProductionOrigin, RuleKind, RuleOrigin,
};
use crate::program::{Finish, Program, Type};
use crate::syntax::{self, Expectation};

/// By this much, all forms together may be larger than the grammar as it is written. So a grammar
/// of plain productions never meets the limit.
pub(super) const MAX_GROWTH: usize = 2_000_000;

/// What the earlier passes have found.
#[derive(Clone, Copy)]
pub(in crate::lower) struct Meanings<'a> {
    pub symbols: &'a Symbols<'a>,
    pub expressions: &'a Expressions,
    pub spans: &'a Spans<'a>,
    pub outlines: &'a Outlines,
    /// For each rule and group, that of each alternative.
    pub finishes: &'a Vec<Vec<Finish>>,
}

/// The productions, and the fields of a model that say where they came from.
#[derive(Default)]
pub(in crate::lower) struct Expansion {
    pub definition: Definition,
    pub rules: Vec<RuleOrigin>,
    pub alternatives: Vec<AlternativeOrigin>,
    pub productions: Vec<ProductionOrigin>,
    pub marks: Vec<Mark>,
    pub expectations: Vec<(Production, Expectation)>,
}

/// An alternative's `%prec` and its marks.
#[derive(Clone, Debug)]
pub(super) struct Directives {
    pub(super) leveling: Leveling,
    pub(super) marks: Vec<MarkId>,
}

impl Directives {
    pub(super) const NONE: Directives =
        Directives { leveling: Leveling::Silent, marks: Vec::new() };
}

/// How far the forms of an expression are worked out.
#[derive(Clone, Debug)]
pub(super) enum Progress {
    Untouched,
    /// To meet it again now is to meet a rule that inlines itself.
    Open,
    Done(Forms),
}

pub(super) struct Expander<'a> {
    pub(super) meanings: Meanings<'a>,
    pub(super) program: &'a mut Program,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
    pub(super) expansion: Expansion,
    /// Helper rules that have a number and no productions yet.
    pub(super) waiting: VecDeque<ExpressionId>,
    pub(super) progress: Vec<Progress>,
    /// The number of expressions that are open.
    pub(super) depth: usize,
    /// Of all combinations so far.
    size: usize,
    max_size: usize,
    nonterminals: Vec<Option<Nonterminal>>,
    /// By a rule and the position of its alternative, so that all instances share their marks.
    directives: HashMap<(RuleId, usize), Directives>,
}

impl<'a> Expander<'a> {
    pub(super) fn new(
        meanings: Meanings<'a>,
        program: &'a mut Program,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let definition = terminals(meanings.symbols);
        Expander {
            meanings,
            program,
            diagnostics,
            expansion: Expansion { definition, ..Expansion::default() },
            waiting: VecDeque::new(),
            progress: vec![Progress::Untouched; meanings.expressions.count()],
            depth: 0,
            size: 0,
            max_size: written_size(meanings.symbols) + MAX_GROWTH,
            nonterminals: vec![None; meanings.expressions.count()],
            directives: HashMap::new(),
        }
    }

    /// The nonterminal of an expression that is not written out. A new one waits to be defined.
    pub(super) fn nonterminal(&mut self, id: ExpressionId) -> Nonterminal {
        if let Some(known) = self.nonterminals[id] {
            return known;
        }
        let expression = &self.meanings.expressions[id];
        let kind = match &expression.kind {
            ExpressionKind::Rule(_, arguments) if arguments.is_empty() => RuleKind::Plain,
            ExpressionKind::Rule(..) => RuleKind::Instance,
            ExpressionKind::List { .. } => RuleKind::List,
            _ => RuleKind::Part,
        };
        let value = self.meanings.spans.carried(id).clone();
        let origin = RuleOrigin { kind, place: expression.place };
        let rule = self.add_rule(&expression.text, &expression.rust_name, value, origin);
        self.nonterminals[id] = Some(rule);
        self.waiting.push_back(id);
        rule
    }

    /// The same, if it has been given one.
    pub(super) fn known_nonterminal(&self, id: ExpressionId) -> Option<Nonterminal> {
        self.nonterminals[id]
    }

    pub(super) fn add_rule(
        &mut self,
        name: &str,
        rust_name: &str,
        value: Type,
        origin: RuleOrigin,
    ) -> Nonterminal {
        self.expansion.definition.rules.push(name.to_owned());
        self.program.rule_names.push(rust_name.to_owned());
        self.program.rule_types.push(value);
        self.expansion.rules.push(origin);
        Nonterminal::new(self.expansion.rules.len() - 1)
    }

    pub(super) fn add_alternative(&mut self, origin: AlternativeOrigin) -> AlternativeId {
        self.expansion.alternatives.push(origin);
        AlternativeId::new(self.expansion.alternatives.len() - 1)
    }

    pub(super) fn add_production(
        &mut self,
        rule: Nonterminal,
        form: Form,
        level: Option<Precedence>,
        alternative: AlternativeId,
    ) {
        let mut production = Alternative::new(rule, form.symbols);
        production.precedence = level;
        for &mark in &form.marks {
            add_mark(&mut production, self.expansion.marks[mark]);
        }
        if self.meanings.symbols.syntax.lookahead.is_some() {
            let kind = MarkKind::Lookahead;
            production.marks.push(clr1_core::Mark { kind, terminal: None, overrules_level: false });
        }
        self.expansion.definition.alternatives.push(production);
        let origin = ProductionOrigin { alternative, marks: form.marks, same_line: form.same_line };
        self.expansion.productions.push(origin);
        self.program.builds.push(form.build);
    }

    /// Those of the rule's alternative at `position`.
    pub(super) fn directives(&mut self, rule: RuleId, position: usize) -> Directives {
        if let Some(known) = self.directives.get(&(rule, position)) {
            return known.clone();
        }
        let symbols = self.meanings.symbols;
        let alternative = symbols.rules[rule].alternatives[position];
        let first = self.expansion.marks.len();
        for &syntax::Mark { kind, place, ref tokens } in &alternative.marks {
            if tokens.is_empty() {
                self.expansion.marks.push(Mark { place, terminal: None, kind });
            }
            for atom in tokens {
                if let terminal @ Some(_) = symbols.terminal_named(atom, self.diagnostics) {
                    self.expansion.marks.push(Mark { place: atom.place, terminal, kind });
                }
            }
        }
        let marks = (first..self.expansion.marks.len()).map(MarkId::new).collect();
        let leveling = symbols.own_level(alternative.level.as_ref(), self.diagnostics);
        let directives = Directives { leveling, marks };
        self.directives.insert((rule, position), directives.clone());
        directives
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.size > self.max_size
    }

    /// Each combination of the items' forms. It gives no more once the grammar is too large.
    pub(super) fn combinations(&mut self, items: &[Forms]) -> Vec<Combination> {
        let mut combinations = Vec::new();
        for number in 0..count_combinations(items) {
            if self.is_too_large() {
                break;
            }
            let combination = Combination::numbered(items, number);
            self.size += combination.size();
            combinations.push(combination);
        }
        combinations
    }
}

/// One that names its token overrules the production's level.
fn add_mark(production: &mut Alternative, Mark { kind, terminal, .. }: Mark) {
    match (kind, terminal) {
        (MarkKind::Shift, Some(terminal)) => production.shift_on.push(terminal),
        (MarkKind::Reduce, Some(terminal)) => production.reduce_on.push(terminal),
        _ => {
            let overrules_level = terminal.is_some();
            production.marks.push(clr1_core::Mark { kind, terminal, overrules_level });
        }
    }
    if kind == MarkKind::Prefer && terminal.is_none() {
        production.rank = 1;
    }
}

/// What the combinations would come to if each item were a plain symbol.
fn written_size(symbols: &Symbols) -> usize {
    let alternatives = symbols.rules.iter().flat_map(|rule| &rule.alternatives);
    alternatives.map(|alternative| 1 + alternative.items.len()).sum()
}

/// The terminals with their levels, and nothing else yet.
fn terminals(symbols: &Symbols) -> Definition {
    let mut definition = Definition::default();
    definition.tokens = symbols.terminals().map(|(_, token)| Token::new(&token.name)).collect();
    for level in &symbols.levels {
        let Some(terminal) = level.terminal else { continue };
        if terminal == symbols.end() {
            definition.end_precedence = Some(level.precedence);
        } else {
            definition.tokens[terminal].precedence = Some(level.precedence);
        }
    }
    definition
}
