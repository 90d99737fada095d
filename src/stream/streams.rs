//! The three kinds of stream.

use alloc::string::String;
use alloc::vec::Vec;

use super::pieces::Pieces;
use crate::bounds::{OwningGrammar, TextGrammar, TokenGrammar};
use crate::engine::semantics::{Copying, Direct};
use crate::error::{ActionError, ParseError};
use crate::scan::item::IntoToken;

/// The methods that all streams have.
macro_rules! questions {
    () => {
        /// Exactly the tokens that may come next, named as by [`ParseError::expected`].
        pub fn expected(&mut self) -> Vec<&'static str> {
            self.pieces.recognizer.expected()
        }

        /// Whether the input may end here.
        pub fn is_complete(&mut self) -> bool {
            self.pieces.recognizer.is_complete()
        }
    };
}

/// A parser that takes text piece by piece, from [`Parser::stream`](crate::Parser::stream).
///
/// Each action runs as soon as its alternative is certain, and only the parser's stack is kept, so
/// endless input needs bounded memory. Spans count the bytes of all pieces that were taken.
///
/// ```
/// clr1::grammar! {
///     %token Name = r"[a-z]+" as "name";
///     List: Vec<&'input str> -> "[" names:Name* "]" { names };
/// }
///
/// let mut stream = parser().stream();
/// stream.push("[ one").unwrap();
/// assert!(!stream.is_complete());
///
/// // A piece that is refused leaves no trace.
/// assert!(stream.push("two [").is_err());
/// stream.push("three ]").unwrap();
/// assert_eq!(stream.finish().unwrap(), ["one", "three"]);
/// ```
#[must_use]
pub struct Stream<'input, G: TextGrammar<'input, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Direct<G, &'input str, E>>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<'input, G: TextGrammar<'input, E>, T, E> Stream<'input, G, T, E> {
    questions!();

    /// Takes one token or several. A token cannot reach from one piece into the next.
    ///
    /// # Errors
    /// If a token of the piece is refused. The stream is then exactly as it was, and no action has
    /// run, so another piece can be pushed in its place.
    ///
    /// Or if an action fails, with the first such error. The piece is then taken all the same, and
    /// the action's rule has no value.
    pub fn push(&mut self, piece: &'input str) -> Result<(), ParseError<E>> {
        self.pieces.push_text(piece, |text| text)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        let direct = self.pieces.finish()?;
        Ok((self.finish)(direct.values))
    }
}

/// A [`Stream`] that copies what it must keep of each piece, from
/// [`Parser::copying_stream`](crate::Parser::copying_stream).
///
/// ```
/// use std::io::BufRead;
///
/// clr1::grammar! { Sum: u32 -> { 0 } | sum:Sum n:r"[0-9]+" { sum + n.parse::<u32>()? }; }
///
/// let mut stream = parser().copying_stream();
/// for line in "1 2\n3\n".as_bytes().lines() {
///     stream.push(&line.unwrap()).unwrap();
/// }
/// assert_eq!(stream.finish(), Ok(6));
/// ```
#[must_use]
pub struct CopyingStream<G: OwningGrammar<E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Copying<G, E>>,
    pub(crate) finish: fn(G::OwnedValues) -> T,
}

impl<G: OwningGrammar<E>, T, E> CopyingStream<G, T, E> {
    questions!();

    /// As [`Stream::push`].
    ///
    /// # Errors
    /// If a token of the piece is refused, or an action fails.
    pub fn push(&mut self, piece: &str) -> Result<(), ParseError<E>> {
        self.pieces.push_text(piece, String::from)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        let copying = self.pieces.finish()?;
        Ok((self.finish)(copying.values))
    }
}

/// A [`Stream`] of the user's tokens, from [`TokenParser::stream`](crate::TokenParser::stream).
///
/// ```
/// clr1::grammar! {
///     %extern char { "(" = '(', ")" = ')' }
///     Depth: usize -> { 0 } | "(" inner:Depth ")" { inner + 1 };
/// }
///
/// let mut stream = parser().stream();
/// stream.push('(').unwrap();
/// stream.push(')').unwrap();
/// assert_eq!(stream.expected(), ["end of input"]);
/// assert!(stream.push(')').is_err());
/// assert_eq!(stream.finish(), Ok(1));
/// ```
#[must_use]
pub struct TokenStream<K, G: TokenGrammar<K, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Direct<G, K, E>>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<K, G: TokenGrammar<K, E>, T, E> TokenStream<K, G, T, E> {
    questions!();

    /// Takes one token.
    ///
    /// # Errors
    /// If it cannot come here, which leaves the parser as it was, or if an action fails.
    pub fn push<I: IntoToken<K>>(&mut self, token: I) -> Result<(), ParseError<E, I::Error>> {
        self.pieces.push_token(token)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        let direct = self.pieces.finish()?;
        Ok((self.finish)(direct.values))
    }
}
