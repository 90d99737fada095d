//! Context-free grammars.

use std::collections::HashMap;

use crate::{Nonterminal, Production, Terminal};

/// A symbol on the right of a production. The order is that in which successors are numbered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol that productions define.
    Nonterminal(Nonterminal),
    /// A token.
    Terminal(Terminal),
}

/// What happens when a production and a token of one level meet.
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

/// A precedence level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// Higher levels bind tighter.
    pub level: u32,
    /// What happens within the level.
    pub associativity: Associativity,
}

/// What a grammar says of a terminal.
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
        let mut symbols = HashMap::new();
        for (name, _) in productions {
            symbols.entry(name.as_ref()).or_insert_with(|| {
                definition.rules.push(name.as_ref().to_owned());
                Symbol::Nonterminal(Nonterminal::new(definition.rules.len() - 1))
            });
        }
        for (name, right) in productions {
            let Symbol::Nonterminal(rule) = symbols[name.as_ref()] else { continue };
            let right = right.iter().map(|name| {
                *symbols.entry(name.as_ref()).or_insert_with(|| {
                    definition.tokens.push(Token::new(name.as_ref()));
                    Symbol::Terminal(Terminal::new(definition.tokens.len() - 1))
                })
            });
            let alternative = Alternative::new(rule, right.collect());
            definition.alternatives.push(alternative);
        }
        definition.starts.extend(definition.alternatives.first().map(|first| first.rule));
        definition
    }
}

/// An augmented grammar: a [`Definition`] with an end marker and a start production for each entry.
///
/// Production 0 belongs to the first entry point. Those of further entry points come last, as do
/// their left sides among the nonterminals.
#[derive(Clone, Debug)]
pub struct Grammar {
    tokens: Vec<Token>,
    rules: Vec<String>,
    alternatives: Vec<Alternative>,
    by_rule: Vec<Vec<Production>>,
    starts: Vec<Nonterminal>,
}

impl Grammar {
    /// Augments a definition.
    ///
    /// # Panics
    /// If it has no entry point, or uses a symbol that it does not list.
    pub fn new(definition: Definition) -> Self {
        let Definition { mut tokens, end_precedence, mut rules, mut alternatives, starts } =
            definition;
        assert!(!starts.is_empty(), "a grammar needs an entry point");
        tokens.push(Token { name: "$".to_owned(), precedence: end_precedence });
        for (entry, &start) in starts.iter().enumerate() {
            let mut name = format!("{}'", rules[start]);
            while rules.contains(&name) || tokens.iter().any(|token| token.name == name) {
                name.push('\'');
            }
            let added =
                Alternative::new(Nonterminal::new(rules.len()), vec![Symbol::Nonterminal(start)]);
            rules.push(name);
            alternatives.insert(if entry == 0 { 0 } else { alternatives.len() }, added);
        }
        let mut by_rule = vec![Vec::new(); rules.len()];
        for (number, alternative) in alternatives.iter().enumerate() {
            by_rule[alternative.rule].push(Production::new(number));
        }
        Grammar { tokens, rules, alternatives, by_rule, starts }
    }

    /// The definition that this was made from.
    pub fn definition(&self) -> Definition {
        Definition {
            tokens: self.tokens[..self.end().index()].to_vec(),
            end_precedence: self.token(self.end()).precedence,
            rules: self.rules[..self.rule_count()].to_vec(),
            alternatives: self
                .written()
                .map(|production| self.alternative(production).clone())
                .collect(),
            starts: self.starts.clone(),
        }
    }

    /// The end marker, `$`.
    pub fn end(&self) -> Terminal {
        Terminal::new(self.tokens.len() - 1)
    }

    /// The entry points.
    pub fn starts(&self) -> &[Nonterminal] {
        &self.starts
    }

    /// The added production of each entry point.
    pub fn start_productions(&self) -> impl Iterator<Item = Production> {
        self.by_rule[self.rule_count()..].iter().map(|productions| productions[0])
    }

    /// Whether this is an added start production.
    pub fn is_start(&self, production: Production) -> bool {
        self.alternative(production).rule.index() >= self.rule_count()
    }

    /// The number of terminals, with the end marker.
    pub fn terminal_count(&self) -> usize {
        self.tokens.len()
    }

    /// The number of nonterminals, with the added ones.
    pub fn nonterminal_count(&self) -> usize {
        self.rules.len()
    }

    /// The number of nonterminals, without the added ones.
    pub fn rule_count(&self) -> usize {
        self.rules.len() - self.starts.len()
    }

    /// The number of productions, with the added ones.
    pub fn production_count(&self) -> usize {
        self.alternatives.len()
    }

    /// All terminals. The end marker is last.
    pub fn terminals(&self) -> impl Iterator<Item = Terminal> + Clone + use<> {
        Terminal::range(self.terminal_count())
    }

    /// The nonterminals, without the added ones.
    pub fn rules(&self) -> impl Iterator<Item = Nonterminal> + Clone + use<> {
        Nonterminal::range(self.rule_count())
    }

    /// The productions, with the added ones.
    pub fn productions(&self) -> impl Iterator<Item = Production> + Clone + use<> {
        Production::range(self.production_count())
    }

    /// The productions, without the added ones.
    pub fn written(&self) -> impl Iterator<Item = Production> + Clone + use<> {
        Production::range(self.production_count() + 1 - self.starts.len()).skip(1)
    }

    /// The productions of one nonterminal.
    pub fn productions_of(&self, rule: Nonterminal) -> &[Production] {
        &self.by_rule[rule]
    }

    /// What the grammar says of a terminal.
    pub fn token(&self, terminal: Terminal) -> &Token {
        &self.tokens[terminal]
    }

    /// What the grammar says of a production.
    #[inline(always)]
    pub fn alternative(&self, production: Production) -> &Alternative {
        &self.alternatives[production]
    }

    /// A symbol's name.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Nonterminal(rule) => &self.rules[rule],
            Symbol::Terminal(terminal) => &self.tokens[terminal].name,
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(rule: Nonterminal) -> Self {
        Symbol::Nonterminal(rule)
    }
}
