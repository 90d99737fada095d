//! What an action can read besides the stacks of values: tokens and spans.

use alloc::vec::Vec;
use core::ops::Range;

use super::values::pop;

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

/// The tokens and the marks at one reduction.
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
    /// Takes the token that ends the production.
    #[inline(always)]
    pub(crate) fn last_token(&mut self) -> K {
        match self.last.take() {
            Some(token) => token,
            None => pop(self.tokens),
        }
    }

    /// The span between two points, each given as a count of symbols before the production's end.
    #[inline(always)]
    pub(crate) fn span(&self, from: usize, to: usize) -> Range<usize> {
        let end = self.mark_before_end(to).previous_end;
        // Symbols without tokens start after they end. They get no width.
        let start = self.mark_before_end(from).start.min(end);
        start..end
    }

    /// It cannot panic, or each value that is at hand would need an address to be dropped from.
    /// Guard: `bench/run spans`.
    #[inline(always)]
    fn mark_before_end(&self, symbols: usize) -> Mark {
        if symbols == 0 {
            return self.next;
        }
        self.marks.get(self.marks.len().wrapping_sub(symbols)).copied().unwrap_or_default()
    }
}
