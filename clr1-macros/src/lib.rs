//! The procedural half of `clr1::grammar!`. Use it through the `clr1` crate.

use proc_macro::TokenStream;

#[doc(hidden)]
#[proc_macro]
pub fn generate(input: TokenStream) -> TokenStream {
    clr1_codegen::expand(input.into()).into()
}
