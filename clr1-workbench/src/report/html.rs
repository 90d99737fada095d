//! Fills the page's template.

use clr1_core::{Grammar, Sets, TerminalSet};
use clr1_grammar::place::FileId;
use clr1_grammar::spelling::counted;

use super::subject::Report;
use super::{data, diagrams};
use crate::graph::Graph;
use crate::text::escape::markup;
use crate::text::wording::{fork_count, sizes, yes_or_no};

/// A larger graph is too wide to read, so the page draws one state's neighbours.
const MAX_GRAPH_STATES: usize = 60;

/// It has the name of each slot between two `@@`.
const TEMPLATE: &str = include_str!("page/index.html");
const SCRIPTS: [&str; 9] = [
    include_str!("page/common.js"),
    include_str!("page/trees.js"),
    include_str!("page/table.js"),
    include_str!("page/neighbours.js"),
    include_str!("page/states.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/scanner.js"),
    include_str!("page/parser.js"),
    include_str!("page/stepper.js"),
];

pub(crate) fn page(report: &Report) -> String {
    let mut pieces = TEMPLATE.split("@@");
    let mut page = String::new();
    while let Some(fixed) = pieces.next() {
        page += fixed;
        if let Some(slot) = pieces.next() {
            page += &fill(report, slot);
        }
    }
    page
}

fn fill(report: &Report, slot: &str) -> String {
    match slot {
        "title" => markup(&report.document.base_name(FileId::FIRST)),
        "style" => include_str!("page/style.css").to_owned(),
        "summary" => summary(report),
        "diagrams" => diagrams::all(report.loaded),
        "sets" => rows_of_sets(report.grammar()),
        "graph" => whole_graph(report).unwrap_or_default(),
        // With no `<` in it, nothing can close the script element.
        "data" => data::all(report).to_string().replace('<', "\\u003c"),
        "scripts" => SCRIPTS.join("\n"),
        _ => unreachable!("the template has no slot `{slot}`"),
    }
}

fn summary(report: &Report) -> String {
    let table = report.table;
    let mut facts = vec![table.algorithm().to_string()];
    facts.extend(sizes(report.grammar()));
    facts.push(counted(table.state_count(), "state"));
    facts.extend(fork_count(table));
    let facts: String = facts.iter().map(|fact| format!("<li>{fact}</li>")).collect();
    match table.shift_reduce_count() + table.reduce_reduce_count() {
        0 if !report.conflicts.is_empty() => {
            format!("{facts}<li class=\"bad\">an ambiguity</li>")
        }
        0 => format!("{facts}<li class=\"good\">no conflicts</li>"),
        count => format!("{facts}<li class=\"bad\">{}</li>", counted(count, "conflict")),
    }
}

fn whole_graph(report: &Report) -> Option<String> {
    if report.table.state_count() > MAX_GRAPH_STATES {
        return None;
    }
    Graph::new(report.grammar(), report.table, None).svg()
}

fn rows_of_sets(grammar: &Grammar) -> String {
    let sets = Sets::new(grammar);
    let mut rows = String::new();
    for rule in grammar.rules() {
        let number = rule.index();
        let name = markup(grammar.name(rule));
        let nullable = yes_or_no(sets.is_nullable(rule));
        let first = token_list(grammar, &sets.first(rule));
        let follow = token_list(grammar, &sets.follow(rule));
        rows += &format!(
            "<tr><th scope=\"row\"><a href=\"#rule-{number}\">{name}</a>\
             <td>{nullable}<td>{first}<td>{follow}\n"
        );
    }
    rows
}

/// The gaps are wide, since a name may hold a space.
fn token_list(grammar: &Grammar, set: &TerminalSet) -> String {
    let names: Vec<_> = set.iter().map(|terminal| markup(grammar.name(terminal))).collect();
    names.join("\u{2002} ")
}
