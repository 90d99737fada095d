//! Goes through a node without recursion, and shows it that way.

use core::fmt;
use core::iter::successors;

use super::node::Node;
use crate::kinds::Kinds;
use crate::scan::input::Input;

/// Deeper lines get their depth as a number, which keeps the output linear in the text.
const MAX_INDENTS: usize = 60;

/// One step of [`Node::walk`].
///
/// ```
/// use clr1::WalkEvent;
///
/// clr1::grammar! { %tree; Nest -> "(" Nest* ")"; }
///
/// let (mut depth, mut deepest) = (0, 0);
/// for event in syntax_tree("(() (()))").root().walk() {
///     match event {
///         WalkEvent::Enter(node) if node.is_rule() => depth += 1,
///         WalkEvent::Leave(node) if node.is_rule() => depth -= 1,
///         _ => deepest = deepest.max(depth),
///     }
/// }
/// assert_eq!(deepest, 3);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WalkEvent<N> {
    /// The walk comes to a node, and its children are next.
    Enter(N),
    /// It is done with the node's children.
    Leave(N),
}

impl<K: Kinds, I: Input + ?Sized> Node<'_, K, I> {
    /// Enters and leaves itself and all that lies in it, leaves too. This does the work of a
    /// recursive function, at any depth.
    pub fn walk(self) -> impl Iterator<Item = WalkEvent<Self>> + Clone {
        successors(Some(WalkEvent::Enter(self)), move |&event| match event {
            WalkEvent::Enter(node) => {
                Some(node.children().next().map_or(WalkEvent::Leave(node), WalkEvent::Enter))
            }
            WalkEvent::Leave(node) if node == self => None,
            WalkEvent::Leave(node) => {
                node.next_sibling().map(WalkEvent::Enter).or(node.parent().map(WalkEvent::Leave))
            }
        })
    }

    pub(super) fn write_line(self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range = self.range();
        write!(formatter, "{} {}..{}", self.kind().kind_name(), range.start, range.end)?;
        if self.is_missing() {
            formatter.write_str(" missing")
        } else if self.is_leaf() && !range.is_empty() {
            formatter.write_str(" ")?;
            self.text().write_quoted(formatter)
        } else {
            Ok(())
        }
    }

    pub(super) fn write_lines(self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut depth = 0;
        for event in self.walk() {
            let WalkEvent::Enter(node) = event else {
                depth -= 1;
                continue;
            };
            if depth > 0 {
                write!(formatter, "\n{:1$}", "", 2 * depth.min(MAX_INDENTS))?;
            }
            if depth > MAX_INDENTS {
                write!(formatter, "[{depth}] ")?;
            }
            if let Some(field) = node.binding() {
                write!(formatter, "{}: ", K::field_name(field))?;
            }
            node.write_line(formatter)?;
            depth += 1;
        }
        Ok(())
    }
}
