//! Precedence levels.

/// What happens when a production and a token of one level meet.
///
/// ```
/// use clr1_core::{Action, Algorithm, Associativity, Definition, Grammar, Precedence};
/// use clr1_core::{Production, State, Table, Terminal};
///
/// let rules = [("E", vec!["E", "-", "E"]), ("E", vec!["n"])];
///
/// // What the parser does after `E - E`, when another `-` comes.
/// let action = |associativity| {
///     let mut definition = Definition::from_names(&rules);
///     let precedence = Some(Precedence { level: 1, associativity });
///     definition.tokens[0].precedence = precedence;
///     definition.alternatives[0].precedence = precedence;
///     let table = Table::new(&Grammar::new(definition), Algorithm::Lalr, 1000).unwrap();
///     table.action(State::new(4), Terminal::new(0))
/// };
/// assert_eq!(action(Associativity::Left), Some(Action::Reduce(Production::new(1))));
/// assert_eq!(action(Associativity::Right), Some(Action::Shift(State::new(3))));
/// assert_eq!(action(Associativity::Forbidden), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    Forbidden,
    /// `%precedence`: the conflict stays.
    Unspecified,
}

/// A precedence level. It settles a conflict if both the production and the token have one.
///
/// ```
/// use clr1_core::{Algorithm, Associativity, Definition, Grammar, Precedence, Table};
///
/// let mut definition = Definition::from_names(&[("E", vec!["E", "+", "E"]), ("E", vec!["n"])]);
/// let sum = Precedence { level: 1, associativity: Associativity::Left };
/// definition.tokens[0].precedence = Some(sum);
/// definition.alternatives[0].precedence = Some(sum);
///
/// let table = Table::new(&Grammar::new(definition), Algorithm::Canonical, 1000)?;
/// assert!(table.conflicts().is_empty());
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Higher levels bind tighter.
    pub level: u32,
    /// What happens within the level.
    pub associativity: Associativity,
}
