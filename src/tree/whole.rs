//! A tree as a whole.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::iter::successors;
use core::marker::PhantomData;
use core::ops::Range;

use super::node::Node;
use super::records::{RecordId, Records};
use crate::error::{ActionError, Locator, ParseError};
use crate::kinds::Kinds;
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
/// assert!(call.children().next_back().unwrap().is_missing());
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

    /// Gives the errors in a lexer's tokens their lines and columns. One of the lexer's own that
    /// has no span is about the gap after the token before it.
    pub(super) fn place_errors(&mut self) {
        let mut locator = Locator::new(I::IS_BYTES);
        for index in 0..self.errors.len() {
            let (span, is_lexers) =
                (self.errors[index].span(), self.errors[index].lexer_error().is_some());
            self.errors[index].set_position(locator.find(self.records.text().raw(), span.start));
            let gap =
                self.token_at(span.start).filter(|leaf| leaf.is_skipped()).map(|leaf| leaf.id);
            if let Some(gap) = gap.filter(|_| is_lexers && span.is_empty()) {
                self.records.all[gap.0 as usize].kind = self.records.error;
            }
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

    /// The smallest node or leaf that has all these bytes, such as those of a selection. An empty
    /// range counts as the byte after it, or at the end of the text as the last one.
    pub fn covering(&self, range: Range<usize>) -> Node<'_, K, I> {
        let last = self.text().raw().len().saturating_sub(1);
        let leaf = self.token_at(range.start.min(last));
        let mut upwards = successors(leaf, |node| node.parent());
        upwards.find(|node| range.end <= node.range().end).unwrap_or(self.root())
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
