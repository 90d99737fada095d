//! Terms with their names resolved and their parameters filled in. Equal terms are one expression,
//! so every `X*` of a grammar is the same list.

use std::collections::HashMap;
use std::ops::Index;

use clr1_core::{Terminal, index_type};

use super::symbols::{Meaning, NamedRule, RuleId, Symbols};
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::spelling::{shortened, type_name};
use crate::syntax::{Atom, MAX_NESTING, Term, TermKind};

/// Rules with parameters may be used with this many different arguments.
const MAX_INSTANCES: usize = 10_000;
/// A term may have this many symbols once its parameters are filled in.
const MAX_TERM_SIZE: usize = 10_000;
/// A name that is made from a row takes in this many of its expressions, and this many characters.
const NAME_PARTS: usize = 16;
const NAME_LENGTH: usize = 100;

index_type! {
    /// The terminals come first, in their own order.
    pub(super) ExpressionId
}

/// Expressions one after another.
pub(super) type Row = Vec<ExpressionId>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum ExpressionKind {
    Terminal(Terminal),
    /// A rule with its arguments.
    Rule(RuleId, Row),
    Group(Vec<Row>),
    Optional(ExpressionId),
    /// One or more.
    List {
        element: ExpressionId,
        separator: Option<ExpressionId>,
    },
    /// A `List`, or nothing.
    MaybeList(ExpressionId),
    /// `~X`.
    SameLine(ExpressionId),
    /// `_:X`. It has the type and the forms of `X`, but a row does not keep its value.
    Omitted(ExpressionId),
}

impl ExpressionKind {
    pub(super) fn parts(&self) -> Row {
        match self {
            ExpressionKind::Terminal(_) => Vec::new(),
            ExpressionKind::Rule(_, arguments) => arguments.clone(),
            ExpressionKind::Group(choices) => choices.concat(),
            ExpressionKind::Optional(inner)
            | ExpressionKind::MaybeList(inner)
            | ExpressionKind::SameLine(inner)
            | ExpressionKind::Omitted(inner) => vec![*inner],
            ExpressionKind::List { element, separator: None } => vec![*element],
            ExpressionKind::List { element, separator: Some(separator) } => {
                vec![*element, *separator]
            }
        }
    }
}

#[derive(Debug)]
pub(super) struct Expression {
    pub(super) kind: ExpressionKind,
    /// As the user would write it.
    pub(super) text: String,
    /// In CamelCase.
    pub(super) rust_name: String,
    /// Where it first stands.
    pub(super) place: Place,
    /// For a rule, the items of each of its alternatives.
    pub(super) rows: Vec<Row>,
    depth: usize,
    size: usize,
}

/// An expression comes after those that it is made of, the alternatives of rules aside.
pub(super) struct Expressions {
    list: Vec<Expression>,
    known: HashMap<ExpressionKind, ExpressionId>,
    /// That of the end marker, which is the last terminal.
    end: ExpressionId,
}

impl Index<ExpressionId> for Expressions {
    type Output = Expression;

    fn index(&self, id: ExpressionId) -> &Expression {
        &self.list[id]
    }
}

impl Expressions {
    pub(super) fn new(symbols: &Symbols, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let end = ExpressionId::new(symbols.end().index());
        let expressions = Expressions { list: Vec::new(), known: HashMap::new(), end };
        let mut resolver =
            Resolver { symbols, expressions, pending: Vec::new(), instances: 0, overflow: None };
        resolver.resolve_all();
        diagnostics.extend(resolver.overflow.map(overflow_error));
        resolver.expressions
    }

    pub(super) fn count(&self) -> usize {
        self.list.len()
    }

    pub(super) fn ids(&self) -> impl Iterator<Item = ExpressionId> + use<> {
        ExpressionId::range(self.count())
    }

    /// Those of the terminals, with the end marker.
    pub(super) fn terminals(&self) -> impl Iterator<Item = ExpressionId> + use<> {
        ExpressionId::range(self.end.index() + 1)
    }

    /// The end marker also stands for what has been reported as faulty.
    pub(super) fn end(&self) -> ExpressionId {
        self.end
    }

    /// The expression of a rule without parameters.
    pub(super) fn of_rule(&self, rule: RuleId) -> ExpressionId {
        self.known[&ExpressionKind::Rule(rule, Vec::new())]
    }

    pub(super) fn is_omitted(&self, id: ExpressionId) -> bool {
        matches!(self[id].kind, ExpressionKind::Omitted(_))
    }

    pub(super) fn show(&self, row: &[ExpressionId]) -> String {
        if row.is_empty() { "ε".to_owned() } else { self.join(row, " ") }
    }

    /// Such as `Sum -> Sum "+" Term?`.
    pub(super) fn show_alternative(&self, rule: ExpressionId, row: &[ExpressionId]) -> String {
        format!("{} -> {}", self[rule].text, self.show(row))
    }

