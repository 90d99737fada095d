//! The numbers of a grammar's parts.

index_type! {
    /// A token of a grammar. The end marker has the highest number.
    ///
    /// ```
    /// use clr1_core::{Definition, Grammar, Terminal};
    ///
    /// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"])]));
    /// assert_eq!(grammar.name(Terminal::new(1)), "b");
    /// assert_eq!(grammar.end(), Terminal::new(2));
    /// ```
    pub Terminal
}

index_type! {
    /// A symbol that productions define.
    ///
    /// ```
    /// use clr1_core::{Definition, Grammar, Nonterminal};
    ///
    /// let rules = [("S", vec!["A"]), ("A", vec!["a"]), ("A", vec![])];
    /// let grammar = Grammar::new(Definition::from_names(&rules));
    /// assert_eq!(grammar.name(Nonterminal::new(1)), "A");
    /// assert_eq!(grammar.productions_of(Nonterminal::new(1)).len(), 2);
    /// ```
    pub Nonterminal
}

index_type! {
    /// One alternative of a nonterminal. Number 0 is the added start production.
    ///
    /// ```
    /// use clr1_core::{Definition, Grammar, Production};
    ///
    /// let grammar = Grammar::new(Definition::from_names(&[("S", vec!["a", "b"])]));
    /// assert!(grammar.is_start(Production::new(0)));
    /// assert_eq!(grammar.alternative(Production::new(1)).symbols.len(), 2);
    /// ```
    pub Production
}

/// A symbol on the right of a production. The order is that in which successors are numbered.
///
/// ```
/// use clr1_core::{Definition, Nonterminal, Symbol, Terminal};
///
/// let definition = Definition::from_names(&[("S", vec!["a", "S"])]);
/// let a = Symbol::Terminal(Terminal::new(0));
/// let s = Symbol::Nonterminal(Nonterminal::new(0));
/// assert_eq!(definition.alternatives[0].symbols, [a, s]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A symbol that productions define.
    Nonterminal(Nonterminal),
    /// A token.
    Terminal(Terminal),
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
