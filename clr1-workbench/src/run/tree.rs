//! Parse trees, kept flat so that any depth is safe.

use std::ops::{Index, IndexMut};

use clr1_core::classroom::Side;
use clr1_core::{Production, Terminal, index_type};

index_type! {
    /// A node of one tree.
    pub TreeNodeId
}

#[derive(Clone, Debug, PartialEq)]
pub enum TreeNode<'input> {
    /// Unless the grammar has `%bytes`, its text is UTF-8.
    Token(Terminal, &'input [u8]),
    /// It has a child for each symbol of the production.
    Rule(Production, Vec<TreeNodeId>),
    /// The token `error`, or a symbol that recovery has given up.
    Error,
}

#[derive(Debug, Default)]
pub struct Tree<'input> {
    /// After recovery, some may not be under the root.
    nodes: Vec<TreeNode<'input>>,
    root: Option<TreeNodeId>,
}

impl<'input> Tree<'input> {
    pub(super) fn add(&mut self, node: TreeNode<'input>) -> TreeNodeId {
        self.nodes.push(node);
        TreeNodeId::new(self.nodes.len() - 1)
    }

    pub(super) fn rooted_at(self, root: TreeNodeId) -> Self {
        Tree { root: Some(root), ..self }
    }

    /// Only a tree that is still being built has none.
    pub fn root(&self) -> Option<TreeNodeId> {
        self.root
    }

    /// The nodes in preorder, each with its depth. A node whose production `is_hidden` gives way to
    /// its children.
    pub fn walk(
        &self,
        is_hidden: impl Fn(Production) -> bool,
    ) -> impl Iterator<Item = (usize, &TreeNode<'input>)> {
        let mut pending = Vec::from_iter(self.root.map(|root| (0, root)));
        std::iter::from_fn(move || {
            while let Some((depth, id)) = pending.pop() {
                let node = &self[id];
                let TreeNode::Rule(production, children) = node else {
                    return Some((depth, node));
                };
                let is_shown = !is_hidden(*production);
                let below = if is_shown { depth + 1 } else { depth };
                pending.extend(children.iter().rev().map(|&child| (below, child)));
                if is_shown {
                    return Some((depth, node));
                }
            }
            None
        })
    }

    /// The productions, in the order of a derivation.
    pub fn productions(&self, side: Side) -> Vec<Production> {
        let mut productions = Vec::new();
        let mut pending = Vec::from_iter(self.root);
        while let Some(id) = pending.pop() {
            if let TreeNode::Rule(production, children) = &self[id] {
                productions.push(*production);
                match side {
                    Side::Leftmost => pending.extend(children.iter().rev()),
                    Side::Rightmost => pending.extend(children),
                }
            }
        }
        productions
    }
}

impl<'input> Index<TreeNodeId> for Tree<'input> {
    type Output = TreeNode<'input>;

    fn index(&self, id: TreeNodeId) -> &TreeNode<'input> {
        &self.nodes[id]
    }
}

impl IndexMut<TreeNodeId> for Tree<'_> {
    fn index_mut(&mut self, id: TreeNodeId) -> &mut Self::Output {
        &mut self.nodes[id]
    }
}
