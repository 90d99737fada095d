//! The choices that have been decided, and that the real parser is yet to make.

use alloc::collections::VecDeque;

use clr1_encoding::forks::Fork;

/// One entry of a fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Planned {
    pub(crate) fork: Fork,
    pub(crate) choice: u32,
    /// Whether another choice does as well, so that the text is ambiguous.
    pub(crate) is_tie: bool,
}

/// In the order in which the parser comes to them.
#[derive(Debug, Default)]
pub(crate) struct Plan(pub(crate) VecDeque<Planned>);

impl Plan {
    /// The choice for the fork that the parser is at.
    ///
    /// Where actions change what the scanner gives, the parser can leave the plan's way. The plan
    /// is then dropped.
    #[inline(always)]
    pub(crate) fn peek(&mut self, fork: Fork) -> Option<Planned> {
        let next = *self.0.front()?;
        if next.fork != fork {
            self.0.clear();
            return None;
        }
        Some(next)
    }

    #[inline(always)]
    pub(crate) fn take(&mut self, fork: Fork) -> Option<Planned> {
        self.peek(fork)?;
        self.0.pop_front()
    }

    /// Its number. A tie stays in the plan.
    #[inline(always)]
    pub(crate) fn take_unless_tie(&mut self, fork: Fork) -> Option<u32> {
        self.peek(fork).filter(|next| !next.is_tie)?;
        self.0.pop_front().map(|next| next.choice)
    }
}
