//! Each fix that a conflict's report offers, pasted into the grammar's text.

use std::collections::BTreeSet;

use clr1_core::Algorithm;
use clr1_grammar::diagnostic::{Code, Diagnostic};

use super::{Built, Random, rounds};

fn paste(grammar: &str, report: &Diagnostic, help: &str) -> String {
    let mut text = grammar.to_owned();
    for line in help.lines().skip(1).map(str::trim) {
        match line.split(' ').collect::<Vec<_>>()[..] {
            ["#[inline]", rule, _] => {
                text = text.replace(&format!("{rule}: ()"), &format!("#[inline] {rule}: ()"))
            }
            ["%shift" | "%reduce", ..] => {
                text.insert_str(report.place.bytes().end, &format!(" {line} "))
            }
            _ => text += line,
        }
    }
    text
}

/// Each conflict as its token and its reductions, in words that survive a change of the grammar.
fn conflicts(built: &Built) -> BTreeSet<(String, Vec<String>)> {
    let Built { model, table, .. } = built;
    let each = table.conflicts().iter().map(|conflict| {
        (
            format!("{} {}", model.grammar.name(conflict.terminal), conflict.shift),
            conflict
                .reductions
                .iter()
                .map(|&production| model.written(production).text.clone())
                .collect(),
        )
    });
    each.collect()
}

#[test]
fn a_fix_removes_a_conflict_and_adds_none() {
    let (mut random, mut kinds) = (Random(17), BTreeSet::new());
    for round in 0..rounds(120) {
        let grammar = random.grammar(&["S"]);
        let algorithm = if round % 3 == 0 { Algorithm::Slr } else { Algorithm::Canonical };
        let Some(built) = Built::new(&grammar, Some(algorithm)) else { continue };
        for report in built
            .diagnostics
            .iter()
            .filter(|report| matches!(report.code, Code::ShiftReduce | Code::ReduceReduce))
        {
            for help in report.helps.iter().filter(|help| help.contains('\n')) {
                let text = paste(&grammar, report, help);
                let fixed =
                    Built::new(&text, Some(algorithm).filter(|_| !help.contains("%algorithm")))
                        .unwrap_or_else(|| panic!("{text}"));
                let (before, after) = (conflicts(&built), conflicts(&fixed));
                assert!(
                    after.is_subset(&before) && after.len() < before.len(),
                    "{help} on\n{grammar}"
                );
                kinds.extend(
                    help.split_whitespace()
                        .rfind(|word| word.starts_with(['%', '#']))
                        .map(String::from),
                );
            }
        }
    }
    assert!(
        ["#[inline]", "%algorithm", "%left", "%reduce", "%shift"]
            .iter()
            .all(|&kind| kinds.contains(kind)),
        "{kinds:?}"
    );
}
