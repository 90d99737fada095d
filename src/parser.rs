//! The values that `parser()` gives.

use alloc::vec::Vec;

use crate::bounds::{Input, OwningGrammar, TextGrammar, TokenGrammar};
use crate::engine::driver::Driver;
use crate::engine::journal::{Aside, Journal, MaybeJournal};
use crate::engine::language::{Actions, Language};
use crate::engine::run;
use crate::engine::semantics::{Copying, Direct};
use crate::engine::source::{Lookahead, Source};
use crate::engine::stack::Bounds;
use crate::error::{ActionError, ParseError};
use crate::recover::recovered::Recovered;
use crate::recover::recovery::{Limits, Recovery};
use crate::scan::buffered::Buffered;
use crate::scan::item::IntoToken;
use crate::scan::language::NamedSkips;
use crate::scan::lexer::Lexer;
use crate::scan::text::Text;
use crate::spanned::Spanned;
use crate::stream::{self, CopyingStream, Held, Pieces, Recognizer, Stream, Texts, TokenStream};

/// An entry point, with the grammar's arguments and the limits. `V` is the stacks of values.
pub(crate) struct EntryPoint<G, V, T> {
    pub(crate) grammar: G,
    pub(crate) number: usize,
    /// Takes the result from the stacks.
    finish: fn(V) -> T,
    pub(crate) bounds: Bounds,
    pub(crate) recovery: Limits,
}

impl<G: Clone, V, T> Clone for EntryPoint<G, V, T> {
    fn clone(&self) -> Self {
        EntryPoint { grammar: self.grammar.clone(), ..*self }
    }
}

impl<G: Copy, V, T> Copy for EntryPoint<G, V, T> {}

impl<G, V, T> EntryPoint<G, V, T> {
    #[inline(always)]
    pub(crate) fn new(grammar: G, number: usize, finish: fn(V) -> T, max_depth: usize) -> Self {
        let bounds = Bounds { depth: max_depth, lookahead_steps: Bounds::DEFAULT_LOOKAHEAD_STEPS };
        EntryPoint { grammar, number, finish, bounds, recovery: Limits::DEFAULT }
    }

    #[inline(always)]
    fn parse<S: Source<G>, E>(
        self,
        source: S,
        journal: impl MaybeJournal,
    ) -> Result<T, ParseError<E, S::Error>>
    where
        G: Actions<S::Token, E, Values = V>,
    {
        run::parse(self.grammar, self.number, self.bounds, source, journal).map(self.finish)
    }

    fn recover<S: Lookahead<G>, E>(
        self,
        source: S,
        journal: impl MaybeJournal,
    ) -> Recovered<T, E, S::Error>
    where
        G: Actions<S::Token, E, Values = V>,
    {
        let driver =
            Driver::new(Direct::new(self.grammar, journal), self.number, self.bounds.depth);
        Recovery::new(driver, source, self.recovery, self.bounds.lookahead_steps)
            .run(|direct| (self.finish)(direct.values))
    }
}

/// The methods that all parsers have.
macro_rules! limits {
    () => {
        /// Sets the most symbols on the parser's stack, in place of the grammar's `%max_depth`.
        pub fn max_depth(mut self, symbols: usize) -> Self {
            self.0.bounds.depth = symbols;
            self
        }

        /// Sets the most steps that `%lookahead` takes for one decision. The default is 5,000,000.
        pub fn max_lookahead_steps(mut self, steps: usize) -> Self {
            self.0.bounds.lookahead_steps = steps;
            self
        }

        /// Sets the most errors that `recover` reports, at least 1. At one more it gives up, with
        /// no value. The default is 100.
        pub fn max_errors(mut self, errors: usize) -> Self {
            self.0.recovery.errors = errors.max(1);
            self
        }

        /// Sets the most steps that the search for one repair takes. With 0, `recover` goes
        /// straight to panic mode. The default is 500,000.
        pub fn max_repair_steps(mut self, steps: usize) -> Self {
            self.0.recovery.repair_steps = steps;
            self
        }
    };
}
pub(crate) use limits;

