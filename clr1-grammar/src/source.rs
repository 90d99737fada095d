//! Where a grammar comes from.

use clr1_core::sorting::sort_by_key;
use proc_macro2::TokenStream;

use crate::diagnostic::Diagnostic;
use crate::edit::Edit;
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
        let tokens = if edits.is_empty() { self.0.clone() } else { edited(self.0.clone(), edits) };
        Some(read(FileId::FIRST, tokens, diagnostics))
    }
}

/// A macro has no text, so the edits are made on its tokens. They must not overlap.
fn edited(tokens: TokenStream, edits: &[Edit]) -> TokenStream {
    let mut changes = Vec::new();
    for edit in edits {
        if let Some(own) = edit.place.outer_tokens() {
            changes.push((edit.anchor.replaced(own), &edit.text));
        }
    }
    debug_assert_eq!(changes.len(), edits.len(), "an edit's place is outside all brackets");
    sort_by_key(&mut changes, |(replaced, _)| replaced.start as u64);

    let mut tokens = flatten(tokens);
    // From the end, so that each change leaves the indices of the others as they are.
    for (replaced, text) in changes.into_iter().rev() {
        tokens.splice(replaced, text.parse::<TokenStream>().unwrap_or_default());
    }
    tokens.into_iter().collect()
}
