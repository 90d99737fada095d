//! A grammar as it is written.

use std::collections::HashMap;

use super::symbols::{Nonterminal, Symbol, Terminal};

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

/// What a grammar says of a terminal.
///
/// ```
/// use clr1_core::{Definition, Token};
///
/// let definition = Definition::from_names(&[("S", vec!["(", "S", ")"]), ("S", vec![])]);
/// assert_eq!(definition.tokens, [Token::new("("), Token::new(")")]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// Its name in tables and messages.
    pub name: String,
    /// Its level, if it has one.
    pub precedence: Option<Precedence>,
}

impl Token {
    /// A token without a level.
    pub fn new(name: impl Into<String>) -> Self {
        Token { name: name.into(), precedence: None }
    }
}

/// What a grammar says of a production.
///
/// ```
/// use clr1_core::{Algorithm, Definition, Grammar, Table};
///
/// let rules = [("S", vec!["if", "S"]), ("S", vec!["if", "S", "else", "S"]), ("S", vec!["x"])];
/// let mut definition = Definition::from_names(&rules);
///
/// // An `else` belongs to the nearest `if`.
/// let else_token = definition.alternatives[1].last_terminal().unwrap();
/// definition.alternatives[0].shift_on.push(else_token);
///
/// let table = Table::new(&Grammar::new(definition), Algorithm::Canonical, 1000)?;
/// assert!(table.conflicts().is_empty());
/// # Ok::<(), clr1_core::TooLarge>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Alternative {
    /// The left side.
    pub rule: Nonterminal,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// Its level. Readers work this out, from `%prec` or the last terminal.
    pub precedence: Option<Precedence>,
    /// On these tokens it yields to a shift.
    pub shift_on: Vec<Terminal>,
    /// On these tokens it wins a conflict.
    pub reduce_on: Vec<Terminal>,
}

impl Alternative {
    /// A production that settles no conflicts.
    pub fn new(rule: Nonterminal, symbols: Vec<Symbol>) -> Self {
        Alternative { rule, symbols, precedence: None, shift_on: Vec::new(), reduce_on: Vec::new() }
    }

    /// The last terminal on the right side.
    pub fn last_terminal(&self) -> Option<Terminal> {
        self.symbols.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        })
    }
}

/// A grammar as written, before the end marker and the start productions are added.
///
/// [`Definition::from_names`] is the short way to make one. This is the long way:
///
/// ```
/// use clr1_core::{Alternative, Definition, Nonterminal, Terminal, Token};
///
/// let s = Nonterminal::new(0);
/// let a = Terminal::new(0);
/// let mut definition = Definition::default();
/// definition.rules.push("S".to_owned());
/// definition.tokens.push(Token::new("a"));
/// definition.alternatives.push(Alternative::new(s, vec![a.into()]));
/// definition.starts.push(s);
///
/// assert_eq!(definition, Definition::from_names(&[("S", vec!["a"])]));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Definition {
    /// The terminals. The number after the last stands for the end marker.
    pub tokens: Vec<Token>,
    /// The level of the end marker, which yacc allows in rules.
    pub end_precedence: Option<Precedence>,
    /// The names of the nonterminals.
    pub rules: Vec<String>,
    /// The productions. The first becomes number 1.
    pub alternatives: Vec<Alternative>,
    /// The entry points.
    pub starts: Vec<Nonterminal>,
}

impl Definition {
    /// From `(left, right)` pairs of names. A name without a production is a terminal, and the
    /// first left side is the start symbol.
    pub fn from_names<S: AsRef<str>>(productions: &[(S, Vec<S>)]) -> Self {
        let mut definition = Definition::default();
        let mut known = HashMap::new();
        for (left, _) in productions {
            let left = left.as_ref();
            known.entry(left).or_insert_with(|| definition.add_rule(left));
        }
        for (left, right) in productions {
            let Symbol::Nonterminal(rule) = known[left.as_ref()] else { continue };
            let mut symbols = Vec::new();
            for name in right {
                let name = name.as_ref();
                symbols.push(*known.entry(name).or_insert_with(|| definition.add_token(name)));
            }
            definition.alternatives.push(Alternative::new(rule, symbols));
        }
        if let Some(first) = definition.alternatives.first() {
            definition.starts.push(first.rule);
        }
        definition
    }

    fn add_rule(&mut self, name: &str) -> Symbol {
        self.rules.push(name.to_owned());
        Nonterminal::new(self.rules.len() - 1).into()
    }

    fn add_token(&mut self, name: &str) -> Symbol {
        self.tokens.push(Token::new(name));
        Terminal::new(self.tokens.len() - 1).into()
    }
}
