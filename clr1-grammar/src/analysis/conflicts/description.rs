//! Says what a conflict is, in the user's terms.

use clr1_core::explain::{Derivation, Explanation};
use clr1_core::{Action, Conflict, Item, Production, Symbol, Table, Terminal};

use super::case::Case;
use super::causes::Cause;
use super::drawing::{draw, sentence};
use crate::diagnostic::{Code, Diagnostic};
use crate::lower::MAX_FORMS;
use crate::model::{Model, RuleKind};
use crate::spelling::shortened;

/// The most tokens of an input that are written out.
const INPUT_TOKENS: usize = 40;
/// The most reductions and shifts of a cell that are pointed at.
const SHOWN_REDUCTIONS: usize = 4;
const SHOWN_SHIFTS: usize = 3;
/// The most other tokens of the same cause that are named.
const SHOWN_TOKENS: usize = 6;

/// The report, without its help.
pub(super) fn describe(case: Case) -> Diagnostic {
    let Case { table, cause, explanation, .. } = case;
    let model = case.model();
    let conflict = cause.example;
    let mut report = headline(case);
    let items = rival_items(model, conflict, explanation);
    for (index, &item) in items.iter().enumerate() {
        let intention = intention(model, item);
        if index == 0 {
            report = report.label(format!("the parser could {intention}"));
        } else {
            report = report.related(case.place(item.production), format!("or {intention}"));
        }
    }
    report.notes.push(shortest_input(model, table, conflict, explanation));
    report.notes.extend(readings(model, conflict, explanation));
    if let Some(tokens) = explanation.lookahead {
        report = report.note(format!(
            "here {tokens} tokens of lookahead would tell them apart, and the parser has 1"
        ));
    }
    report.notes.extend(other_tokens(model, cause));
    if table.is_fork(conflict.state, conflict.terminal) {
        report = report.note("lookahead cannot decide this, since both readings are whole");
    }
    let is_large_group = |item: &Item| {
        let rule = model.grammar.alternative(item.production).rule;
        model.is_helper(item.production) && model.kind(rule) == RuleKind::Part
    };
    if items.iter().any(is_large_group) {
        report = report.note(format!(
            "the group has more than the {MAX_FORMS} combinations that are written out, so it gets \
             a rule, and the parser must say where it ends"
        ));
    }
    report
}

fn headline(case: Case) -> Diagnostic {
    let conflict = case.cause.example;
    let code = if conflict.shift { Code::ShiftReduce } else { Code::ReduceReduce };
    let kind = if conflict.shift { "shift/reduce" } else { "reduce/reduce" };
    let verdict = if case.is_ambiguous() { ": the grammar is ambiguous" } else { "" };
    let message = format!("{kind} conflict on {}{verdict}", token(case.model(), conflict.terminal));
    Diagnostic::error(code, case.place(conflict.reductions[0]), message)
}

fn token(model: &Model, terminal: Terminal) -> String {
    if terminal == model.grammar.end() {
        "the end of the input".to_owned()
    } else {
        format!("`{}`", model.grammar.name(terminal))
    }
}

/// The items that want to reduce, and then those that want to shift.
fn rival_items(model: &Model, conflict: &Conflict, explanation: &Explanation) -> Vec<Item> {
    let complete = |&production: &Production| Item {
        production,
        dot: model.grammar.alternative(production).symbols.len(),
    };
    let mut items: Vec<_> =
        conflict.reductions.iter().take(SHOWN_REDUCTIONS).map(complete).collect();
    if conflict.shift {
        let [_, shifting] = &explanation.choices;
        items.extend(shifting.items.iter().take(SHOWN_SHIFTS));
    }
    items
}

/// What an item would have the parser do.
fn intention(model: &Model, item: Item) -> String {
    if model.grammar.is_start(item.production) {
        return "accept the input".to_owned();
    }
    let production = model.grammar.alternative(item.production);
    let rule = model.grammar.name(production.rule);
    let written = &model.written(item.production).text;
    let (before, after) = production.symbols.split_at(item.dot);
    match (model.kind(production.rule), after) {
        (RuleKind::List, []) => format!("end an element of `{rule}`"),
        (RuleKind::List, _) => format!("shift, for an element of `{rule}`"),
        (RuleKind::Part, []) => format!("reduce `{written}`"),
        (RuleKind::Part, _) => format!("shift, in `{written}`"),
        (_, []) => format!("reduce `{}`", shortened(model.show_production(item.production))),
        (_, _) => format!("shift, in `{rule} -> {}`", sentence(model, before, after)),
    }
}

/// In tokens, or if those would be too many, in symbols.
fn shortest_input(
    model: &Model,
    table: &Table,
    conflict: &Conflict,
    explanation: &Explanation,
) -> String {
    let shortest = table.usefulness().shortest();
    let input = match shortest.text(&model.grammar, &explanation.prefix, INPUT_TOKENS) {
        Some(tokens) => tokens.into_iter().map(Symbol::from).collect(),
        None => explanation.prefix.clone(),
    };
    let shown = sentence(model, &input, &[conflict.terminal.into()]);
    format!("the shortest input that gets there: {shown}")
}

/// A note with a tree for each choice.
fn readings(model: &Model, conflict: &Conflict, explanation: &Explanation) -> Vec<String> {
    let picture = |tree: &Derivation| format!("\n{}", draw(model, tree)).replace('\n', "\n    ");
    let mut notes = Vec::new();
    for (index, choice) in explanation.choices.iter().enumerate() {
        let doing = doing(model, conflict, choice.action);
        notes.push(match (&explanation.ambiguity, &choice.example) {
            (Some(trees), _) => {
                format!("reading {}, by {doing}:{}", index + 1, picture(&trees[index]))
            }
            (None, Some(example)) => {
                format!("reading {}, by {doing}, is right in:{}", index + 1, picture(example))
            }
            (None, None) => {
                format!("no example was found in which reading {}, by {doing}, is right", index + 1)
            }
        });
    }
    notes
}

/// The action in as few words as set it apart from its rival.
fn doing(model: &Model, conflict: &Conflict, action: Action) -> String {
    let grammar = &model.grammar;
    let production = match action {
        Action::Shift(_) => return "shifting".to_owned(),
        Action::Accept => return "accepting".to_owned(),
        Action::Reduce(_) if conflict.shift => return "reducing".to_owned(),
        Action::Reduce(production) => production,
    };
    let rule_of = |production| grammar.alternative(production).rule;
    let rule = rule_of(production);
    let name = grammar.name(rule);
    let is_one_rule = conflict.reductions.iter().take(2).all(|&rival| rule_of(rival) == rule);
    let grows = grammar.alternative(production).symbols.first() == Some(&rule.into());
    match model.kind(rule) {
        RuleKind::List if is_one_rule && grows => format!("adding to `{name}`"),
        RuleKind::List if is_one_rule => format!("starting `{name}`"),
        RuleKind::Plain | RuleKind::Instance if is_one_rule => {
            format!("reducing `{}`", shortened(model.show_production(production)))
        }
        _ => format!("reducing to `{name}`"),
    }
}

fn other_tokens(model: &Model, cause: &Cause) -> Option<String> {
    let mut others = cause.terminals();
    others.retain(|&other| other != cause.example.terminal);
    if others.is_empty() {
        return None;
    }
    let names: Vec<_> =
        others.iter().take(SHOWN_TOKENS).map(|&other| token(model, other)).collect();
    let mut note = format!("the same cause gives conflicts on {}", names.join(", "));
    if others.len() > SHOWN_TOKENS {
        note += &format!(" and {} more", others.len() - SHOWN_TOKENS);
    }
    Some(note)
}