/// A parser of text, from a grammar's `parser()`. It costs nothing to make one for each input.
///
/// `G` is the grammar's `__Parameters`, `T` is the result, and `E` is the `%error` type.
/// Under `%bytes`, `I` is `[u8]`.
///
/// ```
/// clr1::grammar! {
///     %token Int = r"[0-9]+" as "integer";
///     Sum: u32 -> n:Int { n.parse()? } | "(" all:Sum ** "," ")" { all.iter().sum() };
/// }
///
/// assert_eq!(parser().parse("(1, (2, 3))"), Ok(6));
/// assert!(parser().max_depth(3).parse("(1, (2, 3))").is_err());
/// assert_eq!(parser().recover("(1, (2, 3)").value, Some(6));
/// assert_eq!(parser().expected_after("(1,").unwrap(), ["integer", r#""(""#]);
/// ```
#[must_use]
pub struct Parser<'input, G, T, E = ActionError, I = str>(pub(crate) EntryPoint<G, G::Values, T>)
where
    G: TextGrammar<'input, E, I>,
    I: Input + ?Sized;

impl<'input, G: TextGrammar<'input, E, I> + Copy, T, E, I: Input + ?Sized> Clone
    for Parser<'input, G, T, E, I>
{
    fn clone(&self) -> Self {
        *self
    }
}

impl<'input, G: TextGrammar<'input, E, I> + Copy, T, E, I: Input + ?Sized> Copy
    for Parser<'input, G, T, E, I>
{
}

impl<'input, G: TextGrammar<'input, E, I>, T, E, I: Input + ?Sized> Parser<'input, G, T, E, I> {
    limits!();

    /// Parses the input.
    ///
    /// # Errors
    /// The first one in the input.
    #[inline]
    pub fn parse(self, input: &'input I) -> Result<T, ParseError<E>> {
        let source = Text::new(self.0.grammar.language(), input);
        self.0.parse(source, ())
    }

    /// Parses the input, and goes on after errors.
    ///
    /// The result has all errors. Its value is `None` if the entry point's rule cannot be built
    /// from what is left, or if a limit ends the parse. [Errors](crate::manual::errors#recovery)
    /// explains how the input is repaired.
    pub fn recover(self, input: &'input I) -> Recovered<T, E> {
        let source = Text::new(self.0.grammar.language(), input);
        self.0.recover(source, ())
    }

    /// As [`parse`](Self::parse), and adds the skips that have names to `skips`, in order.
    ///
    /// ```
    /// clr1::grammar! {
    ///     %skip r"\s+", Comment = r"#[^\n]*";
    ///     Words -> r"[a-z]+"*;
    /// }
    ///
    /// let mut comments = Vec::new();
    /// parser().parse_with_skips("one # two\nthree", &mut comments).unwrap();
    /// assert_eq!(comments, [clr1::Spanned { value: tables::Skip::Comment, span: 4..9 }]);
    /// ```
    ///
    /// # Errors
    /// The first one in the input. The skips before it are added all the same.
    pub fn parse_with_skips<S: Copy + 'static>(
        self,
        input: &'input I,
        skips: &mut Vec<Spanned<S>>,
    ) -> Result<T, ParseError<E>>
    where
        G::Language: NamedSkips<Skip = S>,
    {
        let language = self.0.grammar.language();
        with_skips::<G::Language, _>(skips, |journal| {
            self.0.parse(Text::new(language, input), journal)
        })
    }

    /// As [`recover`](Self::recover), and adds the skips that have names to `skips`, in order.
    pub fn recover_with_skips<S: Copy + 'static>(
        self,
        input: &'input I,
        skips: &mut Vec<Spanned<S>>,
    ) -> Recovered<T, E>
    where
        G::Language: NamedSkips<Skip = S>,
    {
        let language = self.0.grammar.language();
        with_skips::<G::Language, _>(skips, |journal| {
            self.0.recover(Text::new(language, input), journal)
        })
    }

    /// Exactly the tokens that may follow `prefix`, named as by [`ParseError::expected`]. It runs
    /// no actions.
    ///
    /// # Errors
    /// If the prefix has one.
    pub fn expected_after(self, prefix: &I) -> Result<Vec<&'static str>, ParseError<E>> {
        let EntryPoint { grammar, number, bounds, .. } = self.0;
        let recognizer = Recognizer::new(grammar.language(), number, bounds);
        stream::expected_after(recognizer, &grammar, prefix)
    }

    /// A parser to feed piece by piece. Values may borrow from the pieces.
    pub fn stream(self) -> Stream<'input, G, T, E, I> {
        let EntryPoint { grammar, number, finish, bounds, .. } = self.0;
        Stream { texts: Texts::new(Direct::new(grammar, ()), number, bounds), finish }
    }
}

