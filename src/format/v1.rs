//! What generated code of format 1 calls. `clr1_encoding` explains the arrays.

pub use alloc::vec::Vec;
use core::any::Any;
use core::marker::PhantomData;
use core::ops::Range;

use clr1_encoding::keywords::Hash;
use clr1_encoding::table::{Columns, Layout};
pub use clr1_encoding::words::{Halves, Words};

pub use crate::boxed::{Boxed, Pending, Tree};
pub use crate::engine::values::{append, discard, list, pop, push};
use crate::engine::{language, reduction, source, table};
pub use crate::error::{ActionError, ParseError};
pub use crate::hints::impossible;
use crate::parser::EntryPoint;
pub use crate::parser::{Parser, TokenParser};
pub use crate::scan::item::IntoToken;
use crate::scan::keywords;
pub use crate::scan::runs::{below, equal, run, spaces, within};
pub use crate::tables::{ActionTable, GotoTable};
use crate::{bounds, error, tables};

/// A column of the table: a terminal, or after those a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Column(pub usize);

/// A production's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Production(pub u32);

/// What a reduction does to the stack of states.
#[derive(Clone, Copy, Debug)]
pub struct Shape(pub(super) table::Shape);

impl Shape {
    /// A production with `length` symbols, whose left side has the column `rule`.
    #[inline(always)]
    pub const fn new(length: u32, rule: u32) -> Self {
        Shape(table::Shape { length, rule: table::Column::new(rule) })
    }
}

/// The packed table: ACTION and GOTO.
#[derive(Clone, Copy, Debug)]
pub struct Machine {
    /// The length of a dense row, or 0 if the table is displaced.
    pub width: u32,
    /// The number of columns before the nonterminals.
    pub terminals: u32,
    /// Whether a state only reduces on tokens that will then be shifted.
    pub exact: bool,
    /// The cells.
    pub cells: Words,
    /// Each displaced cell's column.
    pub checks: Halves,
    /// Where each displaced row lies, and its default reduction.
    pub rows: Words,
    /// Each production's shape.
    pub shapes: Words,
}

impl Machine {
    /// A production's shape.
    #[inline(always)]
    pub fn shape(&self, production: Production) -> Shape {
        Shape(self.table().shape(table::Production(production.0)))
    }

    #[inline(always)]
    pub(super) const fn table(&self) -> table::Table {
        table::Table {
            layout: Layout { width: self.width },
            columns: Columns { actions: self.terminals },
            is_exact: self.exact,
            cells: self.cells,
            checks: self.checks,
            rows: self.rows,
            shapes: self.shapes,
            same_line: Words::new(&[]),
            forks: Words::new(&[]),
            ranks: Words::new(&[]),
        }
    }
}

/// The grammar behind a table.
#[derive(Clone, Copy, Debug)]
pub struct Details {
    /// For each column, where its value is kept.
    pub shelves: Words,
    /// For each row, the symbol that leads to it.
    pub symbols: Words,
    /// For each row, the production that it reduces by whatever comes next.
    pub forced: Words,
    /// For each production, and once more, where its right side starts in `sides`.
    pub side_starts: Words,
    /// The right sides.
    pub sides: Words,
    /// The column of `error`.
    pub error: Option<Column>,
    /// The columns of `%sync`.
    pub sync: Words,
}

/// The table, and what it takes to undo its tuning.
#[derive(Clone, Copy, Debug)]
pub struct Textbook {
    /// The arrays that the parser runs on.
    pub machine: Machine,
    /// The number of states, without the added ones.
    pub states: u32,
    /// Beside each cell, the state that it leads to when nothing is fused or skipped.
    pub targets: Words,
    /// For each displaced state, the terminals on which its default reduction is right.
    pub lookaheads: Words,
}

impl Textbook {
    pub(super) const fn adapt(&self) -> tables::Textbook {
        tables::Textbook {
            table: self.machine.table(),
            states: self.states as usize,
            targets: self.targets,
            lookaheads: self.lookaheads,
        }
    }
}

/// Makes `tables::ACTION`.
pub const fn action_table<T>(textbook: &'static Textbook) -> ActionTable<T> {
    ActionTable(textbook.adapt(), PhantomData)
}

/// Makes `tables::GOTO`.
pub const fn goto_table<N>(textbook: &'static Textbook) -> GotoTable<N> {
    GotoTable(textbook.adapt(), PhantomData)
}

/// The scanner's automaton.
#[derive(Clone, Copy, Debug)]
pub struct Scanner {
    /// The class of each ASCII character.
    pub ascii: Halves,
    /// The first character of each range of the others, in order.
    pub range_starts: Words,
    /// The class of each of those ranges.
    pub range_classes: Halves,
    /// The states.
    pub rows: Words,
    /// What states accept.
    pub matches: Words,
    /// The start state for ordinary tokens and skips.
    pub start: u32,
    /// The start state for ordinary tokens alone.
    pub start_without_skips: u32,
    /// The start state for the `%contextual` literals, or the dead state.
    pub start_of_contextual: u32,
    /// For each `%contextual` pattern, its terminal and its own start state.
    pub contextual_patterns: Words,
}

