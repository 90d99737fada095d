//! The scanner's automata. `clr1_encoding::scanner` and `clr1_encoding::forms` explain the arrays.

use clr1_encoding::forms::{Pairs, Traits};
use clr1_encoding::scanner::{ContextualPattern, DEAD, Row};
use clr1_encoding::words::{Halves, Words};

use crate::engine::table::Column;

/// A deterministic automaton over classes of characters.
#[derive(Clone, Copy, Debug)]
pub struct Scanner {
    pub(crate) ascii: Halves,
    pub(crate) range_starts: Words,
    pub(crate) range_classes: Halves,
    pub(crate) rows: Words,
    pub(crate) matches: Words,
    /// For a place within a line, where no `%verbatim` token can come.
    pub(crate) starts: Starts,
}

/// The states from which it looks for each kind of token. A token is *guarded* if it is contextual
/// or has `after`. Where a `%verbatim` token can come, all are.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Starts {
    /// The skips, and the tokens that are not guarded.
    pub(crate) ordinary: u32,
    /// Those tokens alone.
    pub(crate) without_skips: u32,
    pub(crate) guarded_literals: u32,
    pub(crate) guarded_patterns: Words,
}

/// What a stateful scanner has besides.
#[derive(Clone, Copy, Debug)]
pub struct Forms {
    pub(crate) at_line_start: Starts,
    pub(crate) in_verbatim: Starts,
    pub(crate) in_verbatim_at_line_start: Starts,
    pub(crate) look_ahead_rows: Words,
    pub(crate) look_aheads: Words,
    pub(crate) traits: Halves,
    pub(crate) after: Words,
    pub(crate) verbatim: Words,
    pub(crate) layout: Option<Layout>,
    pub(crate) implied: Option<Column>,
}

/// The tokens of `%indentation`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub(crate) newline: Column,
    pub(crate) indent: Column,
    pub(crate) dedent: Column,
}

/// A character, as the automaton sees it.
#[derive(Clone, Copy)]
pub(super) struct Character {
    pub(super) class: usize,
    /// In bytes.
    pub(super) length: usize,
}

impl Scanner {
    /// Unless every byte is a character, the bytes are UTF-8 and `at` is not inside one.
    #[inline(always)]
    pub(super) fn character_at(&self, bytes: &[u8], at: usize) -> Option<Character> {
        let first = *bytes.get(at)?;
        if usize::from(first) < self.ascii.len() {
            return Some(Character { class: self.ascii.get(first.into()) as usize, length: 1 });
        }
        // The first byte counts the bytes in its top bits, and each later one brings six more.
        let length = first.leading_ones() as usize;
        let mut number = u32::from(first) & 0x7f >> length;
        for &byte in bytes.get(at + 1..at + length)? {
            number = number << 6 | u32::from(byte & 0x3f);
        }
        let range = self.range_starts.rank(number) - 1;
        Some(Character { class: self.range_classes.get(range) as usize, length })
    }

    #[inline(always)]
    pub(super) fn step(&self, state: u32, character: Character) -> u32 {
        Row::read_next(self.rows, state, character.class)
    }

    /// Whether some token or skip of this start state begins with the character at `at`.
    #[inline]
    pub(super) fn can_begin(&self, start: u32, bytes: &[u8], at: usize) -> bool {
        self.character_at(bytes, at).is_some_and(|first| self.step(start, first) != DEAD)
    }

    /// Whether some character leads on from a state of these rows.
    pub(super) fn goes_on(&self, rows: Words, state: u32) -> bool {
        let all = |classes: Halves| (0..classes.len()).map(move |index| classes.get(index));
        let mut classes = all(self.ascii).chain(all(self.range_classes));
        classes.any(|class| Row::read_next(rows, state, class as usize) != DEAD)
    }
}

impl Starts {
    #[inline]
    pub(super) fn patterns(&self) -> impl Iterator<Item = ContextualPattern> + use<> {
        ContextualPattern::read_all(self.guarded_patterns)
    }
}

impl Forms {
    #[inline(always)]
    pub(super) fn traits(&self, terminal: Column) -> Traits {
        Traits::decode(self.traits.get(terminal.0))
    }

    /// Whether the token before another matters. If not, cursors must not differ by it.
    #[inline(always)]
    pub(super) fn mind_previous(&self) -> bool {
        !self.after.is_empty() || !self.verbatim.is_empty() || self.implied.is_some()
    }

    /// Whether its `after`, if it has one, lets it follow the other.
    #[inline]
    pub(super) fn may_follow(&self, terminal: Column, previous: u32) -> bool {
        !self.traits(terminal).has(Traits::HAS_AFTER)
            || Pairs::contain(self.after, [terminal.0 as u32, previous])
    }

    /// Whether the parser can take a `%verbatim` token.
    #[inline(always)]
    pub(super) fn is_verbatim(&self, mut accepts: impl FnMut(Column) -> bool) -> bool {
        self.verbatim.iter().any(|terminal| accepts(Column::new(terminal)))
    }
}
