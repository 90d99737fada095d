//! A tree as a whole.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::marker::PhantomData;

use super::grammar::Kinds;
use super::node::Node;
use super::records::{RecordId, Records};
use crate::error::{ActionError, Locator, ParseError};
use crate::scan::input::Input;

/// A lossless tree, from the `syntax_tree` of a grammar with `%tree`. Its leaves, joined, are the
/// text, whatever the text.
///
/// It is one flat array and a copy of the text. So it borrows nothing, is `Send` and `Sync`, and
/// can have any depth. [Trees](crate::manual::trees#the-lossless-tree) says what it holds.
///
/// `K` is the grammar's `syntax::Kind`. Under `%bytes`, `I` is `[u8]`. `L` is the error of the
/// user's lexer.
///
/// ```
/// use syntax::{Field, Kind};
///
/// clr1::grammar! {
///     %tree;
///     %token Name = r"[a-z]+";
///     Call -> callee:Name "(" arguments:Name ** "," ")";
/// }
///
/// let tree = syntax_tree("max(a, b");
/// let call = tree.root();
/// assert_eq!(call.kind(), Kind::Call);
/// assert_eq!(call.field(Field::Callee).unwrap().text(), "max");
/// assert_eq!(call.fields(Field::Arguments).count(), 2);
/// assert!(call.children().last().unwrap().is_missing());
/// assert_eq!(tree.errors().len(), 1);
/// ```
pub struct Tree<K, I: Input + ?Sized = str, L = Infallible> {
    records: Records<I>,
    errors: Vec<ParseError<ActionError, L>>,
    kind: PhantomData<fn() -> K>,
}

impl<K: Kinds, I: Input + ?Sized, L> Tree<K, I, L> {
    pub(super) fn new(records: Records<I>, errors: Vec<ParseError<ActionError, L>>) -> Self {
        Tree { records, errors, kind: PhantomData }
    }

    /// Gives the errors in a lexer's tokens their lines and columns.
    pub(super) fn locate_errors(&mut self) {
        let mut locator = Locator::new(I::IS_BYTES);
        for error in &mut self.errors {
            error.set_position(locator.find(self.records.text().raw(), error.span().start));
        }
    }

    /// The node of the entry point's rule. It covers all the text.
    pub fn root(&self) -> Node<'_, K, I> {
        Node::new(&self.records, RecordId::ROOT)
    }

    /// The text that was parsed.
    pub fn text(&self) -> &I {
        self.records.text()
    }

    /// The errors, in the order of their places.
    pub fn errors(&self) -> &[ParseError<ActionError, L>] {
        &self.errors
    }

    /// The leaf that has the byte at this offset: a token, skipped text or an error. There is one
    /// for each offset before the end of the text.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_, K, I>> {
        let count = self.records.all.partition_point(|record| record.start as usize <= offset);
        let is_inside = offset < self.text().raw().len();
        is_inside.then(|| Node::new(&self.records, RecordId(count as u32 - 1)))
    }
}

impl<K, I: Input + ?Sized, L: Clone> Clone for Tree<K, I, L> {
    fn clone(&self) -> Self {
        let Records { all, error, first_rule, .. } = &self.records;
        let text = self.records.text().to_owned();
        let records = Records { all: all.clone(), text, error: *error, first_rule: *first_rule };
        Tree { records, errors: self.errors.clone(), kind: PhantomData }
    }
}

/// A line for each node, indented by its depth.
impl<K: Kinds, I: Input + ?Sized, L> fmt::Debug for Tree<K, I, L> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.root().write_lines(formatter)
    }
}
