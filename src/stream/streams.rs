//! The three kinds of stream.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;

use super::held::Held;
use super::pieces::Pieces;
use super::texts::Texts;
use crate::bounds::{Input, OwningGrammar, TextGrammar, TokenGrammar};
use crate::engine::semantics::{Copying, Direct};
use crate::engine::source::Cursor;
use crate::error::{ActionError, ParseError};
use crate::scan::item::IntoToken;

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
pub struct Stream<'input, G: TextGrammar<'input, E, I>, T, E = ActionError, I: Input + ?Sized = str>
{
    pub(crate) texts: Texts<Direct<G, &'input I, E>>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<'input, G: TextGrammar<'input, E, I>, T, E, I: Input + ?Sized> Stream<'input, G, T, E, I> {
    /// Exactly the tokens that may come next, named as by [`ParseError::expected`].
    pub fn expected(&mut self) -> Vec<&'static str> {
        self.texts.expected()
    }

    /// Whether the input may end here.
    pub fn is_complete(&mut self) -> bool {
        self.texts.is_complete(I::decode(&[]).0)
    }

    /// Takes one token or several. A token cannot reach from one piece into the next.
    ///
    /// # Errors
    /// If a token of the piece is refused. The stream is then exactly as it was, and no action has
    /// run, so another piece can be pushed in its place. But if a `with` function reads a `%param`,
    /// each token must wait for the actions before it, and those tokens stay taken.
    ///
    /// Or if an action fails, with the first such error. The piece is then taken all the same, and
    /// the action's rule has no value.
    pub fn push(&mut self, piece: &'input I) -> Result<(), ParseError<E>> {
        self.texts.push(piece, |text| text)
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        let direct = self.texts.finish(I::decode(&[]).0, |text| text)?;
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
pub struct CopyingStream<G: OwningGrammar<E, I>, T, E = ActionError, I: Input + ?Sized = str> {
    pub(crate) held: Held<Copying<G, E, I>>,
    pub(crate) finish: fn(G::OwnedValues) -> T,
}

impl<G: OwningGrammar<E, I>, T, E, I: Input + ?Sized> CopyingStream<G, T, E, I> {
    /// Exactly the tokens that may come next, named as by [`ParseError::expected`]. What
    /// [`feed`](Self::feed) holds back counts as yet to come.
    pub fn expected(&mut self) -> Vec<&'static str> {
        self.held.texts.expected()
    }

    /// Whether the input may end here.
    pub fn is_complete(&mut self) -> bool {
        self.held.is_complete()
    }

    /// As [`Stream::push`]. It first ends any token that [`feed`](Self::feed) has left open.
    ///
    /// # Errors
    /// If a token of the piece is refused, or an action fails.
    pub fn push(&mut self, piece: &I) -> Result<(), ParseError<E>> {
        self.held.flush()?;
        self.held.texts.push(piece, ToOwned::to_owned)
    }

    /// Takes text or bytes that are cut anywhere, inside a token or a character too. Each token is
    /// taken as soon as no more input could change it.
    ///
    /// ```
    /// clr1::grammar! {
    ///     Words: Vec<String> -> Word*;
    ///     Word: String -> word:r"\w+" { word.to_owned() };
    /// }
    ///
    /// let mut stream = parser().copying_stream();
    /// for piece in "déjà vu".as_bytes().chunks(2) {
    ///     stream.feed(piece).unwrap();
    /// }
    /// assert_eq!(stream.finish().unwrap(), ["déjà", "vu"]);
    /// ```
    ///
    /// # Errors
    /// If a token is refused, or if text is not UTF-8. The tokens before that stay taken. It is
    /// dropped with all that came after it, and later spans do not count those bytes.
    ///
    /// Or if an action fails, as for [`Stream::push`]. If a later token of the piece is refused,
    /// the next call gives that error.
    pub fn feed(&mut self, piece: impl AsRef<[u8]>) -> Result<(), ParseError<E>> {
        self.held.feed(piece.as_ref())
    }

    /// Ends the input and gives the result.
    ///
    /// # Errors
    /// If the input cannot end here, or an action fails.
    pub fn finish(self) -> Result<T, ParseError<E>> {
        let copying = self.held.finish()?;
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
    /// Exactly the tokens that may come next, named as by [`ParseError::expected`].
    pub fn expected(&mut self) -> Vec<&'static str> {
        self.pieces.recognizer.expected()
    }

    /// Whether the input may end here.
    pub fn is_complete(&mut self) -> bool {
        self.pieces.recognizer.is_complete()
    }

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
        let direct = self.pieces.finish(Cursor::at(0))?;
        Ok((self.finish)(direct.values))
    }
}
