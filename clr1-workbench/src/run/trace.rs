//! The steps of one of the classroom's parsers.

use clr1::workbench::Token;
use clr1_core::classroom::Move;
use clr1_core::{Action, State, Symbol};

use super::lexer::Reader;

/// The most symbols that a trace or a derivation prints. Each line repeats most of the input.
pub(crate) const MAX_SYMBOLS: usize = 2_000_000;

/// A trace or a derivation would have too many symbols to print.
#[derive(Debug)]
pub struct TooLong;

#[derive(Clone, Copy, Debug)]
pub enum StepKind {
    BottomUp(Action),
    /// One entry of a fork.
    ByLookahead(Action),
    TopDown(Move),
    Error,
}

/// What the parser does, with its stack from before that.
#[derive(Debug)]
pub struct Step {
    /// A top-down parser has none.
    pub(crate) states: Vec<State>,
    pub(crate) symbols: Vec<Symbol>,
    /// The number of tokens that it has taken.
    pub(crate) position: usize,
    pub kind: StepKind,
}

#[derive(Debug, Default)]
pub struct Trace {
    pub steps: Vec<Step>,
    /// The last is the end marker.
    pub(crate) tokens: Vec<Token>,
    /// The number of symbols in the steps' stacks, and one for each step.
    size: usize,
}

impl Trace {
    /// Adds a step that has the latest token as its lookahead.
    pub(super) fn record(
        &mut self,
        states: &[State],
        symbols: &[Symbol],
        kind: StepKind,
    ) -> Result<(), TooLong> {
        self.size += symbols.len() + 1;
        self.steps.push(Step {
            states: states.to_vec(),
            symbols: symbols.to_vec(),
            position: self.tokens.len() - 1,
            kind,
        });
        if self.size > MAX_SYMBOLS { Err(TooLong) } else { Ok(()) }
    }

    /// Scans what the parser did not get to.
    pub(super) fn finish(mut self, reader: &mut Reader) -> Result<Self, TooLong> {
        while self.tokens.last().is_some_and(|token| !token.is_end) {
            self.tokens.push(reader.next(&|_, _| false));
        }
        let inputs: usize = self.steps.iter().map(|step| self.tokens.len() - step.position).sum();
        if self.size + inputs > MAX_SYMBOLS { Err(TooLong) } else { Ok(self) }
    }
}
