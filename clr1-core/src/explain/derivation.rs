//! Trees that grow outwards from the point of a conflict.

use std::collections::VecDeque;

use crate::grammar::{Grammar, Production, Symbol};
use crate::lr::Item;

index_type! {
    /// The number of a [`DerivationNode`].
    pub DerivationNodeId
}

/// A node of a [`Derivation`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DerivationNode {
    /// Its symbol.
    pub symbol: Symbol,
    /// The production that it is expanded by. A leaf has none, and may be a nonterminal.
    pub production: Option<Production>,
    /// From left to right.
    pub children: Vec<DerivationNodeId>,
}

/// A tree with a point between two of its leaves, at which a parser has to choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    nodes: Vec<DerivationNode>,
    root: DerivationNodeId,
    /// The node of the conflict's own item.
    focus: DerivationNodeId,
    /// The number of leaves before the point.
    point: usize,
}

impl Derivation {
    /// One node.
    pub fn node(&self, id: DerivationNodeId) -> &DerivationNode {
        &self.nodes[id]
    }

    /// All nodes, in the order of their numbers.
    pub fn nodes(&self) -> &[DerivationNode] {
        &self.nodes
    }

    /// The root.
    pub fn root(&self) -> DerivationNodeId {
        self.root
    }

    /// The node whose production takes part in the conflict.
    pub fn focus(&self) -> DerivationNodeId {
        self.focus
    }

    /// `None` if the root is a leaf.
    pub fn root_production(&self) -> Option<Production> {
        self.node(self.root()).production
    }

    /// The production of the focus, and then those around it.
    pub fn spine(&self) -> impl Iterator<Item = Production> {
        let parent = |&child: &DerivationNodeId| {
            let position = self.nodes.iter().position(|node| node.children.contains(&child));
            position.map(DerivationNodeId::new)
        };
        std::iter::successors(Some(self.focus), parent).filter_map(|id| self.nodes[id].production)
    }

    /// The leaves before the point, and those after it.
    pub fn split(&self) -> (Vec<Symbol>, Vec<Symbol>) {
        let mut leaves = Vec::new();
        let mut pending = vec![self.root];
        while let Some(id) = pending.pop() {
            let node = &self.nodes[id];
            if node.production.is_none() {
                leaves.push(node.symbol);
            }
            pending.extend(node.children.iter().rev());
        }
        let after = leaves.split_off(self.point);
        (leaves, after)
    }
}

/// A derivation under construction.
pub(super) struct DerivationBuilder<'a> {
    grammar: &'a Grammar,
    tree: Derivation,
    /// The leaves after the point that may still be expanded, from left to right.
    open: VecDeque<DerivationNodeId>,
}

impl<'a> DerivationBuilder<'a> {
    /// Starts with the item's production alone. The point is at its dot.
    pub(super) fn new(grammar: &'a Grammar, item: Item) -> Self {
        let tree = Derivation {
            nodes: Vec::new(),
            root: DerivationNodeId(0),
            focus: DerivationNodeId(0),
            point: 0,
        };
        let mut builder = DerivationBuilder { grammar, tree, open: VecDeque::new() };
        let children = builder.add_leaves(&grammar.alternative(item.production).symbols);
        builder.open.extend(&children[item.dot..]);
        builder.add_root(item, children);
        builder.tree.focus = builder.tree.root;
        builder
    }

    /// Puts a production around the tree, with the old root after the item's dot.
    pub(super) fn climb(&mut self, item: Item) {
        debug_assert!(item.next(self.grammar) == Some(self.tree.node(self.tree.root).symbol));
        let symbols = &self.grammar.alternative(item.production).symbols;
        let mut children = self.add_leaves(&symbols[..item.dot]);
        children.push(self.tree.root);
        let after = self.add_leaves(item.rest(self.grammar));
        self.open.extend(&after);
        children.extend(after);
        self.add_root(item, children);
    }

    /// Expands the first open leaf.
    pub(super) fn expand(&mut self, production: Production) {
        let Some(id) = self.open.pop_front() else { return };
        let alternative = self.grammar.alternative(production);
        let children = self.add_leaves(&alternative.symbols);
        for &child in children.iter().rev() {
            self.open.push_front(child);
        }
        let node = &mut self.tree.nodes[id];
        debug_assert!(node.symbol == alternative.rule.into());
        node.production = Some(production);
        node.children = children;
    }

    /// Leaves the first open leaf as it is.
    pub(super) fn pass(&mut self) {
        self.open.pop_front();
    }

    pub(super) fn first_open(&self) -> Option<Symbol> {
        self.open.front().map(|&id| self.tree.nodes[id].symbol)
    }

    pub(super) fn open_count(&self) -> usize {
        self.open.len()
    }

    pub(super) fn finish(self) -> Derivation {
        self.tree
    }

    fn add_leaves(&mut self, symbols: &[Symbol]) -> Vec<DerivationNodeId> {
        let mut leaves = Vec::new();
        for &symbol in symbols {
            leaves.push(self.add(DerivationNode {
                symbol,
                production: None,
                children: Vec::new(),
            }));
        }
        leaves
    }

    fn add_root(&mut self, item: Item, children: Vec<DerivationNodeId>) {
        let symbol = self.grammar.alternative(item.production).rule.into();
        self.tree.root =
            self.add(DerivationNode { symbol, production: Some(item.production), children });
        self.tree.point += item.dot;
    }

    fn add(&mut self, node: DerivationNode) -> DerivationNodeId {
        self.tree.nodes.push(node);
        DerivationNodeId::new(self.tree.nodes.len() - 1)
    }
}
