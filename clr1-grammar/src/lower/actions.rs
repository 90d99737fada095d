//! The alternatives of a rule that has a type: each runs an action, or passes a value on.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::attributes::lints;
use super::expressions::{ExpressionId, ExpressionKind, Expressions, Row};
use super::symbols::{Symbols, TokenSource};
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic, has_errors};
use crate::place::FileId;
use crate::program::{Action, ActionId, Argument, Finish, Program, Stretch, Type};
use crate::rust::{self, Needs, WrittenStretch, plain_name};
use crate::spelling::{Unique, identifier, shortened};
use crate::syntax::{Alternative, ExternToken, Name};

pub(super) struct TypedRule<'a> {
    pub(super) id: ExpressionId,
    /// The rule's `#[allow(…)]` and the like.
    pub(super) lints: TokenStream,
    pub(super) symbols: &'a Symbols<'a>,
    pub(super) expressions: &'a Expressions,
    pub(super) types: &'a Types,
    pub(super) program: &'a mut Program,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
}

/// For an alternative without a value, and for one whose error has been reported.
const NO_VALUE: Finish = Finish::Select(Vec::new());

impl<'a> TypedRule<'a> {
    pub(super) fn finish(&mut self, alternative: &Alternative, row: &Row) -> Finish {
        let result = self.types.of(self.id);
        if *result == Type::Unknown {
            return NO_VALUE;
        }
        if let Some(label) = &alternative.label {
            self.diagnostics.push(misplaced_label(label));
            return NO_VALUE;
        }
        let action = if let Some(body) = &alternative.action {
            self.written_action(body, alternative, row)
        } else if *result == Type::Unit {
            return NO_VALUE;
        } else {
            match self.only_value(alternative, row) {
                None => return NO_VALUE,
                Some(item) if self.types.of(row[item]) == result => {
                    return Finish::Select(vec![item]);
                }
                Some(item) => self.implied_action(item, alternative, row),
            }
        };
        self.program.actions.push(action);
        Finish::Action(ActionId::new(self.program.actions.len() - 1))
    }

    /// One that takes nothing, and cannot fail.
    fn bare_action(&self, body: Group, alternative: &Alternative, row: &Row) -> Action {
        let mut all_lints = self.lints.clone();
        all_lints.extend(lints(&alternative.attributes));
        Action {
            place: alternative.place,
            text: shortened(self.expressions.show_alternative(self.id, row)),
            body,
            lints: all_lints,
            is_implied: alternative.action.is_none(),
            arguments: Vec::new(),
            parameters: Vec::new(),
            result: self.types.of(self.id).clone(),
            may_fail: false,
            wants_span: false,
            stretches: Vec::new(),
            has_other_span: false,
        }
    }

    /// The item's type and the rule's may still be the same. If not, rustc points at the symbol.
    fn implied_action(&self, item: usize, alternative: &Alternative, row: &Row) -> Action {
        let name = Ident::new("value", alternative.items[item].term.place.first_span());
        let body = Group::new(Delimiter::Brace, TokenTree::Ident(name.clone()).into());
        let value = self.types.of(row[item]).clone();
        let argument = Argument { item, name, mutable: None, value, wants_span: false };
        Action { arguments: vec![argument], ..self.bare_action(body, alternative, row) }
    }

    fn written_action(&mut self, body: &Group, alternative: &Alternative, row: &Row) -> Action {
        let file = alternative.place.file();
        let needs = Needs::of(body);
        let mut action = Action {
            place: file.token(body.span()),
            arguments: self.arguments(alternative, row, &needs),
            may_fail: needs.may_fail,
            wants_span: needs.whole_span,
            has_other_span: needs.other_span,
            ..self.bare_action(body.clone(), alternative, row)
        };
        let bound: Vec<String> = action.arguments.iter().map(|own| plain_name(&own.name)).collect();
        for name in needs.spans.iter().filter(|name| !bound.contains(&plain_name(name))) {
            self.diagnostics.push(unbound_span(file, name, &bound));
            action.result = Type::Unknown;
        }
        for written in &needs.stretches {
            self.add_stretch(&mut action, written, &needs, row.len());
        }
        let stretch_ends =
            action.stretches.iter().flat_map(|own| [&own.written.first, &own.written.last]);
        let stretch_ends: Vec<String> = stretch_ends.flatten().map(plain_name).collect();
        let is_for_span =
            |own: &Argument| own.wants_span || stretch_ends.contains(&plain_name(&own.name));
        for argument in action.arguments.iter_mut().filter(|argument| !is_for_span(argument)) {
            if let Some(token) = self.untyped_extern(row[argument.item]) {
                self.diagnostics.push(no_value_to_bind(file, &argument.name, token));
                argument.value = Type::Unknown;
            }
        }
        for (index, parameter) in self.program.parameters.iter().enumerate() {
            let name = plain_name(&parameter.name);
            if !bound.contains(&name) && needs.mentions(&name) {
                action.parameters.push(index);
            }
        }
        action
    }

