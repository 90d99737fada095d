//! The LR step of the textbooks, on a stack of states.

use super::action::{Action, State};
use super::table::Table;
use crate::grammar::{Grammar, Terminal};

/// Carries out a table's actions. The stack is the caller's, so that a search can copy it and try
/// each entry of a conflict.
#[derive(Clone, Copy, Debug)]
pub struct Stepper<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
}

impl<'a> Stepper<'a> {
    /// The table must be the grammar's.
    pub fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        Stepper { grammar, table }
    }

    /// Carries out the table's action on `next`, and gives it. In a conflict that is yacc's choice.
    /// `None` is an error, which leaves the stack as it was.
    pub fn step(&self, stack: &mut Vec<State>, next: Terminal) -> Option<Action> {
        let action = self.table.action(*stack.last()?, next)?;
        self.apply(stack, action)?;
        Some(action)
    }

    /// Carries out one action, and gives the state that is then on top. Accepting changes nothing.
    ///
    /// The stack may be the top part of a longer one. If a reduction would pop all of it, or finds
    /// no goto, this gives `None` and leaves the stack as it was.
    pub fn apply(&self, stack: &mut Vec<State>, action: Action) -> Option<State> {
        let top = match action {
            Action::Accept => return stack.last().copied(),
            Action::Shift(target) => target,
            Action::Reduce(production) => {
                let alternative = self.grammar.alternative(production);
                let kept = stack.len().checked_sub(alternative.symbols.len())?;
                let exposed = *stack[..kept].last()?;
                let target = self.table.goto(exposed, alternative.rule)?;
                stack.truncate(kept);
                target
            }
        };
        stack.push(top);
        Some(top)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::grammar::{Definition, Production};
    use crate::lr::Algorithm;

    #[test]
    fn a_reduction_needs_a_state_under_its_right_side() {
        let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"])]));
        let table = Table::new(&grammar, Algorithm::Canonical, 100).unwrap();
        let stepper = Stepper::new(&grammar, &table);
        let mut stack = vec![State::new(0)];
        stepper.step(&mut stack, Terminal::new(0)).unwrap();
        stepper.step(&mut stack, Terminal::new(1)).unwrap();

        let reduce = Action::Reduce(Production::new(1));
        for missing in 1..=stack.len() {
            let mut top_part = stack[missing..].to_vec();
            assert_eq!(stepper.apply(&mut top_part, reduce), None);
            assert_eq!(top_part, stack[missing..]);
        }
        assert_eq!(stepper.apply(&mut stack, reduce), Some(State::new(1)));
        assert_eq!(stepper.step(&mut stack, grammar.end()), Some(Action::Accept));
        assert_eq!(stack, [State::new(0), State::new(1)]);
    }
}
