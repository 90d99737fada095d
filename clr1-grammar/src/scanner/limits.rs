//! Limits that keep a scanner small, and quick to build.

/// Patterns are walked by recursion.
pub(super) const MAX_NESTING: usize = 128;

/// The length of the text that named patterns add to all others.
pub(super) const MAX_FILLED_IN: usize = 100_000;

/// The combinations of a `^` and a look-ahead in one row of a pattern.
pub(super) const MAX_PIECES: usize = 256;

/// The steps of the nondeterministic automaton, in which counted repetitions are written out.
pub(super) const MAX_STEPS: usize = 500_000;

/// The states of a deterministic automaton.
pub(super) const MAX_STATES: usize = 30_000;

/// Classes are kept as half words.
pub(super) const MAX_CLASSES: usize = u16::MAX as usize;

/// The work of one subset construction. Each cell of its table is a unit.
pub(super) const MAX_WORK: usize = 12_000_000;

/// The work of following one step of the nondeterministic automaton.
pub(super) const WORK_PER_STEP: usize = 4;

/// The work of finding the classes. Each range of each set is a unit.
pub(super) const MAX_CLASS_WORK: usize = MAX_WORK / 4;
