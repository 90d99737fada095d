//! What the automata tell apart.

use clr1_core::{Terminal, index_type};

use super::lexicon::RuleId;

index_type! {
    /// A branch, or after all those a part of a look-ahead.
    pub BranchId
}

index_type! {
    /// Equal look-aheads have equal numbers.
    pub LookAheadId
}

/// A way for a rule to match. Most rules have one, but each choice of a pattern that has a `^` or
/// a look-ahead of its own is another.
#[derive(Clone, Copy, Debug)]
pub struct Branch {
    /// `None` for a skip that nobody wrote.
    pub rule: Option<RuleId>,
    /// `None` for a skip.
    pub terminal: Option<Terminal>,
    /// Of two that match the same text, the lower rank wins. The ranks count from 0, with no gaps.
    pub rank: u32,
    pub at_line_start: bool,
    pub look_ahead: Option<LookAheadId>,
    /// These are those of its rule.
    pub function: Option<u32>,
    pub may_decline: bool,
    pub is_literal: bool,
    pub is_guarded: bool,
}

impl Branch {
    /// A skip that nobody wrote.
    pub(super) const SKIP: Branch = Branch {
        rule: None,
        terminal: None,
        rank: 0,
        at_line_start: false,
        look_ahead: None,
        function: None,
        may_decline: false,
        is_literal: false,
        is_guarded: false,
    };

    pub fn is_skip(&self) -> bool {
        self.terminal.is_none()
    }

    /// Whether it matches wherever the automaton says so.
    pub fn is_certain(&self) -> bool {
        self.look_ahead.is_none() && !self.may_decline
    }
}
