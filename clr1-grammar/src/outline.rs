//! What a production adds to a lossless tree: the nodes and fields that the grammar's author wrote.

use std::rc::Rc;

use clr1_core::index_type;

index_type! {
    /// A rule as it is written. All uses of one with parameters are the same.
    pub NodeKind
}
index_type! {
    /// The name of a binding. Equal names in different alternatives are the same.
    pub FieldName
}

/// The field of an item.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    None,
    Own(FieldName),
    /// That of its row, which is a group, an option or a list.
    Inherited,
}

/// How a row of items shows in the tree.
#[derive(Clone, Debug)]
pub struct Outline {
    /// Only the alternative of a rule makes a node. The items of any other row take its place.
    pub node: Option<NodeKind>,
    /// One for each part of the row.
    pub labels: Rc<[Label]>,
}

impl Outline {
    /// That of a row which stands for its only item.
    pub(crate) fn transparent() -> Self {
        Outline { node: None, labels: Rc::new([Label::Inherited]) }
    }
}

#[derive(Debug, Default)]
pub struct OutlineNames {
    /// By [`NodeKind`].
    pub nodes: Vec<String>,
    /// By [`FieldName`].
    pub fields: Vec<String>,
}
