//! One HTML page on a grammar. What grows with the number of states goes in as data, of which the
//! page's scripts show a part at a time.

use clr1_core::{Sets, Table, TerminalSet};
use clr1_grammar::model::Model;
use clr1_grammar::{Loaded, Options};

use super::diagrams;
use crate::graph::Graph;
use crate::load::Document;
use crate::run::scanning::Scanning;
use crate::text::escape::markup;
use clr1_grammar::spelling::counted;

pub const MAX_STATES: usize = 25_000;
/// A larger graph is too wide to read, so the page draws one state's neighbours.
const GRAPH_STATES: usize = 60;

const SCRIPTS: [&str; 6] = [
    include_str!("page/common.js"),
    include_str!("page/trees.js"),
    include_str!("page/states.js"),
    include_str!("page/conflicts.js"),
    include_str!("page/parser.js"),
    include_str!("page/stepper.js"),
];

pub struct Report<'a> {
    pub document: &'a Document,
    pub model: &'a Model,
    pub loaded: &'a Loaded,
    pub table: &'a Table,
    pub scanning: &'a Scanning,
    pub options: &'a Options,
}

impl Report<'_> {
    pub fn page(&self) -> String {
        let mut pieces = include_str!("page/index.html").split("@@");
        let mut page = String::new();
        while let Some(text) = pieces.next() {
            page += text;
            page.extend(pieces.next().map(|slot| self.part(slot)));
        }
        page
    }

    fn part(&self, slot: &str) -> String {
        let is_small = self.table.state_count() <= GRAPH_STATES;
        match slot {
            "title" => markup(
                &std::path::Path::new(self.document.name())
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy(),
            ),
            "style" => include_str!("page/style.css").to_owned(),
            "summary" => self.summary(),
            "diagrams" => diagrams::all(self.loaded),
            "sets" => self.sets(),
            "graph" => is_small
                .then(|| Graph::new(&self.model.grammar, self.table, None).svg())
                .flatten()
                .unwrap_or_default(),
            // With no `<` in it, nothing can close the script element.
            "data" => self.data().to_string().replace('<', "\\u003c"),
            _ => SCRIPTS.join("\n"),
        }
    }

    fn summary(&self) -> String {
        let (grammar, table) = (&self.model.grammar, self.table);
        let counts = [
            (grammar.terminal_count() - 1, "token"),
            (grammar.rule_count(), "rule"),
            (grammar.written().count(), "production"),
            (table.state_count(), "state"),
        ];
        let counts: String =
            counts.map(|(count, noun)| format!("<li>{}</li>", counted(count, noun))).concat();
        let verdict = match table.shift_reduce_count() + table.reduce_reduce_count() {
            0 => "<li class=\"good\">no conflicts</li>".to_owned(),
            count => format!("<li class=\"bad\">{}</li>", counted(count, "conflict")),
        };
        format!("<li>{}</li>{counts}{verdict}", table.algorithm())
    }

    fn sets(&self) -> String {
        let (grammar, sets) = (&self.model.grammar, Sets::new(&self.model.grammar));
        let list = |set: TerminalSet| {
            set.iter()
                .map(|terminal| markup(grammar.name(terminal)))
                .collect::<Vec<_>>()
                .join("\u{2002} ")
        };
        let row = |rule| {
            let (name, nullable) =
                (markup(grammar.name(rule)), if sets.is_nullable(rule) { "yes" } else { "no" });
            let (first, follow) = (list(sets.first(rule)), list(sets.follow(rule)));
            format!(
                "<tr><th scope=\"row\"><a href=\"#rule-{}\">{name}</a><td>{nullable}<td>{first}<td>{follow}\n",
                rule.index()
            )
        };
        grammar.rules().map(row).collect()
    }
}
