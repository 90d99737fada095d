mod causes;
mod drawing;
mod fixes;
mod trial;

use clr1_core::explain::{Choice, Explainer, Explanation};
use clr1_core::{Action, Item, State, Symbol, Table, Terminal};

use self::causes::Cause;
use self::drawing::{draw, sentence};
use self::fixes::Fixer;
use self::trial::Trials;
use crate::Options;
use crate::diagnostic::{Code, Diagnostic};
use crate::model::{Model, Notation, RuleKind};
use crate::spelling::shortened;

/// The first few are the likeliest to matter: later ones often go with them.
const SHOWN: usize = 10;
/// The most tokens of an input that are written out.
const INPUT_TOKENS: usize = 40;

/// The reports, each with what it was made from. The count of those left out has nothing.
pub fn report(
    model: &Model,
    table: &Table,
    options: &Options,
) -> Vec<(Diagnostic, Option<(State, Explanation)>)> {
    let explainer = Explainer::new(&model.grammar, table);
    let causes = causes::causes(model, table, &explainer);
    let mut trials = Trials::new(model, table, options.max_states);
    let (shown, rest) =
        causes.split_at(if options.all_conflicts { causes.len() } else { causes.len().min(SHOWN) });
    let mut reports = Vec::new();
    for (index, cause) in shown.iter().enumerate() {
        if index % SHOWN == 0 {
            trials.refill();
        }
        let explanation = explainer.explain(cause.example);
        let mut report = describe(model, table, cause, &explanation);
        report.helps =
            Fixer { model, cause, explanation: &explanation, trials: &mut trials }.fixes();
        if report.helps.is_empty() {
            report.helps.push(advice(model, cause, &explanation).to_owned());
        }
        reports.push((report, Some((cause.example.state, explanation))));
    }
    if let Some(next) = rest.first() {
        let message = format!(
            "{} more {} not shown",
            rest.len(),
            if rest.len() == 1 { "conflict is" } else { "conflicts are" }
        );
        let error = Diagnostic::error(
            Code::MoreConflicts,
            model.written(next.example.reductions[0]).place,
            message,
        );
        let help =
            "fix those above first, or see all with `clr1 check --all` on the grammar in a file";
        reports.push((error.help(help), None));
    }
    reports
}

fn token(model: &Model, terminal: Terminal) -> String {
    if terminal == model.grammar.end() {
        "the end of the input".to_owned()
    } else {
        format!("`{}`", model.grammar.name(terminal))
    }
}

/// What an item would have the parser do, in the user's terms.
fn intention(model: &Model, item: Item) -> String {
    let alternative = model.grammar.alternative(item.production);
    let (rule, (before, after)) =
        (model.grammar.name(alternative.rule), alternative.symbols.split_at(item.dot));
    match (model.kind(alternative.rule), after.is_empty()) {
        _ if model.grammar.is_start(item.production) => "accept the input".to_owned(),
        (RuleKind::List, true) => format!("end an element of `{rule}`"),
        (RuleKind::List, false) => format!("shift, for an element of `{rule}`"),
        (RuleKind::Part, true) => format!("reduce `{}`", model.written(item.production).text),
        (RuleKind::Part, false) => format!("shift, in `{}`", model.written(item.production).text),
        (_, true) => format!("reduce `{}`", shortened(model.show_production(item.production))),
        (_, false) => format!("shift, in `{rule} -> {}`", sentence(model, before, after)),
    }
}

