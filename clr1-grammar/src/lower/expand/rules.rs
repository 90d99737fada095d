//! Defines the rules in the order that numbers them.

use clr1_core::Production;

use super::expander::{Directives, Expander, Expansion, MAX_GROWTH, Meanings};
use crate::diagnostic::{Code, Diagnostic};
use crate::edit::Anchor;
use crate::lower::expressions::{ExpressionId, ExpressionKind};
use crate::lower::symbols::{Leveling, RuleId};
use crate::model::{AlternativeId, AlternativeOrigin, ListUse, SeparatedItem};
use crate::notation::Notation;
use crate::place::Place;
use crate::program::Program;
use crate::syntax::{Alternative, Item, Term, TermKind};

/// Numbers rules and productions in written order, with helpers after them.
pub(in crate::lower) fn expand(
    meanings: Meanings,
    entries: &[RuleId],
    program: &mut Program,
    diagnostics: &mut Vec<Diagnostic>,
) -> Expansion {
    let Meanings { symbols, expressions, .. } = meanings;
    let stays = |rule: RuleId| {
        let own = &symbols.rules[rule];
        own.parameters.is_empty() && (!own.is_inline || entries.contains(&rule))
    };
    let mut expander = Expander::new(meanings, program, diagnostics);
    for rule in symbols.rule_ids().filter(|&rule| stays(rule)) {
        expander.nonterminal(expressions.of_rule(rule));
    }
    // These are defined statement by statement, since those of one rule may stand apart.
    expander.waiting.clear();
    for &entry in entries {
        let start = expander.nonterminal(expressions.of_rule(entry));
        expander.expansion.definition.starts.push(start);
    }
    for (rule, positions) in symbols.statements.iter().filter(|(rule, _)| stays(*rule)) {
        let id = expressions.of_rule(*rule);
        for position in positions.clone() {
            expander.define_alternative(id, *rule, position);
        }
    }
    while let Some(id) = expander.waiting.pop_front() {
        expander.define_helper(id);
    }

    if expander.is_too_large() {
        let error = too_large(symbols.rules[entries[0]].name.place, symbols.syntax.notation);
        expander.diagnostics.push(error);
    }
    expander.expansion
}

fn too_large(place: Place, notation: Notation) -> Diagnostic {
    let message = format!("written out, this grammar has more than {MAX_GROWTH} symbols");
    let help = if notation.has_directives() {
        "take `#[inline]` off the largest rules"
    } else {
        "give the largest groups and classes rules of their own"
    };
    Diagnostic::error(Code::Limit, place, message).help(help)
}

fn room_for_marks(alternative: &Alternative) -> (Anchor, Place) {
    match alternative.directives_before {
        Some(place) => (Anchor::Before, place),
        None => (Anchor::After, alternative.place),
    }
}

fn separated_item(Item { binding, term }: &Item) -> Option<SeparatedItem> {
    let TermKind::Repeat { element, separator: Some(separator), may_be_empty: false, .. } =
        &term.kind
    else {
        return None;
    };
    element.atom().and(separator.atom())?;
    Some(SeparatedItem { place: term.place, is_bound: binding.is_some() })
}

impl Expander<'_> {
    /// `id` is the rule with its arguments.
    fn define_alternative(&mut self, id: ExpressionId, rule: RuleId, position: usize) {
        let Meanings { symbols, expressions, finishes, .. } = self.meanings;
        let written = symbols.rules[rule].alternatives[position];
        let row = expressions[id].rows[position].clone();
        let directives = self.directives(rule, position);
        let alternative = self.add_alternative(AlternativeOrigin {
            place: written.place,
            text: expressions.show_alternative(id, &row),
            has_own_level: directives.leveling != Leveling::Silent,
            room_for_marks: Some(room_for_marks(written)),
            lists: Vec::new(),
        });
        if let Some(expectation) = written.expectation {
            let next = Production::new(self.expansion.productions.len() + 1);
            self.expansion.expectations.push((next, expectation));
        }
        let nonterminal = self.nonterminal(id);
        let choice = self.choice(id, position, row, finishes[id][position].clone());
        let first = self.expansion.definition.alternatives.len();
        self.define(nonterminal, &choice, alternative, directives);
        for production in &mut self.expansion.definition.alternatives[first..] {
            production.rank = production.rank.max(written.rank);
        }
        for (item, &inner) in written.items.iter().zip(&expressions[id].rows[position]) {
            self.note_lists(alternative, &item.term, inner, separated_item(item));
        }
    }

    /// Notes the repetitions in a term of an alternative. `id` is the term's expression.
    fn note_lists(
        &mut self,
        alternative: AlternativeId,
        term: &Term,
        mut id: ExpressionId,
        separated_item: Option<SeparatedItem>,
    ) {
        let expressions = self.meanings.expressions;
        if let TermKind::Repeat { operator, .. } = term.kind {
            if let ExpressionKind::MaybeList(list) = expressions[id].kind {
                id = list;
            }
            let list =
                self.known_nonterminal(id).map(|rule| ListUse { rule, operator, separated_item });
            self.expansion.alternatives[alternative].lists.extend(list);
        }
        if term.atom().is_none() {
            for (part, inner) in term.parts().into_iter().zip(expressions[id].kind.parts()) {
                self.note_lists(alternative, part, inner, None);
            }
        }
    }

    /// A list, a large group, or a rule with arguments.
    fn define_helper(&mut self, id: ExpressionId) {
        let expression = &self.meanings.expressions[id];
        if let ExpressionKind::Rule(rule, _) = expression.kind {
            for position in 0..expression.rows.len() {
                self.define_alternative(id, rule, position);
            }
            return;
        }
        let nonterminal = self.nonterminal(id);
        for choice in self.choices(id) {
            let alternative = self.add_alternative(AlternativeOrigin {
                place: expression.place,
                text: expression.text.clone(),
                has_own_level: false,
                room_for_marks: None,
                lists: Vec::new(),
            });
            self.define(nonterminal, &choice, alternative, Directives::NONE);
        }
    }
}
