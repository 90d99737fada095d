//! Gives each expression its type.

use proc_macro2::{Ident, TokenStream};

use super::expressions::{ExpressionId, ExpressionKind, Expressions, Row};
use super::symbols::{NamedRule, Symbols, TokenSource};
use super::written_types::{WrittenTypes, spelling};
use crate::diagnostic::{Code, Diagnostic};
use crate::place::Place;
use crate::program::{Derived, DerivedId, Program, Type};
use crate::rust;
use crate::spelling::Unique;
use crate::syntax::{Atom, AtomKind};

pub(super) struct Types {
    of_expression: Vec<Type>,
    is_omitted: Vec<bool>,
    /// The expression that each derived type was made for.
    owners: Vec<ExpressionId>,
}

impl Types {
    pub(super) fn new(
        symbols: &Symbols,
        expressions: &Expressions,
        program: &mut Program,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let is_omitted = expressions.ids().map(|id| expressions.is_omitted(id)).collect();
        let mut inference = Inference {
            symbols,
            expressions,
            program,
            diagnostics,
            types: Types { of_expression: Vec::new(), is_omitted, owners: Vec::new() },
            derived: vec![None; expressions.count()],
            names: Unique::default(),
            written: WrittenTypes::default(),
        };
        // Written types may name derived ones, so those of plain rules come first.
        for id in expressions.ids() {
            inference.derive_if_plain(id);
        }
        for id in expressions.ids() {
            let value = inference.infer(id);
            inference.types.of_expression.push(value);
        }
        inference.types
    }

    pub(super) fn of(&self, id: ExpressionId) -> &Type {
        &self.of_expression[id]
    }

    /// The derived type that was made for this very expression.
    pub(super) fn derived_for(&self, id: ExpressionId) -> Option<DerivedId> {
        match *self.of(id) {
            Type::Derived(derived) if self.owners[derived] == id => Some(derived),
            _ => None,
        }
    }

    /// Whether a row keeps the expression's value: it has one, and no `_:` leaves that out.
    pub(super) fn is_kept(&self, id: ExpressionId) -> bool {
        *self.of(id) != Type::Unit && !self.is_omitted[id]
    }

    /// The positions of the values that a row keeps.
    pub(super) fn kept(&self, row: &[ExpressionId]) -> Vec<usize> {
        (0..row.len()).filter(|&position| self.is_kept(row[position])).collect()
    }

    fn of_row(&self, row: &[ExpressionId]) -> Type {
        Type::of_row(self.kept(row).into_iter().map(|item| self.of(row[item]).clone()).collect())
    }
}

struct Inference<'a> {
    symbols: &'a Symbols<'a>,
    expressions: &'a Expressions,
    program: &'a mut Program,
    diagnostics: &'a mut Vec<Diagnostic>,
    types: Types,
    /// For each expression, its derived type, once it has one.
    derived: Vec<Option<DerivedId>>,
    names: Unique,
    written: WrittenTypes,
}

