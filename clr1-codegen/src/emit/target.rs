//! Where the code goes: into the macro's expansion, or into a file.

use clr1_grammar::program::Action;
use proc_macro2::{Group, TokenStream};
use quote::quote;

/// What differs between the macro's output and a file.
pub(crate) trait Target {
    /// The path of the `clr1` crate. `None` if `__clr1` is in scope already.
    fn runtime(&self) -> Option<TokenStream>;

    /// Items that hold no action, in a form that lints pass over.
    fn unlinted(&mut self, items: TokenStream) -> TokenStream {
        items
    }

    /// The same for the signature of a function whose body is the user's.
    fn half_linted(&mut self, function: TokenStream) -> TokenStream {
        quote!(__clr1::action! { #function })
    }

    /// The action's block, or something that stands for it.
    fn body(&mut self, action: &Action) -> Group {
        action.body.clone()
    }

    /// A comment that says where the action came from.
    fn origin(&self, _action: &Action) -> Option<String> {
        None
    }
}
