//! The values that `parser()` gives.

use alloc::vec::Vec;

use crate::engine::language::{Actions, Classify, Language, Scan};
use crate::engine::{Copying, Live, Stack, Stop, run};
use crate::recover::{Recovered, Recovery};
use crate::scan::{Cursor, IntoToken, Source, Text, Tokens};
use crate::stream::{CopyingStream, Pieces, Scout, Stream, TokenStream};
use crate::{ActionError, ParseError};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub(crate) depth: usize,
    pub(crate) errors: usize,
    pub(crate) repair_steps: usize,
}

/// An entry point, with the grammar's arguments.
pub struct Entry<G, V, T> {
    grammar: G,
    number: usize,
    finish: fn(V) -> T,
    limits: Limits,
}

impl<G: Clone, V, T> Clone for Entry<G, V, T> {
    fn clone(&self) -> Self {
        Entry { grammar: self.grammar.clone(), ..*self }
    }
}

impl<G: Copy, V, T> Copy for Entry<G, V, T> {}

impl<G, V: Default, T> Entry<G, V, T> {
    /// `finish` takes the result from the value stacks.
    #[inline(always)]
    pub fn new(grammar: G, number: usize, finish: fn(V) -> T, max_depth: usize) -> Self {
        Entry {
            grammar,
            number,
            finish,
            limits: Limits { depth: max_depth, errors: 100, repair_steps: 500_000 },
        }
    }

    /// The parser of a grammar with its own scanner.
    #[inline(always)]
    pub fn for_text<'input, E>(self) -> Parser<'input, G, T, E>
    where
        G: Actions<&'input str, E, Values = V>,
    {
        Parser(self)
    }

    /// The parser of a grammar with `%extern`.
    #[inline(always)]
    pub fn for_tokens<K, E>(self) -> TokenParser<K, G, T, E>
    where
        G: Actions<K, E, Values = V>,
    {
        TokenParser(self)
    }

    #[inline(always)]
    fn parse<S: Source, E>(self, source: S) -> Result<T, ParseError<E, S::Error>>
    where
        G: Actions<S::Token, E, Values = V>,
    {
        parse(self.grammar, self.number, self.limits.depth, source).map(self.finish)
    }

    fn recover<S: Source, E>(self, source: S) -> Recovered<T, E, S::Error>
    where
        G: Actions<S::Token, E, Values = V>,
    {
        Recovery::new(Live::new(self.grammar), source, self.number, self.limits)
            .run(|live| (self.finish)(live.values))
    }
}

/// Knows nothing of the result's type, so that all entry points share one copy of the engine.
#[inline(never)]
fn parse<G: Actions<S::Token, E>, S: Source, E>(
    grammar: G,
    entry: usize,
    limit: usize,
    mut source: S,
) -> Result<G::Values, ParseError<E, S::Error>> {
    let language = grammar.language();
    let mut stack = Stack::new(language.machine().handle(entry), limit);
    let (mut live, mut cursor) = (Live::new(grammar), Cursor(0));
    let mut error = match run::<_, _, false>(
        &mut live,
        &mut stack,
        &mut Vec::new(),
        &mut source,
        &mut cursor,
    ) {
        Stop::Accepted => return Ok(live.values),
        Stop::Refused(token) => source
            .refuse(cursor, token)
            .expecting(stack.expected(language.machine(), language.names())),
        Stop::TooDeep(token) => ParseError::too_deep(limit, token.start..token.end),
        Stop::Failed { error, .. } => ParseError::action(error),
    };
    source.locate(&mut error);
    Err(error)
}

macro_rules! limits {
    () => {
        /// Sets the most symbols on the parser's stack, in place of the grammar's `%max_depth`.
        pub fn max_depth(mut self, symbols: usize) -> Self {
            self.0.limits.depth = symbols;
            self
        }

        /// Sets the most errors that `recover` reports, at least 1. At one more it gives up, with no
        /// value. The default is 100.
        pub fn max_errors(mut self, errors: usize) -> Self {
            self.0.limits.errors = errors.max(1);
            self
        }

        /// Sets the most steps that the search for one repair takes. With 0, `recover` goes straight
        /// to panic mode. The default is 500,000.
        pub fn max_repair_steps(mut self, steps: usize) -> Self {
            self.0.limits.repair_steps = steps;
            self
        }
    };
}

/// A parser of text, from a grammar's `parser()`. It costs nothing to make one for each input.
///
/// `G` is the grammar's `__Parameters`, `T` is the result, and `E` is the `%error` type.
#[must_use]
pub struct Parser<'input, G: Actions<&'input str, E>, T, E = ActionError>(Entry<G, G::Values, T>);

