//! What the sources of tokens need of a grammar.

use alloc::borrow::Cow;

use super::function::{Answer, Candidate};
use super::input::Input;
use super::memory::Memory;
use super::scanner::{Forms, Scanner};
use crate::engine::journal::SkipKinds;
use crate::engine::language::Language;
use crate::engine::source::Lexeme;
use crate::engine::table::Column;

/// A language with a scanner of its own.
pub trait Scan: Language {
    type Input: Input + ?Sized;
    /// It is stateful if any of `USES` is true, or any array of `forms` has something in it.
    type Memory: Memory;

    const USES: Uses;
    /// Whether `shortcut` may read far past the end of a token.
    const OVERSHOOTS: bool;

    /// The scanner that handles every case.
    fn scanner(self) -> Scanner;

    fn forms(self) -> Forms;

    /// The next token from `at` on, in the common cases. The end of a line under `%indentation` is
    /// given even if the line is blank.
    fn shortcut(self, bytes: &[u8], at: usize, situation: &mut impl Situation) -> Shortcut;

    /// Whether the terminal is a guarded pattern that starts with "anything but", as the text in a
    /// string does.
    fn takes_anything(self, terminal: Column) -> bool {
        let scanner = self.scanner();
        let patterns = scanner.starts.patterns().chain(self.forms().in_verbatim.patterns());
        patterns
            .filter(|own| Column::new(own.terminal) == terminal)
            .any(|own| scanner.can_begin(own.start, "\u{10ffff}".as_bytes(), 0))
    }
}

/// The `%state`s of a language.
pub(crate) type State<L> = <<L as Scan>::Memory as Memory>::State;

/// The forms that cost something at every token, so that a grammar without them is spared it.
#[derive(Clone, Copy, Debug)]
pub struct Uses {
    /// Whether the token before another matters.
    pub(crate) previous: bool,
    pub(crate) indentation: bool,
    /// Whether it has `%implied` or a `~`.
    pub(crate) line_ends: bool,
    pub(crate) states: bool,
    /// Whether a `with` function reads a `%param`.
    pub(crate) parameters: bool,
}

impl Uses {
    /// Whether there may be tokens without text, besides the end marker.
    pub(crate) const fn has_empty_tokens(self) -> bool {
        self.indentation || self.line_ends
    }
}

/// A language whose `with` functions can be called. `G` holds its parameters.
pub trait Judge<G>: Scan {
    /// Calls one by its number.
    fn judge(
        self,
        parameters: &G,
        function: u32,
        candidate: Candidate<'_, Self::Input>,
        state: &mut Cow<'_, State<Self>>,
    ) -> Answer;
}

/// What the shortcut makes of the text.
#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    Token(Lexeme),
    /// The full scanner must go on from here, which is at or before the next token's start.
    Undecided(usize),
}

/// What the shortcut can ask. Generated code calls this, so format 3 fixes it.
pub trait Situation {
    /// Whether the parser can take the terminal.
    fn accepts(&mut self, terminal: u32) -> bool;

    /// The terminal that it took last. At first that is the column of invalid input.
    fn previous(&self) -> u32;

    /// Whether a `%verbatim` token can come.
    fn is_verbatim(&mut self) -> bool;

    /// Whether a line starts at the place.
    fn is_line_start(&mut self, at: usize) -> bool;

    /// Whether a bracket of `%indentation` is open.
    fn is_in_brackets(&self) -> bool;

    /// Whether the pattern of a look-ahead, which starts in this state, matches at the place.
    fn sees(&mut self, look_ahead: u32, at: usize) -> bool;

    /// Calls a `with` function, by its number, on a match.
    fn call(&mut self, function: u32, start: usize, end: usize) -> Called;
}

/// What came of a `with` function. Generated code matches on this, so format 3 fixes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Called {
    /// The match ends here.
    Taken(usize),
    /// The next best match is to be tried.
    Declined,
    /// The text up to here is invalid.
    Failed(usize),
}

/// A language that reads the user's tokens.
pub trait Classify<K>: Language {
    /// The token's column, or the one for input that is no token.
    fn classify(self, token: &K) -> Column;
}

/// A language whose skips have names. Generated code implements this, so format 3 fixes it.
#[diagnostic::on_unimplemented(
    message = "this grammar has no skip with a name",
    note = "give one a name, as in `%skip Comment = r\"#.*\";`"
)]
pub trait NamedSkips {
    /// The enum `tables::Skip`.
    type Skip: Copy + 'static;

    /// They count the skips from 1.
    const KINDS: SkipKinds;

    /// The skips in order.
    fn all() -> &'static [Self::Skip];
}
