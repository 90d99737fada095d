//! A grammar as it is written.

use std::collections::HashMap;

use super::marks::{self, Mark, MarkKind};
use super::precedence::Precedence;
use super::symbols::{Nonterminal, Symbol, Terminal};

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
    /// What it says of the conflicts that are then left.
    #[doc(hidden)]
    pub marks: Vec<Mark>,
    /// Where lookahead finds that its rule matches one text in two ways, the higher rank wins.
    #[doc(hidden)]
    pub rank: u32,
}

impl Alternative {
    /// A production that settles no conflicts.
    pub fn new(rule: Nonterminal, symbols: Vec<Symbol>) -> Self {
        Alternative {
            rule,
            symbols,
            precedence: None,
            shift_on: Vec::new(),
            reduce_on: Vec::new(),
            marks: Vec::new(),
            rank: 0,
        }
    }

    /// The kinds of its marks that count on a terminal.
    #[doc(hidden)]
    pub fn marks_on(&self, terminal: Terminal) -> impl Iterator<Item = MarkKind> {
        marks::kinds_on(&self.marks, terminal)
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
