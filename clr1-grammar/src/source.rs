//! Where a grammar comes from.

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::diagnostic::Diagnostic;
use crate::edit::{Anchor, Edit};
use crate::place::FileId;
use crate::read::{flatten, read};
use crate::syntax;

/// A grammar that can be read again with changes, which is how a fix is tried.
pub trait Source {
    /// The syntax tree after the edits. `None` if there is none, and an error then says why.
    fn read(&self, edits: &[Edit], diagnostics: &mut Vec<Diagnostic>) -> Option<syntax::Grammar>;
}

/// The tokens in `grammar!`.
#[derive(Debug)]
pub struct MacroInput(pub TokenStream);

impl Source for MacroInput {
    fn read(&self, edits: &[Edit], diagnostics: &mut Vec<Diagnostic>) -> Option<syntax::Grammar> {
        let mut tokens = self.0.clone();
        for edit in edits {
            tokens = edited(tokens, edit);
        }
        Some(read(FileId::FIRST, tokens, diagnostics))
    }
}

/// A macro has no text, so tokens are found by where they stand. If `macro_rules!` has repeated
/// them, each copy is changed, just as it would be by an edit of the text.
fn edited(tokens: TokenStream, edit: &Edit) -> TokenStream {
    let stands_at = |token: &TokenTree, span: Span| token.span().start() == span.start();
    let new: TokenStream = edit.text.parse().unwrap_or_default();
    let mut result = Vec::new();
    let mut is_inside = false;
    for token in flatten(tokens) {
        let is_first = stands_at(&token, edit.place.first_span());
        let is_last = stands_at(&token, edit.place.last_span());
        is_inside |= is_first;
        if is_first && edit.anchor != Anchor::After {
            result.extend(new.clone());
        }
        if !is_inside || edit.anchor != Anchor::Instead {
            result.push(token);
        }
        if is_last && edit.anchor == Anchor::After {
            result.extend(new.clone());
        }
        is_inside &= !is_last;
    }
    result.into_iter().collect()
}
