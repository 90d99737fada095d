//! A grammar with its end marker and its start productions.

use super::definition::{Alternative, Definition, Token};
use super::symbols::{Nonterminal, Production, Symbol, Terminal};

/// An augmented grammar: a [`Definition`] with an end marker and a start production for each entry.
///
/// Production 0 belongs to the first entry point. Those of further entry points come last, as do
/// their left sides among the nonterminals.
///
/// ```
/// use clr1_core::{Definition, Grammar, Production};
///
/// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "S"]), ("S", vec![])]));
///
/// let added = grammar.alternative(Production::new(0));
/// assert_eq!(grammar.name(added.rule), "S'");
/// assert_eq!(grammar.name(grammar.end()), "$");
/// assert_eq!(grammar.production_count(), 3);
/// assert_eq!(grammar.written().count(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    tokens: Vec<Token>,
    rules: Vec<String>,
    alternatives: Vec<Alternative>,
    by_rule: Vec<Vec<Production>>,
    starts: Vec<Nonterminal>,
    reads_on: bool,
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
            let added = Alternative::new(Nonterminal::new(rules.len()), vec![start.into()]);
            rules.push(name);
            if entry == 0 {
                alternatives.insert(0, added);
            } else {
                alternatives.push(added);
            }
        }
        let mut by_rule = vec![Vec::new(); rules.len()];
        for (number, alternative) in alternatives.iter().enumerate() {
            by_rule[alternative.rule].push(Production::new(number));
        }
        let mut marks = alternatives.iter().flat_map(|alternative| &alternative.marks);
        let reads_on = marks.any(|mark| mark.kind.reads_on());
        Grammar { tokens, rules, alternatives, by_rule, starts, reads_on }
    }

    /// Whether some production asks for lookahead.
    #[doc(hidden)]
    pub fn reads_on(&self) -> bool {
        self.reads_on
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