impl Inference<'_> {
    fn derive_if_plain(&mut self, id: ExpressionId) {
        let expression = &self.expressions[id];
        let ExpressionKind::Rule(rule, arguments) = &expression.kind else { return };
        let rule = &self.symbols.rules[*rule];
        if !arguments.is_empty() || rule.value.is_some() || first_action(rule).is_some() {
            return;
        }
        let derived = self.derive(id);
        let name = &expression.rust_name;
        if let Some(first) = self.written.derived_by_name.insert(name.clone(), derived) {
            let first = self.expressions[self.types.owners[first]].place;
            let error =
                Diagnostic::duplicate(&format!("type name `{name}`"), expression.place, first);
            self.diagnostics.push(error.help("rename one of the rules, or give it a type"));
        }
    }

    /// The expression's own derived type, which as yet has no variants.
    fn derive(&mut self, id: ExpressionId) -> DerivedId {
        if let Some(derived) = self.derived[id] {
            return derived;
        }
        let expression = &self.expressions[id];
        let name = self.names.take(&expression.rust_name);
        let derived = DerivedId::new(self.program.derived.len());
        self.program.derived.push(Derived {
            text: expression.text.clone(),
            name: Ident::new(&name, rust::ours(expression.place.first_span())),
            attributes: TokenStream::new(),
            is_enum: true,
            is_visible: matches!(expression.kind, ExpressionKind::Rule(..)),
            variants: Vec::new(),
            lifetimes: Vec::new(),
            component: 0,
            is_recursive: false,
        });
        self.types.owners.push(id);
        self.derived[id] = Some(derived);
        derived
    }

    /// Its parts come before it, so they have their types.
    fn infer(&mut self, id: ExpressionId) -> Type {
        let of = |part: &ExpressionId| self.types.of(*part).clone();
        match &self.expressions[id].kind {
            ExpressionKind::Terminal(terminal) => match self.symbols.source(*terminal) {
                Some(source) => self.of_token(source),
                None => Type::Unit,
            },
            ExpressionKind::Rule(rule, arguments) => {
                self.of_rule(id, &self.symbols.rules[*rule], arguments)
            }
            ExpressionKind::Group(choices) => self.of_group(id, choices),
            ExpressionKind::Optional(inner) => Type::Option(Box::new(of(inner))),
            ExpressionKind::List { element, .. } => Type::List(Box::new(of(element))),
            ExpressionKind::MaybeList(inner)
            | ExpressionKind::SameLine(inner)
            | ExpressionKind::Omitted(inner) => of(inner),
        }
    }

    /// A token has a value if its text can vary.
    fn of_token(&mut self, source: TokenSource) -> Type {
        let is_pattern = |atom: &Atom| matches!(atom.kind, AtomKind::Pattern(_));
        match source {
            // Beside `%extern` it is an error, and there is no text for it to borrow.
            TokenSource::Declared(_) if self.symbols.has_lexer() => Type::Unknown,
            TokenSource::Declared(token) if token.function.is_some() => Type::Text,
            TokenSource::Declared(token) if token.spellings.iter().any(is_pattern) => Type::Text,
            TokenSource::Inline(atom) if is_pattern(atom) => Type::Text,
            TokenSource::Declared(_) | TokenSource::Inline(_) => Type::Unit,
            TokenSource::Extern(token) => match &token.value {
                Some(value) => self.written.read(value, &[], self.program, self.diagnostics),
                None => Type::Unit,
            },
            TokenSource::Error => Type::Error,
            TokenSource::Undefined => Type::Unknown,
        }
    }

    fn of_rule(&mut self, id: ExpressionId, rule: &NamedRule, arguments: &[ExpressionId]) -> Type {
        if let Some(value) = rule.value {
            let names = rule.parameters.iter().map(|parameter| parameter.identifier());
            let types = arguments.iter().map(|&argument| self.types.of(argument).clone());
            let bound: Vec<_> = names.zip(types).collect();
            return self.written.read(value, &bound, self.program, self.diagnostics);
        }
        match first_action(rule) {
            Some(place) => {
                self.diagnostics.push(needs_type(&self.expressions[id].text, place));
                Type::Unknown
            }
            None => Type::Derived(self.derive(id)),
        }
    }

    /// The type that all its choices have, or else an enum of them.
    fn of_group(&mut self, id: ExpressionId, choices: &[Row]) -> Type {
        let first = self.types.of_row(&choices[0]);
        let is_like_first = |choice: &Row| {
            let other = self.types.of_row(choice);
            first != Type::Unit
                && (other == first
                    || spelling(&other, self.program) == spelling(&first, self.program))
        };
        if choices[1..].iter().all(is_like_first) { first } else { Type::Derived(self.derive(id)) }
    }
}

/// The place of the rule's first action.
fn first_action(rule: &NamedRule) -> Option<Place> {
    rule.alternatives.iter().find_map(|alternative| {
        let action = alternative.action.as_ref()?;
        Some(alternative.place.file().token(action.span()))
    })
}

fn needs_type(rule: &str, action: Place) -> Diagnostic {
    let message = format!("`{rule}` has an action, so it needs a type");
    let help =
        format!("write `{rule}: Type -> …`; as tokens, braces need quotes: `\"{{\" … \"}}\"`");
    Diagnostic::error(Code::Misuse, action, message).help(help)
}