impl<'input, G: Actions<&'input str, E> + Copy, T, E> Clone for Parser<'input, G, T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'input, G: Actions<&'input str, E> + Copy, T, E> Copy for Parser<'input, G, T, E> {}

impl<'input, G: Actions<&'input str, E, Language: Scan>, T, E> Parser<'input, G, T, E> {
    limits!();

    /// Parses the input.
    ///
    /// # Errors
    /// The first one in the input.
    #[inline]
    pub fn parse(self, input: &'input str) -> Result<T, ParseError<E>> {
        let source = Text::new(self.0.grammar.language(), input);
        self.0.parse(source)
    }

    /// Parses the input, and goes on after errors.
    pub fn recover(self, input: &'input str) -> Recovered<T, E> {
        let source = Text::new(self.0.grammar.language(), input);
        self.0.recover(source)
    }

    /// Exactly the tokens that may follow `prefix`, named as by [`ParseError::expected`]. It runs
    /// no actions.
    ///
    /// # Errors
    /// If the prefix has one.
    pub fn expected_after(self, prefix: &str) -> Result<Vec<&'static str>, ParseError<E>> {
        let mut scout = Scout::new(self.0.grammar.language(), self.0.number, self.0.limits.depth);
        scout.read_text(prefix, drop)?;
        Ok(scout.expected())
    }

    /// A parser to feed piece by piece. Values may borrow from the pieces.
    pub fn stream(self) -> Stream<'input, G, T, E> {
        Stream {
            pieces: Pieces::new(Live::new(self.0.grammar), self.0.number, self.0.limits.depth),
            finish: self.0.finish,
        }
    }
}

impl<G, V: Default, L: Scan, T, E> Parser<'_, G, T, E>
where
    G: for<'any> Actions<&'any str, E, Values = V, Language = L>,
{
    /// A parser to feed from a buffer that is used again, such as one line after another. It is for
    /// grammars whose types don't mention `'input`.
    pub fn copying_stream(self) -> CopyingStream<G, T, E> {
        let pieces =
            Pieces::new(Copying(Live::new(self.0.grammar)), self.0.number, self.0.limits.depth);
        CopyingStream { pieces, finish: self.0.finish }
    }
}

/// A parser of the tokens `K`, from the `parser()` of a grammar with `%extern`.
///
/// `G` is the grammar's `__Parameters`, `T` is the result, and `E` is the `%error` type.
#[must_use]
pub struct TokenParser<K, G: Actions<K, E>, T, E = ActionError>(Entry<G, G::Values, T>);

impl<K, G: Actions<K, E> + Copy, T, E> Clone for TokenParser<K, G, T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, G: Actions<K, E> + Copy, T, E> Copy for TokenParser<K, G, T, E> {}

impl<K, G: Actions<K, E, Language: Classify<K>>, T, E> TokenParser<K, G, T, E> {
    limits!();

    /// Parses the tokens.
    ///
    /// # Errors
    /// The first one in the input.
    #[inline]
    pub fn parse<I: IntoToken<K>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Result<T, ParseError<E, I::Error>> {
        let source = Tokens::<_, K, _, false>::new(self.0.grammar.language(), tokens.into_iter());
        self.0.parse(source)
    }

    /// Parses the tokens, and goes on after errors.
    pub fn recover<I: IntoToken<K>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Recovered<T, E, I::Error> {
        let source = Tokens::<_, K, _, true>::new(self.0.grammar.language(), tokens.into_iter());
        self.0.recover(source)
    }

    /// Exactly the tokens that may follow `prefix`, named as by [`ParseError::expected`]. It runs
    /// no actions.
    ///
    /// # Errors
    /// If the prefix has one.
    pub fn expected_after<I: IntoToken<K>>(
        self,
        prefix: impl IntoIterator<Item = I>,
    ) -> Result<Vec<&'static str>, ParseError<E, I::Error>> {
        let mut scout = Scout::new(self.0.grammar.language(), self.0.number, self.0.limits.depth);
        prefix.into_iter().try_for_each(|token| scout.read_token(token).map(drop))?;
        Ok(scout.expected())
    }

    /// A parser to feed one token at a time.
    pub fn stream(self) -> TokenStream<K, G, T, E> {
        TokenStream {
            pieces: Pieces::new(Live::new(self.0.grammar), self.0.number, self.0.limits.depth),
            finish: self.0.finish,
        }
    }
}
