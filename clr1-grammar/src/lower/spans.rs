//! Finds which values get their spans, for `#[spanned]` and `%spanned`.
//!
//! A field of a derived type *holds* the value of a spanned symbol as a `Spanned`, also inside its
//! options, lists and groups. Those must then *carry* the spans from where the symbol is reduced to
//! where the field is built. Equal lists are one rule, and a second rule for the same list could
//! add conflicts. So an action that shares a list with a field gets it without its spans.
//!
//! With a spanned `E`, in `Call -> Name "(" E* ")"`:
//!
//! | Expression | Its own type | Carried as | Held as |
//! |---|---|---|---|
//! | `E` | `E` | `E` | `Spanned<E>` |
//! | `E*` | `Vec<E>` | `Vec<Spanned<E>>` | `Vec<Spanned<E>>` |

use super::expressions::{ExpressionId, ExpressionKind, Expressions, Row};
use super::symbols::{Meaning, Symbols};
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::program::{Finish, Type};
use crate::syntax::{Keyword, SpannedAttribute};

pub(super) struct Spans<'a> {
    symbols: &'a Symbols<'a>,
    expressions: &'a Expressions,
    types: &'a Types,
    /// Whether the grammar has `%spanned`.
    spans_all: bool,
    /// The symbols that have `#[spanned]`.
    marked: Vec<Meaning>,
    /// For each expression, the type of a field that holds it.
    held: Vec<Type>,
    /// Whether that has a `Spanned` around the expression as a whole.
    is_wrapped: Vec<bool>,
    /// Whether a field holds the expression, or one that it is a part of.
    is_held: Vec<bool>,
}

impl<'a> Spans<'a> {
    pub(super) fn new(
        symbols: &'a Symbols<'a>,
        expressions: &'a Expressions,
        types: &'a Types,
    ) -> Self {
        let marked = symbols.syntax.spanned.iter().flat_map(|attribute| &attribute.symbols);
        let mut spans = Spans {
            symbols,
            expressions,
            types,
            spans_all: symbols.syntax.declaration(Keyword::Spanned).is_some(),
            marked: marked.filter_map(|symbol| symbols.meaning(&symbol.kind)).collect(),
            held: Vec::new(),
            is_wrapped: Vec::new(),
            is_held: vec![false; expressions.count()],
        };
        for id in expressions.ids() {
            let (inside, is_wrapped) = spans.shape_in_field(id);
            spans.held.push(if is_wrapped { Type::Spanned(Box::new(inside)) } else { inside });
            spans.is_wrapped.push(is_wrapped);
        }
        spans
    }

    /// What a field has of the expression, and whether it has a `Spanned` around that.
    fn shape_in_field(&self, id: ExpressionId) -> (Type, bool) {
        let own = || self.types.of(id).clone();
        match &self.expressions[id].kind {
            ExpressionKind::Terminal(_) | ExpressionKind::Rule(..) => {
                let is_marked = self.symbol(id).is_some_and(|own| self.marked.contains(&own));
                (own(), self.spans_all || is_marked)
            }
            ExpressionKind::Group(_) if self.types.derived_for(id).is_some() => {
                (own(), self.spans_all)
            }
            ExpressionKind::Group(choices) => {
                let rows: Vec<Type> = choices.iter().map(|row| self.held_row(row)).collect();
                match &rows[0] {
                    Type::Unit => (Type::Unit, self.spans_all),
                    first if rows.iter().all(|row| row == first) => (first.clone(), false),
                    _ => (own(), rows.iter().any(Type::has_span)),
                }
            }
            ExpressionKind::Optional(inner) => {
                (Type::Option(Box::new(self.held[*inner].clone())), false)
            }
            ExpressionKind::List { element, .. } => {
                (Type::List(Box::new(self.held[*element].clone())), false)
            }
            ExpressionKind::MaybeList(inner) => (self.held[*inner].clone(), false),
            ExpressionKind::SameLine(inner) | ExpressionKind::Omitted(inner) => {
                (self.inside(*inner).clone(), self.is_wrapped[*inner])
            }
        }
    }