    /// A variant's name, after its symbols.
    pub(super) fn rust_name(&self, row: &[ExpressionId]) -> String {
        if row.is_empty() {
            return "Empty".to_owned();
        }
        row.iter().take(NAME_PARTS).map(|&part| self[part].rust_name.as_str()).collect()
    }

    fn join(&self, row: &[ExpressionId], separator: &str) -> String {
        row.iter().map(|&part| self[part].text.as_str()).collect::<Vec<_>>().join(separator)
    }

    /// Such as `X+`, or with a separator `(X ++ ",")`.
    fn show_list(&self, list: &ExpressionKind, sign: char) -> String {
        match list.parts()[..] {
            [element, separator] => {
                format!("({} {sign}{sign} {})", self[element].text, self[separator].text)
            }
            ref element => format!("{}{sign}", self.show(element)),
        }
    }
}

fn overflow_error(place: Place) -> Diagnostic {
    let message = "this use of a rule with parameters grows without end, or too far";
    Diagnostic::error(Code::Limit, place, message)
        .note(format!(
            "the limits are {MAX_NESTING} levels and {MAX_TERM_SIZE} symbols in one use, and \
             {MAX_INSTANCES} different uses"
        ))
        .help("where a rule uses itself, pass its parameters on unchanged")
}

/// The rule whose alternatives are being resolved, and what its parameters stand for.
#[derive(Clone, Copy)]
struct Scope<'a> {
    rule: &'a NamedRule<'a>,
    arguments: &'a [ExpressionId],
}

struct Resolver<'a> {
    symbols: &'a Symbols<'a>,
    expressions: Expressions,
    /// The rules whose alternatives are still to be resolved, each with its arguments.
    pending: Vec<(ExpressionId, RuleId)>,
    /// The number of rules with arguments.
    instances: usize,
    /// The use that passed a limit.
    overflow: Option<Place>,
}

