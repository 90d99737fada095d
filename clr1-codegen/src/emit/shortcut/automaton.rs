//! The shortcut's automaton, which runs on classes of characters, as one that runs on bytes.

use clr1_core::Terminal;
use clr1_encoding::table::Columns;
use clr1_grammar::scanner::{Branch, BranchId, Lexicon, Scanner, Shortcut, ShortcutMode, StateId};

use super::bytes::{Bytes, add_to_group};

/// It is seen in one mode at a time.
#[derive(Clone, Copy)]
pub(super) struct Automaton<'a> {
    pub(super) scanner: &'a Scanner,
    pub(super) lexicon: &'a Lexicon,
    pub(super) shortcut: &'a Shortcut,
    pub(super) columns: Columns,
    /// The class of each character that is one byte.
    pub(super) classes: &'a [usize],
    /// For each class, the skips that may have to stop before it.
    pub(super) stopped_skips: &'a [Vec<BranchId>],
    pub(super) is_verbatim: bool,
}

/// Some bytes, and the state that they lead to, which is not dead. Without one they are for the
/// full scanner.
pub(super) type Transition = (Bytes, Option<StateId>);

impl<'a> Automaton<'a> {
    pub(super) fn mode(&self) -> &'a ShortcutMode {
        if self.is_verbatim { &self.shortcut.verbatim } else { &self.shortcut.normal }
    }

    /// Best first.
    pub(super) fn matches(&self, state: StateId) -> &'a [BranchId] {
        &self.shortcut.dfa.matches[state]
    }

    pub(super) fn branch(&self, id: BranchId) -> &'a Branch {
        &self.scanner.branches[id]
    }

    /// Whether nothing is left to test of a branch once it has matched.
    pub(super) fn is_sure(&self, id: BranchId) -> bool {
        self.branch(id).is_certain() && !self.mode().tested_late.contains(&id)
    }

    /// Whether a token or a skip ends in the state whatever the tests say.
    pub(super) fn surely_accepts(&self, state: StateId) -> bool {
        self.matches(state).iter().any(|&id| self.is_sure(id))
    }

    pub(super) fn may_be_keyword(&self, state: StateId) -> bool {
        !self.is_verbatim && self.matches(state).iter().any(|id| self.shortcut.names.contains(id))
    }

    /// The winner in a state, if it takes no test and no call to tell.
    fn plain_winner(&self, state: StateId) -> Option<&'a Branch> {
        let (&best, others) = self.matches(state).split_first()?;
        let has_rival = others.iter().any(|&other| self.branch(other).is_guarded);
        let is_plain = self.is_sure(best) && self.branch(best).function.is_none();
        (is_plain && !has_rival && !self.may_be_keyword(state)).then(|| self.branch(best))
    }

    /// The terminal, if a token is complete in this state and no character leads on from it.
    pub(super) fn final_token(&self, state: StateId) -> Option<Terminal> {
        let is_final = self.shortcut.dfa.row(state).iter().all(|&next| next == StateId::DEAD);
        self.plain_winner(state).filter(|_| is_final)?.terminal
    }

    pub(super) fn is_on_cycle(&self, state: StateId) -> bool {
        let dfa = &self.shortcut.dfa;
        dfa.reachable(dfa.row(state)).contains(&state)
    }

    /// The state after a class. `None` if a skip may have to stop before it.
    fn next(&self, state: StateId, class: usize) -> Option<StateId> {
        let next = self.shortcut.dfa.row(state)[class];
        let may_stop = self.matches(state).iter().any(|id| self.stopped_skips[class].contains(id));
        if may_stop && next != StateId::DEAD { None } else { Some(next) }
    }

    /// In the order of their first bytes.
    pub(super) fn transitions(&self, state: StateId) -> Vec<Transition> {
        let mut transitions = Vec::new();
        for (byte, &class) in (0..=u8::MAX).zip(self.classes) {
            add_to_group(&mut transitions, Bytes::single(byte), self.next(state, class));
        }
        if !self.lexicon.reads_bytes {
            let after_wide = self.after_any_wide_character(state);
            add_to_group(
                &mut transitions,
                Bytes::WIDE,
                after_wide.filter(|&next| self.passes_wide(next)),
            );
        }
        transitions.retain(|&(_, next)| next != Some(StateId::DEAD));
        transitions
    }

    /// A first byte can stand for its character only if the next state passes over the others.
    pub(super) fn passes_wide(&self, state: StateId) -> bool {
        self.after_any_wide_character(state) == Some(state)
    }

    /// Where all characters beyond ASCII lead, if to one state.
    fn after_any_wide_character(&self, state: StateId) -> Option<StateId> {
        let mut targets = self.scanner.classes.of_wide().map(|class| self.next(state, class));
        let first = targets.next()?;
        if targets.all(|target| target == first) { first } else { None }
    }

    /// The state for white space, if a space leads to it and any part of a run can be skipped
    /// alone.
    pub(super) fn white_space(&self) -> Option<StateId> {
        let mode = self.mode();
        let from_start = self.shortcut.dfa.row(mode.start);
        let space = self.classes[usize::from(b' ')];
        let state = from_start[space];
        if !self.plain_winner(state)?.is_skip() || self.next(state, space) != Some(state) {
            return None;
        }
        for (class, fork) in mode.forks.iter().enumerate() {
            let next = self.next(state, class)?;
            // Whatever lengthens a run must also start one, and start nothing else.
            let starts_run = from_start[class] == state && fork.conditions.is_empty();
            if next != StateId::DEAD && (next != state || !starts_run) {
                return None;
            }
        }
        Some(state)
    }
}