/// The hash table of keywords.
#[derive(Clone, Copy, Debug)]
pub struct Keywords {
    /// The slots.
    pub slots: Words,
    /// The rest of the long keywords.
    pub tails: &'static [u8],
    /// That of the hash.
    pub multiplier: u64,
    /// That of the hash.
    pub shift: u32,
    /// Whether the keywords are in lower case and match in any.
    pub ignore_case: bool,
}

impl Keywords {
    /// The terminal of the keyword at `start..end`, which is not empty, or else `name`.
    #[inline(always)]
    pub fn find(&self, bytes: &[u8], start: usize, end: usize, name: u32) -> u32 {
        let Keywords { slots, tails, multiplier, shift, ignore_case } = *self;
        let hash = Hash { multiplier, shift };
        keywords::Keywords { slots, tails, hash, ignore_case }.find(bytes, start, end, name)
    }
}

/// What the shortcut gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme(pub(super) source::Lexeme);

impl Lexeme {
    pub(super) const UNDECIDED: table::Column = table::Column(usize::MAX);

    /// A token.
    #[inline(always)]
    pub const fn new(terminal: u32, start: usize, end: usize) -> Self {
        Lexeme(source::Lexeme { terminal: table::Column::new(terminal), start, end })
    }

    /// Hands the text from `start` on to the full scanner.
    #[inline(always)]
    pub const fn undecided(start: usize) -> Self {
        Lexeme(source::Lexeme { terminal: Self::UNDECIDED, start, end: start })
    }
}

/// A grammar's static data.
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
pub trait Classify<K>: language::Language {
    /// The token's column, or the one for input that is no token.
    fn classify(self, token: &K) -> Column;
}

/// A grammar's parameters, and through them its actions. `K` is a token and `E` an action's error.
pub trait Actions<K, E> {
    /// The static data.
    type Language: language::Language;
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
    ///
    /// Users never see it: a lint would ask their checked-in parsers to implement it.
    #[cfg(feature = "__workbench")]
    fn keep_only(_values: &mut Self::Values, _first: usize, _kept: &[usize]) {}
}

/// What a reduction can read besides the stacks of values.
#[derive(Debug)]
pub struct Reduction<'a, K>(pub(super) reduction::Reduction<'a, K>);

impl<K> Reduction<'_, K> {
    /// The token that ends the production.
    #[inline(always)]
    pub fn last_token(&mut self) -> K {
        self.0.last_token()
    }

    /// The next token from the right.
    #[inline(always)]
    pub fn token(&mut self) -> K {
        pop(self.0.tokens)
    }

    /// The number of symbols on the stack, with those of the production, if spans are tracked.
    #[cfg(feature = "__workbench")]
    pub fn depth(&self) -> usize {
        self.0.marks.len()
    }

    /// The span between two points, each given as a count of symbols before the production's end.
    #[inline(always)]
    pub fn span(&self, from: usize, to: usize) -> Range<usize> {
        self.0.span(from, to)
    }

    /// Wraps an action's error. `from` and `to` are as for `span`.
    #[inline(always)]
    pub fn fail<E>(&self, error: E, from: usize, to: usize) -> Failed<E> {
        Failed(error::Failed::new(error, self.span(from, to)))
    }
}

/// An action's error, with its alternative's span.
#[derive(Debug)]
pub struct Failed<E>(pub(super) error::Failed<E>);

impl<E> Failed<E> {
    /// Says that the rule has a value all the same: its list, without the element that failed.
    #[must_use]
    pub fn leaving_value(mut self) -> Self {
        self.0.set_leaves_value();
        self
    }

    /// Says how to find the error's own cause.
    #[must_use]
    pub fn with_source(mut self, find: fn(&dyn Any) -> error::ErrorSource<'_>) -> Self {
        self.0.set_source(find);
        self
    }
}

/// An entry point, with the grammar's arguments.
pub struct Entry<G, V, T>(pub(super) EntryPoint<G, V, T>);

impl<G, V: Default, T> Entry<G, V, T> {
    /// `finish` takes the result from the stacks of values.
    #[inline(always)]
    pub fn new(grammar: G, number: usize, finish: fn(V) -> T, max_depth: usize) -> Self {
        Entry(EntryPoint::new(grammar, number, finish, max_depth))
    }

    /// The parser of a grammar with its own scanner.
    #[inline(always)]
    pub fn for_text<'input, E>(self) -> Parser<'input, G, T, E>
    where
        G: bounds::TextGrammar<'input, E, Values = V>,
    {
        Parser(self.0)
    }

    /// The parser of a grammar with `%extern`.
    #[inline(always)]
    pub fn for_tokens<K, E>(self) -> TokenParser<K, G, T, E>
    where
        G: bounds::TokenGrammar<K, E, Values = V>,
    {
        TokenParser(self.0)
    }
}
