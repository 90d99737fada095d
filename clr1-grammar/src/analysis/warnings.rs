//! What is likely a mistake, though a parser can be built.

use std::collections::HashSet;

use clr1_core::{MarkKind, Precedence, Production, Reason, Symbol, Table, Terminal, Usefulness};

use crate::diagnostic::{Code, Diagnostic, unused_rule};
use crate::model::{Level, MarkId, Model, RuleKind};
use crate::spelling::shortened;
use crate::syntax::Mark;

pub(super) fn of_grammar(
    model: &Model,
    usefulness: &Usefulness,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for rule in model.grammar.rules() {
        if model.kind(rule) == RuleKind::Plain && !usefulness.is_reachable(rule) {
            diagnostics.push(unused_rule(model.grammar.name(rule), model.rules[rule].place));
        }
    }
    unused_tokens(model, diagnostics);
}

fn unused_tokens(model: &Model, diagnostics: &mut Vec<Diagnostic>) {
    let grammar = &model.grammar;
    let mut is_used = vec![false; grammar.terminal_count()];
    for production in grammar.written() {
        for &symbol in &grammar.alternative(production).symbols {
            if let Symbol::Terminal(terminal) = symbol {
                is_used[terminal] = true;
            }
        }
    }
    // There a name for `%prec` is a token too.
    if model.notation.follows_yacc() {
        for terminal in model.levels.iter().filter_map(|level| level.terminal) {
            is_used[terminal] = true;
        }
    }
    for (terminal, origin) in grammar.terminals().zip(&model.terminals) {
        if !is_used[terminal] && Some(terminal) != model.error {
            let message =
                format!("the token `{}` is unused: no rule has it", grammar.name(terminal));
            diagnostics.push(Diagnostic::warning(Code::UnusedToken, origin.place, message));
        }
    }
}

pub(super) fn of_table(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let mut deciders = Deciders::default();
    for (production, terminal, reason) in table.decisions() {
        deciders.note(model, production, terminal, reason);
    }
    deciders.note_forks(model, table);
    idle_levels(model, &deciders, diagnostics);
    idle_marks(model, &deciders, diagnostics);
    idle_lookahead(model, table, diagnostics);
    never_reduced(model, table, diagnostics);
}

/// What has taken part in settling some cell.
#[derive(Default)]
struct Deciders {
    /// The tokens whose levels have.
    tokens: HashSet<Terminal>,
    /// The levels that have through a `%prec`.
    borrowed: HashSet<Option<Precedence>>,
    marks: HashSet<MarkId>,
}

impl Deciders {
    fn note(&mut self, model: &Model, production: Production, terminal: Terminal, reason: Reason) {
        let mark = match reason {
            Reason::ShiftMark => Some(MarkKind::Shift),
            Reason::ReduceMark => Some(MarkKind::Reduce),
            _ => None,
        };
        if let Some(kind) = mark {
            return self.note_marks(model, production, terminal, &|own| own == kind);
        }
        self.tokens.insert(terminal);
        let own = model.grammar.alternative(production);
        if reason == Reason::MarkedLevel {
            for kind in own.marks_on(terminal) {
                if let MarkKind::Level(level) = kind {
                    self.borrowed.insert(Some(level));
                }
            }
        } else if let Some(last) = own.last_terminal()
            && !model.written(production).has_own_level
            && model.grammar.token(last).precedence == own.precedence
        {
            self.tokens.insert(last);
        } else {
            self.borrowed.insert(own.precedence);
        }
    }

    fn note_marks(
        &mut self,
        model: &Model,
        production: Production,
        terminal: Terminal,
        decides: &dyn Fn(MarkKind) -> bool,
    ) {
        self.marks.extend(model.origin(production).marks.iter().filter(|&&id| {
            let mark = model.marks[id];
            // A `%shift` and a `%reduce` on one token decide together.
            mark.terminal == Some(terminal) || mark.terminal.is_none() && decides(mark.kind)
        }));
    }

    fn note_forks(&mut self, model: &Model, table: &Table) {
        for fork in table.forks() {
            for production in table.parties(fork) {
                self.note_marks(model, production, fork.terminal, &MarkKind::reads_on);
            }
        }
        // Where a `%prefer` has no conflict of its own, it may still decide where readings join.
        if !table.forks().is_empty() {
            let prefers = |&id: &MarkId| {
                model.marks[id].kind == MarkKind::Prefer && model.marks[id].terminal.is_none()
            };
            self.marks.extend(MarkId::range(model.marks.len()).filter(prefers));
        }
    }

    fn has_level(&self, level: &Level) -> bool {
        self.borrowed.contains(&Some(level.precedence))
            || level.terminal.is_some_and(|terminal| self.tokens.contains(&terminal))
    }
}

fn idle_levels(model: &Model, deciders: &Deciders, diagnostics: &mut Vec<Diagnostic>) {
    for line in model.levels.chunk_by(|left, right| left.precedence == right.precedence) {
        let idle: Vec<_> = line.iter().filter(|level| !deciders.has_level(level)).collect();
        let Some(first) = idle.first() else { continue };
        let names: Vec<_> = idle.iter().map(|level| level.name.as_str()).collect();
        let message = format!("the precedence of `{}` decides nothing", shortened(names.join(" ")));
        diagnostics.push(
            Diagnostic::warning(Code::UnusedPrecedence, first.place, message)
                .note("precedence only settles conflicts, and this takes part in none"),
        );
    }
}

fn idle_marks(model: &Model, deciders: &Deciders, diagnostics: &mut Vec<Diagnostic>) {
    for id in MarkId::range(model.marks.len()).filter(|id| !deciders.marks.contains(id)) {
        let mark = model.marks[id];
        let shown = Mark::show(mark.kind, mark.terminal.map(|own| model.grammar.name(own)));
        let message = format!("`{shown}` decides nothing: this alternative has no such conflict");
        diagnostics.push(Diagnostic::warning(Code::UnusedPrecedence, mark.place, message));
    }
}

fn idle_lookahead(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    if let Some(place) = model.lookahead
        && table.forks().is_empty()
    {
        let message = "this asks for lookahead, but the grammar has no conflict that needs it";
        diagnostics.push(Diagnostic::warning(Code::UnusedPrecedence, place, message));
    }
}

fn never_reduced(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let mut reported = HashSet::new();
    for production in table.never_reduced(&model.grammar) {
        if reported.insert(model.origin(production).alternative) {
            let shown = shortened(model.show_production(production));
            let message = format!("`{shown}` can never be reduced");
            diagnostics.push(
                Diagnostic::warning(Code::NeverReduced, model.written(production).place, message)
                    .note("wherever it could be, precedence chooses something else"),
            );
        }
    }
}
