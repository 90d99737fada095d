//! Gives each row of items its outline in a lossless tree.

use std::collections::HashMap;

use super::expressions::{ExpressionId, ExpressionKind, Expressions};
use super::symbols::Symbols;
use crate::outline::{FieldName, Label, NodeKind, Outline, OutlineNames};
use crate::program::Finish;

pub(super) struct Outlines {
    /// For each rule, that of each alternative.
    of_rules: Vec<Vec<Outline>>,
}

impl Outlines {
    pub(super) fn new(symbols: &Symbols, names: &mut OutlineNames) -> Self {
        let mut fields = HashMap::new();
        let mut of_rules = Vec::new();
        for rule in &symbols.rules {
            let node = Some(NodeKind::new(names.nodes.len()));
            names.nodes.push(rule.name.text.clone());
            let mut outlines = Vec::new();
            for alternative in &rule.alternatives {
                let labels = alternative.items.iter().map(|item| {
                    let Some(binding) = &item.binding else { return Label::None };
                    Label::Own(*fields.entry(&binding.name.text).or_insert_with(|| {
                        names.fields.push(binding.name.text.clone());
                        FieldName::new(names.fields.len() - 1)
                    }))
                });
                outlines.push(Outline { node, labels: labels.collect() });
            }
            of_rules.push(outlines);
        }
        Outlines { of_rules }
    }

    /// That of the expression's choice at `position`, which has this row and this finish.
    pub(super) fn of_choice(
        &self,
        expressions: &Expressions,
        (id, position): (ExpressionId, usize),
        row: &[ExpressionId],
        finish: &Finish,
    ) -> Outline {
        if let ExpressionKind::Rule(rule, _) = expressions[id].kind {
            return self.of_rules[rule][position].clone();
        }
        // A binding names what gives the value, such as the elements of a list and not its commas.
        // In `op:("+" | "-")` nothing does, and it names what is there.
        let is_named = |item: usize| match finish {
            Finish::Select(items) | Finish::Construct { items, .. } if !items.is_empty() => {
                items.contains(&item)
            }
            Finish::Append => item == 0 || item + 1 == row.len(),
            _ => !expressions.is_omitted(row[item]),
        };
        let label = |item| if is_named(item) { Label::Inherited } else { Label::None };
        Outline { node: None, labels: (0..row.len()).map(label).collect() }
    }
}
