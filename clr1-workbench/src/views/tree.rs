//! A parse tree, with only the rules that the user wrote.

use std::io::{self, Write};

use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::spelling::{quoted, unquoted};
use serde_json::Value;

use super::json::Object;
use super::view::View;
use crate::run::{Tree, TreeNode};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::as_text;

/// Deeper lines get their depth as a number, which keeps the output linear in the input.
const MAX_INDENTS: usize = 60;

pub struct TreeView<'a> {
    pub model: &'a Model,
    pub tree: &'a Tree<'a>,
}

/// A node that is shown.
struct Label<'a> {
    depth: usize,
    name: &'a str,
    /// Only a leaf has one.
    text: Option<&'a [u8]>,
}

impl Label<'_> {
    /// A token's text follows its name, unless the name says it all.
    fn caption(&self, model: &Model) -> String {
        let name = self.name;
        let bytes = self.text.unwrap_or_default();
        let text = as_text(model, bytes);
        let shown = if model.reads_bytes() && !bytes.is_ascii() {
            format!("b\"{}\"", bytes.escape_ascii())
        } else {
            quoted(&text)
        };
        let says_it_all = ["", name, unquoted(name)].contains(&&*text) || shown == name;
        if says_it_all { name.to_owned() } else { format!("{name} {shown}") }
    }
}

impl TreeView<'_> {
    /// In preorder.
    fn labels(&self) -> impl Iterator<Item = Label<'_>> {
        let grammar = &self.model.grammar;
        let rule_of = |production| grammar.alternative(production).rule;
        let is_helper = move |production| {
            matches!(self.model.kind(rule_of(production)), RuleKind::List | RuleKind::Part)
        };
        self.tree.walk(is_helper).map(move |(depth, node)| match *node {
            TreeNode::Token(own, text) => {
                Label { depth, name: grammar.name(own), text: Some(text) }
            }
            TreeNode::Rule(own, _) => Label { depth, name: grammar.name(rule_of(own)), text: None },
            TreeNode::Error => Label { depth, name: "error", text: Some(&[]) },
        })
    }

    pub(super) fn write_dot(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;")?;
        let mut ancestors = Vec::new();
        for (number, label) in self.labels().enumerate() {
            let caption = escape::dot(&label.caption(self.model));
            let shape = if label.text.is_some() { "box" } else { "ellipse" };
            writeln!(out, "  n{number} [label=\"{caption}\", shape={shape}];")?;
            ancestors.truncate(label.depth);
            if let Some(parent) = ancestors.last() {
                writeln!(out, "  n{parent} -> n{number};")?;
            }
            ancestors.push(number);
        }
        writeln!(out, "}}")
    }
}

impl View for TreeView<'_> {
    fn write_text(&self, _: Style, out: &mut dyn Write) -> io::Result<()> {
        for label in self.labels() {
            write!(out, "{:1$}", "", 2 * label.depth.min(MAX_INDENTS))?;
            if label.depth > MAX_INDENTS {
                write!(out, "[{}] ", label.depth)?;
            }
            writeln!(out, "{}", escape::terminal(&label.caption(self.model)))?;
        }
        Ok(())
    }

    /// A `Value` would be written and dropped by recursion, so this writes the brackets itself.
    fn write_fields(&self, object: &mut Object) -> io::Result<()> {
        let out = object.key("tree")?;
        let mut open_rules = 0;
        let mut is_list_empty = true;
        for Label { depth, name, text } in self.labels() {
            let has_sibling = !is_list_empty || depth < open_rules;
            write!(out, "{}", "]}".repeat(open_rules - depth))?;
            if has_sibling {
                write!(out, ",")?;
            }
            write!(out, "{{\"symbol\":{}", Value::from(name))?;
            match text {
                Some(text) => {
                    write!(out, ",\"text\":{}}}", Value::from(as_text(self.model, text)))?
                }
                None => write!(out, ",\"children\":[")?,
            }
            is_list_empty = text.is_none();
            open_rules = if text.is_none() { depth + 1 } else { depth };
        }
        write!(out, "{}", "]}".repeat(open_rules))
    }
}
