//! What is likely a mistake, though a parser can be built.

use std::collections::HashSet;
use std::rc::Rc;

use clr1_core::{Reason, Symbol, Table, Usefulness};

use crate::diagnostic::{Code, Diagnostic, unused_rule};
use crate::model::{Model, Notation, RuleKind};
use crate::spelling::shortened;

pub(super) fn of_grammar(
    model: &Model,
    usefulness: &Usefulness,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let grammar = &model.grammar;
    for rule in grammar
        .rules()
        .filter(|&rule| model.kind(rule) == RuleKind::Plain && !usefulness.is_reachable(rule))
    {
        diagnostics.push(unused_rule(grammar.name(rule), model.rules[rule].place));
    }
    let mut used = vec![false; grammar.terminal_count()];
    for &symbol in grammar.written().flat_map(|production| &grammar.alternative(production).symbols)
    {
        if let Symbol::Terminal(terminal) = symbol {
            used[terminal] = true;
        }
    }
    // In yacc, a name for `%prec` is a token too.
    model
        .levels
        .iter()
        .filter_map(|level| level.terminal)
        .for_each(|terminal| used[terminal] |= model.notation == Notation::Yacc);
    for (terminal, origin) in grammar
        .terminals()
        .zip(&model.terminals)
        .filter(|&(terminal, _)| !used[terminal] && Some(terminal) != model.error)
    {
        let message = format!("the token `{}` is unused: no rule has it", grammar.name(terminal));
        diagnostics.push(Diagnostic::warning(Code::UnusedToken, origin.place, message));
    }
}

pub(super) fn of_table(model: &Model, table: &Table, diagnostics: &mut Vec<Diagnostic>) {
    let (mut tokens, mut borrowed, mut marks) =
        (HashSet::new(), HashSet::new(), HashSet::<usize>::new());
    for (production, terminal, reason) in table.decisions() {
        let (alternative, origin) =
            (model.grammar.alternative(production), model.origin(production));
        if reason != Reason::Levels {
            marks.extend(
                origin.marks.iter().copied().filter(|&mark| model.marks[mark].terminal == terminal),
            );
            continue;
        }
        tokens.insert(terminal);
        match alternative.last_terminal().filter(|&last| {
            !origin.written.has_own_level
                && model.grammar.token(last).precedence == alternative.precedence
        }) {
            Some(last) => tokens.insert(last),
            None => borrowed.insert(alternative.precedence),
        };
    }
    for line in model.levels.chunk_by(|left, right| left.precedence == right.precedence) {
        let decides = |level: &&crate::model::Level| {
            borrowed.contains(&Some(level.precedence))
                || level.terminal.is_some_and(|terminal| tokens.contains(&terminal))
        };
        let idle: Vec<_> = line.iter().filter(|level| !decides(level)).collect();
        if let Some(first) = idle.first() {
            let names = shortened(
                idle.iter().map(|level| level.name.as_str()).collect::<Vec<_>>().join(" "),
            );
            let warning = Diagnostic::warning(
                Code::UnusedPrecedence,
                first.place,
                format!("the precedence of `{names}` decides nothing"),
            );
            diagnostics.push(
                warning.note("precedence only settles conflicts, and this takes part in none"),
            );
        }
    }
    for (_, mark) in model.marks.iter().enumerate().filter(|(index, _)| !marks.contains(index)) {
        let word = if mark.reason == Reason::ShiftMark { "%shift" } else { "%reduce" };
        let message = format!(
            "`{word} {}` decides nothing: this alternative has no such conflict",
            model.grammar.name(mark.terminal)
        );
        diagnostics.push(Diagnostic::warning(Code::UnusedPrecedence, mark.place, message));
    }
    let mut reported = HashSet::new();
    for production in table.never_reduced(&model.grammar) {
        let written = &model.origin(production).written;
        if reported.insert(Rc::as_ptr(written)) {
            let message =
                format!("`{}` can never be reduced", shortened(model.show_production(production)));
            diagnostics.push(
                Diagnostic::warning(Code::NeverReduced, written.place, message)
                    .note("wherever it could be, precedence chooses something else"),
            );
        }
    }
}