/// Runs a parse with a journal, and then moves the named skips out of that.
fn with_skips<L: NamedSkips, R>(
    skips: &mut Vec<Spanned<L::Skip>>,
    parse: impl FnOnce(&mut Journal) -> R,
) -> R {
    let mut journal = Journal::new(L::KINDS);
    let result = parse(&mut journal);
    for Aside { span, skip } in journal.asides {
        skips.extend(skip.map(|kind| Spanned { value: L::all()[usize::from(kind) - 1], span }));
    }
    result
}

impl<G: OwningGrammar<E, I>, T, E, I: Input + ?Sized> Parser<'_, G, T, E, I> {
    /// A parser to feed from a buffer that is used again, such as one line after another. It is for
    /// grammars whose types don't mention `'input`.
    pub fn copying_stream(self) -> CopyingStream<G, T, E, I> {
        let EntryPoint { grammar, number, finish, bounds, .. } = self.0;
        let texts = Texts::new(Copying::new(grammar), number, bounds);
        CopyingStream { held: Held::new(texts), finish }
    }
}

/// A parser of the tokens `K`, from the `parser()` of a grammar with `%extern`.
///
/// `G` is the grammar's `__Parameters`, `T` is the result, and `E` is the `%error` type.
/// [`IntoToken`] lists the forms in which tokens can come.
///
/// ```
/// #[derive(Clone, Copy)]
/// pub enum Token {
///     Number(u32),
///     Plus,
/// }
///
/// clr1::grammar! {
///     %extern Token { Number: u32 = Token::Number(_), "+" = Token::Plus }
///     Sum: u32 -> Number | a:Sum "+" b:Number { a + b };
/// }
///
/// let one = Token::Number(1);
/// assert_eq!(parser().parse([one, Token::Plus, one]), Ok(2));
/// assert_eq!(parser().recover([one, one]).errors[0].inserted(), [r#""+""#]);
/// assert_eq!(parser().expected_after([one, Token::Plus]).unwrap(), ["Number"]);
/// ```
#[must_use]
pub struct TokenParser<K, G: TokenGrammar<K, E>, T, E = ActionError>(
    pub(crate) EntryPoint<G, G::Values, T>,
);

impl<K, G: TokenGrammar<K, E> + Copy, T, E> Clone for TokenParser<K, G, T, E> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, G: TokenGrammar<K, E> + Copy, T, E> Copy for TokenParser<K, G, T, E> {}

impl<K, G: TokenGrammar<K, E>, T, E> TokenParser<K, G, T, E> {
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
        let language = self.0.grammar.language();
        if <G::Language as Language>::FORKS {
            self.0.parse(Buffered::<_, K, _>::new(language, tokens.into_iter()), ())
        } else {
            self.0.parse(Lexer::<_, K, _>::new(language, tokens.into_iter()), ())
        }
    }

    /// Parses the tokens, and goes on after errors, as [`Parser::recover`] does.
    pub fn recover<I: IntoToken<K>>(
        self,
        tokens: impl IntoIterator<Item = I>,
    ) -> Recovered<T, E, I::Error> {
        let source = Buffered::<_, K, _>::new(self.0.grammar.language(), tokens.into_iter());
        self.0.recover(source, ())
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
        let mut recognizer =
            Recognizer::new(self.0.grammar.language(), self.0.number, self.0.bounds);
        for token in prefix {
            recognizer.read_token(token)?;
        }
        Ok(recognizer.expected())
    }

    /// A parser to feed one token at a time.
    pub fn stream(self) -> TokenStream<K, G, T, E> {
        let EntryPoint { grammar, number, finish, bounds, .. } = self.0;
        TokenStream { pieces: Pieces::new(Direct::new(grammar, ()), number, bounds, false), finish }
    }
}