fn describe(model: &Model, table: &Table, cause: &Cause, explanation: &Explanation) -> Diagnostic {
    let (grammar, conflict) = (&model.grammar, cause.example);
    let (code, kind) = if conflict.shift {
        (Code::ShiftReduce, "shift/reduce")
    } else {
        (Code::ReduceReduce, "reduce/reduce")
    };
    let verdict = if explanation.ambiguity.is_some() { ": the grammar is ambiguous" } else { "" };
    let message = format!("{kind} conflict on {}{verdict}", token(model, conflict.terminal));
    let complete =
        |&production| Item { production, dot: grammar.alternative(production).symbols.len() };
    let shifts = explanation.choices[1].items.iter().copied().filter(|_| conflict.shift).take(3);
    let mut items = conflict.reductions.iter().take(4).map(complete).chain(shifts);
    let mut report = Diagnostic::error(code, model.written(conflict.reductions[0]).place, message);
    report.label = items
        .next()
        .map(|item| format!("the parser could {}", intention(model, item)))
        .unwrap_or_default();
    for item in items {
        let place = if grammar.is_start(item.production) {
            model.place()
        } else {
            model.written(item.production).place
        };
        report = report.related(place, format!("or {}", intention(model, item)));
    }

    let next = [Symbol::from(conflict.terminal)];
    let input = table.usefulness().shortest().text(grammar, &explanation.prefix, INPUT_TOKENS);
    let input = input.map(|input| input.into_iter().map(Symbol::from).collect::<Vec<_>>());
    report = report.note(format!(
        "the shortest input that gets there: {}",
        sentence(model, input.as_ref().unwrap_or(&explanation.prefix), &next)
    ));
    let rule =
        |index: usize| conflict.reductions.get(index).map(|&own| grammar.alternative(own).rule);
    let verb = |choice: &Choice| match choice.action {
        Action::Reduce(production) if !conflict.shift && rule(0) == rule(1) => {
            let alternative = grammar.alternative(production);
            let grows = alternative.symbols.first() == Some(&alternative.rule.into());
            match (model.kind(alternative.rule), grammar.name(alternative.rule)) {
                (RuleKind::List, list) if grows => format!("adding to `{list}`"),
                (RuleKind::List, list) => format!("starting `{list}`"),
                (RuleKind::Part, part) => format!("reducing to `{part}`"),
                _ => format!("reducing `{}`", shortened(model.show_production(production))),
            }
        }
        Action::Reduce(production) if !conflict.shift => {
            format!("reducing to `{}`", grammar.name(grammar.alternative(production).rule))
        }
        Action::Reduce(_) => "reducing".to_owned(),
        Action::Shift(_) => "shifting".to_owned(),
        Action::Accept => "accepting".to_owned(),
    };
    let indent = |drawing: String| format!("\n{drawing}").replace('\n', "\n    ");
    for (index, choice) in explanation.choices.iter().enumerate() {
        report = report.note(match (&explanation.ambiguity, &choice.example) {
            (Some(trees), _) => format!(
                "reading {}, by {}:{}",
                index + 1,
                verb(choice),
                indent(draw(model, &trees[index]))
            ),
            (None, Some(example)) => {
                format!("{} is right in:{}", verb(choice), indent(draw(model, example)))
            }
            (None, None) => format!("no example was found in which {} is right here", verb(choice)),
        });
    }
    if let Some(tokens) = explanation.lookahead {
        report = report.note(format!(
            "here {tokens} tokens of lookahead would tell them apart, and the parser has 1"
        ));
    }
    let others: Vec<_> = cause
        .terminals()
        .into_iter()
        .filter(|&other| other != conflict.terminal)
        .map(|other| token(model, other))
        .collect();
    if !others.is_empty() {
        let more = if others.len() > 6 {
            format!(" and {} more", others.len() - 6)
        } else {
            String::new()
        };
        report = report.note(format!(
            "the same cause gives conflicts on {}{more}",
            others[..others.len().min(6)].join(", ")
        ));
    }
    report
}

/// For when no fix has been found to work.
fn advice(model: &Model, cause: &Cause, explanation: &Explanation) -> &'static str {
    match explanation.ambiguity {
        Some(_) if cause.is_operator && model.notation == Notation::Textbook => {
            "give each level of precedence a rule of its own, as in `E -> E + T | T`"
        }
        Some(_) => "rewrite the rules so that only the reading that you mean is left",
        None => {
            "rewrite the rules so that the choice comes later: let both start with the same symbols, or add a token that sets them apart"
        }
    }
}
