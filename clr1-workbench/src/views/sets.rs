//! `clr1 sets`.

use clr1_core::{Nonterminal, Sets};
use serde_json::{Value, json};

use super::Direction;
use super::{Context, Outcome};
use crate::Verdict;
use crate::arguments::Format;
use clr1_workbench::text::grid;
use clr1_workbench::text::wording::names;

pub(super) fn run(context: &mut Context) -> Outcome {
    let grammar = &context.load_whole(Direction::TopDown)?.model.grammar;
    let sets = Sets::new(grammar);
    let first = |rule| names(grammar, sets.first(rule).iter());
    let follow = |rule| names(grammar, sets.follow(rule).iter());
    if context.format == Format::Json {
        let nullable = names(grammar, grammar.rules().filter(|&rule| sets.is_nullable(rule)));
        let sorted = |rule: Nonterminal, mut set: Vec<&str>| {
            set.sort_unstable();
            (grammar.name(rule), Value::from(set))
        };
        let first: Value = grammar.rules().map(|rule| sorted(rule, first(rule))).collect();
        let follow: Value = grammar.rules().map(|rule| sorted(rule, follow(rule))).collect();
        context.json(json!({ "nullable": nullable, "first": first, "follow": follow }))?;
        return Ok(Verdict::Fine);
    }
    let row = |rule| {
        let nullable = if sets.is_nullable(rule) { "yes" } else { "no" };
        vec![
            grammar.name(rule).to_owned(),
            nullable.to_owned(),
            first(rule).join(" "),
            follow(rule).join(" "),
        ]
    };
    let heading = || ["", "nullable", "FIRST", "FOLLOW"].map(String::from).to_vec();
    grid::write(context.out, context.format.of_grid(), &[1, 2, 3], || {
        [heading()].into_iter().chain(grammar.rules().map(row))
    })?;
    Ok(Verdict::Fine)
}
