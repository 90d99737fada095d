//! Decides what each alternative makes of its items: a variant, an action, or a value passed on.

use std::collections::HashMap;

use proc_macro2::{Ident, Span};

use super::actions::TypedRule;
use super::attributes::{joined, lints};
use super::expressions::{ExpressionId, ExpressionKind, Expressions, Row};
use super::spans::Spans;
use super::symbols::{NamedRule, Symbols};
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic};
use crate::program::{DerivedId, Field, Finish, Program, Variant};
use crate::rust;
use crate::spelling::{Unique, identifier, shortened, snake_case};
use crate::syntax::{Alternative, Name};

/// For each rule and group, the finish of each of its alternatives.
pub(super) fn finishes(
    symbols: &Symbols,
    expressions: &Expressions,
    types: &Types,
    spans: &mut Spans,
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Vec<Finish>> {
    let mut values = Values { symbols, expressions, types, spans, program, diagnostics };
    expressions.ids().map(|id| values.of_expression(id)).collect()
}

struct Values<'a, 'spans> {
    symbols: &'a Symbols<'a>,
    expressions: &'a Expressions,
    types: &'a Types,
    spans: &'a mut Spans<'spans>,
    program: &'a mut Program,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Hands out the names of a type's variants, or of a variant's fields.
#[derive(Default)]
struct MemberNames {
    /// All that the user chose, and those made up so far.
    all: Unique,
    /// Those of the user's that were handed out, in case one comes twice.
    chosen: Unique,
}

impl MemberNames {
    fn chosen(&mut self, name: &Name) -> Ident {
        identifier(&self.chosen.take(&name.text), rust::ours(name.place.first_span()))
    }

    fn made_up(&mut self, wish: &str) -> Ident {
        identifier(&self.all.take(wish), Span::call_site())
    }
}

impl Values<'_, '_> {
    fn of_expression(&mut self, id: ExpressionId) -> Vec<Finish> {
        match (&self.expressions[id].kind, self.types.derived_for(id)) {
            (ExpressionKind::Rule(rule, _), derived) => {
                self.of_rule(id, &self.symbols.rules[*rule], derived)
            }
            (ExpressionKind::Group(choices), Some(derived)) => self.variants(derived, choices, &[]),
            (ExpressionKind::Group(choices), None) => {
                choices.iter().map(|row| Finish::Select(self.types.kept(row))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn of_rule(
        &mut self,
        id: ExpressionId,
        rule: &NamedRule,
        derived: Option<DerivedId>,
    ) -> Vec<Finish> {
        for alternative in &rule.alternatives {
            check_bindings(alternative, self.diagnostics);
        }
        let rows = &self.expressions[id].rows;
        if let Some(derived) = derived {
            let is_struct = matches!(rule.alternatives[..], [only] if only.label.is_none());
            self.program.derived[derived].is_enum = !is_struct;
            self.program.derived[derived].attributes = joined(rule.attributes());
            return self.variants(derived, rows, &rule.alternatives);
        }
        let mut typed = TypedRule {
            id,
            lints: lints(rule.attributes()),
            symbols: self.symbols,
            expressions: self.expressions,
            types: self.types,
            program: self.program,
            diagnostics: self.diagnostics,
        };
        rule.alternatives.iter().zip(rows).map(|(own, row)| typed.finish(own, row)).collect()
    }

    /// Gives the type a variant for each row. The rows of a group have no `alternatives`.
    fn variants(
        &mut self,
        derived: DerivedId,
        rows: &[Row],
        alternatives: &[&Alternative],
    ) -> Vec<Finish> {
        let mut names = MemberNames::default();
        let mut labels = HashMap::new();
        for label in alternatives.iter().filter_map(|alternative| alternative.label.as_ref()) {
            let first = *labels.entry(&label.text).or_insert(label.place);
            if !names.all.reserve(&label.text) {
                let what = format!("label `{}`", label.text);
                self.diagnostics.push(Diagnostic::duplicate(&what, label.place, first));
            }
        }
        let mut finishes = Vec::new();
        for (variant, row) in rows.iter().enumerate() {
            let alternative = alternatives.get(variant).copied();
            let name = match alternative.and_then(|own| own.label.as_ref()) {
                Some(label) => names.chosen(label),
                None => names.made_up(&self.expressions.rust_name(row)),
            };
            let (items, fields) = self.fields(alternative, row);
            self.program.derived[derived].variants.push(Variant {
                text: shortened(self.expressions.show(row)),
                name,
                attributes: joined(alternative.iter().flat_map(|own| &own.attributes)),
                fields,
            });
            finishes.push(Finish::Construct { derived, variant, items });
        }
        finishes
    }

    /// The positions of the items that are kept, and their fields. If any is bound, all have
    /// names: the others after their symbols.
    fn fields(&mut self, alternative: Option<&Alternative>, row: &Row) -> (Vec<usize>, Vec<Field>) {
        let binding = |position: usize| Some(&alternative?.items[position].binding.as_ref()?.name);
        let mut names = MemberNames::default();
        let mut has_names = false;
        for name in (0..row.len()).filter_map(binding) {
            names.all.reserve(&name.text);
            has_names = true;
        }
        let mut positions = Vec::new();
        let mut fields = Vec::new();
        for (position, &id) in row.iter().enumerate() {
            let expression = &self.expressions[id];
            let name = match binding(position) {
                Some(name) => Some(names.chosen(name)),
                None if !self.types.is_kept(id) => continue,
                None if has_names => Some(names.made_up(&snake_case(&expression.rust_name))),
                None => None,
            };
            let value = self.spans.hold(id);
            positions.push(position);
            fields.push(Field { text: expression.text.clone(), name, value });
        }
        (positions, fields)
    }
}

fn check_bindings(alternative: &Alternative, diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashMap::new();
    for binding in alternative.items.iter().filter_map(|item| item.binding.as_ref()) {
        let Name { text, place } = &binding.name;
        if let Some(first) = seen.insert(text, *place) {
            diagnostics.push(Diagnostic::duplicate(&format!("binding `{text}`"), *place, first));
        } else if ["self", "Self", "super", "crate"].contains(&text.as_str()) {
            let message = format!("Rust does not allow the name `{text}` here");
            let error = Diagnostic::error(Code::Misuse, *place, message);
            diagnostics.push(error.help("choose another name"));
        }
    }
}
