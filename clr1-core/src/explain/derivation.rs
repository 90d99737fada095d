//! Trees that grow outwards from the point of a conflict.

use std::collections::VecDeque;

use crate::{Grammar, Item, Production, Symbol};

index_type! {
    /// The number of a [`Node`].
    pub NodeId
}

/// A node of a [`Derivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Node {
    /// Its symbol.
    pub symbol: Symbol,
    /// The production that it is expanded by. A leaf has none, and may be a nonterminal.
    pub production: Option<Production>,
    /// From left to right.
    pub children: Vec<NodeId>,
}

/// A tree with a point between two of its leaves, at which a parser has to choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    nodes: Vec<Node>,
    root: NodeId,
    /// The node of the conflict's own item.
    focus: NodeId,
    /// The number of leaves before the point.
    point: usize,
}

impl Derivation {
    /// One node.
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }

    /// All nodes, in the order of their numbers.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The root.
    pub fn root(&self) -> NodeId {
        self.root
    }

    /// The node whose production takes part in the conflict.
    pub fn focus(&self) -> NodeId {
        self.focus
    }

    /// The leaves before the point, and those after it.
    pub fn split(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let (mut leaves, mut pending) = (Vec::new(), vec![self.root]);
        while let Some(index) = pending.pop() {
            let node = &self.nodes[index];
            leaves.extend(node.production.is_none().then_some(node.symbol));
            pending.extend(node.children.iter().rev());
        }
        let after = leaves.split_off(self.point);
        (leaves, after)
    }
}

/// A derivation under construction.
pub(super) struct Growth<'a> {
    grammar: &'a Grammar,
    pub(super) tree: Derivation,
    /// The leaves after the point that are still open.
    open: VecDeque<NodeId>,
}

impl<'a> Growth<'a> {
    pub(super) fn new(grammar: &'a Grammar, item: Item) -> Self {
        let mut growth = Growth {
            grammar,
            tree: Derivation { nodes: Vec::new(), root: NodeId(0), focus: NodeId(0), point: 0 },
            open: VecDeque::new(),
        };
        growth.add_root(item, None);
        growth.tree.focus = growth.tree.root;
        growth
    }

    /// Puts a production around the tree, with the old root after the item's dot.
    pub(super) fn climb(&mut self, item: Item) {
        self.add_root(item, Some(self.tree.root));
    }

    fn leaf(&mut self, symbol: Symbol) -> NodeId {
        self.tree.nodes.push(Node { symbol, production: None, children: Vec::new() });
        NodeId::new(self.tree.nodes.len() - 1)
    }

    fn add_root(&mut self, item: Item, inner: Option<NodeId>) {
        let alternative = self.grammar.alternative(item.production);
        let child = |(index, &symbol)| {
            inner.filter(|_| index == item.dot).unwrap_or_else(|| self.leaf(symbol))
        };
        let children: Vec<NodeId> = alternative.symbols.iter().enumerate().map(child).collect();
        self.open.extend(&children[item.dot + usize::from(inner.is_some())..]);
        self.tree.point += item.dot;
        self.tree.root = NodeId::new(self.tree.nodes.len());
        self.tree.nodes.push(Node {
            symbol: alternative.rule.into(),
            production: Some(item.production),
            children,
        });
    }

    pub(super) fn open_symbols(&self) -> impl Iterator<Item = Symbol> {
        self.open.iter().map(|&index| self.tree.nodes[index].symbol)
    }

    /// Leaves the first open leaf as it is.
    pub(super) fn pass(&mut self) {
        self.open.pop_front();
    }

    /// Expands the first open leaf.
    pub(super) fn expand(&mut self, production: Production) {
        let Some(index) = self.open.pop_front() else { return };
        let children: Vec<NodeId> = self
            .grammar
            .alternative(production)
            .symbols
            .iter()
            .map(|&symbol| self.leaf(symbol))
            .collect();
        children.iter().rev().for_each(|&child| self.open.push_front(child));
        (self.tree.nodes[index].production, self.tree.nodes[index].children) =
            (Some(production), children);
    }
}
