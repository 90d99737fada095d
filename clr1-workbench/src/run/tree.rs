//! Parse trees, kept flat so that any depth is safe, and their printed forms.

use std::io::{self, Write};

use clr1_core::classroom::Side;
use clr1_core::{Production, Terminal, index_type};
use clr1_grammar::model::{Model, RuleKind};
use clr1_grammar::spelling::quoted;

use crate::text::escape;

/// Deeper lines get their depth as a number, which keeps the output linear in the input.
const MOST_INDENTS: usize = 60;

index_type! {
    pub NodeId
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node<'input> {
    Token(Terminal, &'input str),
    Rule(Production, Vec<NodeId>),
    Error,
}

#[derive(Debug, Default)]
pub struct Tree<'input> {
    pub nodes: Vec<Node<'input>>,
    pub root: Option<NodeId>,
}

impl<'input> Tree<'input> {
    pub fn add(&mut self, node: Node<'input>) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    pub fn rooted_at(self, root: NodeId) -> Self {
        Tree { root: Some(root), ..self }
    }

    /// The nodes in order, each with its depth. Those that `is_hidden` give way to their children.
    pub fn walk(
        &self,
        is_hidden: impl Fn(Production) -> bool,
    ) -> impl Iterator<Item = (usize, &Node<'input>)> {
        let mut pending: Vec<_> = self.root.iter().map(|&root| (0, root)).collect();
        std::iter::from_fn(move || {
            loop {
                let (depth, id) = pending.pop()?;
                let Node::Rule(production, children) = &self.nodes[id] else {
                    return Some((depth, &self.nodes[id]));
                };
                let is_shown = !is_hidden(*production);
                pending.extend(
                    children.iter().rev().map(|&child| (depth + usize::from(is_shown), child)),
                );
                if is_shown {
                    return Some((depth, &self.nodes[id]));
                }
            }
        })
    }

    /// The productions, in the order of a derivation.
    pub fn productions(&self, side: Side) -> Vec<Production> {
        let (mut productions, mut pending) = (Vec::new(), Vec::from_iter(self.root));
        while let Some(id) = pending.pop() {
            if let Node::Rule(production, children) = &self.nodes[id] {
                productions.push(*production);
                match side {
                    Side::Leftmost => pending.extend(children.iter().rev()),
                    Side::Rightmost => pending.extend(children),
                }
            }
        }
        productions
    }

    /// Each node that the user wrote: its depth, its name, and its text if it is a token.
    fn labels<'a>(
        &'a self,
        model: &'a Model,
    ) -> impl Iterator<Item = (usize, &'a str, Option<&'input str>)> {
        let rule = |production| model.grammar.alternative(production).rule;
        self.walk(move |production| {
            matches!(model.kind(rule(production)), RuleKind::List | RuleKind::Part)
        })
        .map(move |(depth, node)| match node {
            Node::Token(terminal, text) => (depth, model.grammar.name(*terminal), Some(*text)),
            Node::Rule(production, _) => (depth, model.grammar.name(rule(*production)), None),
            Node::Error => (depth, "error", Some("")),
        })
    }

    pub fn write_text(&self, model: &Model, out: &mut dyn Write) -> io::Result<()> {
        for (depth, name, text) in self.labels(model) {
            let number = if depth > MOST_INDENTS { format!("[{depth}] ") } else { String::new() };
            writeln!(
                out,
                "{:indent$}{number}{}",
                "",
                escape::terminal(&label(name, text)),
                indent = 2 * depth.min(MOST_INDENTS)
            )?;
        }
        Ok(())
    }

    pub fn write_json(&self, model: &Model, out: &mut dyn Write) -> io::Result<()> {
        let (mut open, mut is_first) = (0, true);
        for (depth, name, text) in self.labels(model) {
            write!(
                out,
                "{}{}",
                "]}".repeat(open - depth),
                if is_first && open == depth { "" } else { "," }
            )?;
            write!(out, "{{\"symbol\":{}", serde_json::Value::from(name))?;
            match text {
                Some(text) => write!(out, ",\"text\":{}}}", serde_json::Value::from(text))?,
                None => write!(out, ",\"children\":[")?,
            }
            (open, is_first) = (depth + usize::from(text.is_none()), text.is_none());
        }
        write!(out, "{}", "]}".repeat(open))
    }

    pub fn write_dot(&self, model: &Model, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "digraph tree {{\n  ordering=out;")?;
        let mut path = Vec::new();
        for (number, (depth, name, text)) in self.labels(model).enumerate() {
            writeln!(
                out,
                "  n{number} [label=\"{}\", shape={}];",
                escape::dot(&label(name, text)),
                if text.is_some() { "box" } else { "ellipse" }
            )?;
            path.truncate(depth);
            if let Some(parent) = path.last() {
                writeln!(out, "  n{parent} -> n{number};")?;
            }
            path.push(number);
        }
        writeln!(out, "}}")
    }
}

/// A token's text follows its name, unless the name says it all.
fn label(name: &str, text: Option<&str>) -> String {
    match text
        .filter(|text| !text.is_empty() && *text != name && name.trim_matches(['"', '\'']) != *text)
    {
        Some(text) => format!("{name} {}", quoted(text)),
        None => name.to_owned(),
    }
}
