use clr1_core::{Action, Algorithm, Grammar, State, Stepper, Table, Terminal};

use crate::plain::{Plain, Row, derives, texts};
use crate::random::grammars;

fn rows(grammar: &Grammar, table: &Table) -> Vec<Row> {
    let mut rows = Vec::new();
    for state in table.states() {
        let mut row = Row { successors: table.successors(state).collect(), ..Row::default() };
        for terminal in grammar.terminals() {
            for action in table.cell(state, terminal) {
                row.actions.entry(terminal).or_default().insert(action);
            }
        }
        rows.push(row);
    }
    rows
}

fn accepts(grammar: &Grammar, table: &Table, text: &[Terminal]) -> bool {
    let stepper = Stepper::new(grammar, table);
    let mut stack = vec![State::new(0)];
    let mut at = 0;
    loop {
        match stepper.step(&mut stack, text.get(at).copied().unwrap_or(grammar.end())) {
            Some(Action::Shift(_)) => at += 1,
            Some(Action::Reduce(_)) => {}
            Some(Action::Accept) => return true,
            None => return false,
        }
    }
}

#[test]
fn tables_equal_those_of_the_plain_construction() {
    for grammar in grammars(400) {
        for algorithm in [Algorithm::Canonical, Algorithm::Lalr] {
            let table = Table::new(&grammar, algorithm, 10_000).unwrap();
            assert_eq!(
                rows(&grammar, &table),
                Plain::new(&grammar).table(algorithm == Algorithm::Lalr),
                "{algorithm} of {grammar:?}"
            );
        }
    }
}

#[test]
fn a_table_without_conflicts_accepts_just_the_sentences() {
    let mut verdicts = [0; 2];
    for grammar in grammars(250) {
        let build = |&algorithm| Table::new(&grammar, algorithm, 10_000).unwrap();
        let mut tables: Vec<_> = Algorithm::ALL.iter().map(build).collect();
        tables.retain(|table| table.conflicts().is_empty());
        if tables.is_empty() {
            continue;
        }
        for text in texts(&grammar, 4) {
            let is_sentence = derives(&grammar, &text);
            assert!(
                tables.iter().all(|table| accepts(&grammar, table, &text) == is_sentence),
                "{text:?} in {grammar:?}"
            );
            verdicts[usize::from(is_sentence)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}