    fn symbol(&self, id: ExpressionId) -> Option<Meaning> {
        match self.expressions[id].kind {
            ExpressionKind::Terminal(terminal) => Some(Meaning::Terminal(terminal)),
            ExpressionKind::Rule(rule, _) => Some(Meaning::Rule(rule)),
            _ => None,
        }
    }

    fn held_row(&self, row: &Row) -> Type {
        let kept = self.types.kept(row).into_iter();
        Type::of_row(kept.map(|item| self.held[row[item]].clone()).collect())
    }

    /// What a field has of the expression, but for a `Spanned` around all of it.
    fn inside(&self, id: ExpressionId) -> &Type {
        if self.is_wrapped[id] { &self.held[id].parts()[0] } else { &self.held[id] }
    }

    /// Notes that a field holds the expression, and gives the type of that field.
    pub(super) fn hold(&mut self, id: ExpressionId) -> Type {
        let mut pending = vec![id];
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.is_held[id], true) {
                continue;
            }
            match &self.expressions[id].kind {
                ExpressionKind::Terminal(_) | ExpressionKind::Rule(..) => {}
                ExpressionKind::List { element, .. } => pending.push(*element),
                ExpressionKind::Group(choices) => {
                    pending
                        .extend(choices.iter().flatten().filter(|&&own| self.types.is_kept(own)));
                }
                other => pending.extend(other.parts()),
            }
        }
        self.held[id].clone()
    }

    /// The type of the value that the expression's own forms build.
    pub(super) fn carried(&self, id: ExpressionId) -> &Type {
        match self.expressions[id].kind {
            ExpressionKind::MaybeList(inner)
            | ExpressionKind::SameLine(inner)
            | ExpressionKind::Omitted(inner) => self.carried(inner),
            _ if self.is_held[id] && self.inside(id).has_span() => self.inside(id),
            _ => self.types.of(id),
        }
    }

    /// What an item of one of the expression's rows must go through for the row's finish, and the
    /// type that it then has.
    pub(super) fn conversion(
        &self,
        (owner, finish): (ExpressionId, &Finish),
        position: usize,
        item: ExpressionId,
    ) -> (Option<Finish>, &Type) {
        let carried = self.carried(item);
        let is_for_field = match finish {
            Finish::Construct { items, .. } => items.binary_search(&position).is_ok(),
            Finish::Select(items) if items.binary_search(&position).is_err() => false,
            _ => self.carried(owner).has_span(),
        };
        match is_for_field {
            true if self.is_wrapped[item] => (Some(Finish::AddSpan), &self.held[item]),
            false if carried.has_span() => {
                (Some(Finish::DropSpans(carried.clone())), self.types.of(item))
            }
            _ => (None, carried),
        }
    }

    /// Reports each `#[spanned]` whose symbols no field holds.
    pub(super) fn warn_of_idle_attributes(&self, diagnostics: &mut Vec<Diagnostic>) {
        if has_errors(diagnostics) {
            return;
        }
        let held = self.expressions.ids().filter(|&id| self.is_held[id]);
        let held: Vec<Meaning> = held.filter_map(|id| self.symbol(id)).collect();
        for SpannedAttribute { place, symbols } in &self.symbols.syntax.spanned {
            let mut meanings = symbols.iter().filter_map(|own| self.symbols.meaning(&own.kind));
            if let Some(first) = symbols.first()
                && !meanings.any(|symbol| held.contains(&symbol))
            {
                let name = &first.kind;
                let message = format!("`spanned` has no effect: no derived type holds `{name}`");
                let warning = Diagnostic::warning(Code::UnusedAttribute, *place, message);
                diagnostics.push(warning.help("in an action, `span!(name)` is a binding's span"));
            }
        }
    }
}
