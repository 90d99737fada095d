//! Decides what each alternative makes of its items: an action, a variant, or a value passed on.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenTree};
use quote::quote;

use super::nodes::{NodeId, Nodes, Shape};
use super::symbols::{Source, Symbols, duplicate};
use super::types::Types;
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::program::{
    Action, ActionId, Argument, DerivedId, Field, Finish, Program, Type, Variant,
};
use crate::rust;
use crate::spelling::{Unique, identifier, shortened, snake_case};
use crate::syntax::{Alternative, ExternToken, Item};

pub(super) struct Values<'a, 'b> {
    pub(super) symbols: &'b Symbols<'a>,
    pub(super) nodes: &'b Nodes<'a>,
    pub(super) types: &'b Types,
    pub(super) program: &'b mut Program,
    pub(super) diagnostics: &'b mut Vec<Diagnostic>,
}

impl<'a> Values<'a, '_> {
    /// For each rule and group, the finish of each of its alternatives.
    pub(super) fn finishes(mut self) -> Vec<Vec<Finish>> {
        NodeId::range(self.nodes.list.len()).map(|node| self.of_node(node)).collect()
    }

    fn of_node(&mut self, id: NodeId) -> Vec<Finish> {
        let node = &self.nodes.list[id];
        let own = match self.types.of_node[id] {
            Type::Derived(derived) if self.types.derived_from[derived] == id => Some(derived),
            _ => None,
        };
        for (alternative, _) in &node.alternatives {
            self.check_bindings(alternative);
        }
        match (&node.shape, own) {
            (Shape::Rule(rule, _), Some(derived)) => {
                let attributes = self.symbols.rules[*rule].iter().flat_map(|rule| &rule.attributes);
                self.program.derived[derived].attributes = quote!(#(#attributes)*);
                self.program.derived[derived].is_enum =
                    !matches!(node.alternatives[..], [(only, _)] if only.label.is_none());
                let rows: Vec<_> = node
                    .alternatives
                    .iter()
                    .map(|(alternative, row)| (Some(*alternative), row.as_slice()))
                    .collect();
                self.variants(derived, &rows)
            }
            (Shape::Rule(..), None) => node
                .alternatives
                .iter()
                .map(|(alternative, row)| self.typed(id, alternative, row))
                .collect(),
            (Shape::Group(choices), Some(derived)) => self.variants(
                derived,
                &choices.iter().map(|row| (None, row.as_slice())).collect::<Vec<_>>(),
            ),
            (Shape::Group(choices), None) => {
                choices.iter().map(|row| Finish::Select(self.types.valued(row))).collect()
            }
            _ => Vec::new(),
        }
    }

    fn check_bindings(&mut self, alternative: &Alternative) {
        let mut seen = std::collections::HashMap::new();
        for name in alternative.items.iter().filter_map(|item| Some(&item.binding.as_ref()?.name)) {
            if let Some(first) = seen.insert(&name.text, name.place()) {
                self.diagnostics.push(duplicate(
                    &format!("binding `{}`", name.text),
                    name.place(),
                    first,
                ));
            } else if ["self", "Self", "super", "crate"].contains(&name.text.as_str()) {
                let error = Diagnostic::error(
                    Code::Misuse,
                    name.place(),
                    format!("Rust does not allow the name `{}` here", name.text),
                );
                self.diagnostics.push(error.help("choose another name"));
            }
        }
    }

    fn variants(
        &mut self,
        derived: DerivedId,
        rows: &[(Option<&Alternative>, &[NodeId])],
    ) -> Vec<Finish> {
        let mut names = Unique::default();
        let labels: Vec<_> =
            rows.iter().filter_map(|(alternative, _)| (*alternative)?.label.as_ref()).collect();
        for label in &labels {
            if !names.reserve(&label.text)
                && let Some(first) = labels.iter().find(|first| first.text == label.text)
            {
                self.diagnostics.push(duplicate(
                    &format!("label `{}`", label.text),
                    label.place(),
                    first.place(),
                ));
            }
        }
        let mut taken = Unique::default();
        let mut finishes = Vec::new();
        for (variant, &(alternative, row)) in rows.iter().enumerate() {
            let name = match alternative.and_then(|alternative| alternative.label.as_ref()) {
                Some(label) => identifier(&taken.take(&label.text), rust::ours(label.token.span())),
                None => Ident::new(&names.take(&self.nodes.name(row)), Span::call_site()),
            };
            let (items, fields) =
                self.fields(alternative.map_or(&[], |alternative| &alternative.items), row);
            let attributes =
                alternative.map(|alternative| alternative.attributes.clone()).unwrap_or_default();
            let text = shortened(self.nodes.show(row));
            self.program.derived[derived].variants.push(Variant { text, name, attributes, fields });
            finishes.push(Finish::Construct { derived, variant, items });
        }
        finishes
    }

    /// If any is bound, all have names: the others after their symbols.
    fn fields(&self, items: &[Item], row: &[NodeId]) -> (Vec<usize>, Vec<Field>) {
        let bound = |index: usize| items.get(index).and_then(|item| item.binding.as_ref());
        let (mut names, mut taken) = (Unique::default(), Unique::default());
        let named = (0..row.len())
            .filter_map(bound)
            .map(|binding| names.reserve(&binding.name.text))
            .count()
            > 0;
        let kept = (0..row.len()).filter(|&index| {
            bound(index).is_some() || self.types.of_node[row[index]] != Type::Unit
        });
        kept.map(|index| {
            let name = named.then(|| match bound(index) {
                Some(binding) => identifier(
                    &taken.take(&binding.name.text),
                    rust::ours(binding.name.token.span()),
                ),
                None => identifier(
                    &names.take(&snake_case(&self.nodes.list[row[index]].rust_name)),
                    Span::call_site(),
                ),
            });
            let text = self.nodes.list[row[index]].text.clone();
            (index, Field { text, name, value: self.types.of_node[row[index]].clone() })
        })
        .unzip()
    }

    fn typed(&mut self, rule: NodeId, alternative: &Alternative, row: &[NodeId]) -> Finish {
        let result = &self.types.of_node[rule];
        if *result == Type::Unknown {
            return Finish::Select(Vec::new());
        }
        if let Some(label) = &alternative.label {
            let error = Diagnostic::error(
                Code::Misuse,
                label.place(),
                "a label names a variant of a derived type, and this rule has its own type",
            );
            self.diagnostics.push(
                error.help(format!("for an action, write `{{ {} }}` without `=>`", label.text)),
            );
            return Finish::Select(Vec::new());
        }
        let rules = match self.nodes.list[rule].shape {
            Shape::Rule(id, _) => &self.symbols.rules[id][..],
            _ => &[],
        };
        let attributes = rules.iter().flat_map(|rule| &rule.attributes);
        let mut action = Action {
            lints: attributes
                .chain([&alternative.attributes])
                .map(super::attributes::lints)
                .collect(),
            place: alternative.place,
            text: shortened(format!("{} -> {}", self.nodes.list[rule].text, self.nodes.show(row))),
            body: Group::new(Delimiter::Brace, quote!()),
            is_implied: alternative.action.is_none(),
            arguments: Vec::new(),
            parameters: Vec::new(),
            result: result.clone(),
            may_fail: false,
            wants_span: false,
        };
        if let Some(body) = &alternative.action {
            self.read_action(&mut action, body, alternative, row);
        } else if *result == Type::Unit {
            return Finish::Select(Vec::new());
        } else {
            let Some(item) = self.only_value(alternative, row) else {
                return Finish::Select(Vec::new());
            };
            let value = self.types.of_node[row[item]].clone();
            if value == *result {
                return Finish::Select(vec![item]);
            }
            // The types may still be the same. If not, rustc points at the symbol.
            let name = Ident::new("value", alternative.items[item].term.place.spans().0);
            action.body = Group::new(Delimiter::Brace, TokenTree::Ident(name.clone()).into());
            action.arguments.push(Argument { item, name, mutable: None, value, wants_span: false });
        }
        self.program.actions.push(action);
        Finish::Action(ActionId::new(self.program.actions.len() - 1))
    }

    /// The one item whose value an alternative without an action takes.
    fn only_value(&mut self, alternative: &Alternative, row: &[NodeId]) -> Option<usize> {
        let mut valued = self.types.valued(row);
        if valued
            .iter()
            .any(|&item| self.types.of_node[row[item]].has(&|part| *part == Type::Unknown))
        {
            return None;
        }
        // Something like `","?` counts only where there is nothing else.
        if valued.len() > 1 {
            let strong: Vec<_> =
                valued.iter().copied().filter(|&item| self.carries_data(row[item])).collect();
            valued = if strong.is_empty() { valued } else { strong };
        }
        let message = match valued[..] {
            [only] => return Some(only),
            [] if row.iter().any(|&node| self.nodes.list[node].text == "$")
                && crate::diagnostic::has_errors(self.diagnostics) =>
            {
                return None;
            }
            [] => "this alternative needs an action: none of its symbols has a value".to_owned(),
            _ => format!(
                "this alternative needs an action: {} of its symbols have a value",
                valued.len()
            ),
        };
        let error = Diagnostic::error(Code::Misuse, alternative.place, message);
        self.diagnostics.push(
            error.help("bind values as `name:Symbol`, and build the result in braces after them"),
        );
        None
    }

    fn carries_data(&self, node: NodeId) -> bool {
        match &self.nodes.list[node].shape {
            Shape::Terminal(_) | Shape::Rule(..) => self.types.of_node[node] != Type::Unit,
            Shape::Group(choices) => choices.iter().flatten().any(|&part| self.carries_data(part)),
            Shape::Optional(inner)
            | Shape::MaybeList(inner)
            | Shape::List { element: inner, .. } => self.carries_data(*inner),
        }
    }

    /// The entry of a token that has a `_` in its pattern, and no type for it.
    fn untyped_extern(&self, node: NodeId) -> Option<&'a ExternToken> {
        let Shape::Terminal(terminal) = self.nodes.list[node].shape else { return None };
        let Source::Extern(token) = self.symbols.source(terminal)? else { return None };
        let mut has_hole = false;
        rust::walk(token.pattern.clone(), &mut |window| {
            has_hole |= window.word(0).is_some_and(|word| word == "_")
        });
        (has_hole && token.value.is_none()).then_some(token)
    }

    fn read_action(
        &mut self,
        action: &mut Action,
        body: &Group,
        alternative: &Alternative,
        row: &[NodeId],
    ) {
        let needs = rust::needs(body);
        let plain = |name: &Ident| name.to_string().trim_start_matches("r#").to_owned();
        (action.body, action.place) = (body.clone(), Place::of(body.span()));
        (action.may_fail, action.wants_span) = (needs.may_fail, needs.span);
        let mut taken = Unique::default();
        for (item, binding) in alternative
            .items
            .iter()
            .enumerate()
            .filter_map(|(index, item)| Some((index, item.binding.as_ref()?)))
        {
            action.arguments.push(Argument {
                item,
                name: identifier(&taken.take(&binding.name.text), binding.name.token.span()),
                mutable: binding.mutable.clone(),
                value: self.types.of_node[row[item]].clone(),
                wants_span: needs.spans.iter().any(|name| plain(name) == binding.name.text),
            });
        }
        let bound: Vec<String> =
            action.arguments.iter().map(|argument| plain(&argument.name)).collect();
        for name in needs.spans.iter().filter(|name| !bound.contains(&plain(name))) {
            let error = Diagnostic::error(
                Code::Undefined,
                Place::of(name.span()),
                format!("`{name}` is not bound in this alternative"),
            );
            let error = error.suggest(&plain(name), bound.iter().map(String::as_str));
            self.diagnostics.push(error.help(format!(
                "`span!({name})` needs `{name}:Symbol`; `span!()` is the whole alternative"
            )));
            action.result = Type::Unknown;
        }
        for argument in action.arguments.iter_mut().filter(|argument| !argument.wants_span) {
            if let Some(token) = self.untyped_extern(row[argument.item]) {
                let (name, place) = (&token.name.kind, Place::of(argument.name.span()));
                let error = Diagnostic::error(
                    Code::Misuse,
                    place,
                    format!("`{name}` has no value to bind"),
                )
                .related(token.name.place, "it has no type here")
                .help(format!("in `%extern`, write `{name}: Type = …`"));
                self.diagnostics.push(error);
                argument.value = Type::Unknown;
            }
        }
        let is_mentioned = |name: String| {
            !bound.contains(&name)
                && needs.words.iter().any(|word| {
                    word.trim_start_matches("r#") == name
                        || word.ends_with(['"', '#']) && word.contains(&name)
                })
        };
        action.parameters = (0..self.program.parameters.len())
            .filter(|&index| is_mentioned(plain(&self.program.parameters[index].name)))
            .collect();
    }
}
