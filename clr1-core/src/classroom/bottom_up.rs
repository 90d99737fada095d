//! The LR parser of the books.

use crate::grammar::{Grammar, Symbol, Terminal};
use crate::lr::{Action, State, Stepper, Table};

/// A shift-reduce parse from the first entry point. In a conflict it takes yacc's choice.
///
/// ```
/// use clr1_core::classroom::BottomUp;
/// use clr1_core::{Action, Algorithm, Definition, Grammar, Production, Table, Terminal};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"])]));
/// let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
/// let mut parser = BottomUp::new(&grammar, &table);
///
/// assert!(matches!(parser.step(Terminal::new(0)), Some(Action::Shift(_))));
/// assert_eq!(parser.step(grammar.end()), Some(Action::Reduce(Production::new(1))));
/// assert_eq!(grammar.name(parser.symbols()[0]), "S");
/// assert_eq!(parser.step(grammar.end()), Some(Action::Accept));
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Debug)]
pub struct BottomUp<'a> {
    grammar: &'a Grammar,
    stepper: Stepper<'a>,
    states: Vec<State>,
    symbols: Vec<Symbol>,
}

impl<'a> BottomUp<'a> {
    /// Starts in state 0. The table must be the grammar's.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let stepper = Stepper::new(grammar, table);
        BottomUp { grammar, stepper, states: vec![State::new(0)], symbols: Vec::new() }
    }

    /// The stack's states, from the bottom.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// The symbols between those states.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    /// Carries out one cell of ACTION, and gives it. Only a shift takes `next`. `None` is an error.
    pub fn step(&mut self, next: Terminal) -> Option<Action> {
        let action = self.stepper.step(&mut self.states, next)?;
        self.follow(action, next);
        Some(action)
    }

    /// The same for one entry of the cell.
    #[doc(hidden)]
    pub fn step_by(&mut self, action: Action, next: Terminal) -> Option<Action> {
        self.stepper.apply(&mut self.states, action)?;
        self.follow(action, next);
        Some(action)
    }

    /// Does to the symbols what has been done to the states.
    fn follow(&mut self, action: Action, next: Terminal) {
        match action {
            Action::Accept => {}
            Action::Shift(_) => self.symbols.push(next.into()),
            Action::Reduce(production) => {
                let alternative = self.grammar.alternative(production);
                self.symbols.truncate(self.symbols.len() - alternative.symbols.len());
                self.symbols.push(alternative.rule.into());
            }
        }
    }
}
