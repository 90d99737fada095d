//! What generated code of format 3 calls: all of format 2, under the same rules, and what scanners
//! need that read bytes or keep state. `clr1_encoding::forms` explains the new arrays.

pub use alloc::borrow::Cow;
use core::marker::PhantomData;

pub use super::v2::*;
use crate::bounds;
pub use crate::engine::journal::SkipKinds;
pub use crate::kinds::Kinds;
pub use crate::scan::function::{Answer, Candidate, Verdict};
pub use crate::scan::item::HasSpan;
pub use crate::scan::language::{Called, NamedSkips, Situation};
pub use crate::scan::memory::{Memory, Stateful, Stateless};
pub use crate::spanned::Spanned;
pub use crate::tree::grammar::{Outlined, Outlines};
pub use crate::tree::parser::tree_parser;
pub use crate::tree::{Node, Tree as SyntaxTree, TreeParser};

/// A grammar's static data, in place of [`Language`].
pub trait LanguageV3: Copy {
    /// Whether an action can ask for a span, or fail and so need one.
    const SPANS: bool;
    /// Whether the scanner asks which tokens can come.
    const CONTEXTUAL: bool;
    /// As in [`Language`].
    const LEAVES: [Option<(Column, Production)>; 2];
    /// What its table has besides, if it has forks.
    const FORKS: Option<Forks> = None;

    /// The parse table.
    fn machine(self) -> &'static Machine;
    /// The cells of it that a `~` forbids after a line end.
    fn same_line(self) -> Words;
    /// Each terminal's name in messages. That of `error` is empty.
    fn names(self) -> &'static [&'static str];
    /// What only recovery and streams need.
    fn details(self) -> &'static Details;

    /// The forks of a language that is only known at run time. Its `FORKS` must be `Some`.
    ///
    /// Users never see it: a lint would ask their checked-in parsers to implement it.
    #[cfg(feature = "__workbench")]
    #[inline(always)]
    fn forks(self) -> Option<Forks> {
        Self::FORKS
    }
}

/// The arrays that `clr1_encoding::forks` explains.
#[derive(Clone, Copy, Debug)]
pub struct Forks {
    /// The cells with several entries.
    pub forks: Words,
    /// The rank of each production.
    pub ranks: Words,
}

impl Forks {
    /// Makes `tables::ACTION` for a table that has these forks.
    pub const fn action_table<T>(self, textbook: &'static Textbook) -> ActionTable<T> {
        let mut textbook = textbook.adapt();
        textbook.table.forks = self.forks;
        ActionTable(textbook, PhantomData)
    }
}

/// A language with a scanner of its own, in place of [`Scan`].
pub trait ScanV3: LanguageV3 {
    /// `str` or `[u8]`.
    type Input: bounds::Input + ?Sized;
    /// [`Stateless`] if it has [`Forms::NONE`] and [`Uses::NONE`], and no function with a verdict.
    type Memory: Memory;

    /// The forms that cost something at every token.
    const USES: Uses;
    /// Whether `shortcut` may read far past the end of a token.
    const OVERSHOOTS: bool;

    /// The scanner that handles every case. Its starts are for a place within a line.
    fn scanner(self) -> &'static Scanner;

    /// What it has besides.
    fn forms(self) -> &'static Forms;

    /// As in [`Scan`]. It gives the end of a blank line too, and reads less than 16 bytes past what
    /// it gives.
    fn shortcut(self, bytes: &[u8], at: usize, situation: &mut impl Situation) -> Lexeme;
}

/// The `with` functions of a language. `G` holds its parameters.
pub trait Judge<G>: ScanV3 {
    /// Calls one by its number.
    fn judge(
        self,
        parameters: &G,
        function: u32,
        candidate: Candidate<'_, Self::Input>,
        state: &mut Cow<'_, <Self::Memory as Memory>::State>,
    ) -> Answer;
}

/// The forms that cost something at every token.
#[derive(Clone, Copy, Debug)]
pub struct Uses {
    /// `after`, `%verbatim` or `%implied`.
    pub previous: bool,
    /// `%indentation`.
    pub indentation: bool,
    /// `%implied` or `~`.
    pub line_ends: bool,
    /// `%state`.
    pub states: bool,
    /// A `with` function that reads a `%param`.
    pub parameters: bool,
}

impl Uses {
    /// None of them.
    pub const NONE: Uses = Uses {
        previous: false,
        indentation: false,
        line_ends: false,
        states: false,
        parameters: false,
    };
}

/// The start states for one kind of place, as [`Scanner`] has them.
#[derive(Clone, Copy, Debug)]
pub struct Starts {
    /// For the skips, and the tokens that are not guarded.
    pub ordinary: u32,
    /// For those tokens alone.
    pub without_skips: u32,
    /// For the guarded literals.
    pub guarded_literals: u32,
    /// For each guarded pattern, its terminal and its own start state.
    pub guarded_patterns: Words,
}

/// What a stateful scanner has besides its automaton.
#[derive(Clone, Copy, Debug)]
pub struct Forms {
    /// For the start of a line.
    pub at_line_start: Starts,
    /// For where a `%verbatim` token can come.
    pub in_verbatim: Starts,
    /// For both at once.
    pub in_verbatim_at_line_start: Starts,
    /// The automaton of the look-aheads.
    pub look_ahead_rows: Words,
    /// The look-ahead of each rank.
    pub look_aheads: Words,
    /// What is special about each terminal.
    pub traits: Halves,
    /// Which terminal may follow which.
    pub after: Words,
    /// The terminals of `%verbatim`.
    pub verbatim: Words,
    /// The three terminals of `%indentation`.
    pub layout: Option<[u32; 3]>,
    /// That of `%implied`.
    pub implied: Option<u32>,
}

impl Forms {
    const EMPTY: Words = Words::new(&[]);
    const DEAD: Starts = Starts {
        ordinary: 0,
        without_skips: 0,
        guarded_literals: 0,
        guarded_patterns: Self::EMPTY,
    };

    /// Those of a stateless scanner.
    pub const NONE: Forms = Forms {
        at_line_start: Self::DEAD,
        in_verbatim: Self::DEAD,
        in_verbatim_at_line_start: Self::DEAD,
        look_ahead_rows: Self::EMPTY,
        look_aheads: Self::EMPTY,
        traits: Halves::new(&[]),
        after: Self::EMPTY,
        verbatim: Self::EMPTY,
        layout: None,
        implied: None,
    };
}

impl<G, V: Default, T> Entry<G, V, T> {
    /// The parser of a grammar with its own scanner, of text or of bytes.
    #[inline(always)]
    pub fn for_input<'input, E, I: bounds::Input + ?Sized>(self) -> Parser<'input, G, T, E, I>
    where
        G: bounds::TextGrammar<'input, E, I, Values = V>,
    {
        Parser(self.0)
    }
}

/// The span from the first text to the last text of some spans in a row.
pub fn span_over(spans: &[&alias::Span]) -> alias::Span {
    let end = spans.last().map_or(0, |last| last.end);
    spans.iter().find(|span| !span.is_empty()).map_or(end, |first| first.start)..end
}

/// One of the variants of an enum. A lint could forbid generated code to index them.
#[inline]
pub fn variant<T: Copy>(all: &[T], number: usize) -> T {
    all[number]
}
