//! The conflicts with their trees, for `conflicts.js`.

use clr1_core::Action;
use clr1_core::explain::Derivation;
use clr1_grammar::analysis::conflicts::Example;
use clr1_grammar::diagnostic::Diagnostic;
use serde_json::{Value, json};

use super::subject::Report;

pub(super) fn data(report: &Report) -> Value {
    let all = report.conflicts.iter();
    all.map(|own| conflict(report, &own.diagnostic, own.example.as_ref())).collect()
}

fn conflict(report: &Report, diagnostic: &Diagnostic, example: Option<&Example>) -> Value {
    let mut choices = vec![&diagnostic.label];
    choices.extend(diagnostic.related.iter().map(|(_, label)| label));
    // A note of several lines is a drawing, and the page has its own.
    let notes: Vec<_> = diagnostic.notes.iter().filter(|note| !note.contains('\n')).collect();
    let helps: Vec<_> = diagnostic.helps.iter().map(|help| &help.text).collect();
    json!({
        "message": diagnostic.message,
        "state": example.map(|example| example.state.index()),
        "choices": choices,
        "notes": notes,
        "helps": helps,
        "readings": example.map(|example| readings(report, example)).unwrap_or_default(),
    })
}

/// A tree for each choice that has one. Those of an ambiguity are of the same text.
fn readings(report: &Report, Example { explanation, .. }: &Example) -> Vec<Value> {
    let mut readings = Vec::new();
    for (index, choice) in explanation.choices.iter().enumerate() {
        let derivation = match (&explanation.ambiguity, &choice.example) {
            (Some(trees), _) => &trees[index],
            (None, Some(example)) => example,
            (None, None) => continue,
        };
        let action = match choice.action {
            Action::Reduce(own) => format!("reduce `{}`", report.loaded.model.show_production(own)),
            Action::Shift(_) => "shift".to_owned(),
            Action::Accept => "accept".to_owned(),
        };
        readings.push(json!({
            "title": format!("Reading {}: {action}", index + 1),
            "tree": tree(report, derivation),
        }));
    }
    readings
}

fn tree(report: &Report, derivation: &Derivation) -> Value {
    let mut nodes = Vec::new();
    for node in derivation.nodes() {
        let children = match node.production {
            Some(_) => node.children.iter().map(|child| child.index()).collect(),
            None => Value::Null,
        };
        nodes.push(json!({ "symbol": report.column(node.symbol), "children": children }));
    }
    let (before_point, _) = derivation.split();
    json!({
        "nodes": nodes,
        "root": derivation.root().index(),
        "focus": derivation.focus().index(),
        "point": before_point.len(),
    })
}
