//! Proposes fixes, as edits of the grammar's text. Each is offered only if its trial succeeds.

use clr1_core::explain::Explanation;
use clr1_core::sorting::sorted_set;
use clr1_core::{Algorithm, Associativity, Nonterminal, Production, Symbol, Terminal};

use super::causes::Cause;
use super::operators::{Proposal, conventional_levels};
use super::trial::{Fixed, Trials};
use crate::analysis::structure::rules_in;
use crate::diagnostic::Help;
use crate::edit::{Anchor, Edit};
use crate::load::Loaded;
use crate::model::RuleKind;
use crate::syntax::Keyword;

/// The most rules that are tried with `#[inline]`, one at a time.
const INLINE_CANDIDATES: usize = 3;

/// The two choices of a conflict, in the order in which its report shows them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Reading {
    /// Always a reduction.
    First = 1,
    /// The shift, if there is one.
    Second = 2,
}

pub(super) struct Fixer<'a, 'b> {
    pub(super) loaded: &'a Loaded,
    pub(super) cause: &'a Cause<'a>,
    pub(super) explanation: &'a Explanation,
    pub(super) trials: &'a mut Trials<'b>,
}

impl Fixer<'_, '_> {
    /// Those of the best kind that works.
    pub(super) fn fixes(mut self) -> Vec<Help> {
        let notation = self.loaded.model.notation;
        let is_ambiguous = self.explanation.ambiguity.is_some();
        let mut fixes = Vec::new();
        if !is_ambiguous {
            fixes.extend(self.stronger_algorithm());
        } else if self.cause.is_operator && notation.has_levels() {
            fixes.extend(self.precedence());
        }
        if fixes.is_empty() && notation.has_directives() {
            fixes.extend(self.inline());
        }
        // Without an ambiguity, a mark would always make the parser refuse some sentences.
        if fixes.is_empty() && notation.has_directives() && is_ambiguous {
            if !self.cause.example.shift {
                fixes.extend(self.mark(Reading::First));
            }
            fixes.extend(self.mark(Reading::Second));
        }
        fixes
    }

    fn stronger_algorithm(&mut self) -> Option<Help> {
        let own = self.loaded.model.algorithm;
        let all = Algorithm::ALL.iter().copied();
        all.filter(|&other| own < other && other <= Algorithm::Ielr)
            .find_map(|other| self.algorithm(other))
    }

    fn algorithm(&mut self, algorithm: Algorithm) -> Option<Help> {
        let Loaded { model, syntax, .. } = self.loaded;
        let declaration = format!("%algorithm {}", algorithm.keyword());
        let mut line = format!("--algorithm {}", algorithm.keyword());
        let mut edits = Vec::new();
        if model.notation.has_directives() {
            line = format!("{declaration};");
            edits.push(match syntax.declaration(Keyword::Algorithm) {
                Some(old) => Edit::new(Anchor::Instead, old.place, declaration),
                None => Edit::new(Anchor::Before, syntax.start_of_rules?, format!("{line}\n")),
            });
        }
        let fixed = self.trials.attempt_under(algorithm, self.cause, &edits)?;
        let verdict = if !fixed.table.conflicts().is_empty() {
            format!("this conflict is not there under {algorithm}")
        } else if algorithm == Algorithm::Ielr {
            format!("the grammar is LR(1), but not {}", model.algorithm)
        } else {
            format!("the grammar is {algorithm}, but not {}", model.algorithm)
        };
        Some(Help { text: format!("{verdict}; use:\n    {line}"), edits })
    }

    fn precedence(&mut self) -> Option<Help> {
        let model = &self.loaded.model;
        let levels = conventional_levels(&model.grammar, &self.tokens_without_level());
        if levels.is_empty() {
            return None;
        }
        let lines: Vec<String> = levels.iter().map(|level| self.level_line(level)).collect();
        let edits = vec![self.adding_levels(&lines)?];
        let fixed = self.trials.attempt(self.cause, &edits)?;

        let reading = self.reading_by_levels(&fixed)? as u8;
        let place = if model.levels.is_empty() { "" } else { ", after the levels that you have" };
        let mut text = format!(
            "declare precedence{place}. Later lines bind tighter, so check the order; as written \
             it chooses reading {reading}:"
        );
        let end = if model.notation.follows_yacc() { "" } else { ";" };
        text.extend(lines.iter().map(|line| format!("\n    {line}{end}")));
        Some(Help { text, edits })
    }

    /// The tokens of the cause's conflicts, and those that give its reductions their levels.
    fn tokens_without_level(&self) -> Vec<Terminal> {
        let model = &self.loaded.model;
        let grammar = &model.grammar;
        let mut tokens = self.cause.terminals();
        for &production in self.cause.conflicts.iter().flat_map(|conflict| &conflict.reductions) {
            if !model.written(production).has_own_level {
                tokens.extend(grammar.alternative(production).last_terminal());
            }
        }
        tokens.retain(|&token| grammar.token(token).precedence.is_none() && token != grammar.end());
        sorted_set(tokens, |token| token.index() as u64)
    }

    /// Such as `%left "+" "-"`.
    fn level_line(&self, level: &Proposal) -> String {
        format!("%{} {}", Keyword::Level(level.associativity).word(), self.names(&level.tokens))
    }

    fn names(&self, tokens: &[Terminal]) -> String {
        let grammar = &self.loaded.model.grammar;
        tokens.iter().map(|&token| grammar.name(token)).collect::<Vec<_>>().join(" ")
    }

