//! What the cells of a table hold.

use crate::grammar::{Production, Terminal};

index_type! {
    /// A state of a parser.
    ///
    /// ```
    /// use clr1_core::{Algorithm, Definition, Grammar, State, Table};
    ///
    /// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"])]));
    /// let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
    ///
    /// let initial = State::new(0);
    /// assert_eq!(table.goto(initial, grammar.starts()[0]), Some(State::new(1)));
    /// # Ok::<(), clr1_core::TooLarge>(())
    /// ```
    pub State
}

/// An entry of the ACTION table.
///
/// ```
/// use clr1_core::{Action, Algorithm, Definition, Grammar, Production, State, Table, Terminal};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a"])]));
/// let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
/// let action = |state, terminal| table.action(State::new(state), terminal);
///
/// assert_eq!(action(0, Terminal::new(0)), Some(Action::Shift(State::new(2))));
/// assert_eq!(action(2, grammar.end()), Some(Action::Reduce(Production::new(1))));
/// assert_eq!(action(1, grammar.end()), Some(Action::Accept));
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Action {
    /// The input is a sentence.
    Accept,
    /// Replace the production's right side by its left.
    Reduce(Production),
    /// Take the token and go to this state.
    Shift(State),
}

/// A cell that has several entries even after precedence.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Production, Table};
///
/// let rules = [("E", vec!["E", "+", "E"]), ("E", vec!["n"])];
/// let grammar = Grammar::new(Definition::from_names(&rules));
/// let table = Table::new(&grammar, Algorithm::Canonical, 1000)?;
///
/// let conflict = &table.conflicts()[0];
/// assert_eq!(grammar.name(conflict.terminal), "+");
/// assert!(conflict.shift);
/// assert_eq!(conflict.reductions, [Production::new(1)]);
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub state: State,
    /// The column.
    pub terminal: Terminal,
    /// Whether one entry shifts or accepts.
    pub shift: bool,
    /// The reductions, in order.
    pub reductions: Vec<Production>,
}
