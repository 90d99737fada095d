//! A parse tree or a lossless one, with only the rules that the user wrote.

use std::io::{self, Write};
use std::ops::Range;

use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::spelling::{quoted, unquoted};
use serde_json::Value;

use super::json::Object;
use super::view::View;
use crate::run::{LosslessNode, Role, Tree, TreeNode};
use crate::text::escape;
use crate::text::grid::Style;
use crate::text::wording::as_text;

/// Deeper lines get their depth as a number, which keeps the output linear in the input.
const MAX_INDENTS: usize = 60;

pub struct TreeView<'a> {
    pub model: &'a Model,
    pub tree: Shown<'a>,
}

#[derive(Clone, Copy)]
pub enum Shown<'a> {
    Parsed(&'a Tree<'a>),
    /// With its text.
    Lossless(&'a [LosslessNode<'a>], &'a [u8]),
}

/// A node that is shown.
struct Label<'a> {
    depth: usize,
    name: &'a str,
    /// Only a leaf has one.
    text: Option<&'a [u8]>,
    /// Only in a lossless tree.
    node: Option<&'a LosslessNode<'a>>,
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
        let shown = if says_it_all { String::new() } else { format!(" {shown}") };
        let Some(LosslessNode { field, span: Range { start, end }, role, .. }) = self.node else {
            return format!("{name}{shown}");
        };
        let field = field.map_or(String::new(), |field| format!("{field}: "));
        let shown = if *role == Role::MissingToken { " missing" } else { &shown };
        format!("{field}{name} {start}..{end}{shown}")
    }
}

impl TreeView<'_> {
    /// In preorder.
    fn labels(&self) -> Box<dyn Iterator<Item = Label<'_>> + '_> {
        match self.tree {
            Shown::Parsed(tree) => Box::new(self.parsed_labels(tree)),
            Shown::Lossless(nodes, input) => Box::new(nodes.iter().map(move |node| Label {
                depth: node.depth,
                name: node.name,
                text: (node.role != Role::Node).then(|| &input[node.span.clone()]),
                node: Some(node),
            })),
        }
    }

    fn parsed_labels<'a>(&'a self, tree: &'a Tree) -> impl Iterator<Item = Label<'a>> {
        let grammar = &self.model.grammar;
        let rule_of = |production| grammar.alternative(production).rule;
        let is_helper = move |production| {
            matches!(self.model.kind(rule_of(production)), RuleKind::List | RuleKind::Part)
        };
        tree.walk(is_helper).map(move |(depth, node)| {
            let (name, text) = match *node {
                TreeNode::Token(own, text) => (grammar.name(own), Some(text)),
                TreeNode::Rule(own, _) => (grammar.name(rule_of(own)), None),
                TreeNode::Error => ("error", Some(&[][..])),
            };
            Label { depth, name, text, node: None }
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
        for Label { depth, name, text, node } in self.labels() {
            let has_sibling = !is_list_empty || depth < open_rules;
            write!(out, "{}", "]}".repeat(open_rules - depth))?;
            if has_sibling {
                write!(out, ",")?;
            }
            write!(out, "{{\"symbol\":{}", Value::from(name))?;
            if let Some(LosslessNode { span, .. }) = node {
                write!(out, ",\"start\":{},\"end\":{}", span.start, span.end)?;
            }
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
