//! Push parsers: the caller hands over the input as it comes.

mod pieces;
mod scout;
mod starts;

use alloc::string::String;
use alloc::vec::Vec;

pub(crate) use pieces::Pieces;
pub(crate) use scout::Scout;

use crate::engine::language::{Actions, Classify, Scan};
use crate::engine::{Copying, Live};
use crate::scan::IntoToken;
use crate::{ActionError, ParseError};

type LivePieces<G, K, E> =
    Pieces<Live<G, <G as Actions<K, E>>::Values, E>, <G as Actions<K, E>>::Language, K, E>;

macro_rules! questions {
    () => {
        /// Exactly the tokens that may come next, named as by [`ParseError::expected`].
        pub fn expected(&mut self) -> Vec<&'static str> {
            self.pieces.scout.expected()
        }

        /// Whether the input may end here.
        pub fn is_complete(&mut self) -> bool {
            self.pieces.scout.is_complete()
        }
    };
}

/// A parser that takes text piece by piece, from [`Parser::stream`](crate::Parser::stream).
///
/// Each action runs as soon as its alternative is certain, and only the parser's stack is kept, so
/// endless input needs bounded memory. Spans count the bytes of all pieces that were taken.
#[must_use]
pub struct Stream<'input, G: Actions<&'input str, E>, T, E = ActionError> {
    pub(crate) pieces: LivePieces<G, &'input str, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<'input, G: Actions<&'input str, E, Language: Scan>, T, E> Stream<'input, G, T, E> {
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
        self.pieces.finish().map(|live| (self.finish)(live.values))
    }
}

/// A [`Stream`] that copies what it must keep of each piece, from
/// [`Parser::copying_stream`](crate::Parser::copying_stream).
#[must_use]
pub struct CopyingStream<G: Actions<&'static str, E>, T, E = ActionError> {
    pub(crate) pieces: Pieces<Copying<G, G::Values, E>, G::Language, String, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<G, V, T, E, L> CopyingStream<G, T, E>
where
    G: for<'any> Actions<&'any str, E, Values = V, Language = L>,
    L: Scan,
{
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
        self.pieces.finish().map(|copying| (self.finish)(copying.0.values))
    }
}

/// A [`Stream`] of the user's tokens, from [`TokenParser::stream`](crate::TokenParser::stream).
#[must_use]
pub struct TokenStream<K, G: Actions<K, E>, T, E = ActionError> {
    pub(crate) pieces: LivePieces<G, K, E>,
    pub(crate) finish: fn(G::Values) -> T,
}

impl<K, G: Actions<K, E, Language: Classify<K>>, T, E> TokenStream<K, G, T, E> {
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
        self.pieces.finish().map(|live| (self.finish)(live.values))
    }
}
