//! Works out the forms of an expression.

use std::rc::Rc;

use clr1_core::Symbol;

use super::expander::{Directives, Expander, Meanings, Progress};
use super::forms::{Form, Forms, count_combinations};
use crate::diagnostic::{Code, Diagnostic};
use crate::lower::expressions::{ExpressionId, ExpressionKind, Row};
use crate::lower::symbols::Leveling;
use crate::outline::Outline;
use crate::program::{Build, Finish};
use crate::syntax::MAX_NESTING;

/// A group or inlined rule with more combinations than this gets a rule after all.
pub(crate) const MAX_FORMS: usize = 1024;
/// Inlined rules, and the terms in them, may lie this deep in each other.
const MAX_DEPTH: usize = 2 * MAX_NESTING;

/// One of the things that an expression can be.
pub(super) struct Choice {
    /// That expression.
    pub(super) owner: ExpressionId,
    pub(super) row: Row,
    pub(super) finish: Finish,
    pub(super) outline: Outline,
}

impl Expander<'_> {
    pub(super) fn is_inline(&self, id: ExpressionId) -> bool {
        let ExpressionKind::Rule(rule, _) = self.meanings.expressions[id].kind else {
            return false;
        };
        self.meanings.symbols.rules[rule].is_inline
    }

    /// What the expression is made of, whether it is written out or gets a rule.
    pub(super) fn choices(&self, id: ExpressionId) -> Vec<Choice> {
        let expression = &self.meanings.expressions[id];
        let with_own_finishes = |rows: &[Row]| {
            rows.iter().cloned().zip(self.meanings.finishes[id].iter().cloned()).collect()
        };
        let rows: Vec<(Row, Finish)> = match expression.kind {
            ExpressionKind::Terminal(_)
            | ExpressionKind::SameLine(_)
            | ExpressionKind::Omitted(_) => Vec::new(),
            ExpressionKind::Rule(..) => with_own_finishes(&expression.rows),
            ExpressionKind::Group(ref rows) => with_own_finishes(rows),
            ExpressionKind::Optional(inner) => {
                vec![(Vec::new(), Finish::None), (vec![inner], Finish::Some)]
            }
            ExpressionKind::MaybeList(list) => {
                let as_it_is = Finish::Select(vec![0]);
                vec![(Vec::new(), Finish::EmptyList), (vec![list], as_it_is)]
            }
            ExpressionKind::List { element, separator } => {
                let longer = [Some(id), separator, Some(element)].into_iter().flatten().collect();
                vec![(vec![element], Finish::List), (longer, Finish::Append)]
            }
        };
        let rows = rows.into_iter().enumerate();
        rows.map(|(position, (row, finish))| self.choice(id, position, row, finish)).collect()
    }

    /// The expression's choice at `position`.
    pub(super) fn choice(
        &self,
        owner: ExpressionId,
        position: usize,
        row: Row,
        finish: Finish,
    ) -> Choice {
        let Meanings { expressions, outlines, .. } = self.meanings;
        let outline = outlines.of_choice(expressions, (owner, position), &row, &finish);
        Choice { owner, row, finish, outline }
    }

    /// The forms of each item, with the spans that the choice's finish wants and no others.
    pub(super) fn forms_of_each(&mut self, choice: &Choice) -> Vec<Forms> {
        let spans = self.meanings.spans;
        let mut items = Vec::with_capacity(choice.row.len());
        for (position, &item) in choice.row.iter().enumerate() {
            let forms = self.forms(item);
            items.push(match spans.conversion((choice.owner, &choice.finish), position, item).0 {
                Some(finish) => Rc::new(forms.iter().map(|form| form.converted(&finish)).collect()),
                None => forms,
            });
        }
        items
    }

    fn forms(&mut self, id: ExpressionId) -> Forms {
        match &self.progress[id] {
            Progress::Done(forms) => return Rc::clone(forms),
            Progress::Open if self.is_inline(id) => {
                self.refuse_inlining(id, Code::Misuse, "it uses itself");
                return self.as_rule(id);
            }
            Progress::Untouched if self.is_inline(id) && self.depth > MAX_DEPTH => {
                self.refuse_inlining(id, Code::Limit, "inlining nests too deep");
                return self.as_rule(id);
            }
            Progress::Open | Progress::Untouched => {}
        }
        self.progress[id] = Progress::Open;
        self.depth += 1;
        let forms = match self.meanings.expressions[id].kind {
            ExpressionKind::Terminal(terminal) => self.one_symbol(terminal.into()),
            ExpressionKind::SameLine(inner) => {
                Rc::new(self.forms(inner).iter().map(Form::on_same_line).collect())
            }
            ExpressionKind::Omitted(inner) => self.forms(inner),
            ExpressionKind::List { .. } => self.as_rule(id),
            ExpressionKind::Rule(..) if !self.is_inline(id) => self.as_rule(id),
            _ => self.written_out(id),
        };
        self.depth -= 1;
        self.progress[id] = Progress::Done(Rc::clone(&forms));
        forms
    }

    fn refuse_inlining(&mut self, id: ExpressionId, code: Code, reason: &str) {
        let expression = &self.meanings.expressions[id];
        let message = format!("`{}` cannot be inlined: {reason}", expression.text);
        let error = Diagnostic::error(code, expression.place, message);
        self.diagnostics.push(error.help("take `#[inline]` off it"));
    }

    fn as_rule(&mut self, id: ExpressionId) -> Forms {
        let rule = self.nonterminal(id);
        self.one_symbol(rule.into())
    }

    fn one_symbol(&self, symbol: Symbol) -> Forms {
        let definition = &self.expansion.definition;
        let leveling = match symbol {
            Symbol::Nonterminal(_) => Leveling::Silent,
            Symbol::Terminal(terminal) => match definition.tokens.get(terminal.index()) {
                Some(token) => Leveling::Says(token.precedence),
                None => Leveling::Says(definition.end_precedence),
            },
        };
        let build = Rc::new(Build::Symbol);
        let symbols = vec![symbol];
        Rc::new(vec![Form { symbols, build, leveling, marks: Vec::new(), same_line: Vec::new() }])
    }

    /// The combinations of each of its choices, unless those are too many.
    fn written_out(&mut self, id: ExpressionId) -> Forms {
        let kind = &self.meanings.expressions[id].kind;
        let choices = self.choices(id);
        let items: Vec<_> = choices.iter().map(|choice| self.forms_of_each(choice)).collect();
        let count = items.iter().map(|own| count_combinations(own)).fold(0, usize::saturating_add);
        // An option adds only one form to those of its inside, which has had this check.
        if count > MAX_FORMS.max(choices.len()) && !matches!(kind, ExpressionKind::Optional(_)) {
            if self.is_inline(id) {
                let reason = format!("it has more than {MAX_FORMS} combinations");
                self.refuse_inlining(id, Code::Limit, &reason);
            }
            return self.as_rule(id);
        }

        let mut forms = Vec::new();
        for (position, (choice, items)) in choices.iter().zip(&items).enumerate() {
            let directives = match kind {
                ExpressionKind::Rule(rule, _) => self.directives(*rule, position),
                _ => Directives::NONE,
            };
            for mut combination in self.combinations(items) {
                combination.leveling = directives.leveling.or(combination.leveling);
                combination.marks.extend(&directives.marks);
                forms.push(combination.finished(choice.finish.clone(), choice.outline.clone()));
            }
        }
        Rc::new(forms)
    }
}