impl Resolver<'_> {
    fn resolve_all(&mut self) {
        let symbols = self.symbols;
        for (terminal, token) in symbols.terminals() {
            self.push(
                ExpressionKind::Terminal(terminal),
                token.place,
                &token.name,
                &token.rust_name,
            );
        }
        self.push(ExpressionKind::Terminal(symbols.end()), symbols.syntax.file.start(), "$", "End");
        for rule in symbols.rule_ids().filter(|&rule| symbols.rules[rule].parameters.is_empty()) {
            self.intern(ExpressionKind::Rule(rule, Vec::new()), symbols.rules[rule].name.place);
        }
        self.pending.reverse();
        // Depth first, so that a use that grows without end meets the limit at once.
        while let Some((id, rule)) = self.pending.pop() {
            let arguments = self.expressions[id].kind.parts();
            let scope = Scope { rule: &symbols.rules[rule], arguments: &arguments };
            for alternative in &scope.rule.alternatives {
                let row = alternative.terms().map(|term| self.resolve(term, scope)).collect();
                self.expressions.list[id].rows.push(row);
            }
        }
    }

    fn resolve(&mut self, term: &Term, scope: Scope) -> ExpressionId {
        match &term.kind {
            TermKind::Atom(atom, arguments) => {
                self.resolve_atom(atom, arguments, term.place, scope)
            }
            TermKind::Group(choices) => {
                let choices = choices.iter().map(|row| self.resolve_row(row, scope)).collect();
                self.intern(ExpressionKind::Group(choices), term.place)
            }
            TermKind::Optional(inner) => {
                let inner = self.resolve(inner, scope);
                self.intern(ExpressionKind::Optional(inner), term.place)
            }
            TermKind::SameLine(inner) => {
                let inner = self.resolve(inner, scope);
                self.intern(ExpressionKind::SameLine(inner), term.place)
            }
            TermKind::Omitted(inner) => {
                let inner = self.resolve(inner, scope);
                self.intern(ExpressionKind::Omitted(inner), term.place)
            }
            TermKind::Repeat { element, separator, may_be_empty, operator } => {
                let element = self.resolve(element, scope);
                let separator = separator.as_ref().map(|separator| self.resolve(separator, scope));
                let list = self.intern(ExpressionKind::List { element, separator }, *operator);
                if *may_be_empty {
                    self.intern(ExpressionKind::MaybeList(list), *operator)
                } else {
                    list
                }
            }
        }
    }

    fn resolve_row(&mut self, terms: &[Term], scope: Scope) -> Row {
        terms.iter().map(|term| self.resolve(term, scope)).collect()
    }

    fn resolve_atom(
        &mut self,
        atom: &Atom,
        arguments: &[Term],
        place: Place,
        scope: Scope,
    ) -> ExpressionId {
        if let Some(position) = atom.name().and_then(|name| scope.rule.parameter(name)) {
            return scope.arguments[position];
        }
        let faulty = self.expressions.end();
        let rule = match self.symbols.meaning(&atom.kind) {
            Some(Meaning::Terminal(terminal)) => return ExpressionId::new(terminal.index()),
            Some(Meaning::Rule(rule)) => rule,
            None => return faulty,
        };
        if self.symbols.rules[rule].parameters.len() != arguments.len() {
            return faulty;
        }
        let arguments = self.resolve_row(arguments, scope);
        if !arguments.is_empty() && self.passes_a_limit(&arguments) {
            self.overflow.get_or_insert(place);
            return faulty;
        }
        self.intern(ExpressionKind::Rule(rule, arguments), self.symbols.rules[rule].name.place)
    }

    fn passes_a_limit(&self, arguments: &[ExpressionId]) -> bool {
        let is_too_large = |&argument: &ExpressionId| {
            let Expression { depth, size, .. } = self.expressions[argument];
            depth > MAX_NESTING || size > MAX_TERM_SIZE
        };
        self.overflow.is_some()
            || self.instances >= MAX_INSTANCES
            || arguments.iter().any(is_too_large)
    }

    /// The expression of this kind, which is new if there is none.
    fn intern(&mut self, kind: ExpressionKind, place: Place) -> ExpressionId {
        if let Some(&known) = self.expressions.known.get(&kind) {
            return known;
        }
        if let ExpressionKind::Rule(rule, arguments) = &kind {
            self.pending.push((ExpressionId::new(self.expressions.count()), *rule));
            self.instances += usize::from(!arguments.is_empty());
        }
        let text = self.text(&kind);
        let rust_name = self.rust_name(&kind);
        if kind.parts().is_empty() {
            return self.push(kind, place, &text, &rust_name);
        }
        let rust_name: String = rust_name.chars().take(NAME_LENGTH).collect();
        self.push(kind, place, &shortened(text), &rust_name)
    }

    fn push(
        &mut self,
        kind: ExpressionKind,
        place: Place,
        text: &str,
        rust_name: &str,
    ) -> ExpressionId {
        let Expressions { list, known, .. } = &mut self.expressions;
        let mut depth = 0;
        let mut size = 1usize;
        for part in kind.parts() {
            depth = depth.max(list[part].depth + 1);
            size = size.saturating_add(list[part].size);
        }
        let id = ExpressionId::new(list.len());
        known.insert(kind.clone(), id);
        let text = text.to_owned();
        let rust_name = rust_name.to_owned();
        list.push(Expression { kind, text, rust_name, place, rows: Vec::new(), depth, size });
        id
    }

    fn text(&self, kind: &ExpressionKind) -> String {
        let expressions = &self.expressions;
        match kind {
            ExpressionKind::Terminal(terminal) => expressions.list[terminal.index()].text.clone(),
            ExpressionKind::Rule(rule, arguments) => {
                let name = &self.symbols.rules[*rule].name.text;
                if arguments.is_empty() {
                    name.clone()
                } else {
                    format!("{name}<{}>", expressions.join(arguments, ", "))
                }
            }
            ExpressionKind::Group(choices) => {
                let each: Vec<_> = choices.iter().map(|row| expressions.show(row)).collect();
                format!("({})", each.join(" | "))
            }
            ExpressionKind::Optional(inner) => format!("{}?", expressions[*inner].text),
            ExpressionKind::SameLine(inner) => format!("~{}", expressions[*inner].text),
            ExpressionKind::Omitted(inner) => format!("_:{}", expressions[*inner].text),
            ExpressionKind::List { .. } => expressions.show_list(kind, '+'),
            ExpressionKind::MaybeList(list) => expressions.show_list(&expressions[*list].kind, '*'),
        }
    }

    fn rust_name(&self, kind: &ExpressionKind) -> String {
        let expressions = &self.expressions;
        match kind {
            ExpressionKind::Terminal(terminal) => {
                expressions.list[terminal.index()].rust_name.clone()
            }
            ExpressionKind::Rule(rule, arguments) => {
                let name = type_name(&self.symbols.rules[*rule].name.text);
                if arguments.is_empty() { name } else { name + &expressions.rust_name(arguments) }
            }
            ExpressionKind::Group(choices) => {
                let each: Vec<_> = choices.iter().map(|row| expressions.rust_name(row)).collect();
                each.join("Or")
            }
            ExpressionKind::Optional(inner)
            | ExpressionKind::MaybeList(inner)
            | ExpressionKind::SameLine(inner)
            | ExpressionKind::Omitted(inner) => expressions[*inner].rust_name.clone(),
            ExpressionKind::List { element, .. } => {
                format!("{}List", expressions[*element].rust_name)
            }
        }
    }
}
