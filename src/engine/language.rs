//! What generated code implements.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::ParseError;
use crate::engine::details::Details;
use crate::engine::table::{Column, Machine, Production, Shape};
use crate::engine::values::pop;
use crate::error::FindSource;
use crate::format::v2::Source;
use crate::scan::{Lexeme, Scanner};

/// A grammar's static data. In generated code it has no size, so all of this is constant.
pub trait Language: Copy {
    /// Whether an action can ask for a span, or fail and so need one.
    const SPANS: bool;
    /// Whether there are `%contextual` tokens.
    const CONTEXTUAL: bool;
    /// Tokens with a value that are mostly reduced as soon as they are shifted, each with the
    /// production. The engine has a shorter path for them.
    const LEAVES: [Option<(Column, Production)>; 2] = [None; 2];

    /// The parse table.
    fn machine(self) -> &'static Machine;
    /// Each terminal's name in messages. That of `error` is empty.
    fn names(self) -> &'static [&'static str];
    /// What only recovery and streams need. A program that uses neither leaves it out.
    fn details(self) -> &'static Details;
}

/// A language with a scanner of its own.
pub trait Scan: Language {
    /// Whether `shortcut` may read far past the end of a token.
    const OVERSHOOTS: bool = false;

    /// The scanner that handles every case.
    fn scanner(self) -> &'static Scanner;

    /// A shortcut for the common cases: the next token from `at` on. For any other case it gives
    /// [`Lexeme::undecided`], at or before that token's start.
    #[inline(always)]
    fn shortcut(self, _bytes: &[u8], at: usize) -> Lexeme {
        Lexeme::undecided(at)
    }

    /// Calls a `with` function, by its number.
    fn extend(self, _function: u32, _matched: &str, _rest: &str) -> Option<usize> {
        None
    }
}

/// A language that reads the user's tokens.
pub trait Classify<K>: Language {
    /// The token's column, or the one for input that is no token.
    fn classify(self, token: &K) -> Column;
}

pub(crate) const UNFUSED: u8 = 1;
pub(crate) const FUSED: u8 = 2;

/// A grammar's parameters, and through them its actions. `K` is a token and `E` an action's error.
pub trait Actions<K, E> {
    /// The static data.
    type Language: Language;
    /// One stack for each type of value.
    type Values: Default;

    /// The static data.
    fn language(&self) -> Self::Language;

    /// Pops the production's values and pushes its own. If it fails, it leaves no value, unless
    /// the failure says so.
    ///
    /// The table reduces by the production in one of the `WAYS`: 1 on a lookahead, 2 fused with a
    /// shift. So each of the engine's two calls needs only its own arms. With 3 it can be any.
    fn reduce<const WAYS: u8>(
        &mut self,
        values: &mut Self::Values,
        production: Production,
        reduction: &mut Reduction<'_, K>,
    ) -> Result<Shape, Failed<E>>;

    /// Drops the value that has `above` others over it on one stack.
    fn discard(values: &mut Self::Values, stack: u32, above: usize);

    /// Pushes the value of an `error` token.
    fn push_error(_values: &mut Self::Values, _error: ParseError) {}

    /// Says that of the symbols from position `first` on, recovery keeps only those at `kept`, and
    /// moves them down to `first`. It is for values that are stored by position, not on stacks.
    fn keep_only(_values: &mut Self::Values, _first: usize, _kept: &[usize]) {}
}

/// An action's error, with its alternative's span.
#[derive(Debug)]
pub struct Failed<E>(pub(crate) Box<Failure<E>>);

#[derive(Debug)]
pub(crate) struct Failure<E> {
    pub(crate) error: E,
    pub(crate) span: Range<usize>,
    pub(crate) leaves_value: bool,
    pub(crate) source: Option<FindSource>,
}

impl<E> Failed<E> {
    /// Says that the rule has a value all the same: its list, without the element that failed.
    #[must_use]
    pub fn leaving_value(mut self) -> Self {
        self.0.leaves_value = true;
        self
    }

    /// Says how to find the error's own cause.
    #[must_use]
    pub fn with_source(mut self, find: fn(&dyn core::any::Any) -> Source<'_>) -> Self {
        self.0.source = Some(FindSource(find));
        self
    }
}

/// Where a symbol starts, and where the token before it ended. A reduction changes neither for its
/// first symbol, so spans cost nothing but two stores at each shift.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(crate) start: usize,
    pub(crate) previous_end: usize,
}

impl Mark {
    /// The start of a symbol without text, until the next token is known. Any place before that
    /// token would take skipped text into the spans that the symbol begins.
    pub(crate) const NO_TEXT: usize = usize::MAX;
}

/// What a reduction can read besides the value stacks.
#[derive(Debug)]
pub struct Reduction<'a, K> {
    /// The token of a fused shift, which is never pushed.
    pub(crate) last: Option<K>,
    pub(crate) tokens: &'a mut Vec<K>,
    /// One for each symbol on the stack, if spans are tracked.
    pub(crate) marks: &'a [Mark],
    /// The mark that the next symbol would get.
    pub(crate) next: Mark,
}

impl<K> Reduction<'_, K> {
    /// The token that ends the production.
    #[inline(always)]
    pub fn last_token(&mut self) -> K {
        match self.last.take() {
            Some(token) => token,
            None => self.token(),
        }
    }

    /// The number of symbols on the stack, with those of the production, if spans are tracked.
    pub fn depth(&self) -> usize {
        self.marks.len()
    }

    /// The next token from the right.
    #[inline(always)]
    pub fn token(&mut self) -> K {
        pop(self.tokens)
    }

    /// The span from the point `from` symbols before the production's end to the one `to` before it.
    #[inline]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        let mark =
            |before| if before == 0 { self.next } else { self.marks[self.marks.len() - before] };
        let end = mark(to).previous_end;
        // Symbols without tokens start after they end. They get no width.
        mark(from).start.min(end)..end
    }

    /// Wraps an action's error. `from` and `to` are as for `span`.
    #[inline(always)]
    pub fn fail<E>(&self, error: E, from: usize, to: usize) -> Failed<E> {
        #[cold]
        #[inline(never)]
        fn boxed<E>(error: E, span: Range<usize>) -> Failed<E> {
            Failed(Box::new(Failure { error, span, leaves_value: false, source: None }))
        }
        boxed(error, self.span(from, to))
    }
}