    /// Puts the lines after the last level, or else before the rules.
    fn adding_levels(&self, lines: &[String]) -> Option<Edit> {
        let syntax = &self.loaded.syntax;
        let mut declarations = syntax.declarations.iter();
        if let Some(last) = declarations.rfind(|own| matches!(own.keyword, Keyword::Level(_))) {
            // The `;` of that declaration ends the last new one.
            return Some(Edit::new(Anchor::After, last.place, format!(";\n{}", lines.join(";\n"))));
        }
        let end = if syntax.notation.follows_yacc() { "\n" } else { ";\n" };
        Some(Edit::new(Anchor::Before, syntax.start_of_rules?, lines.join(end) + end))
    }

    fn reading_by_levels(&self, fixed: &Fixed) -> Option<Reading> {
        let example = self.cause.example;
        let reduction = fixed.model.grammar.alternative(example.reductions[0]).precedence?;
        let token = fixed.model.grammar.token(example.terminal).precedence?;
        let reduces = reduction.level > token.level
            || reduction.level == token.level && token.associativity == Associativity::Left;
        Some(if reduces { Reading::First } else { Reading::Second })
    }

    fn inline(&mut self) -> Option<Help> {
        let candidates = self.inline_candidates();
        let mut sets: Vec<_> = candidates.chunks(1).take(INLINE_CANDIDATES).collect();
        // Two rules that are reduced in one cell have to go together.
        if candidates.len() > 1 && !self.cause.example.shift {
            sets.push(&candidates);
        }
        sets.into_iter().find_map(|rules| self.inlining(rules))
    }

    /// The rules that are decided early, and those that hide an operator from its production.
    fn inline_candidates(&self) -> Vec<Nonterminal> {
        let model = &self.loaded.model;
        let mut rules = Vec::new();
        for &production in &self.cause.example.reductions {
            let reduction = model.grammar.alternative(production);
            if self.explanation.ambiguity.is_none() {
                rules.push(reduction.rule);
            }
            if self.cause.is_operator {
                rules.extend(rules_in(&model.grammar, production));
            }
        }
        rules.retain(|&rule| matches!(model.kind(rule), RuleKind::Plain | RuleKind::Instance));
        sorted_set(rules, |rule| rule.index() as u64)
    }

    fn inlining(&mut self, rules: &[Nonterminal]) -> Option<Help> {
        let model = &self.loaded.model;
        if rules.iter().any(|rule| model.grammar.starts().contains(rule)) {
            return None;
        }
        let mut names = Vec::new();
        let mut edits = Vec::new();
        for &rule in rules {
            // All uses of a rule with parameters have one definition.
            let name = model.grammar.name(rule).split('<').next()?;
            if !names.contains(&name) {
                names.push(name);
                edits.push(Edit::new(Anchor::Before, model.rules[rule].place, "#[inline] "));
            }
        }
        self.trials.attempt(self.cause, &edits)?;
        let effect = match self.explanation.ambiguity {
            Some(_) => "each of its tokens then brings its precedence, which chooses the reading",
            None => "the parser then need not decide so early, and the language stays the same",
        };
        let mut text = format!("inline `{}`: {effect}:", names.join("` and `"));
        text.extend(names.iter().map(|name| format!("\n    #[inline] {name} …")));
        Some(Help { text, edits })
    }

    /// A `%shift` on the reduction that is to lose, or a `%reduce` on the one that is to win.
    fn mark(&mut self, reading: Reading) -> Option<Help> {
        let example = self.cause.example;
        let (word, production) = match reading {
            Reading::Second if example.shift => ("shift", example.reductions[0]),
            Reading::First => ("reduce", example.reductions[0]),
            Reading::Second => ("reduce", example.reductions[1]),
        };
        let written = self.loaded.model.written(production);
        let (anchor, place) = written.room_for_marks?;
        let mark = format!("%{word} {}", self.names(&self.cause.terminals()));
        let spaced = if anchor == Anchor::After { format!(" {mark}") } else { format!("{mark} ") };
        let edits = vec![Edit::new(anchor, place, spaced)];
        let fixed = self.trials.attempt(self.cause, &edits)?;

        let cost = match fixed.table.never_reduced(&fixed.model.grammar).first() {
            Some(&lost) => format!(
                " The parser then never reduces `{}`, and refuses any input that needs it.",
                fixed.model.show_production(lost)
            ),
            None if self.is_dangling_else(production) => String::new(),
            None => {
                " The parser then refuses any input that needs the other choice here.".to_owned()
            }
        };
        let text = format!(
            "to always choose reading {}, add this to `{}`, before its action.{cost}\n    {mark}",
            reading as u8, written.text
        );
        Some(Help { text, edits })
    }

    /// Whether the alternatives that shift take in all that the reduced one does.
    fn is_dangling_else(&self, reduced: Production) -> bool {
        let grammar = &self.loaded.model.grammar;
        let shorter = grammar.alternative(reduced);
        let [_, shifting] = &self.explanation.choices;
        let mut longer = shifting.items.iter().map(|item| grammar.alternative(item.production));
        self.cause.example.shift
            && self.cause.terminals().len() == 1
            && matches!(shorter.symbols.last(), Some(Symbol::Nonterminal(_)))
            && longer
                .all(|own| own.rule == shorter.rule && own.symbols.starts_with(&shorter.symbols))
    }
}
