//! Terms with their names resolved and their parameters filled in. Equal terms are one node, so
//! every `X*` of a grammar is the same list.

use std::collections::HashMap;

use clr1_core::{Terminal, index_type};

use super::symbols::{Meaning, RuleId, Symbols};
use crate::diagnostic::{Code, Diagnostic, Place};
use crate::spelling::{shortened, type_name};
use crate::syntax::{Alternative, AtomKind, MAX_NESTING, Rule, Term, TermKind};

/// Rules with parameters may be used with this many different arguments.
const MAX_INSTANCES: usize = 10_000;
/// A term may have this many symbols once its parameters are filled in.
const MAX_TERM_SIZE: usize = 10_000;

index_type! {
    pub(super) NodeId
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    Terminal(Terminal),
    Rule(RuleId, Vec<NodeId>),
    Group(Vec<Vec<NodeId>>),
    Optional(NodeId),
    /// One or more.
    List {
        element: NodeId,
        separator: Option<NodeId>,
    },
    /// A `List`, or nothing.
    MaybeList(NodeId),
}

#[derive(Debug)]
pub(super) struct Node<'a> {
    pub(super) shape: Shape,
    /// As the user would write it.
    pub(super) text: String,
    /// In CamelCase.
    pub(super) rust_name: String,
    pub(super) place: Place,
    depth: usize,
    size: usize,
    /// Of a rule: each alternative with the nodes of its items.
    pub(super) alternatives: Vec<(&'a Alternative, Vec<NodeId>)>,
}

/// A node comes after those that it is made of, the alternatives of rules aside.
pub(super) struct Nodes<'a> {
    pub(super) list: Vec<Node<'a>>,
    known: HashMap<Shape, NodeId>,
    /// The rules whose alternatives are still to be resolved.
    pending: Vec<NodeId>,
    instances: usize,
    /// The use that passed a limit.
    overflow: Option<Place>,
}

