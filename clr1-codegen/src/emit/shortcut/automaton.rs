//! The shortcut's automaton, which runs on classes of characters, as one that runs on bytes.

use clr1_core::Terminal;
use clr1_grammar::scanner::{Lexicon, Scanner, Shortcut, StateId};

use super::bytes::Bytes;

pub(super) struct Automaton<'a> {
    scanner: &'a Scanner,
    lexicon: &'a Lexicon,
    pub(super) shortcut: Shortcut,
    /// The class of each ASCII character.
    ascii: Vec<usize>,
}

/// The bytes that lead from a state to one other that is not dead.
pub(super) struct Transition {
    pub(super) bytes: Bytes,
    pub(super) next: StateId,
}

/// What a token is if it cannot go on from some state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    /// It is for the full scanner to say.
    Undecided,
    Skip,
    Token(Terminal),
    /// This terminal, unless the text is a keyword.
    Name(Terminal),
}

impl<'a> Automaton<'a> {
    /// `None` if it would be too large.
    pub(super) fn new(scanner: &'a Scanner, lexicon: &'a Lexicon) -> Option<Self> {
        let shortcut = scanner.shortcut(lexicon)?;
        Some(Automaton { scanner, lexicon, shortcut, ascii: scanner.classes.of_ascii().collect() })
    }

    pub(super) fn accepts(&self, state: StateId) -> bool {
        self.shortcut.dfa.winner(state).is_some()
    }

    /// Whether no character leads on from the state.
    pub(super) fn is_final(&self, state: StateId) -> bool {
        self.shortcut.dfa.row(state).iter().all(|&next| next == StateId::DEAD)
    }

    pub(super) fn outcome(&self, state: StateId) -> Outcome {
        let Some(winner) = self.shortcut.dfa.winner(state) else { return Outcome::Undecided };
        if self.lexicon.function(winner).is_some() {
            return Outcome::Undecided;
        }
        match self.lexicon.terminal(winner) {
            None => Outcome::Skip,
            Some(terminal) if self.shortcut.names.contains(&winner) => Outcome::Name(terminal),
            Some(terminal) => Outcome::Token(terminal),
        }
    }

    /// In the order of their first bytes. `after_wide` is what [`Automaton::after_wide`] gives.
    pub(super) fn transitions(
        &self,
        state: StateId,
        after_wide: Option<StateId>,
    ) -> Vec<Transition> {
        let mut transitions: Vec<Transition> = Vec::new();
        let mut add = |bytes: Bytes, next: StateId| {
            if next == StateId::DEAD {
                return;
            }
            match transitions.iter_mut().find(|known| known.next == next) {
                Some(known) => known.bytes = known.bytes.union(bytes),
                None => transitions.push(Transition { bytes, next }),
            }
        };
        let row = self.shortcut.dfa.row(state);
        for (byte, &class) in self.ascii.iter().enumerate() {
            add(Bytes::single(byte), row[class]);
        }
        if let Some(next) = after_wide {
            add(Bytes::WIDE, next);
        }
        transitions
    }

    /// The state after a byte beyond ASCII. `None` if such a byte needs the full scanner.
    pub(super) fn after_wide(&self, state: StateId) -> Option<StateId> {
        // A first byte can stand for its character only if the next state passes over the others.
        let next = self.after_any_wide_character(state)?;
        if self.after_any_wide_character(next) == Some(next) { Some(next) } else { None }
    }

    /// Where all characters beyond ASCII lead, if to one state.
    fn after_any_wide_character(&self, state: StateId) -> Option<StateId> {
        let row = self.shortcut.dfa.row(state);
        let mut targets = self.scanner.classes.of_wide().map(|class| row[class]);
        let first = targets.next()?;
        if targets.all(|target| target == first) { Some(first) } else { None }
    }

    /// The bytes that a contextual token can start with.
    pub(super) fn contextual_starts(&self) -> Bytes {
        let mut bytes = Bytes::EMPTY;
        for (byte, &class) in self.ascii.iter().enumerate() {
            if self.starts_contextual(class) {
                bytes = bytes.union(Bytes::single(byte));
            }
        }
        bytes.wide = self.scanner.classes.of_wide().any(|class| self.starts_contextual(class));
        bytes
    }

    fn starts_contextual(&self, class: usize) -> bool {
        let Scanner { dfa, starts, .. } = self.scanner;
        starts.contextual().any(|start| dfa.row(start)[class] != StateId::DEAD)
    }

    /// The state for white space, if a space leads to it and any part of a run can be skipped
    /// alone.
    pub(super) fn white_space(&self) -> Option<StateId> {
        let from_start = self.shortcut.dfa.row(self.shortcut.start);
        let space = self.ascii[usize::from(b' ')];
        let state = from_start[space];
        let row = self.shortcut.dfa.row(state);
        if self.outcome(state) != Outcome::Skip || row[space] != state {
            return None;
        }
        for (class, &next) in row.iter().enumerate() {
            if next == StateId::DEAD {
                continue;
            }
            // Whatever lengthens a run must also start one, and start nothing else.
            if next != state || from_start[class] != state || self.starts_contextual(class) {
                return None;
            }
        }
        Some(state)
    }
}
