//! With the feature `rowan`: a tree as that crate's.

use core::marker::PhantomData;

use rowan::{GreenNode, GreenNodeBuilder, SyntaxKind};

use super::walk::WalkEvent;
use super::whole::Tree;
use crate::kinds::Kinds;

/// The `rowan::Language` whose kinds are a grammar's `syntax::Kind`. It needs the feature `rowan`.
///
/// ```
/// use clr1::rowan;
///
/// clr1::grammar! { %tree; List -> "[" r"[a-z]+" ** "," "]"; }
///
/// type SyntaxNode = rowan::SyntaxNode<clr1::RowanLanguage<syntax::Kind>>;
///
/// let root = SyntaxNode::new_root(syntax_tree("[a, b]").to_rowan());
/// assert_eq!(root.kind(), syntax::Kind::List);
/// assert_eq!(root.to_string(), "[a, b]");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RowanLanguage<K>(PhantomData<K>);

impl<K: Kinds> rowan::Language for RowanLanguage<K> {
    type Kind = K;

    fn kind_from_raw(raw: SyntaxKind) -> K {
        K::from_number(raw.0)
    }

    fn kind_to_raw(kind: K) -> SyntaxKind {
        SyntaxKind(kind.number())
    }
}

impl<K: Kinds, L> Tree<K, str, L> {
    /// The same nodes and leaves as a tree of rowan's, which has no fields. The number of a kind is
    /// its place in `syntax::Kind::all()`. It needs the feature `rowan`.
    ///
    /// Rowan drops its trees by recursion, so set `max_depth` for input that you don't trust, and
    /// mind that a long chain such as `a + b + …` is deep too.
    pub fn to_rowan(&self) -> GreenNode {
        let mut builder = GreenNodeBuilder::new();
        for event in self.root().walk() {
            match event {
                WalkEvent::Enter(leaf) if leaf.is_leaf() => {
                    builder.token(SyntaxKind(leaf.kind().number()), leaf.text());
                }
                WalkEvent::Enter(node) => builder.start_node(SyntaxKind(node.kind().number())),
                WalkEvent::Leave(leaf) if leaf.is_leaf() => {}
                WalkEvent::Leave(_) => builder.finish_node(),
            }
        }
        builder.finish()
    }
}
