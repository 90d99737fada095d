//! One node or leaf of a tree.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::marker::PhantomData;
use core::ops::Range;

use super::records::{Record, RecordId, Records};
use crate::kinds::Kinds;
use crate::scan::input::Input;

/// A node or a leaf of a [`Tree`](crate::Tree). It is a reference and an index, so copy it freely.
///
/// Each is one of four things: a rule, a token, skipped text or an error. Two are equal if they are
/// the same node of the same tree. `{:?}` shows it on one line, and `{:#?}` with its descendants.
///
/// ```
/// clr1::grammar! {
///     %tree;
///     %token Name = r"[a-z]+";
///     List -> "[" Item ** "," "]";
///     Item -> Name | List;
/// }
///
/// let tree = syntax_tree("[a, [b]]");
/// let b = tree.token_at(5).unwrap();
/// assert_eq!(format!("{b:?}"), r#"Name 5..6 "b""#);
/// let lists = b.ancestors().filter(|node| node.kind() == syntax::Kind::List);
/// assert_eq!(lists.map(|list| list.text()).collect::<Vec<_>>(), ["[b]", "[a, [b]]"]);
/// ```
pub struct Node<'tree, K, I: Input + ?Sized = str> {
    pub(super) records: &'tree Records<I>,
    pub(super) id: RecordId,
    kind: PhantomData<fn() -> K>,
}

impl<'tree, K: Kinds, I: Input + ?Sized> Node<'tree, K, I> {
    #[inline]
    pub(super) fn new(records: &'tree Records<I>, id: RecordId) -> Self {
        Node { records, id, kind: PhantomData }
    }

    #[inline]
    pub(super) fn at(self, id: RecordId) -> Self {
        Node { id, ..self }
    }

    #[inline]
    fn record(self) -> Record {
        self.records.get(self.id)
    }

    /// Which rule, token or skip it is.
    pub fn kind(self) -> K {
        K::from_number(self.record().kind)
    }

    /// Its bytes in the text.
    pub fn range(self) -> Range<usize> {
        self.records.span(self.id)
    }

    /// Its text, which is that of its leaves.
    pub fn text(self) -> &'tree I {
        let Range { start, end } = self.range();
        self.records.text().part(start, end)
    }

    /// Whether it is the node of a rule. It may have no children.
    pub fn is_rule(self) -> bool {
        self.record().kind >= self.records.first_rule
    }

    /// Whether it is a token, which may be missing.
    pub fn is_token(self) -> bool {
        self.record().kind > self.records.error && !self.is_rule()
    }

    /// Whether it is skipped text, with a name or without.
    pub fn is_skipped(self) -> bool {
        self.record().kind < self.records.error
    }

    /// Whether it is text that recovery has passed over, or a node of what that has given up.
    pub fn is_error(self) -> bool {
        self.record().kind == self.records.error
    }

    /// Whether it is a token that is not in the text, and that recovery has put in.
    pub fn is_missing(self) -> bool {
        self.record().role & Record::MISSING != 0
    }

    /// Whether it has text of its own, and can have no children.
    pub(super) fn is_leaf(self) -> bool {
        self.record().size == 1 && !self.is_rule()
    }

    /// The node that it lies in. Only the root has none.
    pub fn parent(self) -> Option<Self> {
        (self.id != RecordId::ROOT).then(|| self.at(RecordId(self.id.0 - self.record().to_parent)))
    }

    /// Its parent, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.parent(), |node| node.parent())
    }

    /// Its children in order, with skipped text and errors among them.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        Children { parent: self, rest: self.id.next()..self.records.after(self.id) }
    }

    /// Its child in which the record lies, which must be one of its descendants.
    fn child_with(self, id: RecordId) -> Option<Self> {
        successors(Some(self.at(id)), |node| node.parent()).find(|node| node.parent() == Some(self))
    }

    /// The next child of its parent.
    pub fn next_sibling(self) -> Option<Self> {
        let next = self.records.after(self.id);
        (next < self.records.after(self.parent()?.id)).then(|| self.at(next))
    }

    /// The child of its parent that comes before it.
    pub fn previous_sibling(self) -> Option<Self> {
        let parent = self.parent()?;
        // The record before it is its parent, or else the last one in that sibling.
        let before = self.id.previous();
        if before == parent.id { None } else { parent.child_with(before) }
    }

    /// The first leaf after it, in whichever node.
    pub fn next_leaf(self) -> Option<Self> {
        let later = self.records.after(self.id).0..self.records.all.len() as u32;
        later.map(|index| self.at(RecordId(index))).find(|node| node.is_leaf())
    }

    /// The last leaf before it, in whichever node.
    pub fn previous_leaf(self) -> Option<Self> {
        (0..self.id.0).map(|index| self.at(RecordId(index))).rfind(|node| node.is_leaf())
    }

    /// The binding that it has in its parent's alternative.
    pub fn binding(self) -> Option<K::Field> {
        self.record().label().field().map(K::field)
    }

    /// Its first child with this binding.
    pub fn field(self, field: K::Field) -> Option<Self> {
        self.fields(field).next()
    }

    /// All its children with this binding, such as the elements of a list.
    pub fn fields(self, field: K::Field) -> impl Iterator<Item = Self> + Clone {
        self.children().filter(move |child| child.binding() == Some(field))
    }

    /// Itself and all that lies in it, each node before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.id.0..self.records.after(self.id).0).map(move |index| self.at(RecordId(index)))
    }

    /// The tokens, the skipped text and the errors that make up its text, in order.
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }
}

/// The children of a node that lie in a stretch of its records.
struct Children<'tree, K, I: Input + ?Sized> {
    parent: Node<'tree, K, I>,
    rest: Range<RecordId>,
}

impl<K, I: Input + ?Sized> Clone for Children<'_, K, I> {
    fn clone(&self) -> Self {
        Children { parent: self.parent, rest: self.rest.clone() }
    }
}

impl<'tree, K: Kinds, I: Input + ?Sized> Iterator for Children<'tree, K, I> {
    type Item = Node<'tree, K, I>;

    fn next(&mut self) -> Option<Self::Item> {
        let child = (!self.rest.is_empty()).then(|| self.parent.at(self.rest.start))?;
        self.rest.start = child.records.after(child.id);
        Some(child)
    }
}

impl<K: Kinds, I: Input + ?Sized> DoubleEndedIterator for Children<'_, K, I> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let last = (!self.rest.is_empty()).then(|| self.rest.end.previous())?;
        let child = self.parent.child_with(last)?;
        self.rest.end = child.id;
        Some(child)
    }
}

impl<K, I: Input + ?Sized> Clone for Node<'_, K, I> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, I: Input + ?Sized> Copy for Node<'_, K, I> {}

impl<K, I: Input + ?Sized> PartialEq for Node<'_, K, I> {
    fn eq(&self, other: &Self) -> bool {
        core::ptr::eq(self.records, other.records) && self.id == other.id
    }
}

impl<K, I: Input + ?Sized> Eq for Node<'_, K, I> {}

impl<K, I: Input + ?Sized> Hash for Node<'_, K, I> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.id.hash(hasher);
    }
}

impl<K: Kinds, I: Input + ?Sized> fmt::Debug for Node<'_, K, I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if formatter.alternate() { self.write_lines(formatter) } else { self.write_line(formatter) }
    }
}
