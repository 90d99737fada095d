//! What a production adds to a lossless tree: the nodes and fields that the grammar's author wrote.

use std::rc::Rc;

use clr1_core::index_type;

use crate::diagnostic::{Code, Diagnostic};
use crate::model::Model;

/// A tree numbers its kinds with 16 bits, and has some of its own.
const MAX_KINDS: usize = 65_000;
/// It numbers its fields with 14.
pub const MAX_FIELDS: usize = 16_000;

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

impl OutlineNames {
    /// The error for a grammar that has more kinds or fields than a tree can tell apart.
    pub fn past_limit(&self, model: &Model) -> Option<Diagnostic> {
        let skips = model.lexicon.as_ref().map_or(0, |lexicon| lexicon.named.len());
        let kinds = self.nodes.len() + model.grammar.terminal_count() + skips;
        (kinds > MAX_KINDS || self.fields.len() > MAX_FIELDS).then(|| {
            let message = "this grammar is too large for a lossless tree";
            Diagnostic::error(Code::Limit, model.place(), message).note(format!(
                "the limits are {MAX_KINDS} rules and tokens, and {MAX_FIELDS} names of bindings"
            ))
        })
    }
}