impl<'a> Nodes<'a> {
    pub(super) fn new(symbols: &Symbols<'a>, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut nodes = Nodes {
            list: Vec::new(),
            known: HashMap::new(),
            pending: Vec::new(),
            instances: 0,
            overflow: None,
        };
        for (terminal, token) in symbols.terminals() {
            nodes.add(Shape::Terminal(terminal), token.place, |_| {
                (token.name.clone(), token.rust_name.clone())
            });
        }
        nodes.add(Shape::Terminal(symbols.end()), Place::Bytes(0, 0), |_| {
            ("$".to_owned(), "End".to_owned())
        });
        for (rule, group) in RuleId::range(symbols.rules.len()).zip(&symbols.rules) {
            if group[0].parameters.is_empty() {
                nodes.instance(symbols, rule, Vec::new());
            }
        }
        nodes.pending.reverse();
        // Depth first, so that a use that grows without end meets the limit at once.
        while let Some(node) = nodes.pending.pop() {
            let Shape::Rule(rule, arguments) = nodes.list[node].shape.clone() else { continue };
            for &rule in &symbols.rules[rule] {
                for alternative in &rule.alternatives {
                    let items = alternative
                        .items
                        .iter()
                        .map(|item| nodes.resolve(symbols, &item.term, rule, &arguments))
                        .collect();
                    nodes.list[node].alternatives.push((alternative, items));
                }
            }
        }
        if let Some(place) = nodes.overflow {
            let error = Diagnostic::error(Code::Limit, place, "this use of a rule with parameters grows without end, or too far")
                .note(format!("the limits are {MAX_NESTING} levels and {MAX_TERM_SIZE} symbols in one use, and {MAX_INSTANCES} different uses"))
                .help("where a rule uses itself, pass its parameters on unchanged");
            diagnostics.push(error);
        }
        nodes
    }

    fn overflowed(&self) -> bool {
        self.overflow.is_some()
    }

    /// The node of a rule without parameters.
    pub(super) fn plain(&self, rule: RuleId) -> Option<NodeId> {
        self.known.get(&Shape::Rule(rule, Vec::new())).copied()
    }

    pub(super) fn show(&self, row: &[NodeId]) -> String {
        if row.is_empty() { "ε".to_owned() } else { self.join(row, " ", |node| &node.text) }
    }

    /// A variant's name, after its symbols.
    pub(super) fn name(&self, row: &[NodeId]) -> String {
        if row.is_empty() {
            "Empty".to_owned()
        } else {
            self.join(&row[..row.len().min(16)], "", |node| &node.rust_name)
        }
    }

    fn join(
        &self,
        row: &[NodeId],
        separator: &str,
        part: for<'n> fn(&'n Node<'a>) -> &'n String,
    ) -> String {
        row.iter().map(|&node| part(&self.list[node]).as_str()).collect::<Vec<_>>().join(separator)
    }

    fn add(
        &mut self,
        shape: Shape,
        place: Place,
        names: impl FnOnce(&Self) -> (String, String),
    ) -> NodeId {
        if let Some(&node) = self.known.get(&shape) {
            return node;
        }
        let parts = match &shape {
            Shape::Terminal(_) => Vec::new(),
            Shape::Rule(_, arguments) => arguments.clone(),
            Shape::Group(choices) => choices.concat(),
            Shape::Optional(inner) | Shape::MaybeList(inner) => vec![*inner],
            Shape::List { element, separator } => {
                [*element].into_iter().chain(*separator).collect()
            }
        };
        let depth = parts.iter().map(|&part| self.list[part].depth + 1).max().unwrap_or(0);
        let size =
            parts.iter().fold(1usize, |size, &part| size.saturating_add(self.list[part].size));
        let (mut text, mut rust_name) = names(self);
        if !parts.is_empty() {
            (text, rust_name) = (shortened(text), rust_name.chars().take(100).collect());
        }
        let node = NodeId::new(self.list.len());
        self.known.insert(shape.clone(), node);
        self.list.push(Node {
            shape,
            text,
            rust_name,
            place,
            depth,
            size,
            alternatives: Vec::new(),
        });
        node
    }

    fn instance(&mut self, symbols: &Symbols<'a>, rule: RuleId, arguments: Vec<NodeId>) -> NodeId {
        let (name, count) = (&symbols.rules[rule][0].name, self.list.len());
        let node = self.add(Shape::Rule(rule, arguments.clone()), name.place(), |nodes| {
            if arguments.is_empty() {
                return (name.text.clone(), type_name(&name.text));
            }
            (
                format!("{}<{}>", name.text, nodes.join(&arguments, ", ", |node| &node.text)),
                type_name(&name.text) + &nodes.name(&arguments),
            )
        });
        if node.index() == count {
            self.pending.push(node);
            self.instances += usize::from(!arguments.is_empty());
        }
        node
    }

    fn resolve(
        &mut self,
        symbols: &Symbols<'a>,
        term: &Term,
        rule: &Rule,
        bound: &[NodeId],
    ) -> NodeId {
        // Stands for what has been reported already. The end marker's node is always there.
        let faulty = NodeId::new(symbols.end().index());
        let resolve = |nodes: &mut Self, term: &Term| nodes.resolve(symbols, term, rule, bound);
        match &term.kind {
            TermKind::Atom(atom, arguments) => {
                if let AtomKind::Name(name) = &atom.kind
                    && let Some(index) =
                        rule.parameters.iter().position(|parameter| parameter.text == *name)
                {
                    return bound[index];
                }
                match symbols.meaning(&atom.kind) {
                    Some(Meaning::Terminal(terminal)) => NodeId::new(terminal.index()),
                    Some(Meaning::Rule(used))
                        if symbols.rules[used][0].parameters.len() == arguments.len() =>
                    {
                        let arguments: Vec<_> =
                            arguments.iter().map(|argument| resolve(self, argument)).collect();
                        let too_large = |node: &NodeId| {
                            self.list[*node].depth > MAX_NESTING
                                || self.list[*node].size > MAX_TERM_SIZE
                        };
                        if !arguments.is_empty()
                            && (self.overflowed()
                                || self.instances >= MAX_INSTANCES
                                || arguments.iter().any(too_large))
                        {
                            self.overflow.get_or_insert(term.place);
                            return faulty;
                        }
                        self.instance(symbols, used, arguments)
                    }
                    _ => faulty,
                }
            }
            TermKind::Group(choices) => {
                let choices: Vec<Vec<_>> = choices
                    .iter()
                    .map(|choice| choice.iter().map(|term| resolve(self, term)).collect())
                    .collect();
                self.add(Shape::Group(choices.clone()), term.place, |nodes| {
                    let each = |part: fn(&Self, &[NodeId]) -> String| {
                        choices.iter().map(|choice| part(nodes, choice)).collect::<Vec<_>>()
                    };
                    (format!("({})", each(Self::show).join(" | ")), each(Self::name).join("Or"))
                })
            }
            TermKind::Optional(inner) => {
                let inner = resolve(self, inner);
                self.add(Shape::Optional(inner), term.place, |nodes| {
                    (format!("{}?", nodes.list[inner].text), nodes.list[inner].rust_name.clone())
                })
            }
            TermKind::Repeat { element, separator, may_be_empty, operator } => {
                let (element, separator) = (
                    resolve(self, element),
                    separator.as_ref().map(|separator| resolve(self, separator)),
                );
                let names = |nodes: &Self, sign: char| {
                    let Node { text, rust_name, .. } = &nodes.list[element];
                    let text = match separator {
                        Some(separator) => {
                            format!("({text} {sign}{sign} {})", nodes.list[separator].text)
                        }
                        None => format!("{text}{sign}"),
                    };
                    (text, format!("{rust_name}List"))
                };
                let list = self
                    .add(Shape::List { element, separator }, *operator, |nodes| names(nodes, '+'));
                if *may_be_empty {
                    self.add(Shape::MaybeList(list), *operator, |nodes| names(nodes, '*'))
                } else {
                    list
                }
            }
        }
    }
}
