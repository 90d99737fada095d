//! The grammar so far, and what is wrong with it.

use proc_macro2::TokenTree;

use super::scanner::After;
use crate::diagnostic::Diagnostic;
use crate::rust::plain_name;
use crate::syntax::Grammar;

pub(super) struct Reader<'a> {
    pub(super) grammar: Grammar,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
    pub(super) after: After,
}

impl Reader<'_> {
    /// Reports an error, and notes the names in the tokens that are given up because of it.
    pub(super) fn fail(&mut self, error: Diagnostic, unread: &[TokenTree]) {
        self.diagnostics.push(error);
        let mut pending = unread.to_vec();
        while let Some(token) = pending.pop() {
            match token {
                TokenTree::Ident(word) => self.grammar.unread.push(plain_name(&word)),
                TokenTree::Group(group) => pending.extend(group.stream()),
                _ => {}
            }
        }
    }
}
