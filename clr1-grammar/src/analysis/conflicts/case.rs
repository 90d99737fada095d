//! What is known of one cause, for those who describe it and those who seek its cures.

use clr1_core::explain::{Explainer, Explanation};
use clr1_core::{Grammar, Production, Table, Terminal};

use super::causes::Cause;
use crate::load::Loaded;
use crate::lower::lists::lists_in;
use crate::model::{ListUse, Model};
use crate::place::Place;

/// The two choices of a conflict, in the order in which its report shows them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    /// Always a reduction.
    First = 1,
    /// The shift, if there is one.
    Second = 2,
}

impl Reading {
    pub(super) fn other(self) -> Reading {
        if self == Reading::First { Reading::Second } else { Reading::First }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Case<'a> {
    pub(super) loaded: &'a Loaded,
    pub(super) table: &'a Table,
    pub(super) explainer: &'a Explainer<'a>,
    pub(super) cause: &'a Cause<'a>,
    /// That of the cause's example.
    pub(super) explanation: &'a Explanation,
}

impl<'a> Case<'a> {
    pub(super) fn model(self) -> &'a Model {
        &self.loaded.model
    }

    pub(super) fn grammar(self) -> &'a Grammar {
        &self.loaded.model.grammar
    }

    pub(super) fn is_ambiguous(self) -> bool {
        self.explanation.ambiguity.is_some()
    }

    pub(super) fn names(self, tokens: &[Terminal]) -> Vec<&'a str> {
        tokens.iter().map(|&token| self.grammar().name(token)).collect()
    }

    /// For a production of a list, the one around it in the examples. Any other is its own.
    pub(super) fn owner(self, production: Production) -> Option<Production> {
        let model = self.model();
        if !model.is_helper(production) {
            return Some(production);
        }
        let list = self.grammar().alternative(production).rule;
        let examples = self.explanation.choices.iter().filter_map(|choice| choice.example.as_ref());
        let mut around = examples.flat_map(|example| example.spine());
        around.find(|&own| !model.is_helper(own) && lists_in(model, own).contains(&list))
    }

    /// Where a list stands that has this production.
    pub(super) fn list_use(self, production: Production) -> Option<&'a ListUse> {
        let list = self.grammar().alternative(production).rule;
        let uses = &self.model().written(self.owner(production)?).lists;
        // A copy of the list has another number.
        uses.iter().find(|own| self.grammar().name(own.rule) == self.grammar().name(list))
    }

    /// Where a production stands that has a part in the cause.
    pub(super) fn place(self, production: Production) -> Place {
        let model = self.model();
        if model.grammar.is_start(production) {
            return model.place();
        }
        let list = model.is_helper(production).then(|| self.list_use(production)).flatten();
        list.map_or(model.written(production).place, |list| list.operator)
    }
}
