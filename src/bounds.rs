//! The traits in the bounds of this crate's types.
//!
//! They are only needed to write code that is generic over grammars. Generated code has them
//! already, and no other type can implement them.
//!
//! Each grammar has a type `__Parameters`, which holds its `%param`s. It is the `G` of
//! [`Parser`](crate::Parser) and its kin.

pub use crate::boxed::Derived;
use crate::engine::language::{Actions, OwningActions};
use crate::error::ActionError;
use crate::kinds::Kinds;
pub use crate::scan::input::Input;
use crate::scan::language::{Classify, Judge};

/// A grammar with a scanner of its own. Its text lives for `'input`, and `E` is its `%error` type.
/// Under `%bytes`, `I` is `[u8]`.
///
/// ```
/// use clr1::Parser;
/// use clr1::bounds::TextGrammar;
///
/// fn count_errors<'a, G: TextGrammar<'a>, T>(parser: Parser<'a, G, T>, text: &'a str) -> usize {
///     parser.recover(text).errors.len()
/// }
///
/// clr1::grammar! { Pair -> "(" "x" "," "x" ")"; }
///
/// assert_eq!(count_errors(parser(), "(x x)"), 1);
/// ```
pub trait TextGrammar<'input, E = ActionError, I: Input + ?Sized = str>:
    Actions<&'input I, E, Language: Judge<Self, Input = I>> + Sized
{
}

impl<'input, E, I: Input + ?Sized, G> TextGrammar<'input, E, I> for G where
    G: Actions<&'input I, E, Language: Judge<G, Input = I>>
{
}

/// A [`TextGrammar`] whose types don't mention `'input`, so that its values outlive the text.
///
/// ```
/// use clr1::bounds::OwningGrammar;
/// use clr1::{CopyingStream, ParseError};
///
/// fn shout<G: OwningGrammar, T>(mut stream: CopyingStream<G, T>) -> Result<T, ParseError> {
///     stream.push(&"hello".to_uppercase())?;
///     stream.finish()
/// }
///
/// clr1::grammar! { Word: String -> word:r"[A-Z]+" { word.to_owned() }; }
///
/// assert_eq!(shout(parser().copying_stream()).unwrap(), "HELLO");
/// ```
pub trait OwningGrammar<E = ActionError, I: Input + ?Sized = str>:
    OwningActions<E, I, OwnLanguage: Judge<Self, Input = I>> + Sized
{
}

impl<E, I: Input + ?Sized, G> OwningGrammar<E, I> for G where
    G: OwningActions<E, I, OwnLanguage: Judge<G, Input = I>>
{
}

/// A grammar with `%extern K`. `E` is its `%error` type.
///
/// ```
/// use clr1::TokenParser;
/// use clr1::bounds::TokenGrammar;
///
/// fn accepts<G: TokenGrammar<char>, T>(parser: TokenParser<char, G, T>, text: &str) -> bool {
///     parser.parse(text.chars()).is_ok()
/// }
///
/// clr1::grammar! {
///     %extern char { "(" = '(', ")" = ')' }
///     Nest: () -> | "(" Nest ")";
/// }
///
/// assert!(accepts(parser(), "(())"));
/// ```
pub trait TokenGrammar<K, E = ActionError>: Actions<K, E, Language: Classify<K>> {}

impl<K, E, G: Actions<K, E, Language: Classify<K>>> TokenGrammar<K, E> for G {}

/// The `syntax::Kind` of a grammar with `%tree`.
///
/// ```
/// use clr1::Tree;
/// use clr1::bounds::Kind;
///
/// fn count_tokens<K: Kind>(tree: &Tree<K>) -> usize {
///     tree.root().leaves().filter(|leaf| leaf.is_token()).count()
/// }
///
/// clr1::grammar! { %tree; Pair -> "(" "x" "," "x" ")"; }
///
/// assert_eq!(count_tokens(&syntax_tree("(x, x)")), 5);
/// ```
pub trait Kind: Kinds {}

impl<K: Kinds> Kind for K {}
