use clr1_core::{Action, Algorithm, Grammar, State, Table, Terminal};

use crate::grammars;
use crate::plain::{Plain, Row, derives};

fn rows(grammar: &Grammar, table: &Table) -> Vec<Row> {
    let row = |state| {
        let cells = grammar
            .terminals()
            .map(|terminal| (terminal, table.cell(state, terminal)))
            .filter(|(_, cell)| !cell.is_empty());
        (
            cells.map(|(terminal, cell)| (terminal, cell.into_iter().collect())).collect(),
            table.successors(state).collect(),
        )
    };
    table.states().map(row).collect()
}

fn accepts(grammar: &Grammar, table: &Table, text: &[Terminal]) -> bool {
    let (mut stack, mut at) = (vec![State::new(0)], 0);
    loop {
        match table.action(stack[stack.len() - 1], text.get(at).copied().unwrap_or(grammar.end())) {
            Some(Action::Shift(next)) => {
                stack.push(next);
                at += 1;
            }
            Some(Action::Reduce(production)) => {
                let alternative = grammar.alternative(production);
                stack.truncate(stack.len() - alternative.symbols.len());
                stack.push(table.goto(stack[stack.len() - 1], alternative.rule).unwrap());
            }
            action => return action.is_some(),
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
        let tables = Algorithm::ALL
            .iter()
            .map(|&algorithm| Table::new(&grammar, algorithm, 10_000).unwrap());
        let tables: Vec<_> = tables.filter(|table| table.conflicts().is_empty()).collect();
        let mut texts = vec![Vec::new()];
        while let Some(text) = texts.pop().filter(|_| !tables.is_empty()) {
            let is_sentence = derives(&grammar, &text);
            assert!(
                tables.iter().all(|table| accepts(&grammar, table, &text) == is_sentence),
                "{text:?} in {grammar:?}"
            );
            verdicts[usize::from(is_sentence)] += 1;
            texts.extend(
                Terminal::range(grammar.end().index())
                    .filter(|_| text.len() < 4)
                    .map(|next| [&text[..], &[next]].concat()),
            );
        }
    }
    assert!(verdicts.iter().all(|&count| count > 200), "{verdicts:?}");
}