    /// Takes a `span!(a..b)` whose ends are bindings. Any other is left to the user's own macro.
    fn add_stretch(
        &mut self,
        action: &mut Action,
        written: &WrittenStretch,
        needs: &Needs,
        item_count: usize,
    ) {
        let WrittenStretch { first, last, .. } = written;
        let file = action.place.file();
        let bound: Vec<String> = action.arguments.iter().map(|own| plain_name(&own.name)).collect();
        let item = |end: &Option<Ident>, open: usize| match end {
            Some(name) => {
                let binding = bound.iter().position(|own| *own == plain_name(name));
                binding.map(|binding| action.arguments[binding].item).ok_or(name.clone())
            }
            None => Ok(open),
        };
        let error = match (item(first, 0), item(last, item_count.saturating_sub(1))) {
            (Ok(start), Ok(end)) if start <= end => {
                if action.stretches.iter().all(|own| own.written != *written) {
                    action
                        .stretches
                        .push(Stretch { written: written.clone(), items: start..end + 1 });
                }
                return;
            }
            (Ok(_), Ok(_)) => first.iter().zip(last).map(|ends| backward_span(file, ends)).next(),
            (Err(name), _) | (_, Err(name)) => {
                let text = plain_name(&name);
                let is_parameter = self.program.parameters.iter().any(|own| own.name == name);
                let is_constant = text.starts_with(char::is_uppercase);
                let may_be_defined = needs.repeats(&text) || is_parameter || is_constant;
                (!may_be_defined).then(|| unbound_span(file, &name, &bound))
            }
        };
        match error {
            Some(error) => {
                self.diagnostics.push(error);
                action.result = Type::Unknown;
            }
            None => action.has_other_span = true,
        }
    }

    /// One for each binding.
    fn arguments(&self, alternative: &Alternative, row: &Row, needs: &Needs) -> Vec<Argument> {
        let mut names = Unique::default();
        let mut arguments = Vec::new();
        for (position, item) in alternative.items.iter().enumerate() {
            let Some(binding) = &item.binding else { continue };
            let Name { text, place } = &binding.name;
            arguments.push(Argument {
                item: position,
                name: identifier(&names.take(text), place.first_span()),
                mutable: binding.mutable.clone(),
                value: self.types.of(row[position]).clone(),
                wants_span: needs.spans.iter().any(|name| plain_name(name) == *text),
            });
        }
        arguments
    }

    /// The one item whose value an alternative without an action takes.
    fn only_value(&mut self, alternative: &Alternative, row: &Row) -> Option<usize> {
        if row.iter().any(|&id| self.types.of(id).has(&|part| *part == Type::Unknown)) {
            return None;
        }
        let mut valued: Vec<_> = (0..row.len()).collect();
        valued.retain(|&item| *self.types.of(row[item]) != Type::Unit);
        // Something like `","?` counts only where there is nothing else.
        if valued.iter().any(|&item| self.carries_data(row[item])) {
            valued.retain(|&item| self.carries_data(row[item]));
        }
        if valued.len() > 1 {
            valued.retain(|&item| self.types.is_kept(row[item]));
        }
        let problem = match valued[..] {
            [only] => return Some(only),
            [] if row.contains(&self.expressions.end()) && has_errors(self.diagnostics) => {
                return None;
            }
            [] => "none of its symbols has a value".to_owned(),
            _ => format!("{} of its symbols have a value", valued.len()),
        };
        let message = format!("this alternative needs an action: {problem}");
        self.diagnostics.push(
            Diagnostic::error(Code::Misuse, alternative.place, message)
                .help("bind values as `name:Symbol`, and build the result in braces after them"),
        );
        None
    }

    /// Whether its value says more than which literals were there.
    fn carries_data(&self, id: ExpressionId) -> bool {
        match &self.expressions[id].kind {
            ExpressionKind::Terminal(_) | ExpressionKind::Rule(..) => {
                *self.types.of(id) != Type::Unit
            }
            ExpressionKind::Group(choices) => choices
                .iter()
                .flatten()
                .any(|&part| self.types.is_kept(part) && self.carries_data(part)),
            ExpressionKind::Optional(inner)
            | ExpressionKind::MaybeList(inner)
            | ExpressionKind::SameLine(inner)
            | ExpressionKind::Omitted(inner) => self.carries_data(*inner),
            ExpressionKind::List { element, .. } => self.carries_data(*element),
        }
    }

    /// The entry of a token that has a `_` in its pattern, and no type for it.
    fn untyped_extern(&self, id: ExpressionId) -> Option<&'a ExternToken> {
        let ExpressionKind::Terminal(terminal) = self.expressions[id].kind else { return None };
        let TokenSource::Extern(token) = self.symbols.source(terminal)? else { return None };
        let is_untyped = token.value.is_none() && rust::has_word(token.pattern.clone(), "_");
        is_untyped.then_some(token)
    }
}

fn misplaced_label(label: &Name) -> Diagnostic {
    let message = "a label names a variant of a derived type, and this rule has its own type";
    Diagnostic::error(Code::Misuse, label.place, message)
        .help(format!("for an action, write `{{ {} }}` without `=>`", label.text))
}

fn unbound_span(file: FileId, name: &Ident, bound: &[String]) -> Diagnostic {
    let message = format!("`{name}` is not bound in this alternative");
    Diagnostic::error(Code::Undefined, file.token(name.span()), message)
        .suggest(&plain_name(name), bound.iter().map(String::as_str))
        .help(format!("`span!({name})` needs `{name}:Symbol`; `span!()` is the whole alternative"))
}

fn backward_span(file: FileId, (first, last): (&Ident, &Ident)) -> Diagnostic {
    let message = format!("`{first}` comes after `{last}` in this alternative");
    Diagnostic::error(Code::Misuse, file.token(first.span()), message)
        .help(format!("write `span!({last}..{first})`"))
}

fn no_value_to_bind(file: FileId, binding: &Ident, token: &ExternToken) -> Diagnostic {
    let name = &token.name.kind;
    let message = format!("`{name}` has no value to bind");
    Diagnostic::error(Code::Misuse, file.token(binding.span()), message)
        .related(token.name.place, "it has no type here")
        .help(format!("in `%extern`, write `{name}: Type = …`"))
}
